// What deforming a mesh reads: each vertex's bones, and the runs of vertices that targets move.
#include "raster/resources/mesh_source.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

// ---- Influences ----

// The influences that a vertex really has, heaviest first, each with its joint for a bone. Returns
// how many, which is at least 1.
static size_t read_influences(const cb_mesh_data *from, size_t vertex,
                              cb_influence out[CB_MAX_INFLUENCES]) {
    const uint16_t *joints = from->joints + vertex * from->influence_count;
    const float *weights = from->weights + vertex * from->influence_count;
    size_t count = 0;
    double total = 0;
    for (size_t i = 0; i < from->influence_count; i++) {
        if (weights[i] >= FLT_MIN && weights[i] <= FLT_MAX) {
            size_t at = count++;
            for (; at > 0 && out[at - 1].weight < weights[i]; at--) {
                out[at] = out[at - 1];
            }
            out[at] = (cb_influence){joints[i], weights[i]};
            total += weights[i];
        }
    }
    if (count == 0) {
        out[0] = (cb_influence){joints[0], 1};
        return 1;
    }
    double scale = 1 / total;
    for (size_t i = 0; i < count; i++) {
        out[i].weight = (float)(out[i].weight * scale);
    }
    return count;
}

size_t cb_source_joint_count(const cb_mesh_job *job) {
    size_t highest = 0, each = job->from.influence_count;
    for (size_t i = 0; i < job->mesh->vertex_count; i++) {
        for (size_t k = 0; k < each; k++) {
            size_t joint = job->from.joints[job->mesh->origins[i] * each + k];
            highest = joint > highest ? joint : highest;
        }
    }
    return highest + 1;
}

// Unused places name the heaviest bone, with no weight.
static void fill_influences(const cb_mesh_job *job, cb_vertex_block *block) {
    cb_mesh *mesh = job->mesh;
    size_t first = (size_t)(block->vertices - mesh->vertices), stride = mesh->influence_stride;
    block->influences = mesh->influences + first * stride;
    block->stride = stride;
    for (size_t i = first; i < first + block->count; i++) {
        cb_influence found[CB_MAX_INFLUENCES];
        size_t count = read_influences(&job->from, mesh->origins[i], found);
        for (size_t k = 0; k < stride; k++) {
            mesh->influences[i * stride + k] =
                k < count ? found[k] : (cb_influence){found[0].bone, 0};
        }
        block->depth = count > block->depth ? count : block->depth;
    }
}

// Until here an influence names a joint. `numbers` holds one more than each joint's bone.
static void number_bones(cb_mesh *mesh, uint32_t *numbers) {
    size_t count = (mesh->vertex_count + mesh->landmark_count) * mesh->influence_stride;
    for (size_t i = 0; i < count; i++) {
        uint32_t *number = &numbers[mesh->influences[i].bone];
        *number = *number ? *number : (uint32_t)++mesh->bone_count;
        mesh->influences[i].bone = *number - 1;
    }
}

static void describe_bones(cb_mesh *mesh, const uint32_t *numbers, size_t joint_count) {
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const cb_influence *influences = mesh->influences + i * mesh->influence_stride;
        const float *position = mesh->vertices[i].position;
        for (size_t k = 0; k < mesh->influence_stride; k++) {
            cb_mesh_bone *bone = &mesh->bones[influences[k].bone];
            double weight = influences[k].weight;
            bone->share += weight;
            bone->centre.x += weight * position[0];
            bone->centre.y += weight * position[1];
            bone->centre.z += weight * position[2];
        }
    }
    for (size_t joint = 0; joint < joint_count; joint++) {
        if (numbers[joint]) {
            cb_mesh_bone *bone = &mesh->bones[numbers[joint] - 1];
            *bone =
                (cb_mesh_bone){joint, bone->share / (double)mesh->vertex_count,
                               cb_vec3_scale(bone->centre, bone->share > 0 ? 1 / bone->share : 0)};
        }
    }
}

static bool add_bones(cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    size_t joint_count = cb_source_joint_count(job);
    mesh->influence_stride = job->from.influence_count;
    mesh->influences = cb_mesh_job_allocate(job, mesh->vertex_count + mesh->landmark_count,
                                            mesh->influence_stride * sizeof *mesh->influences);
    uint32_t *numbers =
        mesh->influences ? cb_mesh_job_borrow(job, joint_count, sizeof *numbers) : NULL;
    if (!numbers) {
        return false;
    }
    for (size_t i = 0; i < mesh->block_count; i++) {
        fill_influences(job, &mesh->blocks[i]);
    }
    number_bones(mesh, numbers);
    mesh->bones = cb_mesh_job_allocate(job, mesh->bone_count, sizeof *mesh->bones);
    if (mesh->bones) {
        describe_bones(mesh, numbers, joint_count);
    }
    free(numbers);
    return mesh->bones != NULL;
}

