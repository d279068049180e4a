// Accessors: typed arrays within the buffers. They are read in place, an element at a time, so
// that what one costs depends on how much of it is used, and not on the count that it claims.
#ifndef CB_FORMATS_GLTF_ACCESSOR_H
#define CB_FORMATS_GLTF_ACCESSOR_H

#include "formats/gltf/reader.h"

// Sets of these say what an accessor may hold. Each is the bit for its number of components.
enum {
    CB_GLTF_SCALAR = 1 << 1,
    CB_GLTF_VEC2 = 1 << 2,
    CB_GLTF_VEC3 = 1 << 3,
    CB_GLTF_VEC4 = 1 << 4,
    CB_GLTF_MAT4 = 1 << 16,
    CB_GLTF_UNSIGNED = 1 << 0, // and the components must be unsigned integers
};

// Everything here has been checked to lie within its buffer.
typedef struct cb_gltf_accessor {
    cb_field field;
    size_t count, stride;
    int width, component_type;
    double divisor;      // what brings a normalized integer to 1; or 0
    const uint8_t *data; // NULL for zeros

    // Elements that replace those of `data`, at increasing indices.
    size_t sparse_count;
    int sparse_index_type;
    const uint8_t *sparse_indices, *sparse_values;
} cb_gltf_accessor;

// The accessor that `reference` names, or NULL after an error.
const cb_gltf_accessor *cb_gltf_accessor_at(cb_gltf *file, cb_field reference, unsigned allowed);

// The same for a reference that may be absent, which gives NULL.
bool cb_gltf_optional_accessor(cb_gltf *file, cb_field reference, unsigned allowed,
                               const cb_gltf_accessor **accessor);

// Sets `width` values. `index` is below `count`.
void cb_gltf_element(const cb_gltf_accessor *accessor, size_t index, double *values);

// The same, failing at a value that is not finite.
bool cb_gltf_finite_element(const cb_gltf_accessor *accessor, size_t index, double *values);

cb_vec3 cb_gltf_vec3(const cb_gltf_accessor *accessor, size_t index);

#endif
