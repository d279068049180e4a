#include "poser/panels/timeline/ease_box.h"

#include <math.h>

// As cb_ease_kind lists them.
static const struct {
    const char *label, *tip;
} kinds[] = {{"Steady", "Steady: one speed all the way to the next key"},
             {"Hold", "Hold: stay still, and jump at the next key"},
             {"Ease in", "Ease in: start slowly"},
             {"Ease out", "Ease out: arrive slowly"},
             {"Ease in and out", "Ease in and out: start and arrive slowly"},
             {"Your own curve", NULL}};

static const double overshoot =
    0.3; // the room above and below the curve, and so its handles' reach

static cb_vec2 place(cb_area area, double time, double progress) {
    return (cb_vec2){area.x + time * area.width, area.y + (1 - progress) * area.height};
}

void cb_paint_ease(const cb_canvas *canvas, cb_area area, cb_ease ease, double width,
                   cb_color color) {
    int steps = ease.kind == CB_EASE_LINEAR ? 1 : ease.kind == CB_EASE_STEP ? 2 : 20;
    cb_vec2 from = place(area, 0, 0);
    for (int i = 1; canvas->image && i <= steps; i++) {
        double time = ease.kind == CB_EASE_STEP ? 1 : (double)i / steps;
        double progress = i == steps ? 1 : cb_ease_apply(&ease, time);
        cb_vec2 to = place(area, time, fmin(fmax(progress, -overshoot), 1 + overshoot));
        cb_paint_line(canvas, from, to, width, color);
        from = to;
    }
}

static void ask(cb_timeline *timeline, cb_panel *panel, cb_ease ease) {
    timeline->ease = ease;
    cb_ask(panel, (cb_action_request){.action = CB_DO_EASE});
}

static void presets(cb_timeline *timeline, cb_panel *panel, cb_area row, int current) {
    static const cb_ease_kind order[] = {CB_EASE_LINEAR, CB_EASE_IN_OUT, CB_EASE_IN, CB_EASE_OUT,
                                         CB_EASE_STEP};
    for (int i = 0; i < 5; i++) {
        cb_area cell = cb_area_inset(cb_cut_left(&row, floor(row.width / (5 - i))), 1, 0);
        cb_button_def look = {kinds[order[i]].label, .tip = kinds[order[i]].tip,
                              .on = (int)order[i] == current};
        if (cb_ui_button(panel->ui, cell, look)) {
            ask(timeline, panel, cb_ease_named(order[i]));
        }
        cb_paint_ease(&panel->ui->canvas, cb_area_centered(cell, 16, 12), cb_ease_named(order[i]),
                      1.5, CB_COLOR_TEXT);
    }
}

static double hundredths(double value, double low, double high) {
    return round(fmin(fmax(value, low), high) * 100) / 100;
}

// One control point, on a stalk from its end of the curve. True if it has been dragged.
static bool handle(cb_ui *ui, cb_area graph, int end, double *x, double *y) {
    cb_vec2 at = place(graph, *x, fmin(fmax(*y, -overshoot), 1 + overshoot));
    cb_touch touch =
        cb_ui_touch(ui, end ? "ease end" : "ease start", (cb_area){at.x - 8, at.y - 8, 16, 16});
    cb_paint_line(&ui->canvas, place(graph, end, end), at, 1, CB_COLOR_BRIGHT);
    cb_paint_disc(&ui->canvas, at, touch.hovered || touch.held ? 5.5 : 4, CB_COLOR_BRIGHT);
    if (touch.dragged) {
        *x = hundredths((ui->pointer.x - graph.x) / graph.width, 0, 1);
        *y = hundredths(1 - (ui->pointer.y - graph.y) / graph.height, -overshoot, 1 + overshoot);
    }
    return touch.dragged;
}

static void curve(cb_timeline *timeline, cb_panel *panel, cb_area area, cb_ease ease) {
    cb_ui *ui = panel->ui;
    cb_area graph =
        cb_area_centered(area, area.width - 24, (area.height - 8) / (1 + 2 * overshoot));
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    cb_paint_border(&ui->canvas, graph, CB_COLOR_BUTTON);
    cb_paint_ease(&ui->canvas, graph, ease, 2, CB_COLOR_KEY);
    if (ease.kind == CB_EASE_LINEAR) {
        ease = (cb_ease){CB_EASE_LINEAR, 0.25, 0.25, 0.75, 0.75};
    }
    if (ease.kind != CB_EASE_STEP && graph.height > 0) {
        bool first = handle(ui, graph, 0, &ease.x1, &ease.y1);
        if (handle(ui, graph, 1, &ease.x2, &ease.y2) || first) {
            ease.kind = CB_EASE_CUSTOM;
            ask(timeline, panel, ease);
        }
    }
}

static bool are_alike(const cb_sheet *chosen) {
    json_t *first = json_object_get(chosen->keys[0].json, "ease");
    bool alike = true;
    for (size_t i = 1; alike && i < chosen->count; i++) {
        json_t *other = json_object_get(chosen->keys[i].json, "ease");
        alike = other == first || json_equal(other, first);
    }
    return alike;
}

void cb_show_ease_box(cb_timeline *timeline, cb_panel *panel, cb_area area,
                      const cb_sheet *chosen) {
    cb_ease ease = cb_key_ease(&chosen->keys[0]);
    bool alike = are_alike(chosen);
    const char *title = alike ? kinds[ease.kind].label : "Several eases";
    cb_area heading = cb_cut_top(&area, 20);
    cb_ui_mark(panel->ui, "ease", heading, title);
    cb_ui_text(panel->ui, cb_area_inset(heading, 2, 0), title, CB_TEXT_BOLD, CB_ALIGN_LEFT,
               CB_COLOR_MUTED);
    presets(timeline, panel, cb_cut_top(&area, 24), alike ? (int)ease.kind : CB_NONE);
    cb_cut_top(&area, 4);
    curve(timeline, panel, area, ease);
}
