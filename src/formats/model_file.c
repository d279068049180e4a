#include "formats/model_file.h"

#include "base/fail.h"
#include "formats/blockbench/blockbench.h"
#include "formats/content.h"
#include "formats/gltf/gltf.h"
#include "io/path.h"

#include <stdlib.h>

static cb_model_reader *reader_of(cb_content content) {
    static cb_model_reader *const readers[] = {
        [CB_CONTENT_GLTF] = cb_gltf_read,
        [CB_CONTENT_BLOCKBENCH] = cb_blockbench_read,
    };
    return readers[content];
}

static const cb_model *read_file(const cb_model_file *file, cb_error *error) {
    cb_model_reader *reader = reader_of(cb_content_of(&file->bytes));
    if (!reader) {
        cb_fail(error, CB_ERROR_INVALID,
                "not a glTF 2.0 or Blockbench model; Blender or assimp can convert most others "
                "to .glb");
        return NULL;
    }
    return file->folder || cb_fail_memory(error) ? reader(file, error) : NULL;
}

const cb_model *cb_model_read(cb_scene *scene, const cb_source *source, const char *path,
                              cb_error *error) {
    cb_model_file file = {.scene = scene, .source = source, .path = path};
    if (!cb_source_read(source, path, CB_MAX_MODEL_FILE_SIZE, &file.bytes, error)) {
        return NULL;
    }
    char *folder = cb_path_folder(path);
    file.folder = folder;
    const cb_model *model = read_file(&file, error);
    free(folder);
    cb_source_release(source, &file.bytes);
    return model || cb_fail_in(error, "%s", path) ? model : NULL;
}

bool cb_has_model_ending(const char *path) {
    return cb_path_ends_with(path, ".glb") || cb_path_ends_with(path, ".gltf") ||
           cb_path_ends_with(path, ".vrm") || cb_path_ends_with(path, ".bbmodel");
}
