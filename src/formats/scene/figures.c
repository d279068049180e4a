#include "formats/scene/figures.h"

#include "formats/scene/clip_names.h"
#include "formats/scene/clips.h"
#include "formats/scene/poses.h"
#include "formats/scene/trim.h"

#include <math.h>

static void warn_of_idle_keys(const cb_loader *loader, const cb_field *node,
                              const char *const *keys, const char *message) {
    for (; *keys; keys++) {
        cb_field hint = cb_figure_member(loader, node, *keys);
        if (hint.json) {
            cb_loader_warn(loader, &hint, message);
        }
    }
}

// With no clip to leave them to, a preset also sets the limbs that it is not about, which may not
// hang at rest as the person's do.
static bool read_own_pose(cb_field pose, cb_figure *figure) {
    bool read = cb_read_pose(&pose, figure->model, figure->pose, figure->posed);
    for (int j = 0;
         read && !figure->clip && json_is_string(pose.json) && j < figure->model->joint_count;
         j++) {
        figure->posed[j] |=
            figure->pose[j].rotation.w != 1 || cb_vec3_length(figure->pose[j].offset) > 0;
    }
    return read;
}

static bool read_motion(cb_loader *loader, const cb_field *node, cb_figure *figure) {
    cb_field pose = cb_figure_member(loader, node, "pose");
    if (cb_member(node, "clip").json) {
        figure->clip = cb_load_clip(loader, node, figure->model);
        if (!figure->clip) {
            return false;
        }
    }
    if (figure->clip && cb_clip_is_file(loader, node, figure->model)) {
        loader->travel = fmax(loader->travel, figure->clip->travel);
        loader->travels_in_own_units |= figure->model->origin.is_file;
    } else if (!cb_member(node, "bones").json) {
        warn_of_idle_keys(loader, node, (const char *[]){"joint_map", "clip_up", NULL},
                          "this does nothing without a BVH file as the clip");
    }
    if (!figure->clip) {
        warn_of_idle_keys(
            loader, node,
            (const char *[]){"clip_range", "clip_blend", "clip_loop", "plant_feet", NULL},
            "this does nothing without a clip");
    }
    cb_field corrections = cb_member(node, "corrections");
    figure->corrections =
        corrections.json ? cb_load_corrections(loader, &corrections, figure->model) : NULL;
    return (!corrections.json || figure->corrections) && read_own_pose(pose, figure) &&
           cb_load_trim(loader, node, figure) &&
           cb_read_morphs(cb_member(node, "morphs"), figure) &&
           cb_read_between(cb_member(node, "clip_offset"), -CB_MAX_SECONDS, CB_MAX_SECONDS,
                           &figure->clip_offset) &&
           cb_read_between(cb_member(node, "clip_speed"), -1000, 1000, &figure->clip_speed);
}

cb_figure *cb_make_figure(cb_loader *loader, const cb_field *node, const cb_model *model) {
    if (!cb_loader_spend(loader, node, (size_t)model->joint_count + (size_t)model->morph_count)) {
        return NULL;
    }
    cb_figure *figure = cb_figure_create(loader->scene, model, node->error);
    if (!figure || !read_motion(loader, node, figure)) {
        return NULL;
    }
    figure->source = node->json;
    return figure;
}
