#include "raster/resources/mesh_query.h"

#include "raster/isa/dispatch.h"

cb_bounds cb_mesh_bounds(const cb_mesh *mesh) {
    return mesh->bounds;
}

size_t cb_mesh_face_count(const cb_mesh *mesh) {
    return mesh->face_count;
}

bool cb_mesh_has_colors(const cb_mesh *mesh) {
    return mesh->colors != NULL;
}

size_t cb_mesh_target_count(const cb_mesh *mesh) {
    return mesh->target_count;
}

size_t cb_mesh_deformable_vertex_count(const cb_mesh *mesh) {
    return mesh->blocks ? mesh->vertex_count : 0;
}

size_t cb_mesh_bone_count(const cb_mesh *mesh) {
    return mesh->bone_count;
}

const cb_mesh_bone *cb_mesh_bones(const cb_mesh *mesh) {
    return mesh->bones;
}

size_t cb_mesh_landmark_count(const cb_mesh *mesh) {
    return mesh->landmark_count;
}

static cb_polygon polygon_of(const cb_mesh_part *part, size_t face) {
    const uint16_t *at = part->indices[face].at;
    cb_polygon polygon = {.corner_count = at[2] == at[3] ? 3 : 4};
    for (int i = 0; i < 4; i++) {
        const cb_vertex *vertex = &part->vertices[at[i]];
        polygon.corners[i] = cb_vec3_of_floats(vertex->position);
        polygon.uvs[i] = (cb_vec2){vertex->u, vertex->v};
        polygon.alphas[i] = part->colors ? part->colors[at[i]].rgba[3] : 1;
    }
    return polygon;
}

cb_polygon cb_mesh_face(const cb_mesh *mesh, size_t face) {
    return polygon_of(&mesh->parts[face / CB_PART_FACES], face % CB_PART_FACES);
}

static const cb_influence *influences_at(const cb_mesh *mesh, size_t face, int corner) {
    const cb_vertex_block *block = &mesh->blocks[face / CB_PART_FACES];
    return block->influences + mesh->indices[face].at[corner] * block->stride;
}

static double weight_at(const cb_mesh *mesh, size_t face, const double shares[3], size_t bone) {
    double weight = 0;
    for (int corner = 0; corner < 3; corner++) {
        const cb_influence *influences = influences_at(mesh, face, corner);
        for (size_t i = 0; i < mesh->influence_stride; i++) {
            weight += influences[i].bone == bone ? shares[corner] * influences[i].weight : 0;
        }
    }
    return weight;
}

size_t cb_mesh_bone_at(const cb_mesh *mesh, size_t face, const double shares[3]) {
    size_t heaviest = 0;
    double most = -1;
    for (int corner = 0; corner < 3; corner++) {
        const cb_influence *influences = influences_at(mesh, face, corner);
        for (size_t i = 0; i < mesh->influence_stride; i++) {
            double weight = weight_at(mesh, face, shares, influences[i].bone);
            if (weight > most) {
                most = weight;
                heaviest = influences[i].bone;
            }
        }
    }
    return heaviest;
}

// Skinning is linear, so the mean of Σ weight · bone · vertex is Σ share · bone · centre.
cb_vec3 cb_mesh_skinned_centre(const cb_mesh *mesh, const cb_bone_pose *bones) {
    double mean[3] = {0};
    for (size_t i = 0; i < mesh->bone_count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            const float *row = bones[i].rows[axis];
            double moved = cb_vec3_dot(cb_vec3_of_floats(row), mesh->bones[i].centre) + row[3];
            mean[axis] += mesh->bones[i].share * moved;
        }
    }
    return (cb_vec3){mean[0], mean[1], mean[2]};
}

// By the kernel that drawing uses. Every instruction set gives the same bits, so the widest does.
static cb_bounds deform(const cb_vertex_block *block, const cb_deformation *deformation,
                        cb_vertex vertices[CB_BLOCK_VERTICES]) {
    cb_deformed_block out = {.vertices = vertices};
    cb_kernels_for(cb_simd_widest())->deform(block, deformation, &out);
    return out.box;
}

// A millionth more makes up for the rounding of the centre and the reach.
static cb_bounds box_of(const cb_mesh_part *part) {
    cb_vec3 centre = cb_vec3_of_floats(part->centre), reach = cb_vec3_of_floats(part->reach);
    double slack = 1e-6 * (cb_vec3_length(centre) + cb_vec3_length(reach));
    reach = cb_vec3_add(reach, (cb_vec3){slack, slack, slack});
    return (cb_bounds){cb_vec3_sub(centre, reach), cb_vec3_add(centre, reach)};
}

void cb_mesh_search(const cb_mesh *mesh, const cb_deformation *deformation, cb_face_search search) {
    cb_vertex moved[CB_BLOCK_VERTICES];
    for (size_t i = 0; i < mesh->part_count; i++) {
        cb_mesh_part part = mesh->parts[i];
        cb_bounds box = deformation ? deform(&mesh->blocks[i], deformation, moved) : box_of(&part);
        if (search.wants && !search.wants(search.context, box)) {
            continue;
        }
        part.vertices = deformation ? moved : part.vertices;
        for (size_t face = 0; face < (size_t)part.face_count; face++) {
            cb_polygon polygon = polygon_of(&part, face);
            search.take(search.context, i * CB_PART_FACES + face, &polygon);
        }
    }
}

void cb_mesh_landmarks(const cb_mesh *mesh, const cb_deformation *deformation, cb_landmark_fn *take,
                       void *context) {
    cb_vertex moved[CB_BLOCK_VERTICES];
    for (size_t i = mesh->part_count; i < mesh->block_count; i++) {
        const cb_vertex_block *block = &mesh->blocks[i];
        if (deformation) {
            deform(block, deformation, moved);
        }
        const cb_vertex *vertices = deformation ? moved : block->vertices;
        for (size_t k = 0; k < block->count; k++) {
            take(context, cb_vec3_of_floats(vertices[k].position),
                 block->influences ? block->influences[k * block->stride].bone : 0);
        }
    }
}
