// Preparing a mesh: triangles are paired into parallelograms, given planes, and cut into parts.
#include "raster/resources/mesh.h"

#include "base/fail.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static bool check_def(const cb_mesh_def *def, cb_error *error) {
    if (def->triangle_count > CB_MAX_MESH_TRIANGLES) {
        return cb_fail(error, CB_ERROR_LIMIT, "%zu triangles are past the limit of %d in a mesh",
                       def->triangle_count, CB_MAX_MESH_TRIANGLES);
    }
    if (def->triangle_count > 0 && (!def->positions || !def->triangles)) {
        return cb_fail(error, CB_ERROR_INVALID, "a mesh needs positions and triangles");
    }
    for (size_t i = 0; i < def->triangle_count * 3; i++) {
        if (def->triangles[i] >= def->vertex_count) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "triangle %zu uses vertex %u, but there are only %zu vertices", i / 3,
                           def->triangles[i], def->vertex_count);
        }
    }
    return true;
}

static bool fits_a_float(cb_vec3 p) {
    return fabs(p.x) <= FLT_MAX && fabs(p.y) <= FLT_MAX && fabs(p.z) <= FLT_MAX;
}

// In a parallelogram a, b, c, d the diagonals share their midpoint: a + c = b + d.
static bool diagonals_meet(const cb_vec3 *values, const uint32_t corner[4]) {
    cb_vec3 ac = cb_vec3_add(values[corner[0]], values[corner[2]]);
    cb_vec3 bd = cb_vec3_add(values[corner[1]], values[corner[3]]);
    return ac.x == bd.x && ac.y == bd.y && ac.z == bd.z;
}

static bool uv_diagonals_meet(const cb_vec2 *uvs, const uint32_t corner[4]) {
    cb_vec2 a = uvs[corner[0]], b = uvs[corner[1]], c = uvs[corner[2]], d = uvs[corner[3]];
    return a.x + c.x == b.x + d.x && a.y + c.y == b.y + d.y;
}

static bool same_normal(const cb_vec3 *normals, const uint32_t corner[4]) {
    cb_vec3 first = normals[corner[0]];
    for (int i = 1; i < 4; i++) {
        cb_vec3 other = normals[corner[i]];
        if (other.x != first.x || other.y != first.y || other.z != first.z) {
            return false;
        }
    }
    return true;
}

// Finds the corners of the face that starts at a triangle, and returns the triangles it takes.
// Two make one face only if every attribute is one linear function across both.
static size_t next_face(const cb_mesh_def *def, size_t triangle, uint32_t corner[4]) {
    const uint32_t *index = def->triangles + triangle * 3;
    corner[0] = index[0];
    corner[1] = index[1];
    corner[2] = index[2];
    if (triangle + 1 < def->triangle_count && index[3] == index[0] && index[4] == index[2]) {
        corner[3] = index[5];
        if (diagonals_meet(def->positions, corner) &&
            (!def->uvs || uv_diagonals_meet(def->uvs, corner)) &&
            (!def->normals || same_normal(def->normals, corner))) {
            return 2;
        }
    }
    corner[3] = index[2];
    return 1;
}

static void add_face(cb_mesh *mesh, const cb_mesh_def *def, const uint32_t corner[4]) {
    cb_corners *face = &mesh->faces[mesh->face_count];
    for (int i = 0; i < 4; i++) {
        cb_vec3 position = def->positions[corner[i]];
        if (!fits_a_float(position)) {
            return;
        }
        cb_vec2 uv = def->uvs ? def->uvs[corner[i]] : (cb_vec2){0, 0};
        face->x[i] = (float)position.x;
        face->y[i] = (float)position.y;
        face->z[i] = (float)position.z;
        face->u[i] = (float)uv.x;
        face->v[i] = (float)uv.y;
    }
    for (int i = 0; def->normals && i < 4; i++) {
        cb_vec3 normal = cb_vec3_normalize(def->normals[corner[i]]);
        mesh->normals[mesh->face_count].x[i] = (float)normal.x;
        mesh->normals[mesh->face_count].y[i] = (float)normal.y;
        mesh->normals[mesh->face_count].z[i] = (float)normal.z;
    }
    mesh->face_count++;
}

static cb_vec3 corner_of(const cb_corners *face, int i) {
    return (cb_vec3){face->x[i], face->y[i], face->z[i]};
}

static cb_vec3 normal_of(const cb_corners *face) {
    cb_vec3 origin = corner_of(face, 0);
    return cb_vec3_normalize(cb_vec3_cross(cb_vec3_sub(corner_of(face, 1), origin),
                                           cb_vec3_sub(corner_of(face, 2), origin)));
}

