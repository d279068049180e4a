#include "poser/ui/ui.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const double tooltip_delay = 0.45;

uint32_t cb_ui_id(const char *name) {
    uint32_t hash = 2166136261u; // FNV-1a
    for (; *name; name++) {
        hash = (hash ^ (unsigned char)*name) * 16777619u;
    }
    return hash ? hash : 1;
}

void cb_ui_resize(cb_ui *ui, int width, int height, double scale) {
    ui->canvas.scale = scale;
    ui->window = (cb_area){0, 0, width / scale, height / scale};
}

bool cb_ui_is_narrow(const cb_ui *ui) {
    return ui->window.width < 630;
}

bool cb_ui_is_short(const cb_ui *ui) {
    return ui->window.height < 470;
}

void cb_ui_wake_at(cb_ui *ui, double time) {
    ui->wake_at = fmin(ui->wake_at, time);
}

static void run(cb_ui *ui, cb_event event, cb_ui_fn *describe, void *context) {
    ui->event = event;
    ui->canvas.clip = ui->window;
    ui->blocked = ui->focus_seen = ui->tooltip.wanted = false;
    ui->scrolls = ui->drags_any_way = false;
    ui->next_hot = 0;
    describe(context);
    ui->hot = ui->next_hot;
    if (!ui->focus_seen) {
        ui->focus = 0;
    }
    if (!ui->tooltip.wanted) {
        ui->tooltip.owner = 0;
    }
}

// What was typed is applied before a click elsewhere, or a command, changes what it belongs to.
static bool ends_typing(const cb_ui *ui, cb_event event) {
    bool command = event.kind == CB_EVENT_KEY && (event.modifiers & CB_CTRL) &&
                   event.key < CB_KEY_ENTER && !strchr("acvx", event.key);
    bool elsewhere = event.kind == CB_EVENT_PRESS && !cb_area_contains(ui->focus_area, ui->pointer);
    return ui->focus &&
           (command || elsewhere || event.kind == CB_EVENT_DROP || event.kind == CB_EVENT_CLOSE);
}

void cb_ui_handle(cb_ui *ui, cb_event event, cb_ui_fn *describe, void *context) {
    ui->modifiers = event.modifiers;
    ui->by_finger = event.by_finger || (ui->by_finger && event.kind != CB_EVENT_MOVE);
    ui->clicks = event.kind == CB_EVENT_PRESS ? event.clicks : ui->clicks;
    if (event.kind == CB_EVENT_MOVE || event.kind == CB_EVENT_PRESS ||
        event.kind == CB_EVENT_RELEASE) {
        ui->pointer = (cb_vec2){event.pixel.x / ui->canvas.scale, event.pixel.y / ui->canvas.scale};
    } else if (event.kind == CB_EVENT_LEAVE && !ui->active) {
        ui->pointer = (cb_vec2){-1, -1};
    }
    if (ends_typing(ui, event)) {
        run(ui, (cb_event){.kind = CB_EVENT_BLUR}, describe, context);
    }
    run(ui, (cb_event){0}, describe, context); // finds the widget that is now under the pointer
    run(ui, event, describe, context);
    ui->focus_next = false;
    if (event.kind == CB_EVENT_RELEASE && event.button == ui->active_button) {
        ui->active = 0;
    }
    if (event.kind == CB_EVENT_PRESS || event.kind == CB_EVENT_KEY) {
        ui->tooltip.since = INFINITY;
    }
}

static void paint_tooltip(cb_ui *ui) {
    const cb_tooltip *tip = &ui->tooltip;
    if (ui->now < tip->since + tooltip_delay) {
        cb_ui_wake_at(ui, tip->since + tooltip_delay);
        return;
    }
    double keys = *tip->shortcut ? cb_ui_width(ui, CB_TEXT_NORMAL, tip->shortcut) + 12 : 0;
    cb_area area = {0, tip->area.y + tip->area.height + 6,
                    cb_ui_width(ui, CB_TEXT_NORMAL, tip->text) + keys + 20, 26};
    area.x = cb_area_center(tip->area).x - area.width / 2;
    area.x = fmax(4, fmin(area.x, ui->window.width - area.width - 4));
    if (area.y + area.height > ui->window.height - 48) {
        area.y = tip->area.y - area.height - 6;
    }
    ui->canvas.clip = ui->window;
    cb_paint_rounded(&ui->canvas, cb_area_inset(area, -1, -1), 6, CB_COLOR_HOVER);
    cb_paint_rounded(&ui->canvas, area, 5, CB_COLOR_WELL);
    area = cb_area_inset(area, 9, 0);
    cb_ui_text(ui, area, tip->text, CB_TEXT_NORMAL, CB_ALIGN_LEFT, CB_COLOR_TEXT);
    cb_ui_text(ui, area, tip->shortcut, CB_TEXT_NORMAL, CB_ALIGN_RIGHT, CB_COLOR_BRIGHT);
}

void cb_ui_paint(cb_ui *ui, cb_image *image, cb_ui_fn *describe, void *context) {
    run(ui, (cb_event){0}, describe, context);
    ui->wake_at = INFINITY;
    ui->canvas.image = image;
    run(ui, (cb_event){0}, describe, context);
    if (ui->tooltip.owner) {
        paint_tooltip(ui);
    }
    ui->canvas.image = NULL;
}

