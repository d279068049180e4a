// Making a mesh: its vertices, its parts' boxes, and for a rigid one its faces' planes.
#include "raster/resources/mesh_source.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

static bool check_source(const cb_mesh_data *from, cb_error *error) {
    if (from->triangle_count > CB_MAX_MESH_TRIANGLES) {
        return cb_fail(error, CB_ERROR_LIMIT, "%zu triangles are past the limit of %d in a mesh",
                       from->triangle_count, CB_MAX_MESH_TRIANGLES);
    }
    if (from->influence_count > CB_MAX_INFLUENCES) {
        return cb_fail(error, CB_ERROR_LIMIT, "%zu joints a vertex are past the limit of %d",
                       from->influence_count, CB_MAX_INFLUENCES);
    }
    bool placed = from->in_doubles ? from->in_doubles->positions != NULL : from->positions != NULL;
    if (from->triangle_count > 0 && (!placed || !from->triangles)) {
        return cb_fail(error, CB_ERROR_INVALID, "a mesh needs positions and triangles");
    }
    for (size_t i = 0; i < from->triangle_count * 3; i++) {
        if (from->triangles[i] >= from->vertex_count) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "triangle %zu uses vertex %u, but there are only %zu vertices", i / 3,
                           from->triangles[i], from->vertex_count);
        }
    }
    return true;
}

static cb_vertex vertex_of(const cb_mesh_job *job, size_t origin) {
    const cb_mesh_data *from = &job->from;
    cb_vec3 p = cb_source_position(from, origin), n = {0};
    cb_vec2 uv = job->mesh->has_uvs ? cb_source_uv(from, origin) : (cb_vec2){0, 0};
    if (job->mesh->has_normals) {
        n = cb_vec3_normalize(cb_source_normal(from, origin));
    }
    return (cb_vertex){{(float)p.x, (float)p.y, (float)p.z},
                       (float)uv.x,
                       {(float)n.x, (float)n.y, (float)n.z},
                       (float)uv.y};
}

static bool add_vertices(const cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    const float *colors = job->from.colors;
    size_t count = mesh->vertex_count + mesh->landmark_count;
    if (!(mesh->vertices = cb_mesh_job_allocate(job, count, sizeof *mesh->vertices)) ||
        (colors && !(mesh->colors = cb_mesh_job_allocate(job, count, sizeof *mesh->colors)))) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        mesh->vertices[i] = vertex_of(job, mesh->origins[i]);
        if (colors) {
            memcpy(&mesh->colors[i], colors + 4 * (size_t)mesh->origins[i], sizeof *mesh->colors);
        }
    }
    return true;
}

static cb_bounds bounds_of(const cb_vertex *vertices, int32_t count) {
    cb_vertex low = vertices[0], high = vertices[0];
    for (int32_t i = 1; i < count; i++) {
        for (int axis = 0; axis < 3; axis++) {
            float at = vertices[i].position[axis];
            low.position[axis] = at < low.position[axis] ? at : low.position[axis];
            high.position[axis] = at > high.position[axis] ? at : high.position[axis];
        }
    }
    return (cb_bounds){cb_vec3_of_floats(low.position), cb_vec3_of_floats(high.position)};
}

void cb_part_set_box(cb_mesh_part *part, cb_bounds box) {
    cb_vec3 reach = cb_vec3_scale(cb_vec3_sub(box.max, box.min), 0.5);
    cb_vec3 centre = cb_vec3_add(box.min, reach);
    memcpy(part->centre, (float[4]){(float)centre.x, (float)centre.y, (float)centre.z},
           sizeof part->centre);
    memcpy(part->reach, (float[4]){(float)reach.x, (float)reach.y, (float)reach.z},
           sizeof part->reach);
}

static void finish_parts(cb_mesh *mesh) {
    size_t first = 0;
    for (size_t i = 0; i < mesh->part_count; i++) {
        cb_mesh_part *part = &mesh->parts[i];
        part->smooth = mesh->has_normals;
        part->vertices = mesh->vertices + first;
        part->colors = mesh->colors ? mesh->colors + first : NULL;
        part->indices = mesh->indices + i * CB_PART_FACES;
        cb_bounds box = bounds_of(part->vertices, part->vertex_count);
        cb_part_set_box(part, box);
        mesh->bounds = i ? cb_bounds_with(cb_bounds_with(mesh->bounds, box.min), box.max) : box;
        first += cb_padded((size_t)part->vertex_count);
    }
}

// ---- What only a rigid mesh has ----

static cb_vec3 corner_of(const cb_mesh_part *part, int32_t face, int corner) {
    return cb_vec3_of_floats(part->vertices[part->indices[face].at[corner]].position);
}

static cb_vec3 normal_of(const cb_mesh_part *part, int32_t face) {
    cb_vec3 origin = corner_of(part, face, 0);
    return cb_vec3_normalize(cb_vec3_cross(cb_vec3_sub(corner_of(part, face, 1), origin),
                                           cb_vec3_sub(corner_of(part, face, 2), origin)));
}

