// Standing a model file's figure on the default stage. Such a figure may be any size, anywhere, so
// it keeps its units and the floor comes to it.
#include "formats/scene/scene_file.h"

#include "base/fail.h"
#include "base/suggest.h"
#include "formats/scene/steps.h"
#include "scene/builder.h"
#include "scene/extent.h"
#include "scene/mocap/humanoid.h"

#include <math.h>

static const double PERSON_HEIGHT = 32;

// Places the figure alone in the scene for a moment.
static bool measure(cb_scene *scene, cb_figure *figure, const cb_mat4 *turn, bool one_moment,
                    cb_bounds *box, cb_error *error) {
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder, &(cb_node_def){.transform = turn, .figure = figure});
    const cb_model *alone = cb_builder_end(&builder, error), *root = scene->root;
    if (!alone) {
        return false;
    }
    cb_camera camera = cb_camera_default();
    scene->root = alone;
    *box = cb_extent_bounds(&(cb_extent){scene, &camera, .framing.one_moment = one_moment});
    scene->root = root;
    return true;
}

// A long, low thing counts as taller than it is, or the pool of light would be too small for it.
static double scale_of(cb_bounds box) {
    cb_vec3 size = cb_vec3_sub(box.max, box.min);
    double scale = fmax(size.y, 0.6 * fmax(size.x, size.z)) / PERSON_HEIGHT;
    return scale > 1e-12 && scale < 1e12 ? scale : 0;
}

static bool plays_own_clip(const cb_figure *figure) {
    const cb_model_origin *origin = &figure->model->origin;
    for (int i = 0; i < origin->clip_count; i++) {
        if (origin->clips[i].clip == figure->clip) {
            return true;
        }
    }
    return false;
}

// Other clips keep to the floor of the rest pose. A model's own may go anywhere.
static bool fit_floor(cb_scene *scene, cb_figure *figure, const cb_mat4 *turn, json_t *stage,
                      cb_error *error) {
    cb_bounds start, whole;
    bool own = plays_own_clip(figure);
    cb_figure *at_rest = own ? NULL : cb_figure_create(scene, figure->model, error);
    if ((!own && !at_rest) || !measure(scene, own ? figure : at_rest, turn, true, &start, error)) {
        return false;
    }
    whole = start;
    if (own && !measure(scene, figure, turn, false, &whole, error)) {
        return false;
    }
    double scale = fmax(scale_of(start), scale_of(whole) / 4);
    if (scale == 0) {
        return true;
    }
    cb_vec3 middle = cb_bounds_middle(whole);
    double level = whole.min.y - scale / 100; // just clear of a flat underside
    return json_object_set_new(stage, "transform",
                               json_pack("[{s[fff]}{sf}]", "translate", middle.x, level, middle.z,
                                         "scale", scale)) == 0 ||
           cb_fail_memory(error);
}

// Playing a person's motion, a rig is stood up and turned to the front by its own limbs, whatever
// its format promises.
static cb_vec3 angles_to_the_front(const cb_figure *figure, const json_t *node) {
    const char *preset = json_string_value(json_object_get(node, "pose"));
    bool is_retargeted = figure->clip ? cb_vec3_length(figure->clip->up) > 0
                                      : preset && !cb_same_word(preset, "rest");
    const cb_humanoid *body = is_retargeted ? cb_humanoid_of(figure->model, NULL) : NULL;
    cb_quat usual = figure->model->origin.faces_back ? (cb_quat){0, 1, 0, 0} : cb_quat_identity();
    if (!body || cb_quat_angle(body->axes, usual) < cb_radians(10)) {
        return (cb_vec3){0, figure->model->origin.faces_back ? 180 : 0, 0};
    }
    cb_vec3 angles =
        cb_quat_to_euler(cb_quat_conjugate(body->axes), CB_EULER_XYZ, CB_AXES_FIXED).angles;
    return (cb_vec3){cb_degrees(angles.x), cb_degrees(angles.y), cb_degrees(angles.z)};
}

bool cb_stand_on_stage(cb_scene *scene, const cb_figure *figure, json_t *node, json_t *stage,
                       cb_error *error) {
    if (!figure->model->origin.is_file) {
        return true;
    }
    cb_vec3 angles = angles_to_the_front(figure, node);
    if (cb_vec3_length(angles) > 0 &&
        json_object_set_new(node, "transform",
                            json_pack("[{s[fff]}]", "euler", angles.x, angles.y, angles.z)) != 0) {
        return cb_fail_memory(error);
    }
    cb_mat4 turn = cb_mat4_identity();
    cb_field field = cb_field_root(node, NULL, error);
    cb_figure unplaced = *figure;
    return !stage || (cb_read_transform(cb_member(&field, "transform"), &turn) &&
                      fit_floor(scene, &unplaced, &turn, stage, error));
}
