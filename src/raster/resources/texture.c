// Building a texture: sRGB to linear light, then box-filtered mipmaps.
#include "raster/resources/texture.h"

#include "base/fail.h"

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

// Halves the size, rounding down, until one texel is left.
static void lay_out_levels(cb_texture *texture, int width, int height) {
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
}

// The sampler may load 4×4 texels where it needs the first 2×2, hence two spare rows.
static size_t texels_in_levels(const cb_texture *texture, int count) {
    int last = count - 1;
    int32_t end = texture->first[last] + (texture->width[last] + 2) * (texture->height[last] + 2);
    return (size_t)end + 2 * (size_t)(texture->width[0] + 3);
}

static void decode(level to, const cb_image *image, bool weighted) {
    const cb_color *pixel = image->pixels;
    for (int y = 0; y < to.height; y++) {
        for (int x = 0; x < to.width; x++, pixel++) {
            cb_decode_texel(texel_at(to, x, y), *pixel, weighted ? (float)pixel->a / 255 : 1);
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

// Fast path for even sizes, where every weight is 1: the same sums, with nothing to divide.
static void halve(level to, level from) {
    for (int y = 0; y < to.height; y++) {
        const uint16_t *upper = texel_at(from, 0, 2 * y), *lower = texel_at(from, 0, 2 * y + 1);
        uint16_t *mean = texel_at(to, 0, y);
        for (size_t x = 0; x < (size_t)to.width; x++) {
            for (size_t c = 0; c < CHANNELS; c++) {
                size_t left = 2 * x * CHANNELS + c, right = left + CHANNELS;
                int sum = upper[left] + upper[right] + lower[left] + lower[right];
                mean[x * CHANNELS + c] = (uint16_t)((sum + 2) / 4);
            }
        }
    }
}

static void shrink(level to, level from) {
    if (from.width % 2 == 0 && from.height % 2 == 0) {
        halve(to, from);
        return;
    }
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

// Builds whichever of the first `count` levels are missing.
static bool add_levels(cb_texture *texture, bool weighted, int count, cb_budget *budget,
                       cb_error *error) {
    cb_texels *texels = weighted ? &texture->weighted : &texture->straight;
    if (texels->level_count >= count) {
        return true;
    }
    size_t total = texels_in_levels(texture, count);
    size_t more = total - (texels->at ? texels_in_levels(texture, texels->level_count) : 0);
    if (!cb_budget_take(budget, more, TEXEL_BYTES, error)) {
        return false;
    }
    uint16_t *grown = realloc(texels->at, total * TEXEL_BYTES);
    if (!grown) {
        return cb_fail_memory(error);
    }
    for (int i = texels->level_count; i < count; i++) {
        level next = level_of(texture, grown, i);
        if (i == 0) {
            decode(next, &texture->image, weighted);
        } else {
            shrink(next, level_of(texture, grown, i - 1));
        }
        wrap_border(next);
    }
    *texels = (cb_texels){grown, count};
    return true;
}

bool cb_texture_prepare(cb_texture *texture, const cb_surface *surface, cb_budget *budget,
                        cb_error *error) {
    if (surface->filter == CB_FILTER_NEAREST && cb_texture_is_huge(texture)) {
        return true;
    }
    return add_levels(texture, cb_texture_is_weighed(texture, surface->filter, surface->alpha),
                      surface->filter == CB_FILTER_TRILINEAR ? texture->level_count : 1, budget,
                      error);
}

static size_t pixel_count(const cb_image *image) {
    return (size_t)image->width * (size_t)image->height;
}

static void fill_planes(cb_texture *texture) {
    size_t count = pixel_count(&texture->image);
    for (size_t i = 0; count <= CB_TINY_TEXTURE && i < count; i++) {
        uint16_t texel[CHANNELS];
        cb_decode_texel(texel, texture->image.pixels[i], 1);
        for (int c = 0; c < CHANNELS; c++) {
            texture->planes[c][i] = texel[c];
        }
    }
}

static bool has_alpha(const cb_image *image) {
    for (size_t i = 0, count = pixel_count(image); i < count; i++) {
        if (image->pixels[i].a != 255) {
            return true;
        }
    }
    return false;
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

static bool take_pixels(const cb_image *image, cb_budget *budget, cb_error *error) {
    return check_size(image, error) &&
           cb_budget_take(budget, pixel_count(image), sizeof *image->pixels, error);
}

cb_texture *cb_texture_adopt(cb_image *image, cb_budget *budget, cb_error *error) {
    bool fits = take_pixels(image, budget, error);
    cb_texture *texture = fits ? cb_budget_allocate(budget, 1, sizeof *texture, error) : NULL;
    if (!texture) {
        cb_image_destroy(image);
        return NULL;
    }
    texture->image = *image;
    texture->has_alpha = has_alpha(image);
    lay_out_levels(texture, image->width, image->height);
    fill_planes(texture);
    *image = (cb_image){0};
    return texture;
}

cb_texture *cb_texture_copy(const cb_image *image, cb_budget *budget, cb_error *error) {
    cb_image copy;
    if (!take_pixels(image, budget, error) ||
        !cb_image_create(&copy, image->width, image->height, error)) {
        return NULL;
    }
    memcpy(copy.pixels, image->pixels, pixel_count(image) * sizeof *copy.pixels);
    return cb_texture_adopt(&copy, NULL, error);
}

// Nothing says which materials will show it, so it is made ready for any.
cb_texture *cb_texture_create(const cb_image *image, cb_error *error) {
    cb_texture *texture = cb_texture_copy(image, NULL, error);
    if (texture && !(add_levels(texture, false, texture->level_count, NULL, error) &&
                     add_levels(texture, texture->has_alpha, texture->level_count, NULL, error))) {
        cb_texture_destroy(texture);
        return NULL;
    }
    return texture;
}

const cb_image *cb_texture_image(const cb_texture *texture) {
    return &texture->image;
}

cb_texture *cb_texture_create_stencil(const cb_surface *surface) {
    const cb_image *original = &surface->texture->image;
    cb_image image;
    if (!cb_image_create(&image, original->width, original->height, NULL)) {
        return NULL;
    }
    for (size_t i = 0, count = pixel_count(original); i < count; i++) {
        image.pixels[i] = (cb_color){255, 255, 255, original->pixels[i].a};
    }
    cb_texture *stencil = cb_texture_adopt(&image, NULL, NULL);
    cb_surface coat = {.filter = surface->filter, .alpha = CB_ALPHA_BLEND};
    if (stencil && !cb_texture_prepare(stencil, &coat, NULL, NULL)) {
        cb_texture_destroy(stencil);
        return NULL;
    }
    return stencil;
}

void cb_texture_destroy(cb_texture *texture) {
    if (texture) {
        cb_image_destroy(&texture->image);
        free(texture->straight.at);
        free(texture->weighted.at);
        free(texture);
    }
}
