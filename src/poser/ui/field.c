// Text fields. Only one is typed in at a time, so its state is kept in the cb_ui.
#include "poser/ui/widgets.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t before(const cb_text_edit *edit, size_t at) {
    while (at > 0 && continues_character(edit->text[--at])) {
    }
    return at;
}

static size_t after(const cb_text_edit *edit, size_t at) {
    while (edit->text[at] && continues_character(edit->text[++at])) {
    }
    return at;
}

static size_t selection_start(const cb_text_edit *edit) {
    return edit->caret < edit->anchor ? edit->caret : edit->anchor;
}

static size_t selection_end(const cb_text_edit *edit) {
    return edit->caret > edit->anchor ? edit->caret : edit->anchor;
}

// Of pasted text, only the first line is taken.
static void replace_selection(cb_text_edit *edit, const char *text) {
    size_t start = selection_start(edit), end = selection_end(edit);
    size_t added = strcspn(text, "\r\n"), tail = strlen(edit->text + end) + 1;
    if (start + added + tail <= sizeof edit->text) {
        memmove(edit->text + start + added, edit->text + end, tail);
        memcpy(edit->text + start, text, added);
        edit->caret = edit->anchor = start + added;
        edit->changed = true;
    }
}

static void move_caret(cb_text_edit *edit, size_t to, bool extend) {
    edit->caret = to;
    edit->anchor = extend ? edit->anchor : to;
}

static void press_key(cb_text_edit *edit, int key, int modifiers) {
    bool extend = modifiers & CB_SHIFT, selected = edit->caret != edit->anchor;
    bool collapse = selected && !extend;
    if (key == CB_KEY_LEFT) {
        move_caret(edit, collapse ? selection_start(edit) : before(edit, edit->caret), extend);
    } else if (key == CB_KEY_RIGHT) {
        move_caret(edit, collapse ? selection_end(edit) : after(edit, edit->caret), extend);
    } else if (key == CB_KEY_HOME || key == CB_KEY_END) {
        move_caret(edit, key == CB_KEY_HOME ? 0 : strlen(edit->text), extend);
    } else if (key == CB_KEY_BACKSPACE || key == CB_KEY_DELETE) {
        if (!selected) {
            edit->caret = (key == CB_KEY_DELETE ? after : before)(edit, edit->caret);
        }
        replace_selection(edit, "");
    } else if (key == 'a' && modifiers == CB_CTRL) {
        edit->anchor = 0;
        edit->caret = strlen(edit->text);
    }
}

void cb_ui_focus(cb_ui *ui, const char *name, const char *text, size_t selected) {
    ui->focus = cb_ui_id(name);
    ui->focus_seen = true;
    ui->focus_next = false;
    snprintf(ui->edit.text, sizeof ui->edit.text, "%s", text);
    size_t length = strlen(ui->edit.text);
    ui->edit.anchor = selected > 0 ? 0 : length;
    ui->edit.caret = selected > 0 && selected < length ? selected : length;
    ui->edit.changed = false;
}

// Escape is left for a dialog to see.
static cb_field_result type(cb_ui *ui, char *text) {
    cb_event event = ui->event;
    int key = event.kind == CB_EVENT_KEY ? event.key : 0;
    if (key == CB_KEY_ESCAPE) {
        ui->focus = 0;
        return CB_FIELD_IDLE;
    }
    if (key || event.kind == CB_EVENT_TEXT || event.kind == CB_EVENT_BLUR) {
        ui->event.kind = CB_EVENT_NONE;
    }
    if (key == CB_KEY_ENTER && event.repeat) {
        return CB_FIELD_IDLE;
    }
    if (key == CB_KEY_ENTER || key == CB_KEY_TAB || event.kind == CB_EVENT_BLUR) {
        ui->focus = 0;
        ui->focus_next = key == CB_KEY_TAB;
        memcpy(text, ui->edit.text, CB_UI_TEXT_SIZE);
        if (key == CB_KEY_ENTER) {
            return CB_FIELD_ENTERED;
        }
        return ui->edit.changed ? CB_FIELD_LEFT : CB_FIELD_IDLE;
    }
    if (event.kind == CB_EVENT_TEXT) {
        replace_selection(&ui->edit, event.text);
    }
    press_key(&ui->edit, key, event.modifiers);
    return CB_FIELD_IDLE;
}

static double width_to(const cb_ui *ui, size_t at) {
    return cb_text_width(ui->font, CB_TEXT_NORMAL, ui->edit.text, at);
}

