#include "formats/gltf/geometry.h"

#include "formats/gltf/accessor.h"
#include "formats/gltf/triangles.h"

#include <stdio.h>
#include <stdlib.h>

// The bytes that a finished mesh has for each triangle, roughly.
enum { TRIANGLE_COST = 200 };

typedef struct gathering {
    cb_gltf *file;
    const cb_field *primitive;
    cb_field attributes;
    cb_store store; // for the arrays, until the mesh has copied them
    size_t element_count;
    cb_gltf_triangles triangles;
    cb_mesh_data data;
} gathering;

static void *vertex_array(gathering *g, size_t width, size_t number_size) {
    return cb_gltf_allocate(g->file, &g->store, g->primitive, g->triangles.vertex_count,
                            width * number_size);
}

static bool open_attribute(gathering *g, cb_field reference, unsigned allowed,
                           const cb_gltf_accessor **accessor) {
    if (!cb_gltf_optional_accessor(g->file, reference, allowed, accessor)) {
        return false;
    }
    return !*accessor || (*accessor)->count >= g->element_count ||
           cb_reject(&reference, "accessors[%zu] has %zu elements, but there are %zu positions",
                     (*accessor)->field.index, (*accessor)->count, g->element_count);
}

static bool open_numbered(gathering *g, const char *name, int number, unsigned allowed,
                          const cb_gltf_accessor **accessor) {
    char key[32];
    snprintf(key, sizeof key, "%s_%d", name, number);
    return open_attribute(g, cb_member(&g->attributes, key), allowed, accessor);
}

// With no accessor there is no array. A colour with no alpha gets 1.
static bool gather(gathering *g, const cb_gltf_accessor *accessor, size_t width,
                   const float **array) {
    float *floats = accessor ? vertex_array(g, width, sizeof *floats) : NULL;
    for (size_t vertex = 0; floats && vertex < g->triangles.vertex_count; vertex++) {
        double values[4] = {0, 0, 0, 1};
        cb_gltf_element(accessor, g->triangles.elements[vertex], values);
        for (size_t i = 0; i < width; i++) {
            floats[vertex * width + i] = (float)values[i];
        }
    }
    *array = floats;
    return floats || !accessor;
}

static bool gather_vectors(gathering *g, cb_field reference, const float **array) {
    const cb_gltf_accessor *accessor;
    return open_attribute(g, reference, CB_GLTF_VEC3, &accessor) && gather(g, accessor, 3, array);
}

static bool gather_colors(gathering *g) {
    const cb_gltf_accessor *accessor;
    return open_numbered(g, "COLOR", 0, CB_GLTF_VEC3 | CB_GLTF_VEC4, &accessor) &&
           gather(g, accessor, 4, &g->data.colors);
}

// Converters of FBX and Collada may leave a third coordinate in.
static bool gather_uvs(gathering *g, const cb_gltf_uv_map *map) {
    const cb_gltf_accessor *accessor = NULL;
    if (map->set != CB_NONE &&
        !open_numbered(g, "TEXCOORD", map->set, CB_GLTF_VEC2 | CB_GLTF_VEC3, &accessor)) {
        return false;
    }
    float *uvs = accessor ? vertex_array(g, 2, sizeof *uvs) : NULL;
    for (size_t vertex = 0; uvs && vertex < g->triangles.vertex_count; vertex++) {
        cb_vec3 uv = cb_gltf_vec3(accessor, g->triangles.elements[vertex]);
        for (size_t axis = 0; axis < 2; axis++) {
            const double *row = map->rows[axis];
            uvs[2 * vertex + axis] = (float)(row[0] * uv.x + row[1] * uv.y + row[2]);
        }
    }
    g->data.uvs = uvs;
    return uvs || !accessor;
}

// ---- Skin weights, which come in sets of four ----

typedef struct influence_sets {
    size_t count;
    const cb_gltf_accessor *joints[CB_MAX_INFLUENCES / 4], *weights[CB_MAX_INFLUENCES / 4];
} influence_sets;

static bool open_sets(gathering *g, influence_sets *sets) {
    for (size_t n = 0; n < CB_MAX_INFLUENCES / 4 && sets->count == n; n++) {
        if (!open_numbered(g, "JOINTS", (int)n, CB_GLTF_VEC4, &sets->joints[n]) ||
            !open_numbered(g, "WEIGHTS", (int)n, CB_GLTF_VEC4, &sets->weights[n])) {
            return false;
        }
        sets->count += sets->joints[n] && sets->weights[n];
    }
    return true;
}

// Tools leave any number beside a weight of zero. The first joint counts if none has weight.
static bool read_influences(const influence_sets *sets, size_t element, uint16_t *joints,
                            float *weights, size_t *joint_count) {
    double joint[CB_MAX_INFLUENCES], weight[CB_MAX_INFLUENCES];
    bool has_weight = false;
    for (size_t n = 0; n < sets->count; n++) {
        cb_gltf_element(sets->joints[n], element, joint + 4 * n);
        cb_gltf_element(sets->weights[n], element, weight + 4 * n);
    }
    for (size_t i = 4 * sets->count; i-- > 0;) {
        has_weight |= weight[i] > 0;
        if (!(weight[i] > 0) && (i > 0 || has_weight)) {
            continue;
        }
        if (!(joint[i] >= 0 && joint[i] <= UINT16_MAX)) {
            return cb_reject(&sets->joints[i / 4]->field, "element %zu has no joint from 0 to %d",
                             element, UINT16_MAX);
        }
        joints[i] = (uint16_t)joint[i];
        weights[i] = (float)weight[i];
        *joint_count = joints[i] >= *joint_count ? (size_t)joints[i] + 1 : *joint_count;
    }
    return true;
}

