#include "formats/gltf/buffers.h"

#include "io/uri.h"

#include <stdlib.h>
#include <string.h>

typedef struct owned_resource {
    cb_gltf_resource resource;
    const cb_source *source;
    cb_bytes bytes;
} owned_resource;

static void release_resource(void *object) {
    owned_resource *owned = object;
    cb_source_release(owned->source, &owned->bytes);
}

static cb_gltf_resource *adopt(cb_gltf *file, cb_bytes bytes) {
    const cb_source *source = file->input->source;
    owned_resource *owned = cb_store_allocate(&file->scratch, 1, sizeof *owned, file->error);
    if (!owned) {
        cb_source_release(source, &bytes);
        return NULL;
    }
    *owned = (owned_resource){{.bytes = {bytes.data, bytes.size}}, source, bytes};
    bool kept = cb_store_keep(&file->scratch, owned, release_resource, file->error);
    return kept ? &owned->resource : NULL;
}

static const cb_gltf_resource *read_once(cb_gltf *file, const char *path) {
    const cb_source *source = file->input->source;
    cb_file_key key = cb_source_identify(source, path);
    const cb_gltf_resource *known = cb_table_find(&file->files, key.text);
    cb_bytes bytes;
    if (known || !cb_source_read(source, path, CB_MAX_MODEL_FILE_SIZE, &bytes, file->error)) {
        return known;
    }
    file->bytes_read += bytes.size;
    cb_gltf_resource *resource = adopt(file, bytes);
    if (!resource) {
        return NULL;
    }
    resource->path = cb_store_string(&file->scratch, path, file->error);
    bool added = resource->path && cb_table_add(&file->files, key.text, resource, file->error);
    return added ? resource : NULL;
}

static const cb_gltf_resource *fetch(cb_gltf *file, const char *uri) {
    const cb_model_file *input = file->input;
    if (cb_is_data_uri(uri)) {
        cb_bytes bytes;
        bool decoded = cb_data_uri_decode(uri, input->source->budget, &bytes, file->error);
        return decoded ? adopt(file, bytes) : NULL;
    }
    char *name = cb_uri_path(uri, file->error);
    char *path = name ? cb_source_locate(input->source, input->folder, name, file->error) : NULL;
    const cb_gltf_resource *resource = path ? read_once(file, path) : NULL;
    free(name);
    free(path);
    return resource;
}

const cb_gltf_resource *cb_gltf_fetch(cb_gltf *file, cb_field uri) {
    const char *text = NULL;
    if (!cb_gltf_require(uri) || !cb_read_string(uri, &text)) {
        return NULL;
    }
    const cb_gltf_resource *resource = fetch(file, text);
    return resource || cb_blame(&uri) ? resource : NULL;
}

static bool is_lfs_pointer(cb_gltf_span bytes) {
    static const char start[] = "version https://git-lfs";
    return bytes.size >= sizeof start && memcmp(bytes.data, start, sizeof start - 1) == 0;
}

static void *make_buffer(cb_gltf *file, const cb_field *field) {
    cb_gltf_resource found = {file->binary, "the binary chunk"};
    cb_field uri = cb_member(field, "uri");
    if (uri.json || field->index > 0 || !file->binary.data) {
        const cb_gltf_resource *resource = cb_gltf_fetch(file, uri);
        if (!resource) {
            return NULL;
        }
        found = *resource;
    }
    size_t length = found.bytes.size;
    if (!cb_gltf_read_size(cb_member(field, "byteLength"), &length)) {
        return NULL;
    }
    if (length > found.bytes.size) {
        cb_reject(field, "%s has %zu bytes, not %zu%s", found.path ? found.path : "the data URI",
                  found.bytes.size, length,
                  is_lfs_pointer(found.bytes) ? "; it is a Git LFS pointer, so run git lfs pull"
                                              : "");
        return NULL;
    }
    cb_gltf_span *buffer = cb_gltf_scratch(file, field, 1, sizeof *buffer);
    if (buffer) {
        *buffer = (cb_gltf_span){found.bytes.data, length};
    }
    return buffer;
}

bool cb_gltf_view_at(cb_gltf *file, cb_field reference, cb_gltf_view *view) {
    cb_field field;
    if (!cb_gltf_follow(file, reference, CB_GLTF_VIEWS, &field)) {
        return false;
    }
    *view = (cb_gltf_view){.index = field.index};
    cb_field buffer_number = cb_member(&field, "buffer"), length = cb_member(&field, "byteLength");
    const cb_gltf_span *buffer = cb_gltf_load(file, buffer_number, CB_GLTF_BUFFERS, make_buffer);
    size_t offset = 0, size = 0;
    if (!buffer || !cb_gltf_require(length) || !cb_gltf_read_size(length, &size) ||
        !cb_gltf_read_size(cb_member(&field, "byteOffset"), &offset) ||
        !cb_gltf_read_size(cb_member(&field, "byteStride"), &view->stride)) {
        return false;
    }
    if (offset > buffer->size || size > buffer->size - offset) {
        return cb_reject(&field, "%zu bytes from byte %zu go past the %zu of its buffer", size,
                         offset, buffer->size);
    }
    view->bytes = (cb_gltf_span){buffer->data + offset, size};
    return true;
}
