#include "poser/panels/timeline/key_rows.h"

#include "poser/edit/keys/clock.h"
#include "poser/panels/timeline/ease_box.h"

#include <math.h>
#include <stdio.h>

typedef struct rows {
    const cb_track_view *t;
    cb_area lanes; // the part of them that shows, beside the names
    double top;    // of the first row
    int count;
} rows;

// The joint of the row after this joint's, or CB_NONE. The first follows CB_NONE.
static int next_row(const cb_track_view *t, int joint) {
    const cb_sheet *sheet = &t->timeline->sheet;
    size_t index = cb_sheet_seek(sheet, joint + 1, CB_NO_FRAME);
    int keyed = index < sheet->count ? sheet->keys[index].joint : CB_NONE,
        selected = t->editor->joint;
    return selected > joint && (keyed == CB_NONE || selected < keyed) ? selected : keyed;
}

static int count_rows_before(const cb_track_view *t, int end) {
    int count = 0;
    for (int joint = next_row(t, CB_NONE); joint != CB_NONE && joint < end;
         joint = next_row(t, joint)) {
        count++;
    }
    return count;
}

// CB_NONE above the rows, and INT_MAX below them.
static int joint_at(const rows *r, double y) {
    int joint = CB_NONE, row = (int)floor((y - r->top) / CB_KEY_ROW);
    for (int i = 0; row < r->count && i <= row; i++) {
        joint = next_row(r->t, joint);
    }
    return row < r->count ? joint : INT_MAX;
}

// ---- The pointer ----

static cb_area box_of(const cb_ui *ui) {
    cb_vec2 a = ui->pressed_at, b = ui->pointer;
    return (cb_area){fmin(a.x, b.x), fmin(a.y, b.y), fabs(a.x - b.x), fabs(a.y - b.y)};
}

// The box adds to what was selected when it began. It takes a key by the middle.
static void select_box(const rows *r) {
    const cb_track_view *t = r->t;
    cb_timeline *timeline = t->timeline;
    cb_area box = box_of(t->ui);
    int above = joint_at(r, box.y - CB_KEY_ROW / 2.0),
        last = joint_at(r, box.y + box.height - CB_KEY_ROW / 2.0);
    cb_frames frames = {(int)ceil(cb_track_frame_at(t, box.x) - 1e-6),
                        (int)floor(cb_track_frame_at(t, box.x + box.width) + 1e-6)};
    cb_timeline_deselect(timeline);
    timeline->selection = cb_sheet_pick(&timeline->sheet, &timeline->held_keys);
    if (above != INT_MAX) {
        cb_timeline_select(timeline, (cb_key_block){above + 1, last - (last == INT_MAX), frames},
                           true);
    }
}

static void press(const rows *r, int joint) {
    const cb_track_view *t = r->t;
    int frame = joint == INT_MAX ? CB_NO_FRAME : cb_track_key_at_pointer(t, joint);
    if (frame != CB_NO_FRAME) {
        cb_track_press_keys(t, (cb_key_block){joint, joint, {frame, frame}});
        return;
    }
    if (!(t->ui->modifiers & (CB_SHIFT | CB_CTRL))) {
        cb_timeline_deselect(t->timeline);
    }
    cb_track_hold_selection(t);
    t->timeline->drag = CB_KEYS_BOXING;
}

// A click beside the keys goes to that frame, and a second one sets a key there.
static void release(const rows *r, int joint) {
    const cb_track_view *t = r->t;
    cb_area box = box_of(t->ui);
    if (t->timeline->drag == CB_KEYS_BOXING && box.width + box.height < 6) {
        cb_ask(t->panel,
               (cb_action_request){
                   t->ui->clicks == 2 && joint != INT_MAX ? CB_DO_KEY_JOINT : CB_DO_SEEK, joint,
                   .number = cb_track_frame_at(t, t->ui->pressed_at.x) / t->editor->fps});
    }
    cb_track_release_keys(t, joint);
}

static void work_lanes(const rows *r, cb_touch touch) {
    const cb_track_view *t = r->t;
    if (touch.pressed) {
        t->timeline->held_joint = joint_at(r, fmax(t->ui->pointer.y, r->top));
        press(r, t->timeline->held_joint);
    } else if (touch.dragged && t->timeline->drag == CB_KEYS_BOXING) {
        select_box(r);
    } else if (touch.dragged) {
        cb_track_drag_keys(t, true, true);
    } else if (touch.released) {
        release(r, t->timeline->held_joint);
    }
}

