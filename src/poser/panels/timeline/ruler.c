#include "poser/panels/timeline/ruler.h"

#include "poser/edit/keys/correcting.h"
#include "poser/edit/keys/length.h"

#include <math.h>
#include <stdio.h>

enum { GRIP = 9, GRIP_GAP = 8, BAR = 16 };

static cb_area bar_of(cb_area ruler) {
    return (cb_area){ruler.x, ruler.y + ruler.height - BAR - 3, ruler.width, BAR};
}

// Kept near the window, however far the ruler is zoomed.
static cb_area stretch_of(cb_area strip, double left, double right) {
    left = fmax(left, strip.x - 40);
    right = fmin(right, strip.x + strip.width + 40);
    return (cb_area){left, strip.y, fmax(right - left, 0), strip.height};
}

// A handle at one end of something. True while it is dragged; `held_at` keeps `value` from the
// press.
static bool grip(const cb_track_view *t, const char *name, const char *tip, cb_area area,
                 cb_color color, double value) {
    cb_area reach = cb_area_inset(area, -1, -2);
    cb_touch touch = cb_ui_touch(t->ui, name, reach);
    cb_ui_tooltip(t->ui, name, reach, tip, NULL);
    if (touch.pressed) {
        cb_track_hold_selection(t);
        t->timeline->held_at = value;
    }
    cb_paint_rounded(&t->ui->canvas, area, 3, touch.hovered || touch.held ? CB_COLOR_TEXT : color);
    cb_paint_rect(&t->ui->canvas, cb_area_centered(area, 1, area.height / 2), CB_COLOR_WELL);
    return touch.dragged;
}

static double dragged_frame(const cb_track_view *t) {
    return t->timeline->held_at + cb_track_frames_dragged(t);
}

// ---- The ruler ----

static void paint_ticks(const cb_track_view *t, cb_area area) {
    const cb_ruler *view = &t->timeline->ruler;
    double step = 0.05, start = view->start - cb_editor_cut_before(t->editor);
    for (int i = 0; step * t->area.width / view->span < 72 && i < 30; i++) {
        step *= i % 3 == 2 ? 2.5 : 2;
    }
    for (int i = (int)fmax(0, ceil(start * 5 / step)); i * step / 5 <= start + view->span; i++) {
        double x = cb_track_x(t, i * step / 5);
        cb_paint_rect(&t->ui->canvas, (cb_area){x, area.y, 1, i % 5 ? 4 : 13}, CB_COLOR_FAINT);
        if (i % 5 == 0 && x + 30 < area.x + area.width) {
            char text[32];
            snprintf(text, sizeof text, "%g s", i * step / 5);
            cb_ui_text(t->ui, (cb_area){x + 4, area.y + 4, 64, 12}, text, CB_TEXT_SMALL,
                       CB_ALIGN_LEFT, CB_COLOR_MUTED);
        }
    }
}

static void paint_clip(const cb_track_view *t, cb_area bar) {
    const cb_editor *editor = t->editor;
    double length = cb_editor_length(editor), margin = length > 0 ? GRIP_GAP + GRIP : 0;
    cb_area whole = stretch_of(bar, cb_track_x(t, -cb_editor_cut_before(editor)),
                               cb_track_x(t, length + cb_editor_cut_after(editor)));
    cb_paint_rounded(&t->ui->canvas, cb_area_inset(whole, 0, 3), 3, CB_COLOR_BUTTON);
    cb_paint_rounded(&t->ui->canvas,
                     stretch_of(bar, cb_track_x(t, 0) - margin, cb_track_x(t, length) + margin), 4,
                     CB_RGB(0x234071));
}