static bool gather_influences(gathering *g, size_t *joint_count) {
    influence_sets sets = {0};
    if (!open_sets(g, &sets)) {
        return false;
    }
    size_t width = 4 * sets.count;
    if (width == 0) {
        return true;
    }
    uint16_t *joints = vertex_array(g, width, sizeof *joints);
    float *weights = joints ? vertex_array(g, width, sizeof *weights) : NULL;
    bool read = weights != NULL;
    for (size_t i = 0; read && i < g->triangles.vertex_count; i++) {
        read = read_influences(&sets, g->triangles.elements[i], joints + i * width,
                               weights + i * width, joint_count);
    }
    g->data.influence_count = width;
    g->data.joints = joints;
    g->data.weights = weights;
    return read;
}

// ---- The whole ----

// The mesh may keep eight floats a vertex for each target.
static bool gather_targets(gathering *g) {
    cb_field list = cb_member(g->primitive, "targets");
    size_t count = json_array_size(list.json);
    cb_morph_target *targets = cb_gltf_allocate(g->file, &g->store, &list, count, sizeof *targets);
    bool read = targets && cb_check_list(&list);
    for (size_t i = 0; read && i < count; i++) {
        cb_field target = cb_item(&list, i);
        read = cb_check_object(&target, NULL) &&
               cb_gltf_spend(g->file, &target, g->triangles.vertex_count, 8 * sizeof(float)) &&
               gather_vectors(g, cb_member(&target, "POSITION"), &targets[i].positions) &&
               (!g->data.normals ||
                gather_vectors(g, cb_member(&target, "NORMAL"), &targets[i].normals));
    }
    g->data.target_count = count;
    g->data.targets = targets;
    return read;
}

static bool build(gathering *g, int mode, const cb_gltf_uv_map *uv_map, cb_gltf_geometry *built) {
    cb_gltf *file = g->file;
    const cb_gltf_accessor *positions =
        cb_gltf_accessor_at(file, cb_member(&g->attributes, "POSITION"), CB_GLTF_VEC3);
    if (!positions ||
        !cb_gltf_read_triangles(file, g->primitive, mode, positions->count, &g->store,
                                &g->triangles) ||
        !cb_gltf_spend(file, g->primitive, g->triangles.count, TRIANGLE_COST)) {
        return false;
    }
    g->element_count = positions->count;
    g->data = (cb_mesh_data){.vertex_count = g->triangles.vertex_count,
                             .triangle_count = g->triangles.count,
                             .triangles = g->triangles.corners};
    if (!gather(g, positions, 3, &g->data.positions) ||
        !gather_vectors(g, cb_member(&g->attributes, "NORMAL"), &g->data.normals) ||
        !gather_uvs(g, uv_map) || !gather_colors(g) || !gather_influences(g, &built->joint_count) ||
        !gather_targets(g)) {
        return false;
    }
    built->mesh = cb_scene_add_mesh_data(file->scene, &g->data, file->error);
    return built->mesh || cb_blame(g->primitive);
}

// Text for all that the mesh depends on, for free().
static char *describe(const cb_field *primitive, int mode, const cb_gltf_uv_map *map) {
    const double *u = map->rows[0], *v = map->rows[1];
    char numbers[256];
    snprintf(numbers, sizeof numbers, "%d %d %a %a %a %a %a %a", mode, map->set, u[0], u[1], u[2],
             v[0], v[1], v[2]);
    json_t *parts =
        json_pack("[sO?O?O?]", numbers, cb_member(primitive, "attributes").json,
                  cb_member(primitive, "indices").json, cb_member(primitive, "targets").json);
    char *text = json_dumps(parts, JSON_COMPACT);
    json_decref(parts);
    return text;
}

static const cb_gltf_geometry *make_geometry(cb_gltf *file, const cb_field *primitive, int mode,
                                             const cb_gltf_uv_map *uv_map, const char *key) {
    gathering g = {file, primitive, cb_member(primitive, "attributes"),
                   .store.budget.outer = file->input->source->budget};
    cb_gltf_geometry *geometry = cb_gltf_scratch(file, primitive, 1, sizeof *geometry);
    bool made = geometry && build(&g, mode, uv_map, geometry) &&
                cb_table_add(&file->geometries, key, geometry, file->error);
    cb_store_destroy(&g.store);
    return made ? geometry : NULL;
}

const cb_gltf_geometry *cb_gltf_geometry_of(cb_gltf *file, const cb_field *primitive, int mode,
                                            const cb_gltf_uv_map *uv_map) {
    char *key = describe(primitive, mode, uv_map);
    if (!key) {
        cb_fail_memory(file->error);
        return NULL;
    }
    const cb_gltf_geometry *geometry = cb_table_find(&file->geometries, key);
    geometry = geometry ? geometry : make_geometry(file, primitive, mode, uv_map, key);
    free(key);
    return geometry;
}
