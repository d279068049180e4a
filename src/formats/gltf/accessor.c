#include "formats/gltf/accessor.h"

#include "formats/gltf/buffers.h"

#include <math.h>
#include <string.h>

// OpenGL's numbers for them.
enum { BYTE = 5120, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, INT, UNSIGNED_INT, FLOAT };

static size_t size_of(int component_type) {
    return component_type < SHORT ? 1 : component_type < INT ? 2 : 4;
}

static bool is_unsigned(int component_type) {
    return component_type % 2 == UNSIGNED_BYTE % 2;
}

static double component(int type, const uint8_t *at) {
    switch (type) {
    case BYTE:
        return (int8_t)*at;
    case UNSIGNED_BYTE:
        return *at;
    case SHORT:
        return (int16_t)cb_gltf_u16(at);
    case UNSIGNED_SHORT:
        return cb_gltf_u16(at);
    case UNSIGNED_INT:
        return cb_gltf_u32(at);
    default: {
        uint32_t bits = cb_gltf_u32(at);
        float value;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    }
}

static size_t element_size(const cb_gltf_accessor *accessor) {
    return (size_t)accessor->width * size_of(accessor->component_type);
}

static size_t sparse_index(const cb_gltf_accessor *accessor, size_t nth) {
    int type = accessor->sparse_index_type;
    return (size_t)component(type, accessor->sparse_indices + nth * size_of(type));
}

// NULL for zeros.
static const uint8_t *find_element(const cb_gltf_accessor *accessor, size_t index) {
    for (size_t low = 0, high = accessor->sparse_count; low < high;) {
        size_t middle = low + (high - low) / 2, found = sparse_index(accessor, middle);
        if (found == index) {
            return accessor->sparse_values + middle * element_size(accessor);
        }
        if (found < index) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return accessor->data ? accessor->data + index * accessor->stride : NULL;
}

void cb_gltf_element(const cb_gltf_accessor *accessor, size_t index, double *values) {
    const uint8_t *at = find_element(accessor, index);
    int type = accessor->component_type;
    for (int i = 0; i < accessor->width; i++) {
        values[i] = at ? component(type, at + (size_t)i * size_of(type)) : 0;
        if (accessor->divisor != 0) {
            values[i] = values[i] < -accessor->divisor ? -1 : values[i] / accessor->divisor;
        }
    }
}

bool cb_gltf_finite_element(const cb_gltf_accessor *accessor, size_t index, double *values) {
    cb_gltf_element(accessor, index, values);
    for (int i = 0; i < accessor->width; i++) {
        if (!isfinite(values[i])) {
            return cb_reject(&accessor->field, "element %zu is not a finite number", index);
        }
    }
    return true;
}

cb_vec3 cb_gltf_vec3(const cb_gltf_accessor *accessor, size_t index) {
    double v[3] = {0};
    cb_gltf_element(accessor, index, v);
    return (cb_vec3){v[0], v[1], v[2]};
}

// ---- Checking one ----

// The other matrices have no use in what is read here.
static const char *const TYPE_NAMES[] = {"SCALAR", "VEC2", "VEC3", "VEC4", "MAT4", NULL};
static const int TYPE_WIDTHS[] = {1, 2, 3, 4, 16};

static bool read_component_type(const cb_field *owner, int *type) {
    cb_field field = cb_member(owner, "componentType");
    return cb_gltf_require(field) && cb_read_int(field, BYTE, FLOAT, type) &&
           (*type != INT || cb_reject(&field, "glTF has no signed 32-bit integers"));
}

static bool read_format(cb_gltf_accessor *accessor) {
    const cb_field *field = &accessor->field;
    cb_field type_name = cb_member(field, "type");
    int type = 0;
    bool normalized = false;
    if (!cb_gltf_require(type_name) || !cb_read_choice(type_name, "type", TYPE_NAMES, &type) ||
        !read_component_type(field, &accessor->component_type) ||
        !cb_read_bool(cb_member(field, "normalized"), &normalized)) {
        return false;
    }
    accessor->width = TYPE_WIDTHS[type];
    if (normalized && accessor->component_type != FLOAT) {
        size_t bits =
            8 * size_of(accessor->component_type) - !is_unsigned(accessor->component_type);
        accessor->divisor = (double)(((uint64_t)1 << bits) - 1);
    }
    return true;
}

// Finds `count` items in the view that `owner` names. Without a `stride` to set, they are packed.
static bool locate(cb_gltf *file, const cb_field *owner, size_t count, size_t item_size,
                   const uint8_t **data, size_t *stride) {
    cb_gltf_view view;
    size_t offset = 0;
    if (!cb_gltf_view_at(file, cb_member(owner, "bufferView"), &view) ||
        !cb_gltf_read_size(cb_member(owner, "byteOffset"), &offset)) {
        return false;
    }
    size_t step = stride && view.stride ? view.stride : item_size;
    if (step < item_size) {
        return cb_reject(owner, "its elements have %zu bytes, but bufferViews[%zu] steps by %zu",
                         item_size, view.index, step);
    }
    uint64_t end = offset + (count ? (uint64_t)(count - 1) * step + item_size : 0);
    if (end > view.bytes.size) {
        return cb_reject(owner, "%zu elements need %llu bytes, but bufferViews[%zu] has %zu", count,
                         (unsigned long long)end, view.index, view.bytes.size);
    }
    *data = view.bytes.data + offset;
    if (stride) {
        *stride = step;
    }
    return true;
}

static bool check_sparse_order(const cb_gltf_accessor *accessor, const cb_field *indices) {
    for (size_t i = 0; i < accessor->sparse_count; i++) {
        size_t index = sparse_index(accessor, i);
        if (index >= accessor->count) {
            return cb_reject(indices, "no element %zu; there are %zu, counted from 0", index,
                             accessor->count);
        }
        if (i > 0 && index <= sparse_index(accessor, i - 1)) {
            return cb_reject(indices, "they must increase, but %zu follows %zu", index,
                             sparse_index(accessor, i - 1));
        }
    }
    return true;
}

static bool read_sparse(cb_gltf *file, cb_gltf_accessor *accessor) {
    cb_field sparse = cb_member(&accessor->field, "sparse");
    cb_field indices = cb_member(&sparse, "indices"), values = cb_member(&sparse, "values");
    if (!cb_check_object(&sparse, NULL) ||
        !cb_gltf_read_size(cb_member(&sparse, "count"), &accessor->sparse_count)) {
        return false;
    }
    size_t count = accessor->sparse_count;
    if (count == 0) {
        return true;
    }
    if (!read_component_type(&indices, &accessor->sparse_index_type)) {
        return false;
    }
    if (!is_unsigned(accessor->sparse_index_type)) {
        return cb_reject(&indices, "they must be unsigned integers");
    }
    size_t index_size = size_of(accessor->sparse_index_type);
    return locate(file, &indices, count, index_size, &accessor->sparse_indices, NULL) &&
           locate(file, &values, count, element_size(accessor), &accessor->sparse_values, NULL) &&
           cb_gltf_spend(file, &sparse, count, index_size) &&
           check_sparse_order(accessor, &indices);
}

static void *make_accessor(cb_gltf *file, const cb_field *field) {
    cb_gltf_accessor *accessor = cb_gltf_scratch(file, field, 1, sizeof *accessor);
    if (!accessor) {
        return NULL;
    }
    accessor->field = *field;
    cb_field count = cb_member(field, "count");
    bool read = read_format(accessor) && cb_gltf_require(count) &&
                cb_gltf_read_size(count, &accessor->count) &&
                (!cb_gltf_names_one(cb_member(field, "bufferView")) ||
                 locate(file, field, accessor->count, element_size(accessor), &accessor->data,
                        &accessor->stride)) &&
                read_sparse(file, accessor);
    return read ? accessor : NULL;
}

static const char *first_type_name(unsigned types) {
    int type = 0;
    while (!(types >> TYPE_WIDTHS[type] & 1)) {
        type++;
    }
    return TYPE_NAMES[type];
}

static bool check_use(const cb_gltf_accessor *accessor, const cb_field *user, unsigned allowed) {
    size_t index = accessor->field.index;
    if (!(allowed >> accessor->width & 1)) {
        return cb_reject(user, "accessors[%zu] is %s, but must be %s", index,
                         first_type_name(1u << accessor->width), first_type_name(allowed));
    }
    bool whole = is_unsigned(accessor->component_type) && accessor->divisor == 0;
    return whole || !(allowed & CB_GLTF_UNSIGNED) ||
           cb_reject(user, "accessors[%zu] must hold unsigned integers", index);
}

const cb_gltf_accessor *cb_gltf_accessor_at(cb_gltf *file, cb_field reference, unsigned allowed) {
    const cb_gltf_accessor *accessor =
        cb_gltf_load(file, reference, CB_GLTF_ACCESSORS, make_accessor);
    return accessor && check_use(accessor, &reference, allowed) ? accessor : NULL;
}

bool cb_gltf_optional_accessor(cb_gltf *file, cb_field reference, unsigned allowed,
                               const cb_gltf_accessor **accessor) {
    bool present = cb_gltf_names_one(reference);
    *accessor = present ? cb_gltf_accessor_at(file, reference, allowed) : NULL;
    return !present || *accessor;
}