// One diamond to a point at most, however many keys there are.
static void paint_columns(const cb_track_view *t, cb_area bar, int lit) {
    enum { WIDEST = 8192, KEYED = 1, UNSELECTED = 2, LIT = 4 };
    const cb_timeline *timeline = t->timeline;
    uint8_t columns[WIDEST] = {0};
    double origin = cb_track_frame_x(t, 0),
           step = t->area.width / timeline->ruler.span / t->editor->fps;
    for (size_t i = 0; i < timeline->sheet.count; i++) {
        const cb_key *key = &timeline->sheet.keys[i];
        double x = round(origin + key->frame * step);
        if (x >= 0 && x < WIDEST) {
            columns[(int)x] |=
                KEYED | (key->frame == lit ? LIT : 0) |
                (cb_sheet_find(&timeline->selection, key->joint, key->frame) ? 0 : UNSELECTED);
        }
    }
    for (int x = 0; x < WIDEST; x++) {
        if (columns[x]) {
            cb_paint_key(&t->ui->canvas, (cb_vec2){x, cb_area_center(bar).y},
                         columns[x] & LIT ? 7.5 : 6, cb_track_key_color(t),
                         !(columns[x] & UNSELECTED));
        }
    }
}

static void trim_grips(const cb_track_view *t, cb_area bar) {
    const cb_editor *editor = t->editor;
    double length = cb_editor_length(editor);
    cb_area start = {cb_track_x(t, 0) - GRIP_GAP - GRIP, bar.y, GRIP, bar.height};
    cb_area end = {cb_track_x(t, length) + GRIP_GAP, bar.y, GRIP, bar.height};
    if (grip(t, "trim start", "Drag to trim the start", start, CB_COLOR_ACCENT,
             cb_editor_cut_before(editor) * editor->fps)) {
        cb_ask(t->panel,
               (cb_action_request){CB_DO_CUT_START, .number = dragged_frame(t) / editor->fps});
    }
    if (grip(t, "trim end", "Drag to set where it ends", end, CB_COLOR_ACCENT,
             length * editor->fps)) {
        cb_ask(t->panel,
               (cb_action_request){CB_DO_LENGTH, .number = dragged_frame(t) / editor->fps});
    }
}

static int column_under_pointer(const cb_track_view *t, cb_area bar) {
    return t->ui->pointer.y >= bar.y - 1 ? cb_track_key_at_pointer(t, CB_NONE) : CB_NO_FRAME;
}

// A press on a diamond takes all the keys of its frame. Anywhere else scrubs.
static void work_ruler(const cb_track_view *t, cb_area bar, cb_touch touch) {
    cb_timeline *timeline = t->timeline;
    int frame = touch.pressed ? column_under_pointer(t, bar) : CB_NO_FRAME;
    if (frame != CB_NO_FRAME) {
        cb_track_press_keys(t, CB_EVERY_JOINT(((cb_frames){frame, frame})));
    } else if (touch.pressed || (touch.dragged && timeline->drag == CB_KEYS_IDLE)) {
        timeline->drag = CB_KEYS_IDLE;
        cb_ask(t->panel,
               (cb_action_request){CB_DO_SEEK, .number = cb_track_frame_at(t, t->ui->pointer.x) /
                                                         t->editor->fps});
    } else if (touch.dragged) {
        cb_track_drag_keys(t, true, true);
    } else if (touch.released) {
        cb_track_release_keys(t, CB_NONE);
    }
}

static void mark_landmarks(const cb_track_view *t, cb_area area) {
    int frame;
    bool is_key = cb_track_seeks(t->ui, "key", &frame);
    if (is_key ? cb_sheet_extent(&t->timeline->sheet, (cb_frames){frame, frame}).first == frame
               : cb_track_seeks(t->ui, "frame", &frame)) {
        double y = is_key ? cb_area_center(bar_of(area)).y : area.y + 8;
        cb_ui_mark(t->ui, t->ui->sought, (cb_area){cb_track_frame_x(t, frame) - 1, y - 1, 2, 2},
                   "");
    }
}

void cb_show_ruler(const cb_track_view *t, cb_area area) {
    cb_canvas *canvas = &t->ui->canvas;
    cb_area bar = bar_of(area), outer = canvas->clip;
    cb_touch touch = cb_ui_touch(t->ui, "ruler", area);
    work_ruler(t, bar, touch);
    cb_paint_rounded(canvas, area, 6, CB_COLOR_WELL);
    canvas->clip = cb_area_overlap(area, outer);
    mark_landmarks(t, area);
    if (canvas->image) {
        double x = cb_track_x(t, t->editor->time);
        paint_clip(t, bar);
        paint_ticks(t, area);
        cb_track_paint_playhead(t, area);
        cb_paint_convex(canvas, (cb_vec2[]){{x - 6, area.y}, {x + 6, area.y}, {x, area.y + 8}}, 3,
                        CB_COLOR_BRIGHT);
    }
    if (cb_editor_length(t->editor) > 0) {
        trim_grips(t, bar);
    }
    if (canvas->image) {
        paint_columns(t, bar,
                      touch.hovered && !touch.held ? column_under_pointer(t, bar) : CB_NO_FRAME);
    }
    canvas->clip = outer;
}

