#include "pack.h"

#include "support/testing.h"

#include "base/array.h"
#include "io/image/png_encode.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

enum { UNSIGNED_BYTE = 5121, UNSIGNED_INT = 5125, FLOAT = 5126 };

typedef struct packer {
    json_t *accessors, *views;
    cb_bytes binary;
} packer;

static void append_number(cb_bytes *bytes, int component_type, double value) {
    float single = (float)value;
    uint32_t bits;
    memcpy(&bits, &single, sizeof bits);
    bits = component_type == FLOAT ? bits : (uint32_t)(int64_t)value;
    int size = component_type < 5122 ? 1 : component_type < 5124 ? 2 : 4;
    for (int i = 0; i < size; i++) {
        cb_bytes_append(bytes, &(uint8_t){(uint8_t)(bits >> 8 * i)}, 1);
    }
}

static void append_numbers(cb_bytes *bytes, int component_type, const json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++) {
        append_number(bytes, component_type, json_number_value(json_array_get(list, i)));
    }
}

static void append_png(cb_bytes *bytes, const json_t *list) {
    cb_bytes numbers = {0}, png = {0};
    append_numbers(&numbers, UNSIGNED_BYTE, list);
    int width = (int)json_integer_value(json_array_get(list, 0));
    cb_image image = {width, (int)(numbers.size / 4) / width, (cb_color *)(numbers.data + 1)};
    assert_true(cb_png_encode(&image, (cb_png_effort){0}, &png, NULL));
    cb_bytes_append(bytes, png.data, png.size);
    free(numbers.data);
    free(png.data);
}

// Adds `entry` to a list, with what it lacks of `defaults`, and gives its number.
static json_t *enter(json_t *list, json_t *entry, json_t *defaults) {
    json_object_update_missing(entry, defaults);
    json_decref(defaults);
    json_array_append(list, entry);
    return json_integer((json_int_t)json_array_size(list) - 1);
}

static json_t *enter_view(packer *p, json_t *view, size_t start) {
    return enter(p->views, view,
                 json_pack("{si si si}", "buffer", 0, "byteOffset", (int)start, "byteLength",
                           (int)(p->binary.size - start)));
}

static json_t *pack_view(packer *p, json_t *object) {
    json_t *floats = json_object_get(object, "floats"), *bytes = json_object_get(object, "bytes");
    json_t *png = json_object_get(object, "png");
    size_t start = p->binary.size;
    append_numbers(&p->binary, FLOAT, floats);
    append_numbers(&p->binary, UNSIGNED_BYTE, bytes);
    if (png) {
        append_png(&p->binary, png);
    }
    bool is_view = floats || bytes || png;
    json_object_del(object, floats ? "floats" : bytes ? "bytes" : "png");
    return is_view ? enter_view(p, object, start) : NULL;
}

static json_t *pack_accessor(packer *p, json_t *object) {
    static const struct {
        const char *name;
        int width;
    } types[] = {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
    for (size_t i = 0; i < CB_COUNT(types); i++) {
        json_t *values = json_object_get(object, types[i].name);
        if (values) {
            json_t *given = json_object_get(object, "componentType"), *view = json_object();
            int type = given ? (int)json_integer_value(given) : FLOAT;
            size_t start = p->binary.size;
            append_numbers(&p->binary, type, values);
            json_t *defaults = json_pack("{so ss si si}", "bufferView", enter_view(p, view, start),
                                         "type", types[i].name, "componentType", type, "count",
                                         (int)json_array_size(values) / types[i].width);
            json_decref(view);
            json_object_del(object, types[i].name);
            return enter(p->accessors, object, defaults);
        }
    }
    return NULL;
}

// Returns the number that takes the place of `json`, or NULL.
static json_t *pack_value(packer *p, json_t *json) {
    for (size_t i = 0; i < json_array_size(json); i++) {
        pack_value(p, json_array_get(json, i));
    }
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        json_t *number = pack_value(p, json_object_iter_value(at));
        if (number) {
            json_object_iter_set_new(json, at, number);
        }
    }
    json_t *view = pack_view(p, json);
    return view ? view : pack_accessor(p, json);
}

static json_t *parse(const char *text) {
    char *quoted = strdup(text);
    for (char *at = quoted; (at = strchr(at, '\''));) {
        *at = '"';
    }
    json_error_t problem;
    json_t *json = json_loads(quoted, 0, &problem);
    free(quoted);
    if (!json) {
        fail_msg("character %d of the fixture: %s", problem.position, problem.text);
    }
    return json;
}

packed pack(const char *text, const char *uri) {
    json_t *root = parse(text);
    json_t *defaults = parse("{'asset': {'version': '2.0'}, 'accessors': [], 'bufferViews': []}");
    json_object_update_missing(root, defaults);
    json_decref(defaults);
    packer p = {json_object_get(root, "accessors"), json_object_get(root, "bufferViews"), {0}};
    pack_value(&p, root);
    if (!json_object_get(root, "buffers")) {
        json_object_set_new(root, "buffers",
                            json_pack("[{si ss*}]", "byteLength", (int)p.binary.size, "uri", uri));
    }
    packed parts = {json_dumps(root, JSON_INDENT(1)), p.binary};
    json_decref(root);
    return parts;
}

void packed_destroy(packed *parts) {
    free(parts->json);
    free(parts->binary.data);
}

static void append_chunk(cb_bytes *glb, const char *type, const void *data, size_t size,
                         const char *padding) {
    append_number(glb, UNSIGNED_INT, (double)(size + -size % 4));
    cb_bytes_append(glb, type, 4);
    cb_bytes_append(glb, data, size);
    cb_bytes_append(glb, padding, -size % 4);
}

cb_bytes pack_glb(const char *text) {
    packed parts = pack(text, NULL);
    cb_bytes chunks = {0}, glb = {0};
    append_chunk(&chunks, "JSON", parts.json, strlen(parts.json), "   ");
    append_chunk(&chunks, "BIN", parts.binary.data, parts.binary.size, "\0\0");
    cb_bytes_append_text(&glb, "glTF");
    append_number(&glb, UNSIGNED_INT, 2);
    append_number(&glb, UNSIGNED_INT, (double)(12 + chunks.size));
    cb_bytes_append(&glb, chunks.data, chunks.size);
    free(chunks.data);
    packed_destroy(&parts);
    return glb;
}
