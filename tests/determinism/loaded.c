// The pinned hash reads no file, and so parses no number. This loads scene files twice, first in
// the C locale and then in the environment's decimal-comma one with flush-to-zero on, and compares.
#include "host.h"

#include <cubist/cubist.h>

#include <stdio.h>

static bool render(const char *path, cb_image *image) {
    cb_error error;
    cb_scene *scene = cb_scene_load(path, &error);
    cb_renderer *renderer = scene ? cb_renderer_create(NULL, &error) : NULL;
    bool drawn = renderer && cb_scene_render(scene, renderer, 0.37, image, &error);
    if (!drawn) {
        fprintf(stderr, "%s\n", error.message);
    }
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
    return drawn;
}

static bool become_unusual_host(void) {
    bool unusual = use_comma_locale() && set_flush_to_zero(true);
    if (!unusual) {
        fputs("this needs flush-to-zero, and a decimal-comma locale in the environment\n", stderr);
    }
    return unusual;
}

static bool is_the_same_in_both_hosts(const char *path) {
    cb_image usual = {0}, unusual = {0};
    setlocale(LC_ALL, "C");
    set_flush_to_zero(false);
    bool same = render(path, &usual) && become_unusual_host() && render(path, &unusual) &&
                usual.width == unusual.width && usual.height == unusual.height &&
                memcmp(usual.pixels, unusual.pixels,
                       (size_t)usual.width * (size_t)usual.height * sizeof(cb_color)) == 0;
    cb_image_destroy(&usual);
    cb_image_destroy(&unusual);
    return same;
}

int main(int argc, char **argv) {
    int failures = 0;
    for (int i = 1; i < argc; i++) {
        if (!is_the_same_in_both_hosts(argv[i])) {
            printf("DIFFERS %s\n", argv[i]);
            failures++;
        }
    }
    printf("%d of %d scene files give the same pixels\n", argc - 1 - failures, argc - 1);
    return failures > 0 || argc < 2;
}
