#include "formats/scene/meshes.h"

#include <stdlib.h>

typedef struct mesh_arrays {
    size_t vertex_count, triangle_count;
    cb_vec3 *positions, *normals;
    cb_vec2 *uvs;
    float *colors;
    uint32_t *triangles;
} mesh_arrays;

static bool check_vertex_list(cb_field list, size_t vertex_count) {
    size_t count = json_array_size(list.json);
    return cb_check_list(&list) &&
           (!list.json || count == vertex_count ||
            cb_reject(&list, "there are %zu, but %zu positions", count, vertex_count));
}

static bool measure(const cb_field *mesh, mesh_arrays *arrays) {
    static const char *const keys[] = {"positions", "triangles", "uvs", "normals", "colors", NULL};
    cb_field positions = cb_member(mesh, "positions"), triangles = cb_member(mesh, "triangles");
    if (!cb_check_object(mesh, keys) || !cb_check_list(&positions) || !cb_check_list(&triangles)) {
        return false;
    }
    if (!positions.json || !triangles.json) {
        return cb_reject(mesh, "a mesh needs \"positions\" and \"triangles\"");
    }
    arrays->vertex_count = json_array_size(positions.json);
    arrays->triangle_count = json_array_size(triangles.json);
    return check_vertex_list(cb_member(mesh, "uvs"), arrays->vertex_count) &&
           check_vertex_list(cb_member(mesh, "colors"), arrays->vertex_count) &&
           check_vertex_list(cb_member(mesh, "normals"), arrays->vertex_count);
}

// One spare item each, since an allocation of nothing may give NULL.
static bool allocate(const cb_field *mesh, mesh_arrays *arrays) {
    arrays->positions = calloc(arrays->vertex_count + 1, sizeof *arrays->positions);
    arrays->normals = calloc(arrays->vertex_count + 1, sizeof *arrays->normals);
    arrays->uvs = calloc(arrays->vertex_count + 1, sizeof *arrays->uvs);
    arrays->colors = calloc(arrays->vertex_count + 1, 4 * sizeof *arrays->colors);
    arrays->triangles = calloc(arrays->triangle_count + 1, 3 * sizeof *arrays->triangles);
    return (arrays->positions && arrays->normals && arrays->uvs && arrays->colors &&
            arrays->triangles) ||
           cb_fail_memory(mesh->error) || cb_blame(mesh);
}

static bool read_vertex_color(cb_field field, float linear[4]) {
    cb_color color = {255, 255, 255, 255};
    bool read = cb_read_color(field, &color);
    cb_color_to_linear(color, linear);
    return read;
}

static bool read_vertices(const cb_field *mesh, const mesh_arrays *arrays) {
    cb_field positions = cb_member(mesh, "positions"), normals = cb_member(mesh, "normals");
    cb_field uvs = cb_member(mesh, "uvs"), colors = cb_member(mesh, "colors");
    for (size_t i = 0; i < arrays->vertex_count; i++) {
        if (!cb_read_vec3(cb_item(&positions, i), &arrays->positions[i]) ||
            !cb_read_vec3(cb_item(&normals, i), &arrays->normals[i]) ||
            !cb_read_vec2(cb_item(&uvs, i), &arrays->uvs[i]) ||
            (colors.json && !read_vertex_color(cb_item(&colors, i), &arrays->colors[4 * i]))) {
            return false;
        }
    }
    return true;
}

static bool read_triangle(cb_field triangle, size_t vertex_count, uint32_t *corners) {
    if (json_array_size(triangle.json) != 3) {
        return cb_expected(&triangle, "a list of 3 indices");
    }
    for (size_t i = 0; i < 3; i++) {
        int index = 0;
        if (!cb_read_int(cb_item(&triangle, i), 0, INT32_MAX, &index)) {
            return false;
        }
        if ((size_t)index >= vertex_count) {
            return cb_reject(&triangle, "no position %d; there are %zu, counted from 0", index,
                             vertex_count);
        }
        corners[i] = (uint32_t)index;
    }
    return true;
}

static bool read_triangles(cb_field list, const mesh_arrays *arrays) {
    for (size_t i = 0; i < arrays->triangle_count; i++) {
        if (!read_triangle(cb_item(&list, i), arrays->vertex_count, &arrays->triangles[3 * i])) {
            return false;
        }
    }
    return true;
}

static bool add_mesh(cb_loader *loader, const cb_field *field, const mesh_arrays *arrays) {
    cb_mesh_def def = {.vertex_count = arrays->vertex_count,
                       .positions = arrays->positions,
                       .uvs = cb_member(field, "uvs").json ? arrays->uvs : NULL,
                       .normals = cb_member(field, "normals").json ? arrays->normals : NULL,
                       .triangle_count = arrays->triangle_count,
                       .triangles = arrays->triangles};
    cb_mesh_data data = {.in_doubles = &def,
                         .colors = cb_member(field, "colors").json ? arrays->colors : NULL};
    const cb_mesh *mesh = cb_scene_add_mesh_data(loader->scene, &data, field->error);
    return cb_loader_remember(loader, CB_KNOWN_MESHES, field->key, mesh, field);
}

static bool load_mesh(cb_loader *loader, const cb_field *mesh) {
    mesh_arrays arrays = {0};
    bool loaded =
        measure(mesh, &arrays) && allocate(mesh, &arrays) && read_vertices(mesh, &arrays) &&
        read_triangles(cb_member(mesh, "triangles"), &arrays) && add_mesh(loader, mesh, &arrays);
    free(arrays.positions);
    free(arrays.normals);
    free(arrays.uvs);
    free(arrays.colors);
    free(arrays.triangles);
    return loaded;
}

bool cb_load_meshes(cb_loader *loader, cb_field meshes) {
    if (!cb_check_object(&meshes, NULL) ||
        !cb_loader_remember(loader, CB_KNOWN_MESHES, "cube", loader->scene->cube, &meshes) ||
        !cb_loader_remember(loader, CB_KNOWN_MESHES, "plane", loader->scene->plane, &meshes)) {
        return false;
    }
    for (cb_field mesh = {0}; cb_next_member(&meshes, &mesh);) {
        if (!load_mesh(loader, &mesh)) {
            return false;
        }
    }
    return true;
}