// ---- Painting ----

// A bar where the joint is pinned, and elsewhere the curve of its ease, unless it does not move.
static void paint_way(const cb_track_view *t, cb_area lane, const cb_key *key, const cb_key *next) {
    const cb_canvas *canvas = &t->ui->canvas;
    double left = cb_track_frame_x(t, key->frame), end = lane.x + lane.width;
    double right = next ? cb_track_frame_x(t, next->frame) : end;
    cb_area way = {fmax(left, lane.x), lane.y + lane.height / 2 - 2, 0, 4};
    way.width = fmax(0, fmin(right, end) - way.x);
    if (cb_key_pin(key) && (!next || json_equal(cb_key_pin(key), cb_key_pin(next)))) {
        cb_paint_rounded(canvas, way, 2, cb_with_alpha(CB_COLOR_PIN, 170));
    } else if (next && !cb_key_pin(key) &&
               json_equal(json_object_get(key->json, "pose"),
                          json_object_get(next->json, "pose"))) {
        cb_paint_rect(canvas, cb_area_inset(way, 0, 1), CB_COLOR_HOVER);
    } else if (next && way.width > 0 && right - left > 24) {
        cb_paint_ease(canvas, (cb_area){left + 6, lane.y + 3, right - left - 12, lane.height - 6},
                      cb_key_ease(key), 1.2, cb_with_alpha(cb_track_key_color(t), 150));
    }
}

static void paint_lane(const cb_track_view *t, cb_area lane, int joint, int lit) {
    const cb_sheet *sheet = &t->timeline->sheet;
    size_t end = cb_sheet_seek(sheet, joint + 1, CB_NO_FRAME);
    double painted = -INFINITY;
    for (size_t i = cb_sheet_seek(sheet, joint, CB_NO_FRAME); i < end; i++) {
        const cb_key *key = &sheet->keys[i];
        cb_vec2 at = {round(cb_track_frame_x(t, key->frame)), cb_area_center(lane).y};
        if (at.x > lane.x + lane.width + 8 || at.x < painted + 2) {
            continue;
        }
        paint_way(t, lane, key, i + 1 < end ? key + 1 : NULL);
        cb_paint_key(&t->ui->canvas, at, key->frame == lit ? 6.5 : 5,
                     cb_key_pin(key) ? CB_COLOR_PIN : cb_track_key_color(t),
                     cb_sheet_find(&t->timeline->selection, joint, key->frame) != NULL);
        painted = at.x;
    }
}

static void paint_lanes(const rows *r, cb_touch touch) {
    const cb_track_view *t = r->t;
    cb_area lane = {r->lanes.x, r->top, r->lanes.width, CB_KEY_ROW};
    cb_track_paint_cuts(t, r->lanes);
    cb_track_paint_playhead(t, r->lanes);
    for (int joint = next_row(t, CB_NONE); joint != CB_NONE; joint = next_row(t, joint)) {
        bool hovered = touch.hovered && !touch.held && cb_area_contains(lane, t->ui->pointer);
        if (cb_area_overlap(lane, r->lanes).height > 0) {
            paint_lane(t, lane, joint, hovered ? cb_track_key_at_pointer(t, joint) : CB_NO_FRAME);
        }
        lane.y += CB_KEY_ROW;
    }
    if (touch.held && t->timeline->drag == CB_KEYS_BOXING) {
        cb_paint_rect(&t->ui->canvas, box_of(t->ui), cb_with_alpha(CB_COLOR_BRIGHT, 36));
        cb_paint_border(&t->ui->canvas, box_of(t->ui), CB_COLOR_BRIGHT);
    }
}

// ---- The names ----

// "JOINT at N" is that frame of the row.
static void mark_cell(const cb_track_view *t, cb_area row, int joint, const char *name) {
    char prefix[300];
    int frame;
    snprintf(prefix, sizeof prefix, "%s at", name);
    if (cb_track_seeks(t->ui, prefix, &frame)) {
        cb_ui_mark(t->ui, t->ui->sought,
                   (cb_area){cb_track_frame_x(t, frame) - 1, cb_area_center(row).y - 1, 2, 2},
                   cb_sheet_find(&t->timeline->selection, joint, frame) ? "selected"
                   : cb_sheet_find(&t->timeline->sheet, joint, frame)   ? "key"
                                                                        : "");
    }
}

