#include "poser/panels/picture/scene_image.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

// A still picture that takes longer than this would be felt, so it waits for the pointer to rest,
// or to let go.
static const double felt_seconds = 0.03;

static bool same_motion(const cb_image_key *a, const cb_image_key *b) {
    return a->revision == b->revision && a->time == b->time && a->width == b->width &&
           a->height == b->height && a->show == b->show;
}

static bool same_tint(cb_highlight a, cb_highlight b) {
    return a.places.first == b.places.first && a.places.end == b.places.end && a.part == b.part;
}

static bool same_finish(const cb_image_key *a, const cb_image_key *b) {
    return a->samples == b->samples && same_tint(a->hovered, b->hovered) &&
           same_tint(a->selected, b->selected);
}

// ---- Drawing ----

static bool render(cb_scene_image *shown, const cb_panel *panel, cb_frame_def def, bool tinted,
                   cb_image *target) {
    const cb_editor *editor = panel->editor;
    cb_frame *frame = cb_frame_begin(panel->renderer, &def);
    cb_scene_draw(editor->scene, editor->time, frame);
    if (tinted) {
        cb_stencils_prepare(&shown->stencils, editor);
        cb_draw_onion_skins(frame, editor, &shown->stencils);
        cb_draw_highlight(frame, editor, &shown->stencils, shown->wanted.selected);
        cb_draw_highlight(frame, editor, &shown->stencils, shown->wanted.hovered);
    }
    return cb_frame_end(frame, target, &shown->error);
}

static void enlarge(const cb_image *half, cb_image *image) {
    size_t width = (size_t)image->width;
    for (size_t y = 0; y < (size_t)image->height; y++) {
        cb_color *row = image->pixels + y * width;
        const cb_color *from = half->pixels + y / 2 * (size_t)half->width;
        if (y % 2) {
            memcpy(row, row - width, width * sizeof *row);
        }
        for (size_t x = 0; y % 2 == 0 && x < width; x++) {
            row[x] = from[x / 2];
        }
    }
}

// Shadows stay while the light is what moves, since they are then the point.
static bool render_hastily(cb_scene_image *shown, const cb_panel *panel, cb_frame_def def,
                           bool light_moved) {
    cb_haste haste = shown->pace.haste;
    def.samples = haste == CB_HASTE_FOUR_SAMPLES && shown->wanted.samples > 1 ? 4 : 1;
    def.light.shadows &= haste < CB_HASTE_NO_SHADOWS || light_moved;
    if (haste < CB_HASTE_HALF_SIZE) {
        return render(shown, panel, def, haste < CB_HASTE_NO_TINTS, &shown->image);
    }
    def.viewport = (cb_rect){0, 0, (shown->image.width + 1) / 2, (shown->image.height + 1) / 2};
    bool done =
        cb_fit_image(&shown->half, def.viewport.width, def.viewport.height, &shown->error) &&
        render(shown, panel, def, false, &shown->half);
    if (done) {
        enlarge(&shown->half, &shown->image);
    }
    return done;
}

// ---- When to draw ----

// The rest of a sixtieth of a second goes on the interface and the window system, by the pixel.
static double seconds_allowed(const cb_sight *sight) {
    double megapixels = sight->pixels.width * 1e-6 * sight->pixels.height;
    return fmax(0.014 - 0.003 * megapixels, 0.007);
}

static void draw_moving(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                        bool light_moved) {
    double start = cb_now();
    shown->failed = !render_hastily(shown, panel, sight->def, light_moved);
    cb_keep_pace(&shown->pace, cb_now() - start, seconds_allowed(sight));
}

static void draw_still(cb_scene_image *shown, const cb_panel *panel, cb_frame_def def) {
    double start = cb_now();
    def.samples = shown->wanted.samples;
    shown->failed = !render(shown, panel, def, true, &shown->image);
    shown->still_seconds = cb_now() - start;
    shown->rough = false;
}

// Motion is drawn hastily at once, and in full once it has settled. A new tint waits for that.
static void refresh(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                    const cb_image_key *key) {
    cb_ui *ui = panel->ui;
    bool first = !shown->image.pixels, slow = shown->still_seconds > felt_seconds;
    bool moved = !same_motion(key, &shown->wanted), retinted = !same_finish(key, &shown->wanted);
    bool light_moved = cb_vec3_distance(key->light, shown->wanted.light) > 0;
    shown->wanted = *key;
    if (!cb_fit_image(&shown->image, key->width, key->height, &shown->error)) {
        shown->failed = true;
        return;
    }
    shown->rough |= moved || retinted;
    if (!first && (moved || (retinted && slow))) {
        shown->changed_at = ui->now;
    }
    if (moved && !first) {
        draw_moving(shown, panel, sight, light_moved);
    } else if (shown->rough && !(slow && ui->active) &&
               (first || ui->now >= shown->changed_at + CB_SETTLE_SECONDS)) {
        draw_still(shown, panel, sight->def);
    }
    if (shown->rough && !(slow && ui->active)) {
        cb_ui_wake_at(ui, shown->changed_at + CB_SETTLE_SECONDS);
    }
}

void cb_paint_scene_image(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                          int samples, cb_highlight hovered, cb_highlight selected) {
    cb_ui *ui = panel->ui;
    cb_image_key key = {.revision = panel->editor->revision,
                        .time = panel->editor->time,
                        .width = sight->pixels.width,
                        .height = sight->pixels.height,
                        .samples = samples,
                        .show = sight->def.show,
                        .light = sight->def.light.direction};
    if (key.show == CB_VIEW_SHADED) {
        key.hovered = hovered;
        key.selected = selected;
    }
    refresh(shown, panel, sight, &key);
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
    return !shown->rough && shown->wanted.revision == editor->revision &&
           shown->wanted.time == editor->time;
}

void cb_scene_image_destroy(cb_scene_image *shown) {
    cb_image_destroy(&shown->image);
    cb_image_destroy(&shown->half);
    cb_stencils_clear(&shown->stencils);
}
