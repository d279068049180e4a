#include "poser/panels/timeline/track.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/playback.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { KEY_REACH = 7 };

double cb_track_x(const cb_track_view *t, double time) {
    const cb_ruler *view = &t->timeline->ruler;
    double share = (time + cb_editor_cut_before(t->editor) - view->start) / view->span;
    return t->area.x + t->area.width * fmin(fmax(share, -1e4), 1e4);
}

double cb_track_frame_x(const cb_track_view *t, double frame) {
    return cb_track_x(t, frame / t->editor->fps);
}

static double seconds_a_point(const cb_track_view *t) {
    return t->timeline->ruler.span / fmax(t->area.width, 1);
}

static double ruler_time_at(const cb_track_view *t, double x) {
    return t->timeline->ruler.start +
           fmin(fmax(x - t->area.x, 0), t->area.width) * seconds_a_point(t);
}

double cb_track_frame_at(const cb_track_view *t, double x) {
    return (ruler_time_at(t, x) - cb_editor_cut_before(t->editor)) * t->editor->fps;
}

double cb_track_frames_dragged(const cb_track_view *t) {
    return round((t->ui->pointer.x - t->ui->pressed_at.x) * seconds_a_point(t) * t->editor->fps);
}

// The ruler has the whole clip and room to go on. It keeps its length for as long as that holds.
void cb_track_fit(const cb_track_view *t) {
    const cb_editor *editor = t->editor;
    cb_ruler *view = &t->timeline->ruler;
    double lead = cb_editor_cut_before(editor), now = lead + editor->time;
    double keyed = cb_sheet_extent(&t->timeline->sheet, CB_ALL_FRAMES).last / editor->fps;
    double own = fmax(cb_editor_length(editor) + cb_editor_cut_after(editor), keyed);
    double used = fmax(lead + fmax(cb_editor_duration(editor), own), now);
    double wanted = ceil(fmax(used * (cb_editor_has_named_clip(editor) ? 1.1 : 1.3), 3));
    if (used > view->length * 0.97 || wanted < view->length / 2 || view->length == 0) {
        view->length = wanted;
    }
    view->zoom = fmin(fmax(view->zoom, 1), 2 * view->length);
    view->span = view->length / view->zoom;
    if (editor->time != view->followed && (now < view->start || now > view->start + view->span)) {
        view->start = now - view->span / 10;
    }
    view->followed = editor->time;
    view->start = fmin(fmax(view->start, 0), view->length - view->span);
}

void cb_track_turn_wheel(const cb_track_view *t, double notches) {
    cb_ruler *view = &t->timeline->ruler;
    if (t->ui->modifiers & CB_SHIFT) {
        view->start -= notches * view->span / 8;
    } else if (notches != 0) {
        double at = ruler_time_at(t, t->ui->pointer.x), before = view->zoom;
        view->zoom = fmin(view->zoom * pow(1.25, notches), 2 * view->length);
        view->start = at - (at - view->start) * before / view->zoom;
    }
}

// ---- Painting ----

void cb_track_paint_cuts(const cb_track_view *t, cb_area area) {
    double length = cb_editor_length(t->editor), end = area.x + area.width;
    cb_color dim = cb_with_alpha(CB_COLOR_PANEL, 150);
    double left = fmin(fmax(cb_track_x(t, 0), area.x), end),
           right = fmin(fmax(cb_track_x(t, length), area.x), end);
    cb_paint_rect(&t->ui->canvas, (cb_area){area.x, area.y, left - area.x, area.height}, dim);
    if (length > 0) {
        cb_paint_rect(&t->ui->canvas, (cb_area){right, area.y, end - right, area.height}, dim);
    }
}

void cb_track_paint_playhead(const cb_track_view *t, cb_area area) {
    double x = cb_track_x(t, t->editor->time);
    cb_paint_rect(&t->ui->canvas, (cb_area){x - 1, area.y, 2, area.height}, CB_COLOR_BRIGHT);
}

static void paint_diamond(const cb_canvas *canvas, cb_vec2 at, double r, cb_color color) {
    cb_vec2 corners[] = {{at.x, at.y - r}, {at.x + r, at.y}, {at.x, at.y + r}, {at.x - r, at.y}};
    cb_paint_convex(canvas, corners, 4, color);
}

void cb_paint_key(const cb_canvas *canvas, cb_vec2 at, double radius, cb_color color,
                  bool selected) {
    paint_diamond(canvas, at, radius + 1.5, selected ? CB_COLOR_ACCENT : CB_COLOR_WELL);
    paint_diamond(canvas, at, radius, selected ? CB_RGB(0xffffff) : color);
}

