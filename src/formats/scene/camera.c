#include "formats/scene/camera.h"

#include "formats/scene/face.h"
#include "io/decimal.h"
#include "scene/extent.h"
#include "scene/follow.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const lens_names[] = {"perspective", "orthographic", "frustum"};

static bool has(const cb_field *object, const char *key) {
    return json_object_get(object->json, key) != NULL;
}

static bool require(const cb_field *object, const char *key) {
    return has(object, key) || cb_reject(object, "\"%s\" is missing", key);
}

static bool read_side(const cb_field *lens, const char *key, double *side) {
    return require(lens, key) && cb_read_number(cb_member(lens, key), side);
}

static bool read_sides(const cb_field *lens, cb_view_volume *volume) {
    return read_side(lens, "left", &volume->left) && read_side(lens, "right", &volume->right) &&
           read_side(lens, "bottom", &volume->bottom) && read_side(lens, "top", &volume->top);
}

static bool read_orthographic(const cb_field *field, cb_lens *lens) {
    static const char *const keys[] = {"height", "left", "right", "bottom",
                                       "top",    "near", "far",   NULL};
    bool sides =
        has(field, "left") || has(field, "right") || has(field, "bottom") || has(field, "top");
    lens->kind = sides ? CB_LENS_ORTHOGRAPHIC_BOX : CB_LENS_ORTHOGRAPHIC;
    if (sides && has(field, "height")) {
        return cb_reject(field, "give \"height\" or the four sides, not both");
    }
    return cb_check_object(field, keys) &&
           (sides ? read_sides(field, &lens->volume)
                  : cb_read_number(cb_member(field, "height"), &lens->height));
}

static bool read_lens_shape(const cb_field *field, cb_lens *lens) {
    static const char *const perspective_keys[] = {"fov_y", "near", "far", NULL};
    static const char *const frustum_keys[] = {"left", "right", "bottom", "top",
                                               "near", "far",   NULL};
    if (field->key == lens_names[0]) {
        lens->kind = CB_LENS_PERSPECTIVE;
        return cb_check_object(field, perspective_keys) &&
               cb_read_number(cb_member(field, "fov_y"), &lens->fov_y);
    }
    if (field->key == lens_names[1]) {
        return read_orthographic(field, lens);
    }
    lens->kind = CB_LENS_FRUSTUM;
    return cb_check_object(field, frustum_keys) && read_sides(field, &lens->volume) &&
           require(field, "near");
}

// A plane that is left out keeps its distance, unless the other would leave it no room.
static bool read_depth(const cb_field *lens, cb_view_volume *volume) {
    if (!cb_read_number(cb_member(lens, "near"), &volume->z_near) ||
        !cb_read_number(cb_member(lens, "far"), &volume->z_far)) {
        return false;
    }
    if (volume->z_near >= volume->z_far && !has(lens, "far")) {
        volume->z_far = volume->z_near + fabs(volume->z_near) + 1;
    } else if (volume->z_near >= volume->z_far && !has(lens, "near")) {
        volume->z_near = volume->z_far / 256;
    }
    return true;
}

// `lens` is left absent if there is none.
static bool find_lens(const cb_field *camera, cb_field *lens) {
    *lens = cb_member(camera, lens_names[0]);
    for (int i = 1; i < 3; i++) {
        cb_field other = cb_member(camera, lens_names[i]);
        if (lens->json && other.json) {
            return cb_reject(camera, "give one lens, not both \"%s\" and \"%s\"", lens->key,
                             other.key);
        }
        *lens = other.json ? other : *lens;
    }
    return true;
}

static bool read_viewport(cb_field field, cb_rect *viewport) {
    const int most = CB_MAX_IMAGE_SIDE;
    double numbers[4];
    return cb_read_numbers(field, 4, numbers) &&
           cb_read_int(cb_item(&field, 0), -most, most, &viewport->x) &&
           cb_read_int(cb_item(&field, 1), -most, most, &viewport->y) &&
           cb_read_int(cb_item(&field, 2), 1, most, &viewport->width) &&
           cb_read_int(cb_item(&field, 3), 1, most, &viewport->height);
}

static bool parse_bearing(const char *text, cb_bearing *bearing) {
    const char *end = text + strlen(text);
    const char *at = cb_read_decimal(text, end, false, &bearing->turn);
    if (at && *at == ',') {
        at = cb_read_decimal(at + 1 + strspn(at + 1, " "), end, false, &bearing->tilt);
    }
    return at == end;
}

