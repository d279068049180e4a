#include "poser/edit/camera_json.h"

#include "poser/edit/tree.h"

#include <string.h>

static bool put_number(json_t *object, const char *key, double value) {
    json_t *old = json_object_get(object, key);
    return (json_is_number(old) && json_number_value(old) == value) ||
           json_object_set_new(object, key, cb_json_number(value)) == 0;
}

static bool put_vec3(json_t *object, const char *key, cb_vec3 value) {
    cb_vec3 old;
    bool same = json_unpack(json_object_get(object, key), "[FFF]", &old.x, &old.y, &old.z) == 0 &&
                cb_vec3_distance(old, value) == 0;
    return same || json_object_set_new(object, key, cb_json_vec3(value)) == 0;
}

static json_t *member_object(json_t *parent, const char *key) {
    if (!json_object_get(parent, key)) {
        json_object_set_new(parent, key, json_object());
    }
    return json_object_get(parent, key);
}

static bool put_lens(json_t *camera, const cb_lens *lens) {
    static const char *const names[] = {"perspective", "orthographic", "orthographic", "frustum"};
    static const char *const sides[] = {"left", "right", "bottom", "top"};
    const cb_view_volume *volume = &lens->volume;
    const double values[] = {volume->left, volume->right, volume->bottom, volume->top};
    json_t *object = member_object(camera, names[lens->kind]);
    bool by_sides = lens->kind == CB_LENS_ORTHOGRAPHIC_BOX || lens->kind == CB_LENS_FRUSTUM,
         done = true;
    for (int i = 0; i < 4; i++) {
        if (strcmp(names[i], names[lens->kind]) != 0) {
            json_object_del(camera, names[i]);
        }
        if (by_sides) {
            done = done && put_number(object, sides[i], values[i]);
        } else {
            json_object_del(object, sides[i]);
        }
    }
    return done &&
           (lens->kind != CB_LENS_PERSPECTIVE || put_number(object, "fov_y", lens->fov_y)) &&
           (lens->kind != CB_LENS_ORTHOGRAPHIC || put_number(object, "height", lens->height)) &&
           put_number(object, "near", volume->z_near) && put_number(object, "far", volume->z_far);
}

// Automatic framing depends on the pose, so only a camera that is spelled out stays as it was seen.
static bool put_camera(json_t *object, const cb_camera *camera) {
    json_object_del(object, "crop");
    json_object_del(object, "angle");
    bool plain_up =
        cb_vec3_distance(camera->up, (cb_vec3){0, 1, 0}) == 0 && !json_object_get(object, "up");
    bool says_follow = camera->follow || json_object_get(object, "follow");
    return put_vec3(object, "eye", camera->eye) && put_vec3(object, "target", camera->target) &&
           (plain_up || put_vec3(object, "up", camera->up)) && put_lens(object, &camera->lens) &&
           (!says_follow ||
            json_object_set_new(object, "follow", json_boolean(camera->follow)) == 0);
}

json_t *cb_json_with_camera(json_t *root, const cb_camera *camera) {
    json_t *old = json_object_get(root, "camera"), *own = old ? json_deep_copy(old) : json_object();
    if (!put_camera(own, camera)) {
        json_decref(own);
        return NULL;
    }
    return cb_json_with(root, "camera", own);
}

static bool same_lens(const cb_lens *a, const cb_lens *b) {
    const cb_view_volume *u = &a->volume, *v = &b->volume;
    return a->kind == b->kind && a->fov_y == b->fov_y && a->height == b->height &&
           u->left == v->left && u->right == v->right && u->bottom == v->bottom &&
           u->top == v->top && u->z_near == v->z_near && u->z_far == v->z_far;
}

bool cb_same_camera(const cb_camera *a, const cb_camera *b) {
    return cb_vec3_distance(a->eye, b->eye) == 0 && cb_vec3_distance(a->target, b->target) == 0 &&
           cb_vec3_distance(a->up, b->up) == 0 && same_lens(&a->lens, &b->lens) &&
           a->follow == b->follow;
}
