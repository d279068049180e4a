// From triangles to faces and parts. Two triangles that make a parallelogram become one face, and
// each part gets its own list of the vertices that it uses.
#include "raster/resources/mesh_source.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static bool same_vec3(cb_vec3 a, cb_vec3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

// In a parallelogram a, b, c, d the diagonals share their midpoint: a + c = b + d.
static bool diagonals_meet(const cb_mesh_data *from, const uint32_t corner[4]) {
    cb_vec3 a = cb_source_position(from, corner[0]), b = cb_source_position(from, corner[1]);
    cb_vec3 c = cb_source_position(from, corner[2]), d = cb_source_position(from, corner[3]);
    return a.x + c.x == b.x + d.x && a.y + c.y == b.y + d.y && a.z + c.z == b.z + d.z;
}

static bool uv_diagonals_meet(const cb_mesh_data *from, const uint32_t corner[4]) {
    cb_vec2 a = cb_source_uv(from, corner[0]), b = cb_source_uv(from, corner[1]);
    cb_vec2 c = cb_source_uv(from, corner[2]), d = cb_source_uv(from, corner[3]);
    return a.x + c.x == b.x + d.x && a.y + c.y == b.y + d.y;
}

static bool color_diagonals_meet(const float *colors, const uint32_t corner[4]) {
    for (size_t channel = 0; channel < 4; channel++) {
        const float *at = colors + channel;
        if (at[4 * (size_t)corner[0]] + at[4 * (size_t)corner[2]] !=
            at[4 * (size_t)corner[1]] + at[4 * (size_t)corner[3]]) {
            return false;
        }
    }
    return true;
}

static bool same_normal(const cb_mesh_data *from, const uint32_t corner[4]) {
    for (int i = 1; i < 4; i++) {
        if (!same_vec3(cb_source_normal(from, corner[i]), cb_source_normal(from, corner[0]))) {
            return false;
        }
    }
    return true;
}

// Every attribute must be one linear function across both triangles, in every pose.
static bool is_one_face(const cb_mesh_job *job, const uint32_t corner[4]) {
    const cb_mesh_data *from = &job->from;
    return !cb_source_deforms(from) && diagonals_meet(from, corner) &&
           (!job->mesh->has_uvs || uv_diagonals_meet(from, corner)) &&
           (!job->mesh->has_normals || same_normal(from, corner)) &&
           (!from->colors || color_diagonals_meet(from->colors, corner));
}

// Finds the corners of the face that starts at a triangle, and returns the triangles it takes.
static size_t next_face(const cb_mesh_job *job, size_t triangle, uint32_t corner[4]) {
    const uint32_t *index = job->from.triangles + triangle * 3;
    corner[0] = index[0];
    corner[1] = index[1];
    corner[2] = index[2];
    if (triangle + 1 < job->from.triangle_count && index[3] == index[0] && index[4] == index[2]) {
        corner[3] = index[5];
        if (is_one_face(job, corner)) {
            return 2;
        }
    }
    corner[3] = index[2];
    return 1;
}

static bool fits_floats(const cb_mesh_data *from, const uint32_t corner[4]) {
    for (int i = 0; i < 4; i++) {
        cb_vec3 p = cb_source_position(from, corner[i]);
        if (!(fabs(p.x) <= FLT_MAX && fabs(p.y) <= FLT_MAX && fabs(p.z) <= FLT_MAX)) {
            return false;
        }
    }
    return true;
}

// `latest` holds, for each vertex of the source, one more than its latest place among the origins.
// The open part's vertices begin at mesh->vertex_count, so an earlier place is another part's.
static void add_face(cb_mesh *mesh, uint32_t *latest, const uint32_t corner[4]) {
    cb_mesh_part *part = &mesh->parts[mesh->part_count];
    size_t first = mesh->vertex_count;
    for (int i = 0; i < 4; i++) {
        if (latest[corner[i]] <= first) {
            size_t place = first + (size_t)part->vertex_count++;
            mesh->origins[place] = corner[i];
            latest[corner[i]] = (uint32_t)place + 1;
        }
        mesh->indices[mesh->face_count].at[i] = (uint16_t)(latest[corner[i]] - 1 - first);
    }
    part->has_quads |= corner[2] != corner[3];
    part->face_count++;
    mesh->face_count++;
}

static void close_part(cb_mesh *mesh) {
    size_t count = (size_t)mesh->parts[mesh->part_count++].vertex_count;
    uint32_t *origins = mesh->origins + mesh->vertex_count;
    for (size_t i = count; i < cb_padded(count); i++) {
        origins[i] = origins[count - 1];
    }
    mesh->vertex_count += cb_padded(count);
}

// There is room for a face a triangle and three new vertices with each, which is the most.
bool cb_mesh_cut_into_parts(cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    size_t triangles = job->from.triangle_count, parts = triangles / CB_PART_FACES + 1;
    uint32_t *latest = NULL;
    if (!(mesh->parts = cb_mesh_job_allocate(job, parts, sizeof *mesh->parts)) ||
        !(mesh->indices = cb_mesh_job_allocate(job, triangles, sizeof *mesh->indices)) ||
        !(mesh->origins = cb_mesh_job_allocate(job, 3 * triangles + parts * CB_PLANE_GROUP,
                                               sizeof *mesh->origins)) ||
        !(latest = cb_mesh_job_borrow(job, job->from.vertex_count, sizeof *latest))) {
        return false;
    }
    for (size_t triangle = 0; triangle < triangles;) {
        uint32_t corner[4];
        triangle += next_face(job, triangle, corner);
        if (fits_floats(&job->from, corner)) {
            add_face(mesh, latest, corner);
        }
        int32_t faces = mesh->parts[mesh->part_count].face_count;
        if (faces == CB_PART_FACES || (faces > 0 && triangle == triangles)) {
            close_part(mesh);
        }
    }
    free(latest);
    return true;
}
