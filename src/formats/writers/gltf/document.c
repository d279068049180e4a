#include "formats/writers/gltf/document.h"

#include "base/utf8.h"
#include "io/uri.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const char *const list_names[CB_GLB_LISTS] = {
    "scenes",   "nodes",    "meshes", "skins",     "animations", "materials",
    "textures", "samplers", "images", "accessors", "bufferViews"};

// ---- JSON ----

static void separate(cb_glb *glb, cb_bytes *text) {
    if (text->size > 0 && !strchr("{[:", text->data[text->size - 1])) {
        cb_draft_append(glb->draft, text, ",", 1);
    }
}

void cb_glb_key(cb_glb *glb, cb_bytes *text, const char *key) {
    separate(glb, text);
    cb_glb_print(glb, text, "\"%s\":", key);
}

// A byte that is no part of a character is taken as Latin-1, as old BVH files have it.
void cb_glb_string(cb_glb *glb, cb_bytes *text, const char *string) {
    separate(glb, text);
    cb_draft_append(glb->draft, text, "\"", 1);
    while (*string) {
        uint32_t code;
        size_t length = cb_utf8_read(string, CB_UTF8_LONGEST, &code);
        if (length == 0 || code < ' ' || code == '"' || code == '\\') {
            cb_glb_print(glb, text, "\\u%04x", (unsigned char)*string);
            string++;
        } else {
            cb_draft_append(glb->draft, text, string, length);
            string += length;
        }
    }
    cb_draft_append(glb->draft, text, "\"", 1);
}

void cb_glb_integer(cb_glb *glb, cb_bytes *text, int value) {
    separate(glb, text);
    cb_glb_print(glb, text, "%d", value);
}

float cb_glb_float(cb_glb *glb, double value) {
    if (!(fabs(value) <= FLT_MAX)) {
        return cb_draft_fail(glb->draft, CB_ERROR_LIMIT, "a number is too large for glTF");
    }
    return fabs(value) < FLT_MIN ? 0 : (float)value;
}

// Nine digits give every float back.
void cb_glb_floats(cb_glb *glb, cb_bytes *text, const char *key, const double *values,
                   size_t count) {
    cb_glb_key(glb, text, key);
    for (size_t i = 0; i < count; i++) {
        cb_glb_print(glb, text, "%c%.9g", i == 0 ? '[' : ',', (double)cb_glb_float(glb, values[i]));
    }
    cb_glb_print(glb, text, "]");
}

int cb_glb_add(cb_glb *glb, cb_glb_list list, cb_bytes *members) {
    cb_bytes *text = &glb->lists[list];
    separate(glb, text);
    cb_draft_append(glb->draft, text, "{", 1);
    cb_draft_append(glb->draft, text, members->data, members->size);
    cb_draft_append(glb->draft, text, "}", 1);
    cb_draft_release(glb->draft, members);
    return glb->counts[list]++;
}

// No two lists have entries with the same members, so the text alone tells an entry.
int cb_glb_share(cb_glb *glb, cb_glb_list list, cb_bytes *members) {
    int index = cb_draft_recall(glb->draft, (const char *)members->data);
    if (index >= 0) {
        cb_draft_release(glb->draft, members);
        return index;
    }
    cb_draft_remember(glb->draft, (const char *)members->data, glb->counts[list]);
    return cb_glb_add(glb, list, members);
}

// ---- The file ----

static void append_data_uri(cb_glb *glb, cb_bytes *out) {
    cb_glb_print(glb, out, ",\"uri\":\"data:application/octet-stream;base64,");
    if (cb_draft_reserve(glb->draft, out, (glb->data.size + 2) / 3 * 4)) {
        cb_append_base64(out, &glb->data);
    }
    cb_glb_print(glb, out, "\"");
}

static size_t room_for(const cb_glb *glb, bool binary) {
    size_t size = 2048 + glb->data.size + (binary ? 0 : glb->data.size / 3);
    for (int list = 0; list < CB_GLB_LISTS && size <= CB_MAX_EXPORT_SIZE; list++) {
        size += glb->lists[list].size;
    }
    return size;
}

static void append_json(cb_glb *glb, bool binary, cb_bytes *out) {
    cb_glb_print(glb, out,
                 "{\"asset\":{\"version\":\"2.0\",\"generator\":\"cubist\"},%s\"scene\":0",
                 glb->has_unlit ? "\"extensionsUsed\":[\"KHR_materials_unlit\"]," : "");
    for (int list = 0; list < CB_GLB_LISTS; list++) {
        if (glb->counts[list] > 0) {
            cb_glb_print(glb, out, ",\n\"%s\":[", list_names[list]);
            cb_draft_append(glb->draft, out, glb->lists[list].data, glb->lists[list].size);
            cb_glb_print(glb, out, "]");
        }
    }
    if (glb->data.size > 0) {
        cb_glb_print(glb, out, ",\n\"buffers\":[{\"byteLength\":%zu", glb->data.size);
        if (!binary) {
            append_data_uri(glb, out);
        }
        cb_glb_print(glb, out, "}]");
    }
    cb_glb_print(glb, out, "}\n");
}

static void put_word(uint8_t *at, size_t word) {
    for (int i = 0; i < 4; i++) {
        at[i] = (uint8_t)(word >> 8 * i);
    }
}

// A header of 12 bytes, and then chunks, each with 8 of its own.
static void append_chunks(cb_glb *glb, cb_bytes *out) {
    cb_draft *draft = glb->draft;
    cb_draft_append(draft, out, "glTF\2\0\0\0........JSON", 20);
    append_json(glb, true, out);
    cb_draft_append(draft, out, "   ", -out->size % 4);
    size_t json_end = out->size;
    if (glb->data.size > 0) {
        uint8_t header[8] = "....BIN";
        put_word(header, glb->data.size);
        cb_draft_append(draft, out, header, sizeof header);
        cb_draft_append(draft, out, glb->data.data, glb->data.size);
    }
    if (cb_draft_ok(draft)) {
        put_word(out->data + 8, out->size);
        put_word(out->data + 12, json_end - 20);
    }
}

void cb_glb_finish(cb_glb *glb, bool binary, cb_bytes *out) {
    if (cb_draft_reserve(glb->draft, out, room_for(glb, binary))) {
        binary ? append_chunks(glb, out) : append_json(glb, false, out);
    }
    for (int list = 0; list < CB_GLB_LISTS; list++) {
        cb_draft_release(glb->draft, &glb->lists[list]);
    }
    cb_draft_release(glb->draft, &glb->data);
}
