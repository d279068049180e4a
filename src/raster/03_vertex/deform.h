// The deform kernel, a vertex a lane: add the morph targets, then move by a mix of the bones.
#ifndef CB_RASTER_DEFORM_H
#define CB_RASTER_DEFORM_H

#include "raster/03_vertex/vertex.h"

#include <math.h>

enum {
    VERTEX_FLOATS = sizeof(cb_vertex) / sizeof(float),
    BONE_FLOATS = sizeof(cb_bone_pose) / sizeof(float),
};

// The offsets lie as the vertices do, so a run is one multiply-add over plain floats.
INLINE void add_run(cb_vertex *morphed, const cb_morph_run *run, float weight) {
    float *to = (float *)(morphed + run->first);
    const float *offsets = (const float *)run->offsets;
    for (size_t i = 0; i < (size_t)run->count * VERTEX_FLOATS; i += LANES) {
        vf_store(to + i, vf_load(to + i) + vf_load(offsets + i) * weight);
    }
}

// Returns where the morphed vertices are: in `room`, or in the block if no target moves them.
INLINE const cb_vertex *morph(const cb_vertex_block *block, const float *weights, cb_vertex *room) {
    const cb_vertex *result = block->vertices;
    for (size_t i = 0; weights && i < block->run_count; i++) {
        float weight = weights[block->runs[i].target];
        if (weight != 0) {
            if (result != room) {
                result = memcpy(room, block->vertices, block->count * sizeof *room);
            }
            add_run(room, &block->runs[i], weight);
        }
    }
    return result;
}

// Σ weight · bone, for one vertex. Here the lanes run along the matrix, since a bone is then a
// plain load; only the sum has to be gathered.
INLINE void mix_bones(cb_bone_pose *mixed, const cb_influence *influences, size_t depth,
                      const cb_bone_pose *bones) {
    vf sum[BONE_FLOATS / LANES];
    UNROLLED for (size_t i = 0; i < BONE_FLOATS / LANES; i++) {
        sum[i] =
            vf_load((const float *)&bones[influences[0].bone] + i * LANES) * influences[0].weight;
    }
    for (size_t k = 1; k < depth; k++) {
        const float *bone = (const float *)&bones[influences[k].bone];
        UNROLLED for (size_t i = 0; i < BONE_FLOATS / LANES; i++) {
            sum[i] += vf_load(bone + i * LANES) * influences[k].weight;
        }
    }
    UNROLLED for (size_t i = 0; i < BONE_FLOATS / LANES; i++) {
        vf_store((float *)mixed + i * LANES, sum[i]);
    }
}

// The matrix of each lane's vertex, with its colour in place of the last row.
INLINE mat4 skinning_matrices(const cb_vertex_block *block, size_t first,
                              const cb_bone_pose *bones) {
    _Alignas(64) cb_bone_pose mixed[LANES];
    const void *lanes[LANES];
    for (size_t i = 0; i < LANES; i++) {
        mix_bones(&mixed[i], block->influences + (first + i) * block->stride, block->depth, bones);
    }
    UNROLLED for (size_t i = 0; i < LANES; i++) {
        lanes[i] = &mixed[i];
    }
    return gather_mat4(lanes, 0);
}

// A NaN is the first operand, so it is passed over, whichever lane it is in.
typedef struct running_box {
    vec3 low, high;
    vf most_alpha;
} running_box;

INLINE void grow_running_box(running_box *box, vec3 p) {
    box->low = (vec3){vf_min(p.x, box->low.x), vf_min(p.y, box->low.y), vf_min(p.z, box->low.z)};
    box->high =
        (vec3){vf_max(p.x, box->high.x), vf_max(p.y, box->high.y), vf_max(p.z, box->high.z)};
}

INLINE float greatest_lane(vf v) {
    float lanes[LANES];
    vf_store(lanes, v);
    float greatest = lanes[0];
    UNROLLED for (int i = 1; i < LANES; i++) {
        greatest = lanes[i] > greatest ? lanes[i] : greatest;
    }
    return greatest;
}

// Normals are left at whatever length they get: setup makes them unit.
static void run_deform(const cb_vertex_block *block, const cb_deformation *how,
                       cb_deformed_block *out) {
    const cb_vertex *from = morph(block, how->weights, out->vertices);
    const vf far = vf_splat(INFINITY);
    running_box box = {{far, far, far}, {-far, -far, -far}, vf_splat(0)};
    for (size_t i = 0; i < block->count; i += LANES) {
        vec4 first_row = load_vertex_rows(from + i, offsetof(cb_vertex, position));
        vec4 second_row = load_vertex_rows(from + i, offsetof(cb_vertex, normal));
        vec3 position = xyz(first_row), normal = xyz(second_row);
        if (how->bones) {
            mat4 skin = skinning_matrices(block, i, how->bones);
            position = xyz(transform_point(&skin, position));
            normal = apply_cofactors(&skin, normal);
            if (out->colors) {
                scatter4(out->colors + i, sizeof *out->colors,
                         words_of(xyz(skin.row[3]), skin.row[3].w));
                box.most_alpha = vf_max(skin.row[3].w, box.most_alpha);
            }
        }
        scatter4(out->vertices[i].position, sizeof(cb_vertex), words_of(position, first_row.w));
        scatter4(out->vertices[i].normal, sizeof(cb_vertex), words_of(normal, second_row.w));
        grow_running_box(&box, position);
    }
    out->box = (cb_bounds){
        {-greatest_lane(-box.low.x), -greatest_lane(-box.low.y), -greatest_lane(-box.low.z)},
        {greatest_lane(box.high.x), greatest_lane(box.high.y), greatest_lane(box.high.z)}};
    out->invisible = out->colors && greatest_lane(box.most_alpha) == 0;
}

#endif
