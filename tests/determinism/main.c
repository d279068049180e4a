// Draws the gallery in every way that this build and machine allow, and checks each against one
// hash.
//
//   pinned-hash                   every SIMD level and every thread count, and flush-to-zero
//   pinned-hash --thorough        every combination of those
//   pinned-hash --comma-locale    with the environment's locale, which must use a decimal comma
//   pinned-hash --list [FOLDER]   prints each picture's hash, and saves the pictures
#include "gallery.h"
#include "host.h"
#include "pinned.h"

#include "base/array.h"
#include "raster/raster.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct way {
    cb_renderer_def renderer;
    bool flush_to_zero;
} way;

static void fill(gallery *g, way how) {
    expect(g, set_flush_to_zero(how.flush_to_zero) == how.flush_to_zero ||
                  cb_fail(&g->error, CB_ERROR_UNSUPPORTED, "cannot set flush-to-zero"));
    g->renderer = cb_renderer_create(&how.renderer, &g->error);
    expect(g, g->renderer);
    add_numbers(g);
    add_pipeline_pictures(g);
    add_figure_pictures(g);
    add_deformed_pictures(g);
    cb_renderer_destroy(g->renderer);
}

static int list(const char *folder) {
    gallery g = {.folder = folder};
    fill(&g, (way){0});
    for (int i = 0; i < g.count; i++) {
        printf("%016" PRIx64 " %s\n", g.exhibits[i].hash, g.exhibits[i].name);
    }
    printf("%016" PRIx64 " everything\n", gallery_hash(&g));
    return 0;
}

// The first way's pictures are kept in `first`, to say which ones a later way draws differently.
static bool check(way how, gallery *first) {
    gallery g = {0};
    fill(&g, how);
    if (first->count == 0) {
        *first = g;
    }
    bool pinned = gallery_hash(&g) == PINNED_HASH;
    printf("%016" PRIx64 " %-7s %-6s threads: %d%s\n", gallery_hash(&g), pinned ? "ok" : "DIFFERS",
           cb_simd_name(how.renderer.simd), how.renderer.threads,
           how.flush_to_zero ? ", flush-to-zero" : "");
    for (int i = 0; i < g.count; i++) {
        if (g.exhibits[i].hash != first->exhibits[i].hash) {
            printf("    %s is not as on the first line\n", g.exhibits[i].name);
        }
    }
    return pinned;
}

static int check_all(bool thorough) {
    static const int THREADS[] = {2, 1, 3, 8};
    gallery first = {0};
    bool passed = true;
    for (cb_simd simd = CB_SIMD_AUTO; cb_simd_name(simd); simd++) {
        if (!cb_simd_available(simd) || (thorough && simd == CB_SIMD_AUTO)) {
            continue;
        }
        bool every_way = thorough || simd == CB_SIMD_AUTO;
        for (size_t i = 0; i < (every_way ? CB_COUNT(THREADS) : 1); i++) {
            passed &= check((way){{THREADS[i], simd}, false}, &first);
        }
        passed &= !every_way || !CAN_FLUSH_TO_ZERO || check((way){{2, simd}, true}, &first);
    }
    if (!passed) {
        printf("The pinned hash is %016" PRIx64 ". If every line above has one new hash and the\n"
               "pictures were meant to change, run: scripts/determinism --pin\n",
               (uint64_t)PINNED_HASH);
    }
    return passed ? 0 : 1;
}

int main(int argc, char **argv) {
    const char *option = argc > 1 ? argv[1] : NULL;
    if (!option || strcmp(option, "--thorough") == 0) {
        return check_all(option != NULL);
    }
    if (strcmp(option, "--list") == 0) {
        return list(argv[2]);
    }
    if (strcmp(option, "--comma-locale") != 0) {
        fputs("usage: pinned-hash [--thorough | --comma-locale | --list [FOLDER]]\n", stderr);
        return 2;
    }
    if (!use_comma_locale()) {
        fputs("pinned-hash: the environment's locale has no decimal comma\n", stderr);
        return 2;
    }
    return check_all(false);
}
