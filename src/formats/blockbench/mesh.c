// Meshes: vertices by key, and faces that list those keys.
#include "formats/blockbench/faces.h"

#include "formats/blockbench/values.h"

#include <string.h>

typedef struct vertex {
    const char *key;
    cb_vec3 position;
    cb_vec3 normal; // the sum of those of its faces
} vertex;

typedef struct mesh {
    cb_bb_faces *faces;
    const cb_bb_element *element;
    vertex *vertices;
    cb_table by_key;
} mesh;

// Vertices are relative to the origin, and turn in another order than a cube does.
static bool read_vertices(mesh *m) {
    const cb_bb_element *element = m->element;
    cb_field all = cb_bb_member(&element->field, "vertices");
    cb_quat rotation = cb_bb_rotation(element->angles, CB_AXES_MOVING);
    cb_vec3 origin = cb_vec3_sub(element->origin, element->group->origin);
    vertex *next = cb_bb_allocate(m->faces->project, json_object_size(all.json), sizeof *next);
    m->vertices = next;
    bool read = next && cb_check_object(&all, NULL);
    for (cb_field field = {0}; read && cb_next_member(&all, &field); next++) {
        read = cb_bb_read_vec3(field, &next->position) &&
               cb_table_add(&m->by_key, field.key, next, field.error);
        next->key = field.key;
        next->position = cb_vec3_add(origin, cb_quat_apply(rotation, next->position));
    }
    return read;
}

static vertex *find_vertex(const mesh *m, const cb_field *keys, size_t index) {
    cb_field field = cb_item(keys, index);
    const char *key = "";
    if (!cb_read_string(field, &key)) {
        return NULL;
    }
    const vertex *found = cb_table_find(&m->by_key, key);
    if (!found) {
        cb_reject(&field, "the mesh has no vertex \"%.40s\"", key);
        return NULL;
    }
    return &m->vertices[found - m->vertices];
}

static cb_vec3 normal_of(const vertex *a, const vertex *b, const vertex *c) {
    return cb_vec3_cross(cb_vec3_sub(b->position, a->position),
                         cb_vec3_sub(c->position, a->position));
}

// Whether the line through `a` and `b` parts the other two.
static bool parts(const vertex *a, const vertex *b, const vertex *one, const vertex *other) {
    return cb_vec3_dot(normal_of(a, b, one), normal_of(a, b, other)) < 0;
}

// A quadrilateral's corners may be stored in any order. The first three give its front.
static void uncross(vertex *v[4]) {
    if (parts(v[1], v[2], v[0], v[3])) {
        memcpy(v, (vertex *[]){v[2], v[0], v[1]}, 3 * sizeof(vertex *));
    } else if (parts(v[0], v[1], v[2], v[3])) {
        memcpy(v, (vertex *[]){v[0], v[2], v[1]}, 3 * sizeof(vertex *));
    }
}

static bool add_polygon(mesh *m, const cb_field *field, vertex *const *corners, int count) {
    cb_field uvs = cb_bb_member(field, "uv");
    cb_bb_face face = {.corner_count = count};
    cb_vec3 normal = cb_vec3_normalize(normal_of(corners[0], corners[1], corners[2]));
    for (int i = 0; i < count; i++) {
        face.corners[i] = corners[i]->position;
        face.normals[i] = &corners[i]->normal;
        corners[i]->normal = cb_vec3_add(corners[i]->normal, normal);
        if (!cb_bb_read_vec2(cb_bb_member(&uvs, corners[i]->key), &face.uvs[i])) {
            return false;
        }
    }
    if (strcmp(cb_bb_text(&m->element->field, "shading", ""), "smooth") != 0) {
        face.normals[0] = NULL;
    }
    return cb_bb_add_face(m->faces, m->element, field, face);
}

// Fewer than three corners make an edge or a point, which has nothing to draw.
static bool read_face(mesh *m, const cb_field *field) {
    cb_field keys = cb_bb_member(field, "vertices");
    size_t count = json_array_size(keys.json);
    if (!cb_check_list(&keys)) {
        return false;
    }
    if (count > CB_BB_MAX_CORNERS) {
        return cb_bb_past_limit(&keys, "a face has more than %d corners", CB_BB_MAX_CORNERS);
    }
    vertex *v[CB_BB_MAX_CORNERS];
    for (size_t i = 0; i < count && count >= 3; i++) {
        if (!(v[i] = find_vertex(m, &keys, i))) {
            return false;
        }
    }
    if (count == 4) {
        uncross(v);
        return add_polygon(m, field, v, 4);
    }
    bool added = true;
    for (size_t i = 2; added && i < count; i++) {
        added = add_polygon(m, field, (vertex *[]){v[0], v[i - 1], v[i]}, 3);
    }
    return added;
}

bool cb_bb_read_mesh(cb_bb_faces *faces, const cb_bb_element *element) {
    mesh m = {.faces = faces, .element = element};
    cb_field all = cb_bb_member(&element->field, "faces");
    bool read = read_vertices(&m) && cb_check_object(&all, NULL);
    for (cb_field field = {0}; read && cb_next_member(&all, &field);) {
        read = read_face(&m, &field);
    }
    cb_table_destroy(&m.by_key);
    return read;
}