// Long text slides left to keep the caret in sight.
static double text_left(const cb_ui *ui, cb_area inside) {
    return inside.x - fmax(0, width_to(ui, ui->edit.caret) - inside.width + 1);
}

static void paint_typing(cb_ui *ui, cb_area inside) {
    const cb_text_edit *edit = &ui->edit;
    cb_canvas canvas = ui->canvas;
    canvas.clip = cb_area_overlap(canvas.clip, inside);
    cb_vec2 at = {text_left(ui, inside), cb_area_center(inside).y};
    double start = width_to(ui, selection_start(edit)), end = width_to(ui, selection_end(edit));
    cb_paint_rect(&canvas, (cb_area){at.x + start, at.y - 8, end - start, 16}, CB_COLOR_ACCENT);
    cb_paint_text(&canvas, ui->font, CB_TEXT_NORMAL, at, edit->text, strlen(edit->text),
                  CB_COLOR_TEXT);
    cb_paint_rect(&canvas, (cb_area){at.x + width_to(ui, edit->caret), at.y - 8, 1, 16},
                  CB_COLOR_TEXT);
}

static void place_caret(cb_ui *ui, cb_area inside, cb_touch touch) {
    double x = ui->pointer.x - text_left(ui, inside) + 3;
    if (touch.pressed && ui->event.clicks == 2) {
        press_key(&ui->edit, 'a', CB_CTRL);
    } else if (touch.pressed || (touch.dragged && fabs(ui->pointer.x - ui->pressed_at.x) > 4)) {
        move_caret(&ui->edit, cb_text_fit(ui->font, CB_TEXT_NORMAL, ui->edit.text, x),
                   touch.dragged);
    }
}

static cb_field_result field(cb_ui *ui, cb_area area, const char *name, char *text,
                             cb_align align) {
    cb_touch touch = cb_ui_touch(ui, name, area);
    cb_ui_mark(ui, name, area, ui->focus == cb_ui_id(name) ? ui->edit.text : text);
    cb_area inside = cb_area_inset(area, 6, 0);
    cb_field_result result = CB_FIELD_IDLE;
    if (ui->focus == cb_ui_id(name) && !ui->blocked) {
        place_caret(ui, inside, touch);
        result = type(ui, text);
    } else if (touch.pressed || (ui->focus_next && !ui->blocked)) {
        cb_ui_focus(ui, name, text, SIZE_MAX);
    }
    bool focused = ui->focus == cb_ui_id(name) && !ui->blocked;
    cb_color edge = touch.hovered ? CB_COLOR_FAINT : CB_COLOR_BUTTON;
    cb_paint_rounded(&ui->canvas, area, 5, focused ? CB_COLOR_BRIGHT : edge);
    cb_paint_rounded(&ui->canvas, cb_area_inset(area, 1, 1), 4, CB_COLOR_WELL);
    if (focused) {
        ui->focus_seen = true;
        ui->focus_area = area;
        paint_typing(ui, inside);
    } else {
        cb_ui_text(ui, inside, text, CB_TEXT_NORMAL, align, CB_COLOR_TEXT);
    }
    return result;
}

cb_field_result cb_ui_field(cb_ui *ui, cb_area area, const char *name, char *text) {
    return field(ui, area, name, text, CB_ALIGN_LEFT);
}

// A decimal comma is as good as a point.
static bool read_number(char *text, const char *unit, double *value) {
    char *comma = strchr(text, ','), *end = NULL;
    if (comma) {
        *comma = '.';
    }
    double number = strtod(text, &end);
    const char *rest = end + strspn(end, " ");
    if (end == text || !(fabs(number) < 1e9) ||
        (*rest && strcmp(rest, unit + strspn(unit, " ")) != 0)) {
        return false;
    }
    *value = number;
    return true;
}

bool cb_ui_number(cb_ui *ui, cb_area area, const char *name, double *value, int decimals,
                  const char *unit) {
    char text[CB_UI_TEXT_SIZE];
    double shown = fabs(*value) < 0.5 * pow(10, -decimals) ? 0 : *value; // never "-0"
    snprintf(text, sizeof text, "%.*f%s", decimals, shown, unit);
    bool changed = ui->edit.changed; // read first: Tab moves on to the next field
    if (field(ui, area, name, text, CB_ALIGN_RIGHT) == CB_FIELD_IDLE || !changed || !text[0]) {
        return false;
    }
    snprintf(ui->complaint, sizeof ui->complaint, "\"%.100s\" is not a number", text);
    bool read = read_number(text, unit, value);
    if (read) {
        ui->complaint[0] = '\0';
    }
    return read;
}
