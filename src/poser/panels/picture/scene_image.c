#include "poser/panels/picture/scene_image.h"

#include "base/clock.h"

#include <math.h>

static const double settle_seconds = 0.12;

// Moving pictures drop to one sample when four take most of a sixtieth of a second.
static const double too_slow_seconds = 0.013, quick_seconds = 0.0035;

static bool same_motion(const cb_image_key *a, const cb_image_key *b) {
    return a->revision == b->revision && a->time == b->time && a->width == b->width &&
           a->height == b->height && a->show == b->show;
}

static bool same_tint(cb_highlight a, cb_highlight b) {
    return a.places.first == b.places.first && a.places.end == b.places.end && a.part == b.part;
}

static bool render(cb_scene_image *shown, const cb_panel *panel, cb_frame_def def) {
    const cb_image_key *key = &shown->drawn;
    const cb_editor *editor = panel->editor;
    if (shown->image.width != key->width || shown->image.height != key->height) {
        cb_image_destroy(&shown->image);
        if (!cb_image_create(&shown->image, key->width, key->height, &shown->error)) {
            return false;
        }
    }
    def.samples = shown->drawn_samples;
    cb_frame *frame = cb_frame_begin(panel->renderer, &def);
    cb_scene_draw(editor->scene, editor->time, frame);
    cb_stencils_prepare(&shown->stencils, editor);
    cb_draw_highlight(frame, editor, &shown->stencils, key->selected);
    cb_draw_highlight(frame, editor, &shown->stencils, key->hovered);
    return cb_frame_end(frame, &shown->image, &shown->error);
}

static void keep_pace(cb_scene_image *shown, double seconds) {
    shown->moving_seconds += (fmin(seconds, 0.05) - shown->moving_seconds) / 8;
    shown->slow = shown->moving_seconds > (shown->slow ? quick_seconds : too_slow_seconds);
}

static void refresh(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                    const cb_image_key *key, int still_samples) {
    double now = panel->ui->now;
    bool moved = !same_motion(key, &shown->drawn);
    bool tinted = !same_tint(key->hovered, shown->drawn.hovered) ||
                  !same_tint(key->selected, shown->drawn.selected);
    if (moved || (tinted && (shown->slow || still_samples > 16))) {
        shown->changed_at = now;
    }
    bool moving = now < shown->changed_at + settle_seconds && shown->drawn_samples > 0;
    int moving_samples = shown->slow ? 1 : 4;
    int samples = moving && moving_samples < still_samples ? moving_samples : still_samples;
    shown->rough = samples != still_samples;
    if (shown->rough) {
        cb_ui_wake_at(panel->ui, shown->changed_at + settle_seconds);
    }
    if (!moved && !tinted && samples == shown->drawn_samples) {
        return;
    }
    shown->drawn = *key;
    shown->drawn_samples = samples;
    double start = cb_now();
    shown->failed = !render(shown, panel, sight->def);
    if (samples == moving_samples) {
        keep_pace(shown, cb_now() - start);
    }
}

void cb_paint_scene_image(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                          int samples, cb_highlight hovered, cb_highlight selected) {
    cb_ui *ui = panel->ui;
    cb_image_key key = {.revision = panel->editor->revision,
                        .time = panel->editor->time,
                        .width = sight->pixels.width,
                        .height = sight->pixels.height,
                        .show = sight->def.show};
    if (key.show == CB_VIEW_SHADED) {
        key.hovered = hovered;
        key.selected = selected;
    }
    refresh(shown, panel, sight, &key, samples);
    if (shown->failed) {
        cb_paint_rect(&ui->canvas, sight->area, CB_COLOR_WELL);
        cb_ui_paragraph(ui, cb_area_inset(sight->area, 40, 80), shown->error.message,
                        CB_TEXT_NORMAL, CB_COLOR_TEXT);
    } else {
        cb_paint_image(&ui->canvas, sight->pixels.x, sight->pixels.y, &shown->image,
                       sight->def.background.a == 255);
    }
}

bool cb_is_still(const cb_scene_image *shown, const cb_editor *editor) {
    return !shown->rough && shown->drawn.revision == editor->revision &&
           shown->drawn.time == editor->time;
}

void cb_scene_image_destroy(cb_scene_image *shown) {
    cb_image_destroy(&shown->image);
    cb_stencils_clear(&shown->stencils);
}
