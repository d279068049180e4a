#include "poser/edit/drag.h"

#include "math/space.h"
#include "poser/edit/keys/pinning.h"
#include "poser/edit/placement.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"
#include "scene/rig/ik.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static cb_vec3 undo_map(cb_mat4 map, cb_vec3 point) {
    cb_mat4_inverse(map, &map);
    return cb_mat4_apply_point(map, point);
}

static void begin(cb_drag *drag, cb_editor *editor, cb_drag_kind kind, const cb_grab *grab) {
    cb_drag_end(drag, editor, true);
    *drag = (cb_drag){.kind = kind, .view = grab->view, .start = grab->at};
    cb_editor_seek(editor, editor->time);
    cb_editor_begin_group(editor);
}

static int only_child(const cb_model *model, int joint) {
    int child = CB_NONE;
    for (int other = joint + 1; other < model->joint_count; other++) {
        if (model->joints[other].parent == joint && child != CB_NONE) {
            return CB_NONE;
        }
        child = model->joints[other].parent == joint ? other : child;
    }
    return child;
}

// A point on the skin of a thick limb, near its joint, lies nowhere near the way the limb points,
// and pulling it would roll the limb. So a limb is held by its bone, level with that point.
static cb_vec3 grip_on_bone(const cb_model *model, int joint, cb_vec3 touched) {
    int child = only_child(model, joint);
    cb_vec3 bone = child == CB_NONE ? (cb_vec3){0} : cb_mat4_column(model->joints[child].rest, 3);
    double squared = cb_vec3_dot(bone, bone);
    return squared > 0 ? cb_vec3_scale(bone, fmax(cb_vec3_dot(touched, bone) / squared, 0.6))
                       : touched;
}

static cb_drag_kind kind_of_pull(const cb_editor *editor, const cb_grab *grab) {
    return grab->swing_only                                                    ? CB_DRAG_SWING
           : cb_ik_is_limb_end(cb_editor_figure(editor)->model, editor->joint) ? CB_DRAG_REACH
           : cb_carries_a_pin(editor, editor->joint)                           ? CB_DRAG_CARRY
                                                                               : CB_DRAG_SWING;
}

static void take_part(cb_drag *drag, cb_editor *editor, const cb_grab *grab) {
    const cb_hit *hit = &grab->hit;
    cb_editor_select(editor, hit->figure, hit->joint);
    const cb_figure *figure = cb_editor_figure(editor);
    if (grab->whole || hit->joint == CB_NONE) {
        begin(drag, editor, CB_DRAG_MOVE, grab);
        drag->grabbed = hit->world;
        drag->before = cb_editor_position(editor);
        return;
    }
    cb_vec3 grip =
        undo_map(cb_selected_joint_matrix(editor), hit->world); // before pausing moves it
    begin(drag, editor, kind_of_pull(editor, grab), grab);
    cb_mat4 joint = cb_selected_joint_matrix(editor);
    drag->grip = drag->kind == CB_DRAG_SWING ? grip_on_bone(figure->model, hit->joint, grip) : grip;
    drag->grabbed = cb_mat4_apply_point(joint, drag->grip);
    cb_vec2 held;
    if (cb_to_pixels(&grab->view, drag->grabbed, &held)) {
        drag->slack = (cb_vec2){held.x - grab->at.x, held.y - grab->at.y};
    }
    drag->pivot = cb_mat4_column(joint, 3);
    drag->pose = calloc(2 * (size_t)figure->model->joint_count, sizeof *drag->pose);
    if (drag->pose) {
        cb_figure_pose_at(figure, editor->time, drag->pose);
    }
}

void cb_drag_begin(cb_drag *drag, cb_editor *editor, const cb_grab *grab) {
    if (grab->kind == CB_GRAB_PART) {
        take_part(drag, editor, grab);
        return;
    }
    cb_drag_kind kind = grab->kind == CB_GRAB_ARROW ? CB_DRAG_SLIDE
                        : grab->whole               ? CB_DRAG_TURN
                                                    : CB_DRAG_RING;
    begin(drag, editor, kind, grab);
    drag->ring = grab->ring;
    drag->arrow = grab->arrow;
    drag->axis = grab->axis;
    drag->ring_degrees = grab->degrees;
    drag->before = kind == CB_DRAG_SLIDE  ? cb_editor_position(editor)
                   : kind == CB_DRAG_TURN ? cb_placement_of(cb_editor_node(editor)).degrees
                                          : cb_editor_angles(editor, editor->joint);
}