cb_found cb_ui_find(cb_ui *ui, const char *name, cb_ui_fn *describe, void *context) {
    ui->sought = name;
    ui->found = (cb_found){0};
    run(ui, (cb_event){0}, describe, context);
    ui->sought = NULL;
    return ui->found;
}

void cb_ui_mark(cb_ui *ui, const char *name, cb_area area, const char *text) {
    if (!ui->sought || ui->blocked || strcmp(ui->sought, name) != 0) {
        return;
    }
    cb_area clip = ui->canvas.clip;
    double middle = cb_area_center(area).y, bottom = clip.y + clip.height;
    int scroll = (middle > bottom) - (middle < clip.y);
    if (scroll != 0) {
        area = (cb_area){area.x, scroll > 0 ? bottom - 2 : clip.y + 1, area.width, 1};
    }
    ui->found = (cb_found){.exists = true, .area = cb_area_overlap(area, clip), .scroll = scroll};
    snprintf(ui->found.text, sizeof ui->found.text, "%s", text);
}

bool cb_ui_is_under_pointer(const cb_ui *ui, cb_area area) {
    return !ui->blocked && cb_area_contains(cb_area_overlap(area, ui->canvas.clip), ui->pointer);
}

static cb_touch touch(cb_ui *ui, const char *name, cb_area area, bool any_button) {
    uint32_t id = cb_ui_id(name);
    cb_ui_mark(ui, name, area, "");
    bool under = cb_ui_is_under_pointer(ui, area);
    if (under) {
        ui->next_hot = id;
    }
    cb_touch t = {.hovered = under && ui->hot == id && (!ui->active || ui->active == id)};
    if (t.hovered && !ui->active && ui->event.kind == CB_EVENT_PRESS &&
        (any_button || ui->event.button == CB_BUTTON_LEFT)) {
        t.pressed = true;
        ui->active = id;
        ui->active_button = ui->event.button;
        ui->pressed_at = ui->pointer;
        ui->event.kind = CB_EVENT_NONE;
    }
    t.held = ui->active == id;
    t.dragged = t.held && ui->event.kind == CB_EVENT_MOVE;
    t.released =
        t.held && ui->event.kind == CB_EVENT_RELEASE && ui->event.button == ui->active_button;
    t.clicked = t.released && under;
    return t;
}

cb_touch cb_ui_touch(cb_ui *ui, const char *name, cb_area area) {
    return touch(ui, name, area, false);
}

cb_touch cb_ui_touch_any(cb_ui *ui, const char *name, cb_area area) {
    return touch(ui, name, area, true);
}

cb_touch cb_ui_touch_plane(cb_ui *ui, const char *name, cb_area area) {
    cb_touch t = touch(ui, name, area, false);
    ui->drags_any_way |= t.hovered;
    return t;
}

bool cb_ui_key_repeating(cb_ui *ui, int key, int modifiers) {
    if (ui->blocked || ui->event.kind != CB_EVENT_KEY || ui->event.key != key ||
        ui->event.modifiers != modifiers) {
        return false;
    }
    ui->event.kind = CB_EVENT_NONE;
    return true;
}

bool cb_ui_key(cb_ui *ui, int key, int modifiers) {
    return cb_ui_key_repeating(ui, key, modifiers) && !ui->event.repeat;
}

double cb_ui_wheel(cb_ui *ui, cb_area area) {
    if (ui->event.kind != CB_EVENT_WHEEL || !cb_ui_is_under_pointer(ui, area)) {
        return 0;
    }
    ui->event.kind = CB_EVENT_NONE;
    return ui->event.wheel;
}

void cb_ui_tooltip(cb_ui *ui, const char *name, cb_area area, const char *text,
                   const char *shortcut) {
    cb_tooltip *tip = &ui->tooltip;
    if (!text || ui->hot != cb_ui_id(name) || !cb_ui_is_under_pointer(ui, area)) {
        return;
    }
    if (tip->owner != ui->hot) {
        tip->owner = ui->hot;
        tip->since = ui->active ? INFINITY : ui->now;
    }
    tip->wanted = true;
    tip->area = area;
    snprintf(tip->text, sizeof tip->text, "%s", text);
    snprintf(tip->shortcut, sizeof tip->shortcut, "%s", shortcut ? shortcut : "");
}

void cb_ui_sheet(cb_ui *ui, cb_area area, cb_color color) {
    if (cb_ui_is_under_pointer(ui, area)) {
        ui->next_hot = 0; // any widget there was described earlier, and lies beneath
    }
    for (int spread = 6; spread > 0; spread -= 2) {
        cb_area shadow = cb_area_inset(area, -spread, -spread);
        shadow.y += 2;
        cb_paint_rounded(&ui->canvas, shadow, 7 + spread, (cb_color){0, 0, 0, 22});
    }
    cb_paint_rounded(&ui->canvas, cb_area_inset(area, -1, -1), 8, CB_COLOR_HOVER);
    cb_paint_rounded(&ui->canvas, area, 7, color);
}
