// Building a texture: sRGB to linear light, then box-filtered mipmaps.
#include "raster/resources/texture.h"

#include "base/fail.h"
#include "raster/raster.h"
#include "raster/resources/color.h"

#include <stdlib.h>
#include <string.h>

enum { CHANNELS = 4, TEXEL_BYTES = CHANNELS * sizeof(uint16_t) };

typedef struct level {
    uint16_t *corner;
    int width, height;
} level;

static level level_of(const cb_texture *texture, uint16_t *texels, int index) {
    return (level){texels + (size_t)texture->first[index] * CHANNELS, texture->width[index],
                   texture->height[index]};
}

// x runs from -1 to width and y from -1 to height, counting the border.
static uint16_t *texel_at(level of, int x, int y) {
    return of.corner + ((size_t)(y + 1) * (size_t)(of.width + 2) + (size_t)(x + 1)) * CHANNELS;
}

// Halves the size, rounding down, until one texel is left. Returns the texels of all levels.
static size_t lay_out_levels(cb_texture *texture, int width, int height) {
    int32_t total = 0;
    for (int i = 0; i < CB_MAX_LEVELS; i++) {
        texture->width[i] = width >> i > 1 ? width >> i : 1;
        texture->height[i] = height >> i > 1 ? height >> i : 1;
        if (width >> i > 0 || height >> i > 0) {
            texture->first[i] = total;
            total += (texture->width[i] + 2) * (texture->height[i] + 2);
            texture->level_count = i + 1;
        } else {
            texture->first[i] = texture->first[i - 1];
        }
    }
    // The sampler may load 4×4 texels where it needs the first 2×2.
    return (size_t)total + 2 * (size_t)(width + 3);
}

static void decode(level to, const cb_image *image, bool weighted) {
    const cb_color *pixel = image->pixels;
    for (int y = 0; y < to.height; y++) {
        for (int x = 0; x < to.width; x++, pixel++) {
            float alpha = (float)pixel->a / 255;
            float scale = CB_TEXEL_ONE * (weighted ? alpha : 1);
            uint16_t *texel = texel_at(to, x, y);
            texel[0] = (uint16_t)(int)(cb_linear_of_byte[pixel->r] * scale + 0.5f);
            texel[1] = (uint16_t)(int)(cb_linear_of_byte[pixel->g] * scale + 0.5f);
            texel[2] = (uint16_t)(int)(cb_linear_of_byte[pixel->b] * scale + 0.5f);
            texel[3] = (uint16_t)((pixel->a * CB_TEXEL_ONE + 127) / 255);
        }
    }
}

// The texels of the larger level under one texel of the smaller, along one axis. Their weights are
// the lengths of overlap: halves when the size is even, and three unequal parts when it is odd.
typedef struct footprint {
    int first, count;
    uint64_t weight[3], total;
} footprint;

static footprint footprint_of(int index, int larger_size) {
    uint64_t i = (uint64_t)index, half = (uint64_t)larger_size / 2;
    if (larger_size == 1) {
        return (footprint){0, 1, {1}, 1};
    }
    if (larger_size % 2 == 0) {
        return (footprint){2 * index, 2, {1, 1}, 2};
    }
    return (footprint){2 * index, 3, {half - i, half, i + 1}, 2 * half + 1};
}

static void average(uint16_t *mean, level from, footprint across, footprint down) {
    uint64_t sums[CHANNELS] = {0}, total = across.total * down.total;
    for (int j = 0; j < down.count; j++) {
        for (int i = 0; i < across.count; i++) {
            const uint16_t *texel = texel_at(from, across.first + i, down.first + j);
            for (int c = 0; c < CHANNELS; c++) {
                sums[c] += texel[c] * across.weight[i] * down.weight[j];
            }
        }
    }
    for (int c = 0; c < CHANNELS; c++) {
        mean[c] = (uint16_t)((sums[c] + total / 2) / total);
    }
}

