#include "scene/person/sheet.h"

int cb_sheet_scale(int width, int height, int units_wide, int units_high) {
    int scale = width / units_wide;
    return width == scale * units_wide && height == scale * units_high ? scale : 0;
}

cb_color *cb_sheet_texel(const cb_sheet *sheet, cb_rect units, int x, int y) {
    int column = units.x * sheet->scale + x, row = units.y * sheet->scale + y;
    return &sheet->image.pixels[(size_t)row * (size_t)sheet->image.width + (size_t)column];
}

size_t cb_sheet_count(const cb_sheet *sheet, cb_rect units, cb_alphas alphas) {
    size_t count = 0;
    for (int y = 0; y < units.height * sheet->scale; y++) {
        const cb_color *row = cb_sheet_texel(sheet, units, 0, y);
        unsigned in_row = 0;
        for (int x = 0; x < units.width * sheet->scale; x++) {
            in_row += (row[x].a >= alphas.least) & (row[x].a <= alphas.most);
        }
        count += in_row;
    }
    return count;
}

bool cb_sheet_has(const cb_sheet *sheet, cb_rect units, cb_alphas alphas) {
    for (int y = units.y; y < units.y + units.height; y++) {
        if (cb_sheet_count(sheet, (cb_rect){units.x, y, units.width, 1}, alphas) > 0) {
            return true;
        }
    }
    return false;
}
