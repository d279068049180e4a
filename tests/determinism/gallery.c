#include "gallery.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void expect(const gallery *g, bool succeeded) {
    if (!succeeded) {
        fprintf(stderr, "pinned-hash: %s\n", g->error.message);
        exit(2);
    }
}

// FNV-1a.
static const uint64_t HASH_START = 0xcbf29ce484222325u;

static uint64_t hash_more(uint64_t hash, const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3u;
    }
    return hash;
}

void add_bytes(gallery *g, const void *bytes, size_t size, const char *name) {
    expect(g, g->count < MAX_EXHIBITS || cb_fail(&g->error, CB_ERROR_LIMIT, "too many pictures"));
    exhibit *next = &g->exhibits[g->count++];
    snprintf(next->name, sizeof next->name, "%s", name);
    next->hash = hash_more(HASH_START, bytes, size);
}

uint64_t gallery_hash(const gallery *g) {
    uint64_t hash = HASH_START;
    for (int i = 0; i < g->count; i++) {
        hash = hash_more(hash, &g->exhibits[i].hash, sizeof hash);
    }
    return hash;
}

// The core has no PNG writer, and PAM is just a header before the pixels.
static bool save_pam(gallery *g, const cb_image *image, size_t size, const char *name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s.pam", g->folder, name);
    FILE *file = fopen(path, "wb");
    if (file) {
        fprintf(file, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                image->width, image->height);
        bool whole = fwrite(image->pixels, size, 1, file) == 1;
        if (fclose(file) == 0 && whole) {
            return true;
        }
    }
    return cb_fail(&g->error, CB_ERROR_FILE, "cannot write %s", path);
}

void add_picture(gallery *g, cb_image *image, const char *name_format, ...) {
    char name[sizeof g->exhibits->name];
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(name, sizeof name, name_format, arguments);
    va_end(arguments);
    size_t size = (size_t)image->width * (size_t)image->height * sizeof(cb_color);
    add_bytes(g, image->pixels, size, name);
    expect(g, !g->folder || save_pam(g, image, size, name));
    cb_image_destroy(image);
}

cb_image noise_image(gallery *g, int width, int height, bool holes) {
    cb_image image;
    expect(g, cb_image_create(&image, width, height, &g->error));
    uint64_t seed = (uint64_t)width << 16 | (uint64_t)height;
    for (int i = 0; i < width * height; i++) {
        uint64_t bits = random_bits(&seed);
        const uint8_t alphas[] = {255, 0, (uint8_t)(bits >> 24)};
        image.pixels[i] = (cb_color){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16),
                                     alphas[holes ? (bits >> 32) % 3 : 0]};
    }
    return image;
}

// One draw a statement: C leaves the order within an expression to the compiler.
cb_vec3 random_point(uint64_t *seed, double radius) {
    cb_vec3 point;
    point.x = random_between(seed, -radius, radius);
    point.y = random_between(seed, -radius, radius);
    point.z = random_between(seed, -radius, radius);
    return point;
}