// ---- The strip ----

static cb_area grip_area(cb_area strip, double x) {
    return (cb_area){x - GRIP / 2.0, strip.y, GRIP, strip.height};
}

static void caption(const cb_track_view *t, cb_area band, const char *text) {
    if (cb_ui_width(t->ui, CB_TEXT_SMALL, text) + 2 * GRIP < band.width) {
        cb_ui_text(t->ui, band, text, CB_TEXT_SMALL, CB_ALIGN_CENTER, CB_COLOR_TEXT);
    }
}

static void ask_for_range(const cb_track_view *t, double first, double last) {
    cb_ask(t->panel, (cb_action_request){CB_DO_CORRECT_RANGE, .point = {first, last}});
}

static void correction_band(const cb_track_view *t, cb_area strip) {
    cb_frames frames = cb_corrected_frames(t->editor);
    double left = cb_track_frame_x(t, frames.first), right = cb_track_frame_x(t, frames.last);
    double soft = cb_track_frame_x(t, frames.last + cb_soft_frames(t->editor)) - right;
    double top = strip.y, bottom = top + strip.height;
    cb_area band = stretch_of(strip, left, right);
    cb_vec2 outline[] = {{band.x - soft, bottom},
                         {band.x, top},
                         {band.x + band.width, top},
                         {band.x + band.width + soft, bottom}};
    cb_paint_convex(&t->ui->canvas, outline, 4, cb_with_alpha(CB_COLOR_CORRECTION, 110));
    caption(t, band, "posing corrects these frames");
    if (grip(t, "correct from", "Drag to where the correction begins", grip_area(strip, left),
             CB_COLOR_CORRECTION, frames.first)) {
        ask_for_range(t, fmin(dragged_frame(t), frames.last - 1), frames.last);
    }
    if (grip(t, "correct to", "Drag to where it ends", grip_area(strip, right), CB_COLOR_CORRECTION,
             frames.last)) {
        ask_for_range(t, frames.first, dragged_frame(t));
    }
}

static void selection_band(const cb_track_view *t, cb_area strip, cb_frames frames) {
    double left = cb_track_frame_x(t, frames.first), right = cb_track_frame_x(t, frames.last);
    cb_area band = stretch_of(strip, left, right);
    cb_touch touch = cb_ui_touch(t->ui, "selected keys", band);
    char text[64];
    cb_ui_tooltip(t->ui, "selected keys", band, "Drag to move the selected keys", NULL);
    cb_paint_rounded(&t->ui->canvas, band, 3, touch.hovered ? CB_COLOR_FAINT : CB_COLOR_HOVER);
    snprintf(text, sizeof text, "%zu keys over %.2f s", t->timeline->selection.count,
             (frames.last - frames.first) / t->editor->fps);
    caption(t, band, text);
    if (touch.pressed) {
        cb_track_hold_selection(t);
    }
    bool first = grip(t, "stretch start", "Drag to stretch or squeeze them", grip_area(strip, left),
                      CB_COLOR_MUTED, NAN);
    bool last = grip(t, "stretch end", "Drag to stretch or squeeze them", grip_area(strip, right),
                     CB_COLOR_MUTED, NAN);
    if (first || last || touch.dragged) {
        cb_track_drag_keys(t, !last, !first);
    }
}

void cb_show_range_strip(const cb_track_view *t, cb_area area) {
    cb_frames selected = cb_sheet_extent(&t->timeline->selection, CB_ALL_FRAMES);
    cb_area outer = t->ui->canvas.clip, strip = cb_area_inset(area, 0, 2);
    t->ui->canvas.clip = cb_area_overlap(area, outer);
    if (cb_editor_is_correcting(t->editor)) {
        correction_band(t, strip);
    } else if (selected.last > selected.first) {
        selection_band(t, strip, selected);
    }
    t->ui->canvas.clip = outer;
}
