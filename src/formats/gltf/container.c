#include "formats/gltf/container.h"

#include "base/fail.h"

#include <string.h>

// The file's header is "glTF", the version and the length; a chunk's is its length and its type.
enum { FILE_HEADER_SIZE = 12, CHUNK_HEADER_SIZE = 8 };

static bool is_binary(cb_gltf_span file) {
    return file.size >= 4 && memcmp(file.data, "glTF", 4) == 0;
}

static bool read_header(cb_gltf_span file, cb_gltf_span *body, cb_error *error) {
    if (file.size < FILE_HEADER_SIZE) {
        return cb_fail(error, CB_ERROR_INVALID, "the file is cut short inside its header");
    }
    uint32_t version = cb_gltf_u32(file.data + 4), length = cb_gltf_u32(file.data + 8);
    if (version != 2) {
        return cb_fail(error, CB_ERROR_INVALID, "this is glTF version %u; only version 2 is read",
                       version);
    }
    if (length > file.size) {
        return cb_fail(error, CB_ERROR_INVALID, "the file is cut short: it has %zu bytes of %u",
                       file.size, length);
    }
    *body = (cb_gltf_span){file.data + FILE_HEADER_SIZE,
                           length > FILE_HEADER_SIZE ? length - FILE_HEADER_SIZE : 0};
    return true;
}

// The padding should be spaces, but some tools write zeros.
static cb_gltf_span without_padding(cb_gltf_span json) {
    while (json.size > 0 && json.data[json.size - 1] == 0) {
        json.size--;
    }
    return json;
}

// Chunks of other types are passed over.
static bool read_chunks(cb_gltf_span body, cb_gltf_chunks *chunks, cb_error *error) {
    for (size_t number = 0; body.size >= CHUNK_HEADER_SIZE; number++) {
        const uint8_t *type = body.data + 4;
        cb_gltf_span chunk = {body.data + CHUNK_HEADER_SIZE, cb_gltf_u32(body.data)};
        size_t room = body.size - CHUNK_HEADER_SIZE;
        if (chunk.size > room) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "chunk %zu has %zu bytes, but only %zu are left", number, chunk.size,
                           room);
        }
        if (number == 0 && memcmp(type, "JSON", 4) == 0) {
            chunks->json = without_padding(chunk);
        } else if (!chunks->binary.data && memcmp(type, "BIN", 4) == 0) {
            chunks->binary = chunk;
        }
        body = (cb_gltf_span){chunk.data + chunk.size, room - chunk.size};
    }
    return chunks->json.size > 0 || cb_fail(error, CB_ERROR_INVALID, "the first chunk is not JSON");
}

bool cb_gltf_split(cb_gltf_span file, cb_gltf_chunks *chunks, cb_error *error) {
    *chunks = (cb_gltf_chunks){0};
    if (!is_binary(file)) {
        chunks->json = file;
        return true;
    }
    cb_gltf_span body;
    return read_header(file, &body, error) && read_chunks(body, chunks, error);
}
