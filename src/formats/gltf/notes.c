#include "formats/gltf/notes.h"

#include "formats/gltf/extensions.h"
#include "formats/gltf/hierarchy.h"

enum { MOST_EXTENSIONS_NAMED = 32 };

static void count_lights_and_scenes(cb_gltf *file) {
    for (size_t i = 0; i < file->node_count; i++) {
        const cb_gltf_node *node = &file->nodes[i];
        cb_field extensions;
        cb_field light = cb_gltf_extension(&node->field, "KHR_lights_punctual", &extensions);
        file->omitted[CB_GLTF_LIGHT] += node->drawn && light.json;
    }
    size_t scenes = json_array_size(file->lists[CB_GLTF_SCENES].json);
    file->omitted[CB_GLTF_OTHER_SCENE] = scenes > 0 ? scenes - 1 : 0;
}

static const char *describe(cb_gltf *file, cb_gltf_omission omission) {
    static const struct {
        const char *noun, *rest;
    } words[CB_GLTF_OMISSIONS] = {
        [CB_GLTF_NORMAL_MAP] = {"normal map", ""},
        [CB_GLTF_ROUGHNESS_MAP] = {"roughness map", ""},
        [CB_GLTF_OCCLUSION_MAP] = {"occlusion map", ""},
        [CB_GLTF_EMISSIVE_MAP] = {"emissive map", ""},
        [CB_GLTF_GLOW] = {"emissive colour", ""},
        [CB_GLTF_POINTS] = {"set", " of points"},
        [CB_GLTF_LINES] = {"set", " of lines"},
        [CB_GLTF_LIGHT] = {"light", ""},
        [CB_GLTF_BAD_CAMERA] = {"camera", " with an impossible lens"},
        [CB_GLTF_OTHER_SCENE] = {"other scene", ""},
        [CB_GLTF_OTHER_CHANNEL] = {"animation channel", " of something other than a node"},
    };
    size_t count = file->omitted[omission];
    return cb_gltf_text(file, &file->root, "%zu %s%s%s", count, words[omission].noun,
                        count == 1 ? "" : "s", words[omission].rest);
}

bool cb_gltf_write_notes(cb_gltf *file, cb_model_origin *origin) {
    int room = CB_GLTF_OMISSIONS + MOST_EXTENSIONS_NAMED, count = 0;
    const char **notes = cb_gltf_keep(file, &file->root, (size_t)room, sizeof *notes);
    bool written = notes != NULL;
    count_lights_and_scenes(file);
    for (cb_gltf_omission omission = 0; written && omission < CB_GLTF_OMISSIONS; omission++) {
        if (file->omitted[omission] > 0) {
            notes[count] = describe(file, omission);
            written = notes[count++] != NULL;
        }
    }
    cb_field used = cb_member(&file->root, "extensionsUsed");
    for (size_t i = 0; written && count < room && i < json_array_size(used.json); i++) {
        const char *name = json_string_value(cb_item(&used, i).json);
        if (name && !cb_gltf_reads_extension(name)) {
            notes[count] = cb_gltf_text(file, &used, "the extension %s", name);
            written = notes[count++] != NULL;
        }
    }
    origin->notes = notes;
    origin->note_count = count;
    return written;
}
