#include "poser/panels/picture/handles.h"

#include "poser/edit/parts.h"
#include "poser/panels/panel.h"

#include <math.h>

enum { RING_POINTS = 62, FIGURE_RING_POINTS = 46, ARROW_POINTS = 88, REACH = 6, FINGER_REACH = 12 };

static const cb_color outline = {20, 22, 28, 110};

cb_handles cb_find_handles(const cb_editor *editor, const cb_sight *sight, bool move_tool,
                           bool by_finger) {
    cb_handles handles = {.of_figure = move_tool && cb_editor_figure(editor),
                          .reach = by_finger ? FINGER_REACH : REACH};
    if (handles.of_figure) {
        cb_find_figure_rings(editor, &sight->def, FIGURE_RING_POINTS * sight->scale, handles.rings);
        cb_find_arrows(editor, &sight->def, ARROW_POINTS * sight->scale, handles.arrows);
    } else {
        cb_find_rings(editor, &sight->def, RING_POINTS * sight->scale, handles.rings);
    }
    return handles;
}

// The far half of each ring is thinner, and the near halves go over it.
static void paint_rings(const cb_canvas *canvas, const cb_sight *sight, const cb_ring rings[3],
                        int lit) {
    enum { STEP = 6 };
    for (int pass = 0; pass < 9; pass++) {
        int axis = pass % 3, layer = pass / 3;
        const cb_ring *ring = &rings[axis];
        for (int angle = 0; ring->exists && angle < 360; angle += STEP) {
            cb_vec3 from = cb_ring_point(ring, angle), to = cb_ring_point(ring, angle + STEP);
            bool near =
                cb_mat4_apply_direction(sight->def.view, cb_vec3_sub(from, ring->centre)).z >
                -0.05 * ring->radius;
            double width = (near ? 2.5 : 1.25) + (axis == lit ? 2 : 0);
            if (near == (layer > 0)) {
                cb_paint_segment(canvas, sight, from, to, width + (layer == 1 ? 1.5 : 0),
                                 layer == 1 ? outline : cb_axis_colors[axis]);
            }
        }
    }
}

static void paint_arrow(const cb_canvas *canvas, const cb_sight *sight, const cb_arrow *arrow,
                        double width, cb_color color) {
    cb_vec2 from, tip;
    cb_sight_place(sight, arrow->from, &from);
    cb_sight_place(sight, arrow->to, &tip);
    double length = hypot(tip.x - from.x, tip.y - from.y), half = 4 + width / 2;
    cb_vec2 d = {(tip.x - from.x) / length, (tip.y - from.y) / length};
    cb_vec2 neck = {tip.x - 12 * d.x, tip.y - 12 * d.y};
    cb_vec2 head[] = {{tip.x + width * d.x, tip.y + width * d.y},
                      {neck.x - half * d.y, neck.y + half * d.x},
                      {neck.x + half * d.y, neck.y - half * d.x}};
    cb_paint_line(canvas, from, neck, width, color);
    cb_paint_convex(canvas, head, 3, color);
}

void cb_paint_handles(const cb_canvas *canvas, const cb_sight *sight, const cb_handles *handles,
                      const cb_grab *lit) {
    paint_rings(canvas, sight, handles->rings, lit->kind == CB_GRAB_RING ? lit->axis : CB_NONE);
    for (int axis = 0; axis < 3; axis++) {
        double width = lit->kind == CB_GRAB_ARROW && lit->axis == axis ? 5 : 3;
        if (handles->arrows[axis].exists) {
            paint_arrow(canvas, sight, &handles->arrows[axis], width + 1.5, outline);
            paint_arrow(canvas, sight, &handles->arrows[axis], width, cb_axis_colors[axis]);
        }
    }
}

static bool is_well_inside(const cb_sight *sight, const cb_ring *ring, cb_vec2 point) {
    cb_vec2 centre;
    return cb_sight_place(sight, ring->centre, &centre) &&
           hypot(point.x - centre.x, point.y - centre.y) < 0.8 * RING_POINTS;
}

// Rings that are seen edge-on cross the part that they turn. Well inside them, the part is first.
cb_grab cb_grab_at(const cb_editor *editor, const cb_sight *sight, const cb_handles *handles,
                   cb_vec2 point) {
    cb_grab grab = {
        .view = sight->def, .at = cb_sight_pixel(sight, point), .whole = handles->of_figure};
    grab.axis =
        cb_arrow_at(handles->arrows, &grab.view, grab.at, (handles->reach + 1) * sight->scale);
    if (grab.axis != CB_NONE) {
        grab.kind = CB_GRAB_ARROW;
        grab.arrow = handles->arrows[grab.axis];
        return grab;
    }
    grab.axis = cb_ring_at(handles->rings, &grab.view, grab.at, handles->reach * sight->scale,
                           &grab.degrees);
    if (grab.axis != CB_NONE) {
        grab.kind = CB_GRAB_RING;
        grab.ring = handles->rings[grab.axis];
    }
    if ((grab.kind == CB_GRAB_NOTHING ||
         (!grab.whole && is_well_inside(sight, &grab.ring, point))) &&
        cb_scene_pick(editor->scene, editor->time, &grab.view, grab.at, &grab.hit) &&
        grab.hit.figure != CB_NO_FIGURE) {
        grab.hit = cb_hit_meant(editor, grab.hit);
        grab.kind = CB_GRAB_PART;
    }
    return grab;
}