bool cb_read_angle(cb_field field, cb_framing *framing) {
    const char *text = json_string_value(field.json);
    cb_bearing *bearing = &framing->bearing;
    if (json_is_array(field.json)) {
        cb_vec2 both;
        if (!cb_read_vec2(field, &both)) {
            return false;
        }
        *bearing = (cb_bearing){both.x, both.y};
    } else if (!text || !text[0] || !strchr("+-.0123456789", text[0])) {
        int angle = (int)framing->angle;
        bool read = cb_read_choice(field, "angle", cb_angle_names, &angle);
        framing->angle = (cb_angle)angle;
        return read;
    } else if (!parse_bearing(text, bearing)) {
        return cb_reject(&field, "expected a turn and a tilt such as 150,20, not \"%s\"", text);
    }
    framing->angle = CB_ANGLE_GIVEN;
    return fabs(bearing->tilt) <= 90 || cb_reject(&field, "the tilt is from -90 to 90 degrees");
}

static bool read_framing(const cb_loader *loader, const cb_field *camera, cb_framing *framing) {
    int crop = CB_CROP_FULL;
    *framing = (cb_framing){0};
    if (!cb_read_choice(cb_member(camera, "crop"), "crop", cb_crop_names, &crop) ||
        !cb_read_angle(cb_member(camera, "angle"), framing)) {
        return false;
    }
    if (has(camera, "eye") && (has(camera, "crop") || has(camera, "angle"))) {
        cb_loader_warn(loader, camera, "\"crop\" and \"angle\" do nothing beside \"eye\"");
    }
    if (crop == CB_CROP_FACE && has(camera, "angle")) {
        cb_loader_warn(loader, camera, "a face is flat, so \"angle\" does nothing");
    }
    // Room to turn costs a person little, but would leave a long model half its size.
    const cb_figure *first = cb_scene_figure(loader->scene, 0);
    bool plain = crop == CB_CROP_FULL && framing->angle == CB_ANGLE_THREE_QUARTER &&
                 !(first && first->model->origin.is_file);
    framing->crop = (cb_crop)crop;
    framing->whole_turn = plain || loader->options.overrides.turntable;
    return true;
}

// Fills in the eye, the target and an orthographic height, where the file gives none.
static void aim(const cb_scene *scene, const cb_field *field, const cb_field *lens,
                cb_framing framing, cb_camera *camera) {
    int width = scene->width, height = scene->height;
    if (!has(field, "eye") || !has(field, "target")) {
        cb_camera framed = cb_scene_frame(scene, *camera, framing, width, height);
        camera->target = has(field, "target") ? camera->target : framed.target;
        if (!has(field, "eye")) {
            camera->eye = cb_vec3_add(framed.eye, cb_vec3_sub(camera->target, framed.target));
            camera->lens.height = has(lens, "height") ? camera->lens.height : framed.lens.height;
            return;
        }
    }
    if (camera->lens.kind == CB_LENS_ORTHOGRAPHIC && !has(lens, "height")) {
        framing.angle = CB_ANGLE_CURRENT;
        camera->lens.height = cb_scene_frame(scene, *camera, framing, width, height).lens.height;
    }
}

// Tried on a camera that is sound in every other way, so that the error names the part at fault.
static bool check_lens(const cb_field *field, cb_lens lens) {
    cb_camera camera = cb_camera_default();
    cb_frame_def def;
    camera.lens = lens;
    return cb_camera_apply(&camera, 1, 1, &def, field->error) || cb_blame(field);
}

static bool read_lens(const cb_field *field, cb_framing framing, cb_lens *lens) {
    if (!field->json) {
        bool flat = framing.angle != CB_ANGLE_THREE_QUARTER && !has(field->parent, "eye");
        lens->kind = flat ? CB_LENS_ORTHOGRAPHIC : CB_LENS_PERSPECTIVE;
        return true;
    }
    return read_lens_shape(field, lens) && read_depth(field, &lens->volume) &&
           check_lens(field, *lens);
}

static bool read_placement(const cb_field *field, cb_camera *camera) {
    if (!cb_read_vec3(cb_member(field, "eye"), &camera->eye) ||
        !cb_read_vec3(cb_member(field, "target"), &camera->target) ||
        !cb_read_vec3(cb_member(field, "up"), &camera->up)) {
        return false;
    }
    return (cb_vec3_length(camera->up) > 0 || cb_reject(field, "up is zero")) &&
           read_viewport(cb_member(field, "viewport"), &camera->viewport) &&
           cb_read_bool(cb_member(field, "follow"), &camera->follow);
}

static void warn_if_out_of_sight(const cb_loader *loader, const cb_field *camera) {
    const cb_scene *scene = loader->scene;
    cb_rect v = cb_camera_viewport(&scene->camera, scene->width, scene->height);
    if (v.x >= scene->width || v.y >= scene->height || v.x + v.width <= 0 || v.y + v.height <= 0) {
        cb_loader_warn(loader, camera, "the viewport is outside the image, so nothing shows");
    }
}

