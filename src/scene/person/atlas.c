#include "scene/person/atlas.h"

int cb_atlas_scale(int width, int height, int units_wide, int units_high) {
    int scale = width / units_wide;
    return width == scale * units_wide && height == scale * units_high ? scale : 0;
}

cb_color *cb_atlas_texel(const cb_atlas *atlas, cb_rect units, int x, int y) {
    int column = units.x * atlas->scale + x, row = units.y * atlas->scale + y;
    return &atlas->image.pixels[(size_t)row * (size_t)atlas->image.width + (size_t)column];
}

size_t cb_atlas_count(const cb_atlas *atlas, cb_rect units, cb_alphas alphas) {
    size_t count = 0;
    for (int y = 0; y < units.height * atlas->scale; y++) {
        const cb_color *row = cb_atlas_texel(atlas, units, 0, y);
        unsigned in_row = 0;
        for (int x = 0; x < units.width * atlas->scale; x++) {
            in_row += (row[x].a >= alphas.least) & (row[x].a <= alphas.most);
        }
        count += in_row;
    }
    return count;
}

bool cb_atlas_has(const cb_atlas *atlas, cb_rect units, cb_alphas alphas) {
    for (int y = units.y; y < units.y + units.height; y++) {
        if (cb_atlas_count(atlas, (cb_rect){units.x, y, units.width, 1}, alphas) > 0) {
            return true;
        }
    }
    return false;
}
