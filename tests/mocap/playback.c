#include "playback.h"

#include "raster/raster.h"
#include "scene/builder.h"
#include "scene/person/person.h"
#include "scene/walk.h"

#include <string.h>

cb_motion parse_motion(const char *text, cb_bvh_warning *warning) {
    cb_motion motion;
    cb_error error;
    if (!cb_bvh_parse(text, strlen(text), &motion, warning, &error)) {
        fail_msg("%s", error.message);
    }
    return motion;
}

bool playback_try(playback *p, const char *text, const char *model_name, cb_joint_map map) {
    *p = (playback){.motion = parse_motion(text, NULL)};
    p->scene = cb_scene_create(NULL);
    bool is_skeleton = strcmp(model_name, "skeleton") == 0;
    const cb_model *model = is_skeleton ? cb_skeleton_model(p->scene, &p->motion, NULL)
                                        : cb_person_create(p->scene, NULL, CB_ARMS_AUTO, NULL);
    assert_non_null(model);
    p->figure = cb_figure_create(p->scene, model, NULL);
    p->figure->clip = is_skeleton
                          ? cb_skeleton_clip(p->scene, &p->motion, &p->error)
                          : cb_retarget(p->scene, &p->motion, model,
                                        (cb_retarget_options){map, &p->warning, false}, &p->error);
    cb_builder builder = cb_builder_begin(p->scene, "root");
    cb_builder_add(&builder, &(cb_node_def){.figure = p->figure});
    p->scene->root = cb_builder_end(&builder, NULL);
    return p->figure->clip != NULL;
}

playback playback_open(const char *text, const char *model) {
    playback p;
    if (!playback_try(&p, text, model, (cb_joint_map){0})) {
        fail_msg("%s", p.error.message);
    }
    return p;
}

void playback_close(playback *p) {
    cb_motion_destroy(&p->motion);
    cb_scene_destroy(p->scene);
}

cb_mat4 playback_joint(const playback *p, const char *name, double time) {
    int joint = cb_model_find_joint(p->figure->model, name);
    if (joint == CB_NONE) {
        fail_msg("no joint %s", name);
    }
    cb_link links[CB_MAX_NESTING];
    return links[cb_scene_joint_chain(p->scene, 0, joint, time, links) - 1].world;
}

cb_vec3 playback_position(const playback *p, const char *name, double time) {
    return cb_mat4_column(playback_joint(p, name, time), 3);
}

static void lower_to_corners(void *context, const cb_visit *visit) {
    double *lowest = context;
    for (size_t i = 0; i < cb_mesh_face_count(visit->node->mesh); i++) {
        cb_polygon face = cb_mesh_face(visit->node->mesh, i);
        for (int corner = 0; corner < face.corner_count; corner++) {
            *lowest = fmin(*lowest, cb_mat4_apply_point(*visit->world, face.corners[corner]).y);
        }
    }
}

double playback_lowest(const playback *p, double time) {
    double lowest = INFINITY;
    cb_scene_walk(p->scene, time, cb_scene_places(p->scene), lower_to_corners, &lowest);
    return lowest;
}

double degrees_between(cb_vec3 a, cb_vec3 b) {
    return cb_vec3_angle(a, b) * 180 / CB_PI;
}

double degrees_of_turn(cb_mat4 a, cb_mat4 b) {
    return cb_quat_angle(cb_mat4_to_quat(a), cb_mat4_to_quat(b)) * 180 / CB_PI;
}

void assert_contains(const char *text, const char *part) {
    if (!strstr(text, part)) {
        fail_msg("\"%s\" is not in \"%s\"", part, text);
    }
}
