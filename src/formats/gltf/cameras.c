#include "formats/gltf/cameras.h"

#include "formats/gltf/hierarchy.h"

#include <math.h>

// The width is left to the picture's own shape, so that nothing is stretched.
static bool read_lens(const cb_field *camera, cb_lens *lens) {
    static const char *const types[] = {"perspective", "orthographic", NULL};
    int orthographic = cb_member(camera, types[1]).json != NULL;
    if (!cb_read_choice(cb_member(camera, "type"), "type", types, &orthographic)) {
        return false;
    }
    cb_field field = cb_member(camera, types[orthographic]);
    double y_fov = 0, half_height = 0;
    *lens = (cb_lens){.kind = orthographic ? CB_LENS_ORTHOGRAPHIC : CB_LENS_PERSPECTIVE,
                      .volume.z_far = INFINITY};
    bool read = cb_read_number(cb_member(&field, "yfov"), &y_fov) &&
                cb_read_number(cb_member(&field, "ymag"), &half_height) &&
                cb_read_number(cb_member(&field, "znear"), &lens->volume.z_near) &&
                cb_read_number(cb_member(&field, "zfar"), &lens->volume.z_far);
    lens->fov_y = cb_degrees(y_fov);
    lens->height = 2 * fabs(half_height);
    return read;
}

static bool is_possible(const cb_lens *lens) {
    const cb_view_volume *volume = &lens->volume;
    bool sees = lens->kind == CB_LENS_PERSPECTIVE
                    ? lens->fov_y > 0 && lens->fov_y < 180 && volume->z_near > 0
                    : lens->height > 0 && isfinite(lens->height) && isfinite(volume->z_far);
    return sees && volume->z_far > volume->z_near;
}

static bool has_camera(const cb_gltf_node *node) {
    return node->drawn && cb_gltf_names_one(cb_member(&node->field, "camera"));
}

// Converters often write cameras that cannot work, which is no reason to refuse the model.
bool cb_gltf_read_cameras(cb_gltf *file, cb_model_origin *origin) {
    size_t count = 0;
    for (size_t i = 0; i < file->node_count; i++) {
        count += has_camera(&file->nodes[i]);
    }
    cb_model_camera *cameras = cb_gltf_keep(file, &file->root, count, sizeof *cameras);
    origin->cameras = cameras;
    for (size_t i = 0; cameras && i < file->node_count; i++) {
        const cb_gltf_node *node = file->order[i];
        if (!has_camera(node)) {
            continue;
        }
        cb_field camera;
        cb_lens lens;
        if (!cb_gltf_follow(file, cb_member(&node->field, "camera"), CB_GLTF_CAMERAS, &camera) ||
            !read_lens(&camera, &lens)) {
            return false;
        }
        if (is_possible(&lens)) {
            cameras[origin->camera_count++] = (cb_model_camera){node->joint, lens};
        } else {
            file->omitted[CB_GLTF_BAD_CAMERA]++;
        }
    }
    return cameras != NULL;
}