static cb_vec3 along(cb_ray ray, double distance) {
    return cb_vec3_add_scaled(ray.origin, ray.direction, distance);
}

static cb_vec3 meet_plane(cb_ray ray, cb_vec3 point, cb_vec3 normal) {
    return along(ray, cb_vec3_dot(cb_vec3_sub(point, ray.origin), normal) /
                          cb_vec3_dot(ray.direction, normal));
}

static cb_vec3 towards_viewer(const cb_drag *drag) {
    const double *row = drag->view.view.m[2];
    return (cb_vec3){row[0], row[1], row[2]};
}

// A swinging grip stays on a sphere. Where the ray crosses that, on the side that was grabbed, the
// grip is exactly under the pointer; beyond it, the part points at the pointer.
static cb_vec3 meet_sphere(const cb_drag *drag, cb_ray ray) {
    cb_vec3 arm = cb_vec3_sub(drag->grabbed, drag->pivot);
    double nearest = cb_vec3_dot(cb_vec3_sub(drag->pivot, ray.origin), ray.direction);
    double miss = cb_vec3_distance(along(ray, nearest), drag->pivot);
    double half_chord = sqrt(fmax(0, cb_vec3_dot(arm, arm) - miss * miss));
    return along(ray, nearest + (cb_vec3_dot(arm, ray.direction) > 0 ? half_chord : -half_chord));
}

static bool pull(const cb_drag *drag, cb_editor *editor, cb_ray ray) {
    const cb_model *model = cb_editor_figure(editor)->model;
    cb_joint_pose *pose = drag->pose + model->joint_count;
    memcpy(pose, drag->pose, (size_t)model->joint_count * sizeof *pose);
    cb_mat4 placement = cb_scene_figure_matrix(editor->scene, editor->figure, editor->time);
    cb_ik_goal goal = {editor->joint, drag->grip,
                       undo_map(placement, meet_plane(ray, drag->grabbed, towards_viewer(drag))),
                       !editor->limits};
    if (drag->kind == CB_DRAG_REACH && cb_ik_reach(model, goal, pose)) {
        cb_ik_limb limb = cb_ik_find_limb(model, editor->joint);
        return cb_editor_set_joints(editor, pose, (int[]){limb.root, limb.hinge, limb.loose_end},
                                    limb.loose_end == CB_NONE ? 2 : 3, false);
    }
    goal.target = undo_map(placement, meet_sphere(drag, ray));
    cb_ik_swing(model, goal, pose);
    return cb_editor_set_joints(editor, pose, &editor->joint, 1, editor->snap);
}

// Upright and across the picture, so that pulling down makes a crouch.
static bool carry(const cb_drag *drag, cb_editor *editor, cb_ray ray) {
    const cb_model *model = cb_editor_figure(editor)->model;
    cb_vec3 up = cb_vec3_normalize(editor->scene->camera.up), back = towards_viewer(drag);
    double steepness = cb_vec3_dot(back, up);
    cb_vec3 facing = fabs(steepness) < 0.9 ? cb_vec3_add_scaled(back, up, -steepness) : back;
    int top = cb_body_root(model, editor->joint);
    cb_mat4 socket =
        cb_mat4_mul(cb_scene_figure_matrix(editor->scene, editor->figure, editor->time),
                    cb_joint_socket(model, drag->pose, top));
    cb_joint_pose pose = drag->pose[top];
    pose.offset = cb_vec3_add(pose.offset,
                              cb_vec3_sub(undo_map(socket, meet_plane(ray, drag->grabbed, facing)),
                                          undo_map(socket, drag->grabbed)));
    return !cb_vec3_is_finite(pose.offset) ||
           cb_editor_set_joint(editor, top, cb_editor_angles(editor, top), pose);
}

