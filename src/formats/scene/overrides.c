// The default stage, and the options for the picture and the camera.
#include "formats/scene/overrides.h"

#include "formats/scene/camera.h"
#include "formats/scene/figure_options.h"
#include "formats/scene/nodes.h"
#include "formats/scene/put.h"
#include "io/path.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"

#include <string.h>

// The object at `key`, added if need be. What is there and is no object is the loader's to refuse.
static bool open_object(json_t *parent, const char *key, json_t **object, cb_error *error) {
    bool ready = json_object_get(parent, key) || cb_put(parent, key, json_object(), error);
    *object = json_is_object(json_object_get(parent, key)) ? json_object_get(parent, key) : NULL;
    return ready;
}

// A floor would fill most of a background that was meant to be see-through, so that gets none.
static bool add_default_stage(json_t *document, cb_error *error) {
    cb_light light = cb_stage_light();
    cb_color background = {.a = 255};
    cb_error ignored; // the loader reports it
    cb_read_color(cb_field_root(json_object_get(document, "background"), NULL, &ignored),
                  &background);
    const char *nodes = background.a > 0 ? "[{ssss}{ss}]" : "[{ssss}]";
    return (json_object_get(document, "light") ||
            cb_put(document, "light",
                   json_pack("{s[fff]sfsb}", "direction", light.direction.x, light.direction.y,
                             light.direction.z, "ambient", light.ambient, "shadows", light.shadows),
                   error)) &&
           cb_put(
               document, "nodes",
               json_pack(nodes, "name", "person", "model", CB_PERSON_NAME, "model", CB_STAGE_NAME),
               error);
}

// "knight" for knight.glb, or "model" where the name is no text that JSON can hold.
static bool name_after_file(const cb_field *node, const cb_field *model) {
    const char *name = cb_path_name(json_string_value(model->json)), *dot = strrchr(name, '.');
    json_t *stem = json_stringn(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
    return cb_put(node->json, "name", stem ? stem : json_string("model"), node->error);
}

// The default stage has the figure and then, unless it is left out, the floor. Loading the figure
// here costs little, since its model and clip are kept for the real one.
static bool stand_model(cb_loader *loader) {
    cb_field nodes = cb_member(&loader->root, "nodes"), node = cb_item(&nodes, 0);
    cb_field model = cb_figure_member(loader, &node, "model");
    if (!loader->options.overrides.model || !cb_loader_names_file(loader, &model)) {
        return true;
    }
    loader->on_trial = true;
    const cb_figure *figure = cb_load_figure(loader, &node);
    loader->on_trial = false;
    return figure && (!figure->model->origin.is_file || name_after_file(&node, &model)) &&
           cb_stand_on_stage(loader->scene, figure, node.json, json_array_get(nodes.json, 1),
                             node.error);
}

static bool check_crop(const char *crop, cb_error *error) {
    return !crop || cb_choose_typed(crop, cb_crop_names, "crop", error) >= 0 ||
           cb_fail_in(error, "--crop");
}

static bool check_angle(const char *angle, cb_error *error) {
    json_t *text = json_string_nocheck(angle);
    bool sound = cb_read_angle(cb_field_root(text, "--angle", error), &(cb_framing){0});
    json_decref(text);
    return sound;
}

static bool override_camera(json_t *document, const cb_overrides *given, cb_error *error) {
    if (given->camera) {
        if (!cb_put(document, "camera",
                    json_pack("{so}", "mount", json_string_nocheck(given->camera)), error)) {
            return false;
        }
    } else if (given->crop || given->angle) {
        json_object_del(json_object_get(document, "camera"), "mount");
    }
    if (!given->crop && !given->angle && !given->follow) {
        return true;
    }
    if (json_object_get(json_object_get(document, "camera"), "eye") &&
        (given->crop || given->angle)) {
        json_object_del(document, "camera");
    }
    json_t *camera;
    return check_crop(given->crop, error) && check_angle(given->angle, error) &&
           open_object(document, "camera", &camera, error) &&
           (!camera || (cb_put_text(camera, "crop", given->crop, error) &&
                        cb_put_text(camera, "angle", given->angle, error) &&
                        (!given->follow || cb_put(camera, "follow", json_true(), error))));
}

static bool override_shadows(json_t *document, const char *shadows, cb_error *error) {
    json_t *light;
    return !shadows || (open_object(document, "light", &light, error) &&
                        cb_put_switch(light, "shadows", shadows, error));
}

bool cb_apply_overrides(cb_loader *loader) {
    const cb_overrides *given = &loader->options.overrides;
    json_t *document = loader->root.json;
    cb_error *error = loader->root.error;
    const char *background = given->alone && !given->background ? "transparent" : given->background;
    bool is_default = !json_object_get(document, "nodes");
    return (!given->width ||
            cb_put(document, "size", json_pack("[ii]", given->width, given->height), error)) &&
           (!given->samples || cb_put(document, "samples", json_integer(given->samples), error)) &&
           cb_put_text(document, "background", background, error) &&
           (!is_default || add_default_stage(document, error)) &&
           override_shadows(document, given->shadows, error) && cb_override_figure(loader) &&
           (!is_default || stand_model(loader)) && override_camera(document, given, error);
}
