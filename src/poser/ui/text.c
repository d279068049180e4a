// Laying out lines and paragraphs.
#include "poser/ui/ui.h"

#include <string.h>

double cb_ui_width(const cb_ui *ui, cb_text_style style, const char *text) {
    return cb_text_width(ui->font, style, text, strlen(text));
}

void cb_ui_text(cb_ui *ui, cb_area area, const char *text, cb_text_style style, cb_align align,
                cb_color color) {
    static const char ellipsis[] = "…";
    if (!ui->canvas.image || area.width <= 0 || area.height <= 0) {
        return;
    }
    size_t length = strlen(text);
    double spare = area.width - cb_text_width(ui->font, style, text, length);
    cb_vec2 at = {area.x, area.y + area.height / 2};
    if (spare < -0.01) {
        length = cb_text_fit(ui->font, style, text, area.width - cb_ui_width(ui, style, ellipsis));
        cb_vec2 end = {at.x + cb_text_width(ui->font, style, text, length), at.y};
        cb_paint_text(&ui->canvas, ui->font, style, end, ellipsis, strlen(ellipsis), color);
    } else if (align != CB_ALIGN_LEFT) {
        at.x += align == CB_ALIGN_CENTER ? spare / 2 : spare;
    }
    cb_paint_text(&ui->canvas, ui->font, style, at, text, length, color);
}

void cb_ui_path(cb_ui *ui, cb_area area, const char *path, cb_color color) {
    const char *tail = path;
    double dots = cb_ui_width(ui, CB_TEXT_NORMAL, "…");
    while (ui->canvas.image && *tail && strchr(tail + 1, '/') &&
           cb_ui_width(ui, CB_TEXT_NORMAL, tail) > area.width - (tail > path ? dots : 0)) {
        tail = strchr(tail + 1, '/');
    }
    if (tail > path) {
        cb_ui_text(ui, cb_cut_left(&area, dots), "…", CB_TEXT_NORMAL, CB_ALIGN_LEFT, color);
    }
    cb_ui_text(ui, area, tail, CB_TEXT_NORMAL, CB_ALIGN_LEFT, color);
}

// Up to the last space that fits, or as much as fits of a word that is wider than the line.
static size_t line_length(const cb_ui *ui, cb_text_style style, const char *text, double width) {
    size_t fitted = cb_text_fit(ui->font, style, text, width), length = fitted;
    while (text[length] && length > 0 && text[length] != ' ') {
        length--;
    }
    return length ? length : fitted ? fitted : strlen(text);
}

double cb_ui_paragraph(cb_ui *ui, cb_area area, const char *text, cb_text_style style,
                       cb_color color) {
    double spacing = style == CB_TEXT_SMALL ? 15 : 18, height = 0;
    while (*text) {
        size_t length = line_length(ui, style, text, area.width);
        if (color.a) {
            cb_vec2 at = {area.x, area.y + height + spacing / 2};
            cb_paint_text(&ui->canvas, ui->font, style, at, text, length, color);
        }
        height += spacing;
        text += length + (text[length] == ' ');
    }
    return height;
}
