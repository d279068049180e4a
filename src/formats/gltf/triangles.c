#include "formats/gltf/triangles.h"

#include "formats/gltf/accessor.h"

// Which of the primitive's indices is this corner. Every other triangle of a strip is turned over.
static size_t place_of_corner(int mode, size_t triangle, size_t corner) {
    if (mode == CB_GLTF_MODE_STRIP) {
        return triangle + (triangle % 2 == 1 && corner > 0 ? 3 - corner : corner);
    }
    if (mode == CB_GLTF_MODE_FAN) {
        return corner == 2 ? 0 : triangle + 1 + corner;
    }
    return 3 * triangle + corner;
}

// Sets the corners to places in the accessors, and `end` to one past the highest.
static bool read_corners(const cb_gltf_accessor *indices, int mode, size_t element_count,
                         cb_gltf_triangles *triangles, size_t *end) {
    for (size_t i = 0; i < 3 * triangles->count; i++) {
        size_t element = place_of_corner(mode, i / 3, i % 3);
        if (indices) {
            double index;
            cb_gltf_element(indices, element, &index);
            if (index >= (double)element_count) {
                return cb_reject(&indices->field, "no vertex %.0f; there are %zu, counted from 0",
                                 index, element_count);
            }
            element = (size_t)index;
        }
        triangles->corners[i] = (uint32_t)element;
        *end = element >= *end ? element + 1 : *end;
    }
    return true;
}

// The table at least doubles, so the ones that it replaces come to no more than itself.
static bool reserve_renumbering(cb_gltf *file, const cb_field *primitive, size_t size) {
    if (size <= file->renumbering_size) {
        return true;
    }
    file->renumbering_size = size > 2 * file->renumbering_size ? size : 2 * file->renumbering_size;
    file->renumbering = cb_gltf_scratch(file, primitive, file->renumbering_size, sizeof(uint32_t));
    return file->renumbering != NULL;
}

// `numbers` has each element's vertex plus one, or 0. Only the entries that were set are cleared,
// so a small primitive pays nothing for sharing a large accessor.
static void renumber(uint32_t *numbers, cb_gltf_triangles *triangles) {
    for (size_t i = 0; i < 3 * triangles->count; i++) {
        uint32_t element = triangles->corners[i];
        if (numbers[element] == 0) {
            triangles->elements[triangles->vertex_count++] = element;
            numbers[element] = (uint32_t)triangles->vertex_count;
        }
        triangles->corners[i] = numbers[element] - 1;
    }
    for (size_t i = 0; i < triangles->vertex_count; i++) {
        numbers[triangles->elements[i]] = 0;
    }
}

bool cb_gltf_read_triangles(cb_gltf *file, const cb_field *primitive, int mode,
                            size_t element_count, cb_store *store, cb_gltf_triangles *triangles) {
    const cb_gltf_accessor *indices;
    if (!cb_gltf_optional_accessor(file, cb_member(primitive, "indices"),
                                   CB_GLTF_SCALAR | CB_GLTF_UNSIGNED, &indices)) {
        return false;
    }
    size_t places = indices ? indices->count : element_count, end = 0;
    size_t count = mode == CB_GLTF_MODE_TRIANGLES || places < 3 ? places / 3 : places - 2;
    if (count > CB_MAX_MESH_TRIANGLES) {
        cb_fail(file->error, CB_ERROR_LIMIT, "%zu triangles are past the limit of %d in a mesh",
                count, CB_MAX_MESH_TRIANGLES);
        return cb_blame(primitive);
    }
    *triangles = (cb_gltf_triangles){.count = count};
    triangles->corners = cb_gltf_allocate(file, store, primitive, 3 * count, sizeof(uint32_t));
    if (!triangles->corners || !read_corners(indices, mode, element_count, triangles, &end) ||
        !reserve_renumbering(file, primitive, end)) {
        return false;
    }
    size_t most = end < 3 * count ? end : 3 * count;
    triangles->elements = cb_gltf_allocate(file, store, primitive, most, sizeof(uint32_t));
    if (triangles->elements) {
        renumber(file->renumbering, triangles);
    }
    return triangles->elements != NULL;
}