// ---- Morph targets ----

static cb_vertex offset_of(const cb_mesh_job *job, size_t target, size_t origin) {
    const cb_morph_target *from = &job->from.targets[target];
    cb_vertex offset = {0};
    if (from->positions) {
        memcpy(offset.position, from->positions + 3 * origin, sizeof offset.position);
    }
    if (from->normals && job->mesh->has_normals) {
        memcpy(offset.normal, from->normals + 3 * origin, sizeof offset.normal);
    }
    return offset;
}

static bool moves(cb_vertex offset) {
    return offset.position[0] != 0 || offset.position[1] != 0 || offset.position[2] != 0 ||
           offset.normal[0] != 0 || offset.normal[1] != 0 || offset.normal[2] != 0;
}

static const uint32_t *origins_of(const cb_mesh *mesh, const cb_vertex_block *block) {
    return mesh->origins + (block->vertices - mesh->vertices);
}

// From the first vertex of the block that the target moves to the last. Most move few or none.
static cb_morph_run find_run(const cb_mesh_job *job, const cb_vertex_block *block, size_t target) {
    const uint32_t *origins = origins_of(job->mesh, block);
    size_t first = 0, end = block->count;
    while (first < end && !moves(offset_of(job, target, origins[first]))) {
        first++;
    }
    while (first < end && !moves(offset_of(job, target, origins[end - 1]))) {
        end--;
    }
    first -= first % 2;
    end += end % 2;
    return (cb_morph_run){(uint32_t)target, (uint16_t)first, (uint16_t)(end - first), NULL};
}

static void fill_runs(const cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    cb_morph_run *next_run = mesh->runs;
    cb_vertex *next_offset = mesh->offsets;
    for (cb_vertex_block *block = mesh->blocks; block < mesh->blocks + mesh->block_count; block++) {
        block->runs = next_run;
        for (size_t target = 0; target < mesh->target_count; target++) {
            cb_morph_run run = find_run(job, block, target);
            run.offsets = next_offset;
            for (size_t i = 0; i < run.count; i++) {
                *next_offset++ = offset_of(job, target, origins_of(mesh, block)[run.first + i]);
            }
            if (run.count > 0) {
                *next_run++ = run;
                block->run_count++;
            }
        }
    }
}

static bool add_targets(const cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    size_t runs = 0, offsets = 0;
    mesh->target_count = job->from.target_count;
    for (size_t i = 0; i < mesh->block_count; i++) {
        for (size_t target = 0; target < mesh->target_count; target++) {
            size_t count = find_run(job, &mesh->blocks[i], target).count;
            runs += count > 0;
            offsets += count;
        }
    }
    if (!(mesh->runs = cb_mesh_job_allocate(job, runs, sizeof *mesh->runs)) ||
        !(mesh->offsets = cb_mesh_job_allocate(job, offsets, sizeof *mesh->offsets))) {
        return false;
    }
    fill_runs(job);
    return true;
}

// ---- Blocks ----

bool cb_mesh_add_blocks(cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    size_t left = mesh->landmark_count;
    mesh->block_count = mesh->part_count + (left + CB_BLOCK_VERTICES - 1) / CB_BLOCK_VERTICES;
    mesh->blocks = cb_mesh_job_allocate(job, mesh->block_count, sizeof *mesh->blocks);
    if (!mesh->blocks) {
        return false;
    }
    const cb_vertex *next = mesh->vertices;
    for (size_t i = 0; i < mesh->block_count; i++) {
        size_t count = left < CB_BLOCK_VERTICES ? left : CB_BLOCK_VERTICES;
        if (i < mesh->part_count) {
            count = cb_padded((size_t)mesh->parts[i].vertex_count);
        } else {
            left -= count;
        }
        mesh->blocks[i] = (cb_vertex_block){.vertices = next, .count = count};
        next += count;
    }
    return (job->from.influence_count == 0 || add_bones(job)) &&
           (job->from.target_count == 0 || add_targets(job));
}
