// The scenes mesh-100k and mesh-1m: mesh-10k's tube, cut more finely.
#include "bench.h"

#include "scene/builder.h"
#include "scene/walk.h"

#include <cubist/angle.h>

#include <math.h>
#include <stdlib.h>

static cb_vec3 centre_at(double t) {
    return (cb_vec3){(2 + cos(3 * t)) * cos(2 * t), (2 + cos(3 * t)) * sin(2 * t), sin(3 * t)};
}

// `t` is the angle along the tube, and `a` the one around it.
static cb_vec3 normal_at(double t, double a) {
    cb_vec3 along = cb_vec3_normalize(cb_vec3_sub(centre_at(t + 1e-4), centre_at(t - 1e-4)));
    cb_vec3 first = cb_vec3_normalize(cb_vec3_cross(along, centre_at(t)));
    return cb_vec3_add(cb_vec3_scale(first, cos(a)),
                       cb_vec3_scale(cb_vec3_cross(along, first), sin(a)));
}

static const cb_mesh *add_tube(cb_scene *scene, uint32_t rings, uint32_t sides) {
    size_t vertex_count = (size_t)(rings + 1) * (sides + 1), quads = (size_t)rings * sides;
    cb_vec3 *positions = calloc(2 * vertex_count, sizeof *positions);
    cb_vec2 *uvs = calloc(vertex_count, sizeof *uvs);
    uint32_t *triangles = calloc(6 * quads, sizeof *triangles);
    if (!positions || !uvs || !triangles) {
        die("out of memory");
    }
    cb_vec3 *normals = positions + vertex_count;
    for (size_t i = 0; i < vertex_count; i++) {
        size_t ring = i / (sides + 1), side = i % (sides + 1);
        uvs[i] = (cb_vec2){8.0 * (double)ring / rings, (double)side / sides};
        double t = 2 * CB_PI * uvs[i].x / 8, a = 2 * CB_PI * uvs[i].y;
        normals[i] = normal_at(t, a);
        double radius = 0.62 + 0.05 * sin(40 * t) * sin(6 * a);
        positions[i] = cb_vec3_add(centre_at(t), cb_vec3_scale(normals[i], radius));
    }
    const uint32_t corners[6] = {0, 1, sides + 2, 0, sides + 2, sides + 1};
    for (uint32_t i = 0; i < 6 * quads; i++) {
        triangles[i] = i / 6 + i / 6 / sides + corners[i % 6];
    }
    cb_error error;
    cb_mesh_def def = {vertex_count, positions, uvs, normals, 2 * quads, triangles};
    const cb_mesh *mesh = cb_scene_add_mesh(scene, &def, &error);
    require(mesh, &error);
    free(triangles);
    free(uvs);
    free(positions);
    return mesh;
}

static void take_material(void *node, const cb_visit *visit) {
    ((cb_node_def *)node)->material = visit->material;
}

cb_scene *create_knot(uint32_t rings, uint32_t sides) {
    cb_scene *scene = open_scene("mesh-10k");
    cb_node_def tube = {.mesh = add_tube(scene, rings, sides)};
    cb_scene_walk(scene, 0, cb_scene_places(scene), take_material, &tube);
    cb_builder builder = cb_builder_begin(scene, "knot");
    cb_builder_add(&builder, &tube);
    cb_error error;
    scene->root = cb_builder_end(&builder, &error);
    require(scene->root, &error);
    return scene;
}