// A click on a name selects the joint and all of its keys.
static void show_name(const cb_track_view *t, cb_area row, double width, int joint, bool odd) {
    const char *name = cb_editor_figure(t->editor)->model->joints[joint].name;
    char id[300];
    snprintf(id, sizeof id, "row %s", name);
    mark_cell(t, row, joint, name);
    bool selected = joint == t->editor->joint;
    cb_paint_rect(&t->ui->canvas, row,
                  selected ? cb_with_alpha(CB_COLOR_ACCENT, 60)
                           : cb_with_alpha(CB_COLOR_TEXT, odd ? 7 : 0));
    row.width = width;
    cb_touch touch = cb_ui_touch(t->ui, id, row);
    if (touch.pressed) {
        if (!(t->ui->modifiers & (CB_SHIFT | CB_CTRL))) {
            cb_timeline_deselect(t->timeline);
        }
        cb_timeline_select(t->timeline, (cb_key_block){joint, joint, CB_ALL_FRAMES}, true);
        cb_ask(t->panel, (cb_action_request){CB_DO_SELECT_JOINT, .index = joint});
    }
    cb_ui_path(t->ui, cb_area_inset(row, 8, 0), name,
               selected || touch.hovered ? CB_COLOR_TEXT : CB_COLOR_MUTED);
}

static const char *advice(const cb_editor *editor) {
    return !cb_editor_has_named_clip(editor)
               ? "Pose the figure and press Set key. Then go to another frame, and pose it again."
           : editor->correcting
               ? "Drag the ends of the green range, and then pose what is wrong."
               : "Drag the blue ends to trim the clip. Press Correct to mend a part of it.";
}

static void paint_advice(cb_ui *ui, cb_area area, const char *text) {
    if (cb_ui_is_narrow(ui)) {
        cb_ui_paragraph(ui, cb_area_inset(area, 8, 4), text, CB_TEXT_SMALL, CB_COLOR_MUTED);
    } else {
        cb_ui_text(ui, area, text, CB_TEXT_NORMAL, CB_ALIGN_CENTER, CB_COLOR_MUTED);
    }
}

static void reveal_selected(const cb_track_view *t, int count) {
    cb_timeline *timeline = t->timeline;
    int joint = t->editor->joint;
    if (joint != timeline->revealed && joint != CB_NONE) {
        timeline->scroll.content = count * CB_KEY_ROW;
        cb_scroll_reveal(&timeline->scroll, count_rows_before(t, joint) * CB_KEY_ROW, CB_KEY_ROW);
    }
    timeline->revealed = joint;
}

void cb_show_key_rows(const cb_track_view *t, cb_area area, double names_width) {
    cb_ui *ui = t->ui;
    rows r = {t, area, .count = count_rows_before(t, INT_MAX)};
    cb_cut_left(&r.lanes, names_width);
    cb_paint_rounded(&ui->canvas, area, 6, CB_COLOR_WELL);
    t->timeline->scroll.area = area;
    reveal_selected(t, r.count);
    cb_area rest = cb_ui_scroll_begin(ui, area, &t->timeline->scroll);
    r.top = rest.y;
    for (int joint = next_row(t, CB_NONE), i = 0; joint != CB_NONE; joint = next_row(t, joint)) {
        show_name(t, cb_cut_top(&rest, CB_KEY_ROW), names_width, joint, i++ % 2);
    }
    cb_area clip = ui->canvas.clip;
    ui->canvas.clip = cb_area_overlap(r.lanes, clip);
    cb_touch touch = cb_ui_touch(ui, "rows", r.lanes);
    work_lanes(&r, touch);
    if (ui->canvas.image) {
        paint_lanes(&r, touch);
    }
    ui->canvas.clip = clip;
    if (cb_sheet_extent(&t->timeline->sheet, CB_ALL_FRAMES).first ==
            cb_sheet_extent(&t->timeline->sheet, CB_ALL_FRAMES).last &&
        r.count < 3) {
        paint_advice(ui, cb_cut_bottom(&area, 40), advice(t->editor));
    }
    cb_ui_scroll_end(ui, "key rows", &t->timeline->scroll, rest);
}
