#include "poser/panels/picture/landmarks.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct search {
    const cb_editor *editor;
    const cb_sight *sight;
    const cb_handles *handles;
    cb_grab wanted;
    cb_vec2 start;
} search;

static bool takes_hold(const search *s, cb_vec2 point) {
    cb_grab found = cb_grab_at(s->editor, s->sight, s->handles, point), wanted = s->wanted;
    if (found.kind != wanted.kind || !cb_area_contains(s->sight->area, point)) {
        return false;
    }
    return found.kind == CB_GRAB_PART
               ? found.hit.figure == wanted.hit.figure && found.hit.joint == wanted.hit.joint
               : found.kind == CB_GRAB_NOTHING || found.axis == wanted.axis;
}

// Outwards along a sunflower's spiral, to a point with a little room all round it.
static bool find_point(const search *s, cb_vec2 *point) {
    for (int i = 0; i < 1500; i++) {
        double radius = 2.5 * sqrt(i) + i / 20.0, angle = 2.39996 * i;
        *point = (cb_vec2){s->start.x + radius * cos(angle), s->start.y + radius * sin(angle)};
        bool holds = takes_hold(s, *point);
        for (int corner = 0; holds && corner < 4; corner++) {
            holds = takes_hold(s, (cb_vec2){point->x + (corner & 1 ? 1.5 : -1.5),
                                            point->y + (corner & 2 ? 1.5 : -1.5)});
        }
        if (holds) {
            return true;
        }
    }
    return false;
}

static cb_vec3 joint_place(const cb_editor *editor, size_t figure, int joint) {
    return cb_mat4_column(cb_scene_joint_world(editor->scene, figure, joint, editor->time), 3);
}

// The search starts halfway along the bone.
static bool seek_part(search *s, const char *name) {
    char joint[256];
    snprintf(joint, sizeof joint, "%s", name);
    char *of = strstr(joint, " of ");
    cb_hit *hit = &s->wanted.hit;
    hit->figure = of ? strtoul(of + 4, NULL, 10) - 1 : s->editor->figure;
    joint[of ? of - joint : (ptrdiff_t)strlen(joint)] = '\0';
    const cb_figure *figure = cb_scene_figure(s->editor->scene, hit->figure);
    hit->joint = figure ? cb_model_find_joint(figure->model, joint) : CB_NONE;
    if (hit->joint == CB_NONE) {
        return false;
    }
    int next = hit->joint + 1;
    bool has_bone =
        next < figure->model->joint_count && figure->model->joints[next].parent == hit->joint;
    cb_vec3 middle =
        cb_vec3_lerp(joint_place(s->editor, hit->figure, hit->joint),
                     joint_place(s->editor, hit->figure, has_bone ? next : hit->joint), 0.5);
    s->wanted.kind = CB_GRAB_PART;
    return cb_sight_place(s->sight, middle, &s->start);
}

static bool seek_ring(search *s, int axis) {
    s->wanted = (cb_grab){.kind = CB_GRAB_RING, .axis = axis};
    return axis >= 0 && axis < 3 && s->handles->rings[axis].exists &&
           cb_sight_place(s->sight, s->handles->rings[axis].centre, &s->start);
}

static bool seek_arrow(search *s, int axis) {
    s->wanted = (cb_grab){.kind = CB_GRAB_ARROW, .axis = axis};
    return axis >= 0 && axis < 3 && s->handles->arrows[axis].exists &&
           cb_sight_place(s->sight, s->handles->arrows[axis].to, &s->start);
}

void cb_mark_landmarks(const cb_panel *panel, const cb_sight *sight, const cb_handles *handles) {
    const char *name = panel->ui->sought;
    search s = {panel->editor, sight, handles,
                .start = {sight->area.x + 30, cb_area_center(sight->area).y}};
    cb_vec2 point;
    bool known = name && (strncmp(name, "part ", 5) == 0    ? seek_part(&s, name + 5)
                          : strncmp(name, "ring ", 5) == 0  ? seek_ring(&s, name[5] - 'X')
                          : strncmp(name, "arrow ", 6) == 0 ? seek_arrow(&s, name[6] - 'X')
                                                            : strcmp(name, "background") == 0);
    if (known && find_point(&s, &point)) {
        cb_ui_mark(panel->ui, name, (cb_area){point.x - 1, point.y - 1, 2, 2}, "");
    }
}