static void shrink(level to, level from) {
    for (int y = 0; y < to.height; y++) {
        footprint down = footprint_of(y, from.height);
        for (int x = 0; x < to.width; x++) {
            average(texel_at(to, x, y), from, footprint_of(x, from.width), down);
        }
    }
}

static void wrap_border(level of) {
    for (int y = 0; y < of.height; y++) {
        memcpy(texel_at(of, -1, y), texel_at(of, of.width - 1, y), TEXEL_BYTES);
        memcpy(texel_at(of, of.width, y), texel_at(of, 0, y), TEXEL_BYTES);
    }
    size_t row = (size_t)(of.width + 2) * TEXEL_BYTES;
    memcpy(texel_at(of, -1, -1), texel_at(of, -1, of.height - 1), row);
    memcpy(texel_at(of, -1, of.height), texel_at(of, -1, 0), row);
}

static uint16_t *build_levels(const cb_texture *texture, size_t count, const cb_image *image,
                              bool weighted) {
    uint16_t *texels = malloc(count * TEXEL_BYTES);
    for (int i = 0; texels && i < texture->level_count; i++) {
        level next = level_of(texture, texels, i);
        if (i == 0) {
            decode(next, image, weighted);
        } else {
            shrink(next, level_of(texture, texels, i - 1));
        }
        wrap_border(next);
    }
    return texels;
}

static void fill_planes(cb_texture *texture) {
    level base = level_of(texture, texture->straight, 0);
    int count = base.width * base.height;
    for (int i = 0; count <= CB_TINY_TEXTURE && i < count; i++) {
        for (int c = 0; c < CHANNELS; c++) {
            texture->planes[c][i] = texel_at(base, i % base.width, i / base.width)[c];
        }
    }
}

static bool is_opaque(const cb_image *image) {
    size_t count = (size_t)image->width * (size_t)image->height;
    for (size_t i = 0; i < count; i++) {
        if (image->pixels[i].a != 255) {
            return false;
        }
    }
    return true;
}

static bool check_size(const cb_image *image, cb_error *error) {
    if (image->width < 1 || image->height < 1 || !image->pixels) {
        return cb_fail(error, CB_ERROR_INVALID, "a texture needs at least one pixel");
    }
    if (image->width > CB_MAX_TEXTURE_SIDE || image->height > CB_MAX_TEXTURE_SIDE) {
        return cb_fail(error, CB_ERROR_LIMIT, "a texture of %dx%d is past the limit of %d a side",
                       image->width, image->height, CB_MAX_TEXTURE_SIDE);
    }
    return true;
}

cb_texture *cb_texture_create(const cb_image *image, cb_error *error) {
    if (!check_size(image, error)) {
        return NULL;
    }
    cb_texture *texture = calloc(1, sizeof *texture);
    if (texture) {
        size_t count = lay_out_levels(texture, image->width, image->height);
        texture->straight = build_levels(texture, count, image, false);
        texture->weighted =
            is_opaque(image) ? texture->straight : build_levels(texture, count, image, true);
    }
    if (!texture || !texture->straight || !texture->weighted) {
        cb_texture_destroy(texture);
        cb_fail_memory(error);
        return NULL;
    }
    fill_planes(texture);
    return texture;
}

cb_texture *cb_texture_create_stencil(const cb_texture *texture) {
    level base = level_of(texture, texture->straight, 0);
    cb_image image;
    if (!cb_image_create(&image, base.width, base.height, NULL)) {
        return NULL;
    }
    for (int i = 0; i < base.width * base.height; i++) {
        int alpha = texel_at(base, i % base.width, i / base.width)[3];
        image.pixels[i] =
            (cb_color){255, 255, 255, (uint8_t)((alpha * 255 + CB_TEXEL_ONE / 2) / CB_TEXEL_ONE)};
    }
    cb_texture *stencil = cb_texture_create(&image, NULL);
    cb_image_destroy(&image);
    return stencil;
}

void cb_texture_destroy(cb_texture *texture) {
    if (!texture) {
        return;
    }
    if (cb_texture_has_alpha(texture)) {
        free(texture->weighted);
    }
    free(texture->straight);
    free(texture);
}
