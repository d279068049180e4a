#include "formats/scene/scene_file.h"

#include "formats/scene/camera.h"
#include "formats/scene/contents.h"
#include "formats/scene/inputs.h"
#include "io/path.h"

#include <stdlib.h>

cb_scene *cb_scene_from_json(json_t *document, const char *name, const char *folder,
                             const cb_load_options *options, cb_error *error) {
    cb_error ignored;
    cb_loader loader;
    bool loaded =
        cb_loader_begin(&loader, cb_field_root(document, name, error ? error : &ignored), folder,
                        options ? options : &(cb_load_options){.source = {0}}) &&
        cb_load_contents(&loader) &&
        (loader.options.for_export || cb_load_camera(&loader, cb_member(&loader.root, "camera")));
    return cb_loader_end(&loader, loaded);
}

json_t *cb_scene_document(const cb_source *source, const char *path, char **folder,
                          cb_error *error) {
    *folder = cb_path_folder(path ? path : "");
    if (!*folder) {
        cb_fail_memory(error);
        return NULL;
    }
    return path ? cb_json_read(source, path, error) : cb_json_parse("{}", 2, NULL, NULL, error);
}

cb_scene *cb_scene_open(const char *path, const cb_load_options *options, cb_error *error) {
    cb_source source = options ? options->source : (cb_source){0};
    cb_budget share = {.outer = source.budget};
    source.budget = &share;
    char *folder;
    json_t *document = cb_scene_document(&source, path, &folder, error);
    cb_scene *scene = document ? cb_scene_from_json(document, path, folder, options, error) : NULL;
    free(folder);
    json_decref(document);
    cb_budget_close(&share);
    return scene;
}

cb_scene *cb_scene_load(const char *path, cb_error *error) {
    cb_inputs inputs = {0};
    cb_load_options options = {.source = {0}};
    bool known = !path || cb_inputs_add(&inputs, &options, path, error);
    cb_scene *scene = known ? cb_scene_open(inputs.scene, &options, error) : NULL;
    cb_inputs_destroy(&inputs);
    return scene;
}

cb_scene *cb_scene_create_default(cb_error *error) {
    return cb_scene_open(NULL, NULL, error);
}

cb_scene *cb_scene_parse(const char *text, size_t size, const char *folder, cb_error *error) {
    json_t *document = cb_json_parse(text, size, NULL, NULL, error);
    cb_scene *scene = document ? cb_scene_from_json(document, NULL, folder, NULL, error) : NULL;
    json_decref(document);
    return scene;
}
