#include "formats/gltf/gltf.h"

#include "formats/gltf/animations.h"
#include "formats/gltf/cameras.h"
#include "formats/gltf/extensions.h"
#include "formats/gltf/hierarchy.h"
#include "formats/gltf/morphs.h"
#include "formats/gltf/names.h"
#include "formats/gltf/notes.h"
#include "formats/gltf/tree.h"
#include "formats/gltf/vrm.h"
#include "io/json.h"

#include <string.h>

// Blockbench exports a model as it stands, and its models face -Z.
static bool is_from_blockbench(const cb_gltf *file) {
    cb_field asset = cb_member(&file->root, "asset");
    const char *generator = json_string_value(cb_member(&asset, "generator").json);
    return generator && strstr(generator, "Blockbench") == generator;
}

static cb_model *read_model(cb_gltf *file) {
    if (!cb_gltf_read_hierarchy(file) || !cb_gltf_name_nodes(file)) {
        return NULL;
    }
    cb_model *model = cb_gltf_build_tree(file);
    if (!model) {
        return NULL;
    }
    cb_model_origin *origin = &model->origin;
    origin->is_file = origin->in_metres = true;
    origin->faces_back = is_from_blockbench(file);
    bool read = cb_gltf_read_morphs(file, model) && cb_gltf_read_animations(file, origin) &&
                cb_gltf_read_cameras(file, origin) && cb_gltf_read_vrm(file, model) &&
                cb_gltf_write_notes(file, origin);
    return read ? model : NULL;
}

cb_model *cb_gltf_read(const cb_model_file *input, cb_error *error) {
    cb_gltf_chunks chunks;
    if (!cb_gltf_split((cb_gltf_span){input->bytes.data, input->bytes.size}, &chunks, error)) {
        return NULL;
    }
    cb_gltf file = {input,
                    input->scene,
                    error,
                    chunks.binary,
                    .bytes_read = input->bytes.size,
                    .scratch.budget.outer = input->source->budget};
    cb_source counted = {.budget = &file.scratch.budget};
    json_t *json = cb_json_parse_leniently(chunks.json.data, chunks.json.size, &counted, error);
    bool opened = json && cb_gltf_check_version(json, error) && cb_gltf_open(&file, json) &&
                  cb_gltf_check_extensions(&file);
    cb_model *model = opened ? read_model(&file) : NULL;
    json_decref(json);
    cb_gltf_close(&file);
    return model;
}