static void set_plane(cb_plane_group *planes, const cb_mesh_part *part, int32_t face) {
    cb_vec3 normal = normal_of(part, face);
    cb_plane_group *group = &planes[face / CB_PLANE_GROUP];
    int32_t lane = face % CB_PLANE_GROUP;
    group->a[lane] = (float)normal.x;
    group->b[lane] = (float)normal.y;
    group->c[lane] = (float)normal.z;
    group->d[lane] = (float)-cb_vec3_dot(normal, corner_of(part, face, 0));
}

// No vertex lies in front of any face. The test is quadratic, so only small parts can pass,
// and its arithmetic is spelled out to save calls.
static bool is_convex(const cb_mesh_part *part) {
    if (part->face_count > CB_PLANE_GROUP) {
        return false;
    }
    double size = (double)part->reach[0] + part->reach[1] + part->reach[2];
    for (int32_t face = 0; face < part->face_count; face++) {
        cb_vec3 normal = normal_of(part, face), origin = corner_of(part, face, 0);
        for (int32_t i = 0; i < part->vertex_count; i++) {
            const float *at = part->vertices[i].position;
            double height = normal.x * (at[0] - origin.x) + normal.y * (at[1] - origin.y) +
                            normal.z * (at[2] - origin.z);
            if (height > size * 1e-5) {
                return false;
            }
        }
    }
    return true;
}

static bool same_place(const cb_vertex *a, const cb_vertex *b) {
    return a->position[0] == b->position[0] && a->position[1] == b->position[1] &&
           a->position[2] == b->position[2];
}

// Edge e runs from corner e % 4 of face e / 4 to the next.
static bool edges_cancel(const cb_mesh_part *part, int a, int b) {
    const uint16_t *first = part->indices[a / 4].at, *second = part->indices[b / 4].at;
    return same_place(part->vertices + first[a % 4], part->vertices + second[(b + 1) % 4]) &&
           same_place(part->vertices + first[(a + 1) % 4], part->vertices + second[b % 4]);
}

// Each edge has a partner that runs the other way. One of no length is its own.
static bool is_closed(const cb_mesh_part *part) {
    const int count = 4 * part->face_count;
    uint64_t paired = 0;
    for (int a = 0; a < count; a++) {
        int b = a;
        while (!(paired >> a & 1) && b < count &&
               ((paired >> b & 1) || !edges_cancel(part, a, b))) {
            b++;
        }
        if (b == count) {
            return false;
        }
        paired |= 1ull << b;
    }
    return true;
}

static bool add_planes(const cb_mesh_job *job) {
    cb_mesh *mesh = job->mesh;
    size_t groups = mesh->face_count / CB_PLANE_GROUP + 1;
    if (!(mesh->planes = cb_mesh_job_allocate(job, groups, sizeof *mesh->planes))) {
        return false;
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        cb_mesh_part *part = &mesh->parts[i];
        cb_plane_group *planes = mesh->planes + i * (CB_PART_FACES / CB_PLANE_GROUP);
        for (int32_t face = 0; face < part->face_count; face++) {
            set_plane(planes, part, face);
        }
        part->planes = planes;
        part->convex = is_convex(part);
        part->closed = part->convex && is_closed(part);
    }
    return true;
}

// ---- The whole ----

static bool fill_mesh(cb_mesh_job *job) {
    const cb_mesh_def *doubles = job->from.in_doubles;
    job->mesh->has_uvs = doubles ? doubles->uvs != NULL : job->from.uvs != NULL;
    job->mesh->has_normals = doubles ? doubles->normals != NULL : job->from.normals != NULL;
    if (!cb_mesh_cut_into_parts(job)) {
        return false;
    }
    bool deforms = cb_source_deforms(&job->from) && job->mesh->face_count > 0;
    if ((deforms && !cb_mesh_choose_landmarks(job)) || !add_vertices(job)) {
        return false;
    }
    finish_parts(job->mesh);
    return deforms ? cb_mesh_add_blocks(job) : add_planes(job);
}

cb_mesh *cb_mesh_build(const cb_mesh_data *data, cb_budget *budget, cb_error *error) {
    cb_mesh_job job = {.from = *data, .kept = budget, .passing = {.outer = budget}, .error = error};
    if (data->in_doubles) {
        job.from.vertex_count = data->in_doubles->vertex_count;
        job.from.triangle_count = data->in_doubles->triangle_count;
        job.from.triangles = data->in_doubles->triangles;
    }
    if (!check_source(&job.from, error)) {
        return NULL;
    }
    job.mesh = cb_mesh_job_allocate(&job, 1, sizeof *job.mesh);
    bool filled = job.mesh && fill_mesh(&job);
    cb_budget_close(&job.passing);
    if (!filled) {
        cb_mesh_destroy(job.mesh);
        return NULL;
    }
    return job.mesh;
}

cb_mesh *cb_mesh_create(const cb_mesh_def *def, cb_error *error) {
    return cb_mesh_build(&(cb_mesh_data){.in_doubles = def}, NULL, error);
}

void cb_mesh_destroy(cb_mesh *mesh) {
    if (!mesh) {
        return;
    }
    void *arrays[] = {mesh->planes,     mesh->parts,   mesh->vertices, mesh->colors,
                      mesh->origins,    mesh->indices, mesh->blocks,   mesh->bones,
                      mesh->influences, mesh->runs,    mesh->offsets};
    for (size_t i = 0; i < CB_COUNT(arrays); i++) {
        free(arrays[i]);
    }
    free(mesh);
}
