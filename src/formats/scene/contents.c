#include "formats/scene/contents.h"

#include "formats/scene/face.h"
#include "formats/scene/materials.h"
#include "formats/scene/meshes.h"
#include "formats/scene/nodes.h"
#include "formats/scene/overrides.h"
#include "raster/raster.h"
#include "scene/person/stage.h"

enum { NEWEST_VERSION = 1 };

static bool read_version(cb_field field) {
    int version = NEWEST_VERSION;
    return cb_read_int(field, 1, INT32_MAX, &version) &&
           (version <= NEWEST_VERSION ||
            cb_reject(&field, "this cubist reads up to version %d, not %d", NEWEST_VERSION,
                      version));
}

static bool read_size(cb_field field, cb_scene *scene) {
    double both[2];
    return cb_read_numbers(field, 2, both) &&
           cb_read_int(cb_item(&field, 0), 1, CB_MAX_IMAGE_SIDE, &scene->width) &&
           cb_read_int(cb_item(&field, 1), 1, CB_MAX_IMAGE_SIDE, &scene->height);
}

static bool read_samples(cb_field field, int *samples) {
    if (!cb_read_int(field, INT32_MIN, INT32_MAX, samples)) {
        return false;
    }
    return cb_sample_grid(*samples) > 0 ||
           cb_reject(&field, "expected 1, 4, 9, 16, 25, 36, 49 or 64, not %d", *samples);
}

static bool read_light(cb_field field, cb_light *light) {
    static const char *const keys[] = {"direction", "ambient", "shadows", NULL};
    cb_field direction = cb_member(&field, "direction");
    return cb_check_object(&field, keys) && cb_read_vec3(direction, &light->direction) &&
           (cb_vec3_length(cb_vec3_normalize(light->direction)) > 0 ||
            cb_reject(&direction, "the direction is zero")) &&
           cb_read_between(cb_member(&field, "ambient"), 0, 1, &light->ambient) &&
           cb_read_bool(cb_member(&field, "shadows"), &light->shadows);
}

static bool read_settings(const cb_loader *loader) {
    const cb_field *root = &loader->root;
    cb_scene *scene = loader->scene;
    cb_field background = cb_member(root, "background"), check = cb_member(root, "check");
    if (loader->options.overrides.background) {
        background = cb_field_root(background.json, "--background", root->error);
    }
    scene->background = cb_stage_background();
    return read_size(cb_member(root, "size"), scene) &&
           read_samples(cb_member(root, "samples"), &scene->samples) &&
           cb_read_color(background, &scene->background) &&
           read_light(cb_member(root, "light"), &scene->light) && cb_check_object(&check, NULL);
}

// The version comes first, since a newer file's unknown keys are not mistakes.
bool cb_load_contents(cb_loader *loader) {
    static const char *const keys[] = {"version", "size",  "samples",   "background",
                                       "camera",  "light", "materials", "meshes",
                                       "models",  "nodes", "check",     NULL};
    const cb_field *root = &loader->root;
    return cb_check_object(root, NULL) && read_version(cb_member(root, "version")) &&
           cb_check_object(root, keys) &&
           (loader->leader || (cb_load_materials(loader, cb_member(root, "materials")) &&
                               cb_load_meshes(loader, cb_member(root, "meshes")))) &&
           cb_apply_overrides(loader) && read_settings(loader) &&
           (cb_shows_face(loader) ? cb_load_face(loader) : cb_load_nodes(loader));
}
