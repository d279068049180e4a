#include "formats/gltf/extensions.h"

#include "base/array.h"
#include "io/bytes.h"

#include <stdlib.h>
#include <string.h>

bool cb_gltf_reads_extension(const char *name) {
    static const char *const names[] = {
        "EXT_mesh_gpu_instancing",
        "KHR_lights_punctual", // Blender requires it; the scene's own light takes their place
        "KHR_materials_pbrSpecularGlossiness",
        "KHR_materials_unlit",
        "KHR_mesh_quantization",
        "KHR_node_visibility",
        "KHR_texture_transform",
        "VRM",
        "VRMC_vrm",
    };
    for (size_t i = 0; i < CB_COUNT(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

// With the words that make glTF Transform undo each.
static const struct compression {
    const char *name, *command;
} COMPRESSIONS[] = {
    {"KHR_draco_mesh_compression", "copy"},     {"EXT_meshopt_compression", "copy"},
    {"KHR_meshopt_compression", "copy"},        {"KHR_texture_basisu", "ktxdecompress"},
    {"EXT_texture_webp", "png --formats webp"}, {"EXT_texture_avif", "png --formats avif"},
};

// So that a shell takes it as one word, and the command does not take it as an option.
static void append_quoted(cb_bytes *text, const char *path) {
    cb_bytes_append_text(text, path[0] == '-' ? "'./" : "'");
    for (; *path; path++) {
        cb_bytes_printf(text, *path == '\'' ? "'\\'%c" : "%c", *path);
    }
    cb_bytes_append_text(text, "'");
}

static bool refuse(const cb_gltf *file, const cb_field *place, const struct compression *used) {
    cb_bytes path = {0};
    append_quoted(&path, file->input->path);
    if (path.failed) {
        cb_fail_memory(file->error);
    } else {
        cb_reject(place,
                  "%s is not supported; convert the file with: npx @gltf-transform/cli %s %s "
                  "plain.glb",
                  used->name, used->command, (const char *)path.data);
    }
    free(path.data);
    return false;
}

bool cb_gltf_check_uncompressed(const cb_gltf *file, const cb_field *owner) {
    cb_field extensions;
    for (size_t i = 0; i < CB_COUNT(COMPRESSIONS); i++) {
        if (cb_gltf_extension(owner, COMPRESSIONS[i].name, &extensions).json) {
            return refuse(file, owner, &COMPRESSIONS[i]);
        }
    }
    return true;
}

static bool check_required(const cb_gltf *file, cb_field field) {
    const char *name = "";
    if (!cb_read_string(field, &name)) {
        return false;
    }
    for (size_t i = 0; i < CB_COUNT(COMPRESSIONS); i++) {
        if (strcmp(name, COMPRESSIONS[i].name) == 0) {
            return refuse(file, field.parent, &COMPRESSIONS[i]);
        }
    }
    return cb_gltf_reads_extension(name) ||
           cb_reject(field.parent, "%.100s is not supported; export the model without it", name);
}

// A later 2.x can be read as 2.0, unless it says that it cannot.
bool cb_gltf_check_version(json_t *json, cb_error *error) {
    cb_field root = cb_field_root(json, NULL, error);
    cb_field asset = cb_member(&root, "asset"), version = cb_member(&asset, "version");
    cb_field least = cb_member(&asset, "minVersion");
    const char *text = "2.0", *needed = "2.0";
    if (!cb_gltf_require(asset) || !cb_check_object(&asset, NULL) ||
        (json_number_value(version.json) != 2 && !cb_read_string(version, &text)) ||
        !cb_read_string(least, &needed)) {
        return false;
    }
    if (text[0] != '2' || (text[1] != '.' && text[1] != '\0')) {
        return cb_reject(&version, "this is glTF %.20s; only version 2 is read", text);
    }
    return strcmp(needed, "2.0") == 0 ||
           cb_reject(&least, "the file needs glTF %.20s; only 2.0 is read", needed);
}

bool cb_gltf_check_extensions(const cb_gltf *file) {
    cb_field required = cb_member(&file->root, "extensionsRequired");
    bool met = cb_check_list(&required);
    for (size_t i = 0; met && i < json_array_size(required.json); i++) {
        met = check_required(file, cb_item(&required, i));
    }
    return met;
}
