// The lessons' words, numbers and controls.
#include "poser/panels/pipeline/lesson.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { LINE = 17, LABEL = 76 };

void cb_notice(cb_lesson *lesson, const char *sentence) {
    cb_ui *ui = lesson->panel.ui;
    double height = cb_ui_paragraph(ui, cb_area_inset(lesson->area, 12, 0), sentence,
                                    CB_TEXT_NORMAL, (cb_color){0});
    // Room for two lines at least, so that the picture keeps its size as the sentence changes.
    cb_area strip = cb_cut_top(&lesson->area, fmax(height, 36) + 12);
    cb_paint_rect(&ui->canvas, strip, CB_COLOR_POPUP);
    cb_ui_paragraph(ui, cb_area_inset(strip, 12, floor((strip.height - height) / 2)), sentence,
                    CB_TEXT_NORMAL, CB_COLOR_TEXT);
    cb_ui_mark(ui, "notice", strip, sentence);
    cb_paint_rect(&ui->canvas, lesson->area, CB_COLOR_WELL);
}

cb_area cb_column_begin(cb_lesson *lesson) {
    cb_area rows = cb_area_inset(
        cb_ui_scroll_begin(lesson->panel.ui, lesson->column, &lesson->easel->scroll), 12, 0);
    cb_cut_right(&rows, 4);
    return rows;
}

void cb_column_end(cb_lesson *lesson, cb_area rows) {
    cb_cut_top(&rows, 12);
    cb_ui_scroll_end(lesson->panel.ui, "pipeline", &lesson->easel->scroll, rows);
}

void cb_note_row(cb_ui *ui, cb_area *rows, const char *text) {
    cb_cut_top(rows, 4);
    cb_cut_top(rows, cb_ui_paragraph(ui, *rows, text, CB_TEXT_SMALL, CB_COLOR_MUTED) + 2);
}

bool cb_toggle_row(cb_ui *ui, cb_area *rows, const char *label, const char *tip, bool *value) {
    bool clicked = cb_ui_checkbox(ui, cb_cut_top(rows, 24),
                                  (cb_button_def){.label = label, .tip = tip, .on = *value});
    *value ^= clicked;
    return clicked;
}

void cb_sample_buttons(cb_lesson *lesson, cb_area *rows) {
    cb_ui *ui = lesson->panel.ui;
    cb_heading(ui, rows, "Samples a pixel");
    cb_area row = cb_area_inset(cb_cut_top(rows, CB_ROW + 2), -1, 2);
    for (int grid = 1; grid <= 8; grid++) {
        char label[16];
        snprintf(label, sizeof label, "%d", grid * grid);
        cb_area cell = cb_area_inset(cb_cut_left(&row, row.width / (9 - grid)), 1, 0);
        if (cb_ui_button(ui, cell,
                         (cb_button_def){.label = label, .on = lesson->samples == grid * grid})) {
            lesson->easel->samples = grid * grid;
        }
    }
}

static cb_area labelled_row(cb_ui *ui, cb_area *rows, const char *label) {
    cb_area row = cb_cut_top(rows, LINE);
    cb_ui_text(ui, cb_cut_left(&row, *label ? LABEL : 0), label, CB_TEXT_SMALL, CB_ALIGN_LEFT,
               CB_COLOR_MUTED);
    return row;
}

void cb_fact_row(cb_ui *ui, cb_area *rows, const char *label, const char *format, ...) {
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    cb_area row = labelled_row(ui, rows, label);
    cb_ui_text(ui, row, text, CB_TEXT_SMALL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    cb_ui_mark(ui, label, row, text);
}

void cb_number_row(cb_ui *ui, cb_area *rows, const char *label, const double *values, int count) {
    cb_area row = labelled_row(ui, rows, label);
    for (int i = 0; i < count && ui->canvas.image; i++) {
        char text[32];
        double size = fabs(values[i]);
        int decimals = (size < 9.995) + (size < 999.95);
        snprintf(text, sizeof text, size < 1e5 ? "%.*f" : "%.*e", decimals,
                 size < 0.005 ? 0 : values[i]);
        cb_ui_text(ui, cb_cut_left(&row, row.width / (4 - i)), text, CB_TEXT_SMALL, CB_ALIGN_RIGHT,
                   size < 0.005 ? CB_COLOR_MUTED : CB_COLOR_TEXT);
    }
}

void cb_matrix_rows(cb_ui *ui, cb_area *rows, const char *title, cb_color color, cb_mat4 matrix) {
    cb_ui_text(ui, cb_cut_top(rows, LINE + 4), title, CB_TEXT_SMALL, CB_ALIGN_LEFT, color);
    cb_area well = cb_cut_top(rows, 4 * LINE + 2);
    cb_paint_rounded(&ui->canvas, well, 4, CB_COLOR_WELL);
    well = cb_area_inset(well, 6, 1);
    for (int row = 0; row < 4; row++) {
        cb_number_row(ui, &well, "", matrix.m[row], 4);
    }
}
