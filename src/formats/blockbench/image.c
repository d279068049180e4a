#include "formats/blockbench/image.h"

#include "base/array.h"
#include "formats/blockbench/values.h"
#include "io/image/codec.h"
#include "io/uri.h"

#include <stdlib.h>
#include <string.h>

static bool read_embedded(cb_bb_project *project, const cb_field *field, cb_image *image) {
    cb_budget share = {.outer = &project->scratch.budget};
    cb_bytes bytes;
    bool read = cb_data_uri_decode(json_string_value(field->json), &share, &bytes, field->error) &&
                cb_image_decode(project->file->source, &bytes, NULL, &(cb_image_rules){0}, image,
                                field->error);
    free(bytes.data);
    cb_budget_close(&share);
    return read || cb_blame(field);
}

static const char *path_in(const cb_bb_project *project, const cb_field *field) {
    const char *path = json_string_value(field->json);
    // Before 4.10 a relative path starts from the file itself, as though that were a folder.
    if (path && project->version < CB_BB_VERSION(4, 10) &&
        strcmp(field->key, "relative_path") == 0 &&
        (strncmp(path, "../", 3) == 0 || strncmp(path, "..\\", 3) == 0)) {
        path += 3;
    }
    return path && path[0] ? path : NULL;
}

static bool leads_to_a_file(const cb_model_file *file, const char *name) {
    char *path = cb_source_locate(file->source, file->folder, name, NULL);
    bool found = path && cb_source_has(file->source, path);
    free(path);
    return found;
}

// The first of its paths that leads to a file; or else, for the message, the first that it has.
static cb_field choose_path(const cb_bb_project *project, const cb_field *texture) {
    static const char *const keys[] = {"relative_path", "path", "name"};
    cb_field first = {0};
    for (size_t i = 0; i < CB_COUNT(keys); i++) {
        cb_field field = cb_member(texture, keys[i]);
        const char *name = path_in(project, &field);
        if (name && leads_to_a_file(project->file, name)) {
            return field;
        }
        first = name && !first.json ? field : first;
    }
    return first;
}

// The embedded image comes first, so that a file looks the same wherever it is.
bool cb_bb_read_image(cb_bb_project *project, const cb_field *texture, cb_image *image) {
    if (cb_is_data_uri(cb_bb_text(texture, "source", ""))) {
        cb_field source = cb_member(texture, "source");
        return read_embedded(project, &source, image);
    }
    cb_field field = choose_path(project, texture);
    if (!field.json) {
        return cb_reject(texture, "the texture has no image in the file, and no path to one");
    }
    const cb_model_file *file = project->file;
    char *path =
        cb_source_locate(file->source, file->folder, path_in(project, &field), field.error);
    bool read = path && cb_image_read(file->source, path, &(cb_image_rules){0}, image, field.error);
    free(path);
    return read || cb_blame(&field);
}
