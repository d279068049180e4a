#include "poser/panels/timeline/overlay.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/length.h"
#include "poser/panels/timeline/track.h"
#include "scene/rig/pins.h"
#include "scene/walk.h"

#include <math.h>

enum { FRAMES_EACH_WAY = 60 };

static bool place_joint(const cb_editor *editor, const cb_sight *sight, int joint, double time,
                        cb_vec2 *point) {
    cb_mat4 world = cb_scene_joint_world(editor->scene, editor->figure, joint, time);
    cb_vec3 grip = cb_pin_grip(cb_editor_figure(editor)->model, joint);
    return cb_sight_place(sight, cb_mat4_apply_point(world, grip), point) &&
           fabs(point->x) + fabs(point->y) < 1e5;
}

// A dot for each frame, so that their spacing shows the speed.
static void paint_path(const cb_timeline *timeline, const cb_panel *panel, const cb_sight *sight) {
    const cb_editor *editor = panel->editor;
    const cb_canvas *canvas = &panel->ui->canvas;
    double end = cb_editor_length(editor) * (1 - 1e-9); // just short of where it starts again
    int now = cb_key_frame_now(editor), first = (int)fmax(0, now - FRAMES_EACH_WAY), count = 0;
    cb_vec2 points[2 * FRAMES_EACH_WAY + 1];
    while (count <= 2 * FRAMES_EACH_WAY && (first + count - 1) / editor->fps < end &&
           place_joint(editor, sight, editor->joint, fmin((first + count) / editor->fps, end),
                       &points[count])) {
        count++;
    }
    for (int i = 1; i < count; i++) {
        cb_paint_line(canvas, points[i - 1], points[i], 3.5, cb_with_alpha(CB_COLOR_WELL, 130));
        cb_paint_line(canvas, points[i - 1], points[i], 1.5,
                      first + i <= now ? CB_COLOR_KEY : CB_COLOR_BRIGHT);
    }
    for (int i = 0; i < count; i++) {
        if (cb_sheet_find(&timeline->sheet, editor->joint, first + i)) {
            cb_paint_key(canvas, points[i], 4, CB_COLOR_KEY, first + i == now);
        } else {
            cb_paint_disc(canvas, points[i], first + i == now ? 4 : 1.7, CB_COLOR_TEXT);
        }
    }
}

static void paint_pins(const cb_timeline *timeline, const cb_panel *panel, const cb_sight *sight) {
    const cb_editor *editor = panel->editor;
    const cb_canvas *canvas = &panel->ui->canvas;
    int frame = cb_key_frame_now(editor);
    for (int joint = 0; joint < cb_editor_figure(editor)->model->joint_count; joint++) {
        cb_vec2 at;
        if (cb_sheet_pin(&timeline->sheet, joint, frame) &&
            place_joint(editor, sight, joint, editor->time, &at)) {
            cb_vec2 head = {at.x + 6, at.y - 11};
            cb_paint_line(canvas, at, head, 1.8, CB_COLOR_TEXT);
            cb_paint_disc(canvas, head, 6, CB_COLOR_WELL);
            cb_paint_disc(canvas, head, 5, CB_COLOR_PIN);
        }
    }
}

void cb_paint_motion_marks(const cb_timeline *timeline, const cb_panel *panel,
                           const cb_sight *sight) {
    const cb_figure *figure = cb_editor_figure(panel->editor);
    cb_canvas *canvas = &panel->ui->canvas;
    if (!canvas->image || !sight->aimed || !figure || !figure->clip) {
        return;
    }
    cb_area outer = canvas->clip;
    canvas->clip = cb_area_overlap(sight->area, outer);
    if (panel->editor->shows_path && panel->editor->joint != CB_NONE) {
        paint_path(timeline, panel, sight);
    }
    paint_pins(timeline, panel, sight);
    canvas->clip = outer;
}
