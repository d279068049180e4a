// Putting a model in a hand. Neither says how: a model file may be any size, and a rig's hand has
// whatever axes its maker liked. So both are measured.
#include "scene/person/worn.h"

#include "base/fail.h"
#include "math/space.h"
#include "scene/builder.h"
#include "scene/extent.h"
#include "scene/mocap/humanoid.h"

#include <math.h>

static cb_mat4 scaling(double factor) {
    return cb_mat4_scale((cb_vec3){factor, factor, factor});
}

// ---- The item ----

// A thing that is taller than it is wide is gripped near its lower end, and points forwards with
// its broad side upright, as a sword does. Anything else is carried level, in front of the fist.
// `box` is in the person's units, and a size that no hand could hold is brought within bounds.
static cb_mat4 grip_for(cb_bounds box) {
    const cb_vec3 fist = {0, -1, 0}, x = {1, 0, 0}, y = {0, 1, 0};
    cb_vec3 size = cb_vec3_sub(box.max, box.min), grip = cb_bounds_middle(box);
    double longest = fmax(size.y, fmax(size.x, size.z));
    if (!(longest > 0 && longest < 1e100)) {
        return cb_mat4_identity();
    }
    bool wielded = size.y > 1.4 * fmax(size.x, size.z);
    double scale = fmin(wielded ? 24 : 10, fmax(wielded ? 10 : 5, longest)) / longest;
    cb_mat4 turn = cb_mat4_translate((cb_vec3){0, 0, 1});
    if (wielded) {
        bool origin_is_low = box.min.y < 0 && -box.min.y < 0.4 * size.y;
        grip.y = origin_is_low ? 0 : box.min.y + 0.15 * size.y;
        turn = cb_mat4_mul(cb_mat4_rotate(x, CB_PI / 2),
                           cb_mat4_rotate(y, size.x > size.z ? CB_PI / 2 : 0));
    } else {
        grip.z = box.min.z;
    }
    cb_mat4 centred = cb_mat4_mul(scaling(scale), cb_mat4_translate(cb_vec3_scale(grip, -1)));
    return cb_mat4_mul(cb_mat4_translate(fist), cb_mat4_mul(turn, centred));
}

const cb_model *cb_item_from_model(cb_scene *scene, const cb_model *model, const char *name,
                                   cb_error *error) {
    cb_mat4 facing = cb_mat4_rotate((cb_vec3){0, 1, 0}, model->origin.faces_back ? CB_PI : 0);
    cb_mat4 to_units = cb_mat4_mul(facing, scaling(model->origin.in_metres ? 16 : 1));
    cb_node_def node = {name, &to_units, .figure = cb_figure_create(scene, model, error)};
    if (!node.figure) {
        return NULL;
    }
    cb_builder builder = cb_builder_begin(scene, name);
    cb_builder_add(&builder, &node);
    cb_model *item = cb_builder_end(&builder, error);
    if (item) {
        cb_camera camera = cb_camera_default();
        cb_extent alone = {&(cb_scene){.root = item}, &camera, .framing.one_moment = true};
        item->nodes[0].transform = cb_mat4_mul(grip_for(cb_extent_bounds(&alone)), to_units);
    }
    return item;
}

void cb_item_add(cb_builder *builder, const cb_model *item, cb_mat4 wrist) {
    const cb_node *node = &item->nodes[0];
    cb_mat4 place = cb_mat4_mul(wrist, node->transform);
    cb_builder_add(builder, &(cb_node_def){node->name, &place, .mesh = node->mesh,
                                           .material = node->material, .figure = node->figure});
}

// ---- The hand ----

// From the cube-person's wrist to the joint that ends an arm. The person's arm hangs straight down,
// 8 units from the shoulder to the wrist and 2 more to the end of the hand.
static bool fit_wrist(const cb_humanoid *h, int limb, int *joint, cb_mat4 *fit) {
    const cb_humanoid_limb *arm = &h->limbs[limb];
    bool has_hand = arm->joints[CB_END] != CB_NONE;
    *joint = has_hand ? arm->joints[CB_END] : cb_limb_last_bone(arm);
    const cb_humanoid_joint *hand = &h->joints[*joint];
    cb_mat4 lies = cb_mat4_from_quat(cb_quat_conjugate(hand->to_hang)), to_joint;
    cb_mat4 place = cb_mat4_mul(cb_mat4_translate(cb_rest_limb_point(h, limb, CB_END)), lies);
    place = cb_mat4_mul(place, scaling(arm->length / (has_hand ? 8 : 10)));
    place = cb_mat4_mul(place, cb_mat4_translate((cb_vec3){0, has_hand ? 0 : 2, 0}));
    if (!cb_mat4_inverse(hand->rest, &to_joint)) {
        return false;
    }
    *fit = cb_mat4_mul(to_joint, place);
    return true;
}

bool cb_humanoid_hold(cb_scene *scene, const cb_model *holder, bool right, const cb_model *item,
                      cb_attachment *held, cb_error *error) {
    const cb_humanoid *h = cb_humanoid_of(holder, error);
    cb_mat4 fit;
    if (!h) {
        return false;
    }
    if (!h->has_limbs || !fit_wrist(h, right ? CB_BODY_RIGHT : CB_BODY_LEFT, &held->joint, &fit)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "no arms and legs were found among the model's joints; in a scene file, a "
                       "child with \"attach\" goes on any joint");
    }
    cb_builder builder = cb_builder_begin(scene, item->name);
    cb_item_add(&builder, item, fit);
    held->model = cb_builder_end(&builder, error);
    return held->model != NULL;
}
