// Numbers and images, into the document's buffer.
#include "formats/writers/gltf/document.h"

#include "base/hash.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
               "arrays are copied into glTF as they are");

enum { VERTEX_BUFFER = 34962, INDEX_BUFFER = 34963 };

// Returns where the bytes are in the buffer, whose size stays a multiple of four.
static int store(cb_glb *glb, cb_glb_use use, const void *data, size_t size, size_t stride) {
    char key[96];
    snprintf(key, sizeof key, "data %d %zu %zu %llx", (int)use, size, stride,
             (unsigned long long)cb_hash_more(CB_EMPTY_HASH, data, size));
    int offset = cb_draft_recall(glb->draft, key);
    if (offset < 0 || memcmp(glb->data.data + offset, data, size) != 0) {
        offset = (int)glb->data.size;
        cb_draft_append(glb->draft, &glb->data, data, size);
        cb_draft_extend(glb->draft, &glb->data, -size % 4, 1);
        cb_draft_remember(glb->draft, key, offset);
    }
    return offset;
}

int cb_glb_add_view(cb_glb *glb, cb_glb_use use, const void *data, size_t size, size_t stride) {
    if (!cb_draft_ok(glb->draft)) {
        return 0;
    }
    cb_bytes view = {0};
    int offset = store(glb, use, data, size, stride);
    cb_glb_print(glb, &view, "\"buffer\":0,\"byteOffset\":%d,\"byteLength\":%zu", offset, size);
    if (use < CB_GLB_INDICES) {
        cb_glb_print(glb, &view, ",\"byteStride\":%zu,\"target\":%d", stride, VERTEX_BUFFER);
    } else if (use == CB_GLB_INDICES) {
        cb_glb_print(glb, &view, ",\"target\":%d", INDEX_BUFFER);
    }
    return cb_glb_share(glb, CB_GLB_VIEWS, &view);
}

static void print_bounds(cb_glb *glb, cb_bytes *text, cb_glb_array array) {
    const float *values = array.values;
    double min[3] = {INFINITY, INFINITY, INFINITY}, max[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < array.count * array.width; i++) {
        size_t axis = i % array.width;
        min[axis] = values[i] < min[axis] ? values[i] : min[axis];
        max[axis] = values[i] > max[axis] ? values[i] : max[axis];
    }
    cb_glb_floats(glb, text, "min", min, array.width);
    cb_glb_floats(glb, text, "max", max, array.width);
}

// Lists the offsets that are not zero, if that is the smaller way. The list may not be empty.
static bool print_sparse(cb_glb *glb, cb_bytes *text, cb_glb_array array) {
    cb_bytes indices = {0}, values = {0};
    for (uint32_t i = 0; i < array.count; i++) {
        const float *offset = (const float *)array.values + 3 * (size_t)i;
        bool last_chance = i + 1 == array.count && indices.size == 0;
        if (offset[0] != 0 || offset[1] != 0 || offset[2] != 0 || last_chance) {
            cb_draft_append(glb->draft, &indices, &i, sizeof i);
            cb_draft_append(glb->draft, &values, offset, 3 * sizeof *offset);
        }
    }
    size_t count = indices.size / sizeof(uint32_t);
    bool smaller = count < array.count / 2;
    if (smaller) {
        int where = cb_glb_add_view(glb, CB_GLB_SPARSE, indices.data, indices.size, 0);
        int what = cb_glb_add_view(glb, CB_GLB_SPARSE, values.data, values.size, 0);
        cb_glb_print(glb, text,
                     "\"sparse\":{\"count\":%zu,\"indices\":{\"bufferView\":%d,"
                     "\"componentType\":%d},\"values\":{\"bufferView\":%d}}",
                     count, where, CB_GLB_INT, what);
    }
    cb_draft_release(glb->draft, &indices);
    cb_draft_release(glb->draft, &values);
    return smaller;
}

int cb_glb_add_accessor(cb_glb *glb, cb_glb_array array) {
    static const char *const types[] = {
        [1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    if (!cb_draft_spend(glb->draft, (double)(array.count * array.width) / 8)) {
        return 0;
    }
    cb_bytes text = {0};
    if (array.use != CB_GLB_OFFSETS || !print_sparse(glb, &text, array)) {
        size_t stride = array.width * (array.component == CB_GLB_SHORT ? 2 : 4);
        int view = cb_glb_add_view(glb, array.use, array.values, array.count * stride, stride);
        cb_glb_print(glb, &text, "\"bufferView\":%d", view);
    }
    cb_glb_print(glb, &text, ",\"componentType\":%d,\"count\":%zu,\"type\":\"%s\"%s",
                 (int)array.component, array.count, types[array.width],
                 array.use == CB_GLB_COLORS ? ",\"normalized\":true" : "");
    if (array.use == CB_GLB_POSITIONS || array.use == CB_GLB_OFFSETS || array.use == CB_GLB_TIMES) {
        print_bounds(glb, &text, array);
    }
    return cb_glb_share(glb, CB_GLB_ACCESSORS, &text);
}
