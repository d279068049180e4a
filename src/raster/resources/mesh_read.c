// From a mesh back to plain arrays. A vertex that several parts use becomes one again.
#include "raster/resources/mesh.h"

#include <stdlib.h>
#include <string.h>

// cb_mesh_data's arrays, while they may be written. They follow it in one allocation.
typedef struct arrays {
    cb_morph_target *targets;
    float *positions, *uvs, *normals, *colors, *weights;
    float *offsets; // for each target, the positions and then any normals
    uint32_t *triangles;
    uint16_t *joints;
    size_t size;
} arrays;

typedef struct reader {
    const cb_mesh *mesh;
    uint32_t *numbers; // for each origin, one more than its number in the result
    size_t vertex_count, triangle_count;
    arrays to;
} reader;

static size_t number_of(const reader *r, const cb_vertex *vertex) {
    return r->numbers[r->mesh->origins[vertex - r->mesh->vertices]] - 1;
}

static bool count_items(reader *r, cb_budget *budget, cb_error *error) {
    const cb_mesh *mesh = r->mesh;
    size_t origins = 0;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        origins = mesh->origins[i] >= origins ? (size_t)mesh->origins[i] + 1 : origins;
    }
    r->numbers = cb_budget_allocate(budget, origins, sizeof *r->numbers, error);
    for (size_t i = 0; r->numbers && i < mesh->vertex_count; i++) {
        uint32_t *number = &r->numbers[mesh->origins[i]];
        *number = *number ? *number : (uint32_t)++r->vertex_count;
    }
    for (size_t i = 0; i < mesh->face_count; i++) {
        r->triangle_count += mesh->indices[i].at[2] == mesh->indices[i].at[3] ? 1 : 2;
    }
    return r->numbers != NULL;
}

// NULL for an array with nothing in it, and while there is no block yet.
static void *cut(char *block, size_t *used, size_t size) {
    *used += size;
    return block && size > 0 ? block + *used - size : NULL;
}

static size_t floats_a_target(const reader *r) {
    return r->vertex_count * (r->mesh->has_normals ? 6 : 3);
}

// In order of alignment.
static arrays lay_out(const reader *r, char *block) {
    const cb_mesh *mesh = r->mesh;
    size_t floats = r->vertex_count * sizeof(float), used = sizeof(cb_mesh_data);
    arrays to;
    to.targets = cut(block, &used, mesh->target_count * sizeof *to.targets);
    to.positions = cut(block, &used, 3 * floats);
    to.uvs = cut(block, &used, mesh->has_uvs ? 2 * floats : 0);
    to.normals = cut(block, &used, mesh->has_normals ? 3 * floats : 0);
    to.colors = cut(block, &used, mesh->colors ? 4 * floats : 0);
    to.weights = cut(block, &used, mesh->influence_stride * floats);
    to.offsets = cut(block, &used, mesh->target_count * floats_a_target(r) * sizeof(float));
    to.triangles = cut(block, &used, 3 * r->triangle_count * sizeof *to.triangles);
    to.joints = cut(block, &used, mesh->influence_stride * r->vertex_count * sizeof *to.joints);
    to.size = used;
    return to;
}

static void put(float *array, size_t index, const float *values, size_t count) {
    if (array) {
        memcpy(array + index * count, values, count * sizeof *values);
    }
}

static void read_vertex(const reader *r, size_t index) {
    const cb_mesh *mesh = r->mesh;
    const cb_vertex *vertex = &mesh->vertices[index];
    size_t number = number_of(r, vertex), stride = mesh->influence_stride;
    put(r->to.positions, number, vertex->position, 3);
    put(r->to.uvs, number, (float[]){vertex->u, vertex->v}, 2);
    put(r->to.normals, number, vertex->normal, 3);
    if (mesh->colors) {
        put(r->to.colors, number, mesh->colors[index].rgba, 4);
    }
    for (size_t k = 0; r->to.joints && r->to.weights && k < stride; k++) {
        cb_influence influence = mesh->influences[index * stride + k];
        size_t joint = influence.weight > 0 ? mesh->bones[influence.bone].joint : 0;
        r->to.joints[number * stride + k] = (uint16_t)joint;
        r->to.weights[number * stride + k] = influence.weight;
    }
}

static void read_triangles(const reader *r) {
    static const int corners[6] = {0, 1, 2, 0, 2, 3};
    uint32_t *next = r->to.triangles;
    for (size_t face = 0; next && face < r->mesh->face_count; face++) {
        const cb_vertex *vertices = r->mesh->parts[face / CB_PART_FACES].vertices;
        const uint16_t *at = r->mesh->indices[face].at;
        for (int i = 0; i < (at[2] == at[3] ? 3 : 6); i++) {
            *next++ = (uint32_t)number_of(r, &vertices[at[corners[i]]]);
        }
    }
}

static float *offsets_of(const reader *r, size_t target, bool normals) {
    float *positions = r->to.offsets + target * floats_a_target(r);
    return !normals ? positions : r->mesh->has_normals ? positions + 3 * r->vertex_count : NULL;
}

static void read_targets(const reader *r) {
    const cb_mesh *mesh = r->mesh;
    for (size_t i = 0; i < mesh->target_count; i++) {
        r->to.targets[i] = (cb_morph_target){offsets_of(r, i, false), offsets_of(r, i, true)};
    }
    for (const cb_vertex_block *b = mesh->blocks; b < mesh->blocks + mesh->part_count; b++) {
        for (const cb_morph_run *run = b->runs; run < b->runs + b->run_count; run++) {
            for (size_t i = 0; i < run->count; i++) {
                size_t number = number_of(r, &b->vertices[run->first + i]);
                put(offsets_of(r, run->target, false), number, run->offsets[i].position, 3);
                put(offsets_of(r, run->target, true), number, run->offsets[i].normal, 3);
            }
        }
    }
}

static void read_all(reader *r, cb_mesh_data *data) {
    r->to = lay_out(r, (char *)data);
    for (size_t i = 0; i < r->mesh->vertex_count; i++) {
        read_vertex(r, i);
    }
    read_triangles(r);
    if (r->to.targets && r->to.offsets) {
        read_targets(r);
    }
    *data = (cb_mesh_data){.vertex_count = r->vertex_count,
                           .positions = r->to.positions,
                           .uvs = r->to.uvs,
                           .normals = r->to.normals,
                           .colors = r->to.colors,
                           .triangle_count = r->triangle_count,
                           .triangles = r->to.triangles,
                           .influence_count = r->mesh->influence_stride,
                           .joints = r->to.joints,
                           .weights = r->to.weights,
                           .target_count = r->mesh->target_count,
                           .targets = r->to.targets};
}

cb_mesh_data *cb_mesh_read(const cb_mesh *mesh, cb_budget *budget, cb_error *error) {
    reader r = {.mesh = mesh};
    cb_budget passing = {.outer = budget};
    cb_mesh_data *data = count_items(&r, &passing, error)
                             ? cb_budget_allocate(budget, 1, lay_out(&r, NULL).size, error)
                             : NULL;
    if (data) {
        read_all(&r, data);
    }
    free(r.numbers);
    cb_budget_close(&passing);
    return data;
}
