#include "scratch.h"

#include "support/random.h"

#include <cubist/png.h>

#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

scratch_path scratch_create(void) {
    scratch_path folder;
    const char *temporary = getenv("TMPDIR");
    snprintf(folder.text, sizeof folder.text, "%s/cubist-bench-XXXXXX",
             temporary ? temporary : "/tmp");
    if (!mkdtemp(folder.text)) {
        die("cannot create %s", folder.text);
    }
    return folder;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

void scratch_remove(const scratch_path *folder) {
    if (nftw(folder->text, remove_entry, 4, FTW_DEPTH | FTW_PHYS) != 0) {
        die("cannot remove %s", folder->text);
    }
}

scratch_path scratch_file(const scratch_path *folder, const char *format, ...) {
    char name[NAME_MAX];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    scratch_path file;
    if (snprintf(file.text, sizeof file.text, "%s/%s", folder->text, name) >= PATH_MAX) {
        die("the path of %s is too long", name);
    }
    return file;
}

static bool is_overlay(int x, int y) {
    if (y < 16) {
        return x >= 32;
    }
    return y >= 48 ? x < 16 || x >= 48 : y >= 32;
}

static void paint_skin(cb_image *skin, uint64_t seed) {
    static const uint8_t OVERLAY_ALPHAS[8] = {255, 255, 255, 128, 0, 0, 0, 0};
    uint64_t base = random_bits(&seed);
    for (int i = 0; i < 64 * 64; i++) {
        uint64_t bits = random_bits(&seed), grain = bits % 32;
        skin->pixels[i] =
            (cb_color){(uint8_t)(base % 224 + grain), (uint8_t)((base >> 16) % 224 + grain),
                       (uint8_t)((base >> 32) % 224 + grain),
                       is_overlay(i % 64, i / 64) ? OVERLAY_ALPHAS[bits >> 61] : 255};
    }
}

void write_skins(const scratch_path *folder, int count) {
    cb_error error;
    cb_image skin;
    require(cb_image_create(&skin, 64, 64, &error), &error);
    for (int i = 0; i < count; i++) {
        scratch_path file = scratch_file(folder, "skin-%d.png", i);
        paint_skin(&skin, (uint64_t)i);
        require(cb_png_write(file.text, &skin, &error), &error);
    }
    cb_image_destroy(&skin);
}
