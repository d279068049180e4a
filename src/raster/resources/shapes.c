// The built-in meshes.
#include <cubist/mesh.h>

#include "base/array.h"

typedef struct side {
    cb_vec3 normal, image_up;
} side;

static const side cube_sides[] = {
    {{0, 1, 0}, {0, 0, -1}}, {{0, -1, 0}, {0, 0, 1}}, {{1, 0, 0}, {0, 1, 0}},
    {{-1, 0, 0}, {0, 1, 0}}, {{0, 0, 1}, {0, 1, 0}},  {{0, 0, -1}, {0, 1, 0}},
};

// The first `count` sides, each `distance` from the origin.
static cb_mesh *create_sides(size_t count, double distance, cb_error *error) {
    static const cb_vec2 corner_uvs[4] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    static const uint32_t two_triangles[6] = {0, 1, 2, 0, 2, 3};
    cb_vec3 positions[CB_COUNT(cube_sides) * 4];
    cb_vec2 uvs[CB_COUNT(cube_sides) * 4];
    uint32_t triangles[CB_COUNT(cube_sides) * 6];
    for (size_t i = 0; i < count * 4; i++) {
        side of = cube_sides[i / 4];
        uvs[i] = corner_uvs[i % 4];
        cb_vec3 right = cb_vec3_scale(cb_vec3_cross(of.image_up, of.normal), 2 * uvs[i].x - 1);
        cb_vec3 up = cb_vec3_scale(of.image_up, 1 - 2 * uvs[i].y);
        positions[i] = cb_vec3_add(cb_vec3_scale(of.normal, distance), cb_vec3_add(right, up));
    }
    for (uint32_t i = 0; i < count * 6; i++) {
        triangles[i] = i / 6 * 4 + two_triangles[i % 6];
    }
    cb_mesh_def def = {.vertex_count = count * 4,
                       .positions = positions,
                       .uvs = uvs,
                       .triangle_count = count * 2,
                       .triangles = triangles};
    return cb_mesh_create(&def, error);
}

cb_mesh *cb_mesh_create_cube(cb_error *error) {
    return create_sides(CB_COUNT(cube_sides), 1, error);
}

cb_mesh *cb_mesh_create_plane(cb_error *error) {
    return create_sides(1, 0, error);
}