cb_color cb_track_key_color(const cb_track_view *t) {
    return cb_editor_has_named_clip(t->editor) ? CB_COLOR_CORRECTION : CB_COLOR_KEY;
}

// ---- Keys under the pointer ----

int cb_track_key_at_pointer(const cb_track_view *t, int joint) {
    const cb_sheet *sheet = &t->timeline->sheet;
    double origin = cb_track_frame_x(t, 0), step = 1 / (seconds_a_point(t) * t->editor->fps);
    double least = KEY_REACH;
    int found = CB_NO_FRAME;
    for (size_t i = 0; i < sheet->count; i++) {
        double distance = fabs(origin + sheet->keys[i].frame * step - t->ui->pointer.x);
        if ((joint == CB_NONE || sheet->keys[i].joint == joint) && distance < least) {
            found = sheet->keys[i].frame;
            least = distance;
        }
    }
    return found;
}

void cb_track_hold_selection(const cb_track_view *t) {
    cb_timeline *timeline = t->timeline;
    cb_sheet_destroy(&timeline->held_sheet);
    cb_sheet_destroy(&timeline->held_keys);
    timeline->held_sheet = cb_sheet_pick(&timeline->sheet, &timeline->sheet);
    timeline->held_keys = cb_sheet_pick(&timeline->sheet, &timeline->selection);
    timeline->drag = timeline->held_keys.count > 0 ? CB_KEYS_HELD : CB_KEYS_IDLE;
    timeline->held_at = NAN;
}

void cb_track_press_keys(const cb_track_view *t, cb_key_block block) {
    cb_timeline *timeline = t->timeline;
    bool adds = t->ui->modifiers & (CB_SHIFT | CB_CTRL),
         had = cb_timeline_has_selected(timeline, block);
    if (!adds && !had) {
        cb_timeline_deselect(timeline);
    }
    if (adds || !had) {
        cb_timeline_select(timeline, block, !had);
    }
    cb_track_hold_selection(t);
    timeline->held_at = block.frames.first;
    if (!adds) {
        cb_ask(t->panel,
               (cb_action_request){CB_DO_GO_TO_KEY,
                                   block.last_joint == INT_MAX ? CB_NONE : block.first_joint,
                                   .number = block.frames.first / t->editor->fps});
    }
}

void cb_track_release_keys(const cb_track_view *t, int joint) {
    cb_timeline *timeline = t->timeline;
    if (timeline->drag == CB_KEYS_HELD && !(t->ui->modifiers & (CB_SHIFT | CB_CTRL))) {
        cb_frames frames = {(int)timeline->held_at, (int)timeline->held_at};
        cb_timeline_deselect(timeline);
        cb_timeline_select(
            timeline,
            joint == CB_NONE ? CB_EVERY_JOINT(frames) : (cb_key_block){joint, joint, frames}, true);
    }
    timeline->drag = CB_KEYS_IDLE;
}

// The keys stop at the start of the clip, and one end of them short of the other.
void cb_track_drag_keys(const cb_track_view *t, bool moves_first, bool moves_last) {
    cb_timeline *timeline = t->timeline;
    if (timeline->drag == CB_KEYS_HELD &&
        fabs(t->ui->pointer.x - t->ui->pressed_at.x) > CB_SHAKY_CLICK) {
        timeline->drag = CB_KEYS_MOVING;
    }
    if (timeline->drag != CB_KEYS_MOVING) {
        return;
    }
    cb_frames from = cb_sheet_extent(&timeline->held_keys, CB_ALL_FRAMES);
    double by = cb_track_frames_dragged(t), room = from.last - from.first - 1;
    by = moves_first ? cb_key_frame_within(t->editor, from.first + by) - from.first
                     : fmax(by, -room);
    by = moves_last ? cb_key_frame_within(t->editor, from.last + by) - from.last : fmin(by, room);
    cb_ask(t->panel, (cb_action_request){
                         CB_DO_RETIME_KEYS, .number = (timeline->held_at + by) / t->editor->fps,
                         .point = {from.first + by * moves_first, from.last + by * moves_last}});
}

bool cb_track_seeks(const cb_ui *ui, const char *prefix, int *frame) {
    size_t length = strlen(prefix);
    if (!ui->sought || strncmp(ui->sought, prefix, length) != 0 || ui->sought[length] != ' ') {
        return false;
    }
    char *end;
    *frame = (int)strtol(ui->sought + length, &end, 10);
    return *end == '\0';
}
