// Renders a scene file, or else the cube-person on the default stage, and writes person.png.
#include <cubist/cubist.h>

#include <stdio.h>

int main(int argc, char **argv) {
    cb_error error;
    cb_image image = {0};
    cb_scene *scene = argc > 1 ? cb_scene_load(argv[1], &error) : cb_scene_create_default(&error);
    cb_renderer *renderer = cb_renderer_create(NULL, &error);
    bool ok = scene && renderer && cb_scene_render(scene, renderer, 0, &image, &error) &&
              cb_png_write("person.png", &image, &error);
    cb_image_destroy(&image);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
    fprintf(stderr, "%s\n", ok ? "wrote person.png" : error.message);
    return ok ? 0 : 1;
}