static const cb_model_camera *find_mount(const cb_scene *scene, const cb_field *field) {
    const cb_figure *figure = cb_scene_figure(scene, 0);
    const cb_model_origin *origin = figure ? &figure->model->origin : &(cb_model_origin){0};
    const char *name = json_string_value(field->json);
    cb_suggestion suggestion = {.wanted = name};
    for (int i = 0; i < origin->camera_count; i++) {
        const char *own = figure->model->joints[origin->cameras[i].joint].name;
        char number[16];
        snprintf(number, sizeof number, "%d", i);
        if (name ? strcmp(name, own) == 0 || strcmp(name, number) == 0
                 : json_is_number(field->json) && json_number_value(field->json) == i) {
            return &origin->cameras[i];
        }
        if (name) {
            cb_suggest(&suggestion, own);
        }
    }
    if (name && origin->camera_count > 0) {
        cb_fail_unknown(field->error, "camera", &suggestion);
        cb_blame(field);
    } else {
        cb_reject(field, "no such camera; the first figure's model has %d, counted from 0",
                  origin->camera_count);
    }
    return NULL;
}

// The target is as far off as the middle of the figures, for a turntable to circle.
static void place_on_mount(const cb_scene *scene, cb_camera *camera) {
    cb_mat4 frame = cb_mount_frame(scene, camera->mount, 0);
    cb_bounds box = cb_extent_bounds(&(cb_extent){scene, camera, .framing.one_moment = true});
    camera->eye = cb_mat4_column(frame, 3);
    camera->up = cb_mat4_column(frame, 1);
    double distance = cb_vec3_distance(camera->eye, cb_bounds_middle(box));
    camera->target = cb_vec3_add_scaled(camera->eye, cb_mat4_column(frame, 2),
                                        distance > 1e-6 && distance < 1e100 ? -distance : -1);
}

// One of the first figure's own cameras. What the scene file gives overrides it.
static bool load_mounted(const cb_loader *loader, const cb_field *field) {
    cb_scene *scene = loader->scene;
    cb_camera *camera = &scene->camera;
    cb_field mount = cb_member(field, "mount"), lens;
    const cb_model_camera *own = find_mount(scene, &mount);
    if (!own) {
        return false;
    }
    if (has(field, "crop") || has(field, "angle") || has(field, "follow")) {
        return cb_reject(field,
                         "a camera with a \"mount\" takes no \"crop\", \"angle\" or \"follow\"");
    }
    camera->mounted = true;
    camera->mount = own->joint;
    camera->lens = own->lens;
    place_on_mount(scene, camera);
    cb_view_volume *volume = &camera->lens.volume;
    if (!isfinite(volume->z_far)) {
        double reach = cb_scene_fit_depth(scene, *camera).lens.volume.z_far;
        volume->z_far = 16 * fmax(reach, volume->z_near); // it may be carried far away
    }
    cb_frame_def def;
    return read_placement(field, camera) && find_lens(field, &lens) &&
           (!lens.json || read_lens(&lens, (cb_framing){0}, &camera->lens)) &&
           (cb_camera_apply(camera, scene->width, scene->height, &def, field->error) ||
            cb_blame(field));
}

bool cb_load_camera(cb_loader *loader, cb_field field) {
    static const char *const keys[] = {"eye",         "target",       "up",      "viewport",
                                       "mount",       "crop",         "angle",   "follow",
                                       "perspective", "orthographic", "frustum", NULL};
    cb_scene *scene = loader->scene;
    cb_camera *camera = &scene->camera;
    cb_framing framing;
    cb_field lens;
    if (!cb_check_object(&field, keys)) {
        return false;
    }
    if (has(&field, "mount")) {
        return load_mounted(loader, &field);
    }
    if (!read_placement(&field, camera) || !read_framing(loader, &field, &framing) ||
        !find_lens(&field, &lens) || !read_lens(&lens, framing, &camera->lens)) {
        return false;
    }
    if (cb_shows_face(loader)) {
        cb_aim_at_face(scene);
        return true;
    }
    if (framing.crop != CB_CROP_FULL && !has(&field, "eye") && !has(&field, "follow")) {
        camera->follow = loader->travel > 0; // or a head that travels would be a speck
    }
    warn_if_out_of_sight(loader, &field);
    aim(scene, &field, &lens, framing, camera);
    if (!has(&lens, "near") || !has(&lens, "far")) {
        *camera = cb_scene_fit_depth(scene, *camera);
    }
    cb_frame_def def;
    return read_depth(&lens, &camera->lens.volume) &&
           (cb_camera_apply(camera, scene->width, scene->height, &def, field.error) ||
            cb_blame(&field));
}