// Along the floor; or, when the floor is seen nearly edge-on, across the picture.
static bool move_figure(const cb_drag *drag, cb_editor *editor, cb_ray ray) {
    cb_vec3 up = cb_vec3_normalize(editor->scene->camera.up), back = towards_viewer(drag);
    cb_vec3 shift = cb_vec3_sub(meet_plane(ray, drag->grabbed, back), drag->grabbed);
    double steepness = cb_vec3_dot(back, up);
    if (fabs(steepness) > 0.05) {
        cb_vec3 away = cb_vec3_sub(cb_vec3_scale(up, steepness), back);
        double rise = cb_vec3_dot(shift, up);
        shift = cb_vec3_add(
            cb_vec3_sub(shift, cb_vec3_scale(up, rise)),
            cb_vec3_scale(away, rise / copysign(fmax(fabs(steepness), 0.3), steepness)));
    }
    cb_mat4 into_parent = cb_scene_figure_matrix(editor->scene, editor->figure, editor->time);
    cb_mat4_inverse(into_parent, &into_parent);
    into_parent = cb_mat4_mul(cb_editor_figure(editor)->node->transform, into_parent);
    return cb_editor_set_position(
        editor, cb_vec3_add(drag->before, cb_mat4_apply_direction(into_parent, shift)));
}

// A ring that faces the viewer follows the pointer around; one seen edge-on, along its tangent.
static void measure_turn(cb_drag *drag, cb_ray ray, cb_vec2 at) {
    const cb_ring *ring = &drag->ring;
    cb_vec2 from, to;
    if (fabs(cb_vec3_dot(ring->axis, towards_viewer(drag))) > 0.4) {
        cb_vec3 out = cb_vec3_sub(meet_plane(ray, ring->centre, ring->axis), ring->centre);
        double degrees = cb_degrees(atan2(cb_vec3_dot(cb_vec3_cross(ring->across, out), ring->axis),
                                          cb_vec3_dot(ring->across, out)));
        drag->turned +=
            isfinite(degrees) ? remainder(degrees - drag->ring_degrees - drag->turned, 360) : 0;
    } else if (cb_to_pixels(&drag->view, cb_ring_point(ring, drag->ring_degrees - 5), &from) &&
               cb_to_pixels(&drag->view, cb_ring_point(ring, drag->ring_degrees + 5), &to)) {
        double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
        drag->turned =
            ((at.x - drag->start.x) * (to.x - from.x) + (at.y - drag->start.y) * (to.y - from.y)) /
            length * 10 / fmax(length, 8);
    }
}

static bool turn_ring(cb_drag *drag, cb_editor *editor, cb_ray ray, cb_vec2 at) {
    measure_turn(drag, ray, at);
    double angles[3] = {drag->before.x, drag->before.y, drag->before.z},
           step = editor->snap ? CB_SNAP_DEGREES : 0.1;
    angles[drag->axis] = round((angles[drag->axis] + drag->turned) / step) * step;
    cb_vec3 degrees = {angles[0], angles[1], angles[2]};
    return drag->kind == CB_DRAG_TURN ? cb_editor_turn_figure(editor, degrees)
                                      : cb_editor_set_angles(editor, editor->joint, degrees);
}

static bool slide_figure(const cb_drag *drag, cb_editor *editor, cb_vec2 at) {
    double by = cb_arrow_units(&drag->arrow, &drag->view, at) -
                cb_arrow_units(&drag->arrow, &drag->view, drag->start);
    cb_vec3 axis = {drag->axis == 0, drag->axis == 1, drag->axis == 2};
    return !(fabs(by) < 1e9) ||
           cb_editor_set_position(editor, cb_vec3_add_scaled(drag->before, axis, by));
}

// Anything else that edits, such as an undo, ends the group and so the drag.
bool cb_drag_to(cb_drag *drag, cb_editor *editor, cb_vec2 at) {
    cb_ray ray;
    if (drag->kind == CB_DRAG_NONE || !editor->grouping ||
        !cb_ray_through(&drag->view, (cb_vec2){at.x + drag->slack.x, at.y + drag->slack.y}, &ray)) {
        return true;
    }
    ray.direction = cb_vec3_normalize(ray.direction);
    if (drag->kind == CB_DRAG_SLIDE) {
        return slide_figure(drag, editor, at);
    }
    if (drag->kind == CB_DRAG_RING || drag->kind == CB_DRAG_TURN) {
        return turn_ring(drag, editor, ray, at);
    }
    if (drag->kind == CB_DRAG_MOVE) {
        return move_figure(drag, editor, ray);
    }
    return drag->pose ? (drag->kind == CB_DRAG_CARRY ? carry : pull)(drag, editor, ray)
                      : cb_fail_memory(&editor->error);
}

void cb_drag_end(cb_drag *drag, cb_editor *editor, bool keep) {
    if (drag->kind != CB_DRAG_NONE) {
        cb_editor_end_group(editor, keep);
    }
    free(drag->pose);
    *drag = (cb_drag){.kind = CB_DRAG_NONE};
}