static void find_plane(cb_mesh *mesh, size_t index) {
    cb_vec3 normal = normal_of(&mesh->faces[index]);
    cb_plane_group *group = &mesh->planes[index / CB_PLANE_GROUP];
    size_t lane = index % CB_PLANE_GROUP;
    group->a[lane] = (float)normal.x;
    group->b[lane] = (float)normal.y;
    group->c[lane] = (float)normal.z;
    group->d[lane] = (float)-cb_vec3_dot(normal, corner_of(&mesh->faces[index], 0));
}

static cb_bounds bounds_of(const cb_corners *faces, size_t count) {
    cb_vec3 first = count > 0 ? corner_of(faces, 0) : (cb_vec3){0, 0, 0};
    cb_bounds box = {first, first};
    for (size_t i = 0; i < count * 4; i++) {
        box = cb_bounds_with(box, corner_of(&faces[i / 4], (int)(i % 4)));
    }
    return box;
}

// No corner lies in front of any face. The test is quadratic, so only small parts can pass.
static bool is_convex(const cb_corners *faces, size_t count, double size) {
    if (count > CB_PLANE_GROUP) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        cb_vec3 normal = normal_of(&faces[i]), origin = corner_of(&faces[i], 0);
        for (size_t j = 0; j < count * 4; j++) {
            cb_vec3 offset = cb_vec3_sub(corner_of(&faces[j / 4], (int)(j % 4)), origin);
            if (cb_vec3_dot(normal, offset) > size * 1e-5) {
                return false;
            }
        }
    }
    return true;
}

static cb_mesh_part part_at(const cb_mesh *mesh, size_t first) {
    size_t left = mesh->face_count - first;
    size_t count = left < CB_PART_FACES ? left : CB_PART_FACES;
    cb_bounds box = bounds_of(mesh->faces + first, count);
    cb_vec3 reach = cb_vec3_scale(cb_vec3_sub(box.max, box.min), 0.5);
    cb_vec3 centre = cb_vec3_add(box.min, reach);
    return (cb_mesh_part){
        .centre = {(float)centre.x, (float)centre.y, (float)centre.z},
        .reach = {(float)reach.x, (float)reach.y, (float)reach.z},
        .faces = mesh->faces + first,
        .normals = mesh->normals ? mesh->normals + first : NULL,
        .planes = mesh->planes + first / CB_PLANE_GROUP,
        .face_count = (int32_t)count,
        .convex = is_convex(mesh->faces + first, count, reach.x + reach.y + reach.z),
    };
}

// Room for a face a triangle, which is the most there can be.
static cb_mesh *allocate(size_t triangles, bool with_normals) {
    cb_mesh *mesh = calloc(1, sizeof *mesh);
    if (!mesh) {
        return NULL;
    }
    mesh->faces = malloc((triangles + 1) * sizeof *mesh->faces);
    mesh->normals = with_normals ? malloc((triangles + 1) * sizeof *mesh->normals) : NULL;
    mesh->planes = calloc(triangles / CB_PLANE_GROUP + 1, sizeof *mesh->planes);
    mesh->parts = malloc((triangles / CB_PART_FACES + 1) * sizeof *mesh->parts);
    if (!mesh->faces || (with_normals && !mesh->normals) || !mesh->planes || !mesh->parts) {
        cb_mesh_destroy(mesh);
        return NULL;
    }
    return mesh;
}

cb_mesh *cb_mesh_create(const cb_mesh_def *def, cb_error *error) {
    if (!check_def(def, error)) {
        return NULL;
    }
    cb_mesh *mesh = allocate(def->triangle_count, def->normals != NULL);
    if (!mesh) {
        cb_fail_memory(error);
        return NULL;
    }
    for (size_t triangle = 0; triangle < def->triangle_count;) {
        uint32_t corner[4];
        triangle += next_face(def, triangle, corner);
        add_face(mesh, def, corner);
    }
    for (size_t i = 0; i < mesh->face_count; i++) {
        find_plane(mesh, i);
    }
    for (size_t first = 0; first < mesh->face_count; first += CB_PART_FACES) {
        mesh->parts[mesh->part_count++] = part_at(mesh, first);
    }
    mesh->bounds = bounds_of(mesh->faces, mesh->face_count);
    return mesh;
}

void cb_mesh_destroy(cb_mesh *mesh) {
    if (mesh) {
        free(mesh->faces);
        free(mesh->normals);
        free(mesh->planes);
        free(mesh->parts);
        free(mesh);
    }
}

cb_bounds cb_mesh_bounds(const cb_mesh *mesh) {
    return mesh->bounds;
}

size_t cb_mesh_face_count(const cb_mesh *mesh) {
    return mesh->face_count;
}

cb_polygon cb_mesh_face(const cb_mesh *mesh, size_t face) {
    const cb_corners *stored = &mesh->faces[face];
    cb_polygon polygon = {.corner_count = cb_is_triangle(stored) ? 3 : 4};
    for (int i = 0; i < 4; i++) {
        polygon.corners[i] = corner_of(stored, i);
        polygon.uvs[i] = (cb_vec2){stored->u[i], stored->v[i]};
    }
    return polygon;
}
