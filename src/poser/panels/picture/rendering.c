#include "poser/panels/picture/rendering.h"

#include "base/clock.h"

#include <math.h>

static const double settle_seconds = 0.12;

// Moving pictures drop to one sample when four take most of a sixtieth of a second.
static const double too_slow_seconds = 0.013, quick_seconds = 0.0035;

static bool same_motion(const cb_rendering_key *a, const cb_rendering_key *b) {
    return a->revision == b->revision && a->time == b->time && a->width == b->width &&
           a->height == b->height && a->show == b->show;
}

static bool same_tint(cb_highlight a, cb_highlight b) {
    return a.places.first == b.places.first && a.places.end == b.places.end && a.part == b.part;
}

static bool render(cb_rendering *rendering, const cb_panel *panel, cb_frame_def def) {
    const cb_rendering_key *key = &rendering->drawn;
    const cb_editor *editor = panel->editor;
    if (rendering->image.width != key->width || rendering->image.height != key->height) {
        cb_image_destroy(&rendering->image);
        if (!cb_image_create(&rendering->image, key->width, key->height, &rendering->error)) {
            return false;
        }
    }
    def.samples = rendering->drawn_samples;
    cb_frame *frame = cb_frame_begin(panel->renderer, &def);
    cb_scene_draw(editor->scene, editor->time, frame);
    cb_stencils_prepare(&rendering->stencils, editor);
    cb_draw_highlight(frame, editor, &rendering->stencils, key->selected);
    cb_draw_highlight(frame, editor, &rendering->stencils, key->hovered);
    return cb_frame_end(frame, &rendering->image, &rendering->error);
}

static void keep_pace(cb_rendering *rendering, double seconds) {
    rendering->moving_seconds += (fmin(seconds, 0.05) - rendering->moving_seconds) / 8;
    rendering->slow =
        rendering->moving_seconds > (rendering->slow ? quick_seconds : too_slow_seconds);
}

static void refresh(cb_rendering *rendering, const cb_panel *panel, const cb_sight *sight,
                    const cb_rendering_key *key, int still_samples) {
    double now = panel->ui->now;
    bool moved = !same_motion(key, &rendering->drawn);
    bool tinted = !same_tint(key->hovered, rendering->drawn.hovered) ||
                  !same_tint(key->selected, rendering->drawn.selected);
    if (moved || (tinted && (rendering->slow || still_samples > 16))) {
        rendering->changed_at = now;
    }
    bool moving = now < rendering->changed_at + settle_seconds && rendering->drawn_samples > 0;
    int moving_samples = rendering->slow ? 1 : 4;
    int samples = moving && moving_samples < still_samples ? moving_samples : still_samples;
    rendering->rough = samples != still_samples;
    if (rendering->rough) {
        cb_ui_wake_at(panel->ui, rendering->changed_at + settle_seconds);
    }
    if (!moved && !tinted && samples == rendering->drawn_samples) {
        return;
    }
    rendering->drawn = *key;
    rendering->drawn_samples = samples;
    double start = cb_now();
    rendering->failed = !render(rendering, panel, sight->def);
    if (samples == moving_samples) {
        keep_pace(rendering, cb_now() - start);
    }
}

void cb_paint_rendering(cb_rendering *rendering, const cb_panel *panel, const cb_sight *sight,
                        int samples, cb_highlight hovered, cb_highlight selected) {
    cb_ui *ui = panel->ui;
    cb_rendering_key key = {.revision = panel->editor->revision,
                            .time = panel->editor->time,
                            .width = sight->pixels.width,
                            .height = sight->pixels.height,
                            .show = sight->def.show};
    if (key.show == CB_VIEW_SHADED) {
        key.hovered = hovered;
        key.selected = selected;
    }
    refresh(rendering, panel, sight, &key, samples);
    if (rendering->failed) {
        cb_paint_rect(&ui->canvas, sight->area, CB_COLOR_WELL);
        cb_ui_paragraph(ui, cb_area_inset(sight->area, 40, 80), rendering->error.message,
                        CB_TEXT_NORMAL, CB_COLOR_TEXT);
    } else {
        cb_paint_image(&ui->canvas, sight->pixels.x, sight->pixels.y, &rendering->image,
                       sight->def.background.a == 255);
    }
}

bool cb_is_still(const cb_rendering *rendering, const cb_editor *editor) {
    return !rendering->rough && rendering->drawn.revision == editor->revision &&
           rendering->drawn.time == editor->time;
}

void cb_rendering_destroy(cb_rendering *rendering) {
    cb_image_destroy(&rendering->image);
    cb_stencils_clear(&rendering->stencils);
}
