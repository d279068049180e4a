#include "formats/writers/gltf/primitive.h"

#include "formats/writers/gltf/lift.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A vertex of the file. One of the mesh's becomes several if its faces are on several tiles.
typedef struct vertex {
    uint32_t origin, triangle; // the first that has it
    const cb_glb_tile *tile;   // or NULL
} vertex;

typedef struct primitive {
    cb_glb *glb;
    cb_bytes *text;
    const cb_glb_part *part;
    const cb_glb_atlas *atlas;
    const cb_mesh_data *mesh;
    const float *lifted; // the mesh's positions, where they are to be
    vertex *vertices;
    size_t count;
    uint32_t *indices;
    float *scratch; // room for four floats a vertex
    cb_store store;
} primitive;

static void *allocate(primitive *p, size_t count, size_t item_size) {
    cb_draft *draft = p->glb->draft;
    return cb_draft_ok(draft) ? cb_store_allocate(&p->store, count, item_size, &draft->error)
                              : NULL;
}

static void add_attribute(const primitive *p, const char *name, cb_glb_use use,
                          cb_glb_component component, size_t width) {
    int accessor =
        cb_glb_add_accessor(p->glb, (cb_glb_array){use, component, p->count, width, p->scratch});
    cb_glb_key(p->glb, p->text, name);
    cb_glb_integer(p->glb, p->text, accessor);
}

// ---- Vertices and triangles ----

// The mesh's triangles come face by face: one for three corners, and two for four.
static bool list_vertices(primitive *p) {
    size_t corners = 3 * p->mesh->triangle_count;
    uint32_t *latest = allocate(p, p->mesh->vertex_count, sizeof *latest); // counted from 1
    p->vertices = allocate(p, p->atlas ? corners : p->mesh->vertex_count, sizeof *p->vertices);
    p->indices = allocate(p, corners, sizeof *p->indices);
    if (!latest || !p->vertices || !p->indices) {
        return false;
    }
    const cb_glb_tile *tile = NULL;
    for (size_t i = 0, face = 0, face_end = 0; i < corners; i++) {
        if (p->atlas && i == face_end) {
            cb_polygon polygon = cb_mesh_face(p->part->mesh, face++);
            tile = cb_glb_atlas_find(p->atlas, &polygon, p->part->surface->uv_scale);
            face_end += 3 * (size_t)(polygon.corner_count - 2);
        }
        uint32_t origin = p->mesh->triangles[i];
        if (latest[origin] == 0 || p->vertices[latest[origin] - 1].tile != tile) {
            p->vertices[p->count++] = (vertex){origin, (uint32_t)(i / 3), tile};
            latest[origin] = (uint32_t)p->count;
        }
        p->indices[i] = latest[origin] - 1;
    }
    p->scratch = allocate(p, p->count, 4 * sizeof *p->scratch);
    return p->scratch != NULL;
}

// No index may be its type's greatest.
static int add_indices(primitive *p) {
    cb_glb_array array = {CB_GLB_INDICES, CB_GLB_INT, 3 * p->mesh->triangle_count, 1, p->indices};
    uint16_t *shorts = p->count <= UINT16_MAX ? allocate(p, array.count, sizeof *shorts) : NULL;
    if (shorts) {
        for (size_t i = 0; i < array.count; i++) {
            shorts[i] = (uint16_t)p->indices[i];
        }
        array.component = CB_GLB_SHORT;
        array.values = shorts;
    }
    return cb_glb_add_accessor(p->glb, array);
}

// ---- Shape ----

static void add_vectors(const primitive *p, const char *name, cb_glb_use use, const float *from,
                        double scale) {
    for (size_t i = 0; i < 3 * p->count; i++) {
        size_t origin = p->vertices[i / 3].origin;
        p->scratch[i] = cb_glb_float(p->glb, from[3 * origin + i % 3] * scale);
    }
    add_attribute(p, name, use, CB_GLB_FLOAT, 3);
}

static void add_positions(primitive *p) {
    const cb_glb_part *part = p->part;
    float *lifted = part->lift > 0 ? allocate(p, p->mesh->vertex_count, 3 * sizeof *lifted) : NULL;
    if (lifted) {
        memcpy(lifted, p->mesh->positions, p->mesh->vertex_count * 3 * sizeof *lifted);
        cb_glb_lift(p->glb->draft, p->mesh, cb_glb_rest_matrix(part->model, part->node), part->lift,
                    lifted);
    }
    p->lifted = lifted ? lifted : p->mesh->positions;
    add_vectors(p, "POSITION", CB_GLB_POSITIONS, p->lifted, p->glb->scale);
}

static void put_normal(const primitive *p, size_t index, cb_vec3 normal) {
    const float floats[3] = {(float)normal.x, (float)normal.y, (float)normal.z};
    memcpy(&p->scratch[3 * index], floats, sizeof floats);
}

// With no normals a reader has to shade flat, but not all do. So a rigid mesh gets its faces' own,
// if that takes no more vertices.
static bool find_flat_normals(const primitive *p) {
    memset(p->scratch, 0, 3 * p->count * sizeof *p->scratch);
    bool flat = !p->part->node->deforms;
    for (size_t i = 0; flat && i < 3 * p->mesh->triangle_count; i++) {
        cb_vec3 normal = cb_glb_face_normal(p->mesh, i / 3);
        cb_vec3 known = cb_glb_vector(p->scratch, p->indices[i]);
        if (cb_vec3_length(known) == 0) {
            put_normal(p, p->indices[i], normal);
        } else {
            flat = cb_vec3_length(normal) == 0 || cb_vec3_distance(normal, known) < 1e-3;
        }
    }
    return flat;
}

// The format has no normal of zero.
static void add_normals(const primitive *p) {
    const float *given = p->mesh->normals;
    if (!given && !find_flat_normals(p)) {
        return;
    }
    for (size_t i = 0; i < p->count; i++) {
        cb_vec3 normal =
            given ? cb_glb_vector(given, p->vertices[i].origin) : cb_glb_vector(p->scratch, i);
        put_normal(p, i, cb_vec3_length(normal) > 0.5 ? normal : (cb_vec3){0, 1, 0});
    }
    add_attribute(p, "NORMAL", CB_GLB_ATTRIBUTE, CB_GLB_FLOAT, 3);
}

static void add_targets(const primitive *p) {
    for (size_t i = 0; i < p->mesh->target_count; i++) {
        const cb_morph_target *target = &p->mesh->targets[i];
        cb_glb_print(p->glb, p->text, i == 0 ? ",\"targets\":[{" : ",{");
        add_vectors(p, "POSITION", CB_GLB_OFFSETS, target->positions, p->glb->scale);
        if (target->normals) {
            add_vectors(p, "NORMAL", CB_GLB_OFFSETS, target->normals, 1);
        }
        cb_glb_print(p->glb, p->text, i + 1 < p->mesh->target_count ? "}" : "}]");
    }
}

// ---- Colour ----

// A face that a lift has widened runs on into its tile's margin, so that its texels stay put.
static cb_vec2 uv_of(const primitive *p, const vertex *v) {
    const float *uvs = p->mesh->uvs;
    if (!uvs) {
        return (cb_vec2){0, 0};
    }
    cb_vec2 uv = {uvs[2 * (size_t)v->origin], uvs[2 * (size_t)v->origin + 1]};
    cb_vec3 moved = cb_vec3_sub(cb_glb_vector(p->lifted, v->origin),
                                cb_glb_vector(p->mesh->positions, v->origin));
    cb_vec2 more = v->tile ? cb_glb_uv_change(p->mesh, v->triangle, moved) : (cb_vec2){0, 0};
    return (cb_vec2){uv.x + more.x, uv.y + more.y};
}

static void add_uvs(const primitive *p) {
    cb_vec2 scale = p->part->surface->uv_scale;
    for (size_t i = 0; i < p->count; i++) {
        cb_vec2 uv = uv_of(p, &p->vertices[i]);
        uv = (cb_vec2){uv.x * scale.x, uv.y * scale.y};
        uv = p->atlas ? cb_glb_atlas_uv(p->atlas, p->vertices[i].tile, uv) : uv;
        p->scratch[2 * i] = cb_glb_float(p->glb, uv.x);
        p->scratch[2 * i + 1] = cb_glb_float(p->glb, uv.y);
    }
    add_attribute(p, "TEXCOORD_0", CB_GLB_ATTRIBUTE, CB_GLB_FLOAT, 2);
}

static void put_short(const primitive *p, size_t index, uint16_t value) {
    memcpy((char *)p->scratch + index * sizeof value, &value, sizeof value);
}

static void add_colors(const primitive *p) {
    for (size_t i = 0; i < 4 * p->count; i++) {
        double level = p->mesh->colors[4 * (size_t)p->vertices[i / 4].origin + i % 4];
        put_short(p, i, (uint16_t)(fmax(0, fmin(level, 1)) * UINT16_MAX + 0.5));
    }
    add_attribute(p, "COLOR_0", CB_GLB_COLORS, CB_GLB_SHORT, 4);
}

// ---- Skin ----

typedef struct influences {
    uint16_t joints[CB_MAX_INFLUENCES];
    float weights[CB_MAX_INFLUENCES];
} influences;

// The format wants each joint once, and weights that add up to 1.
static influences influences_of(const cb_mesh_data *mesh, size_t origin) {
    influences merged = {0};
    size_t count = 0, first = origin * mesh->influence_count;
    for (size_t i = first; i < first + mesh->influence_count && mesh->weights[i] > 0; i++) {
        size_t k = 0;
        while (k < count && merged.joints[k] != mesh->joints[i]) {
            k++;
        }
        count += k == count;
        merged.joints[k] = mesh->joints[i];
        merged.weights[k] += mesh->weights[i];
    }
    double others = 0;
    for (size_t k = 1; k < count; k++) {
        others += merged.weights[k];
    }
    merged.weights[0] = (float)(1 - others);
    return merged;
}

static void add_influences(const primitive *p, size_t set) {
    char name[32];
    for (size_t i = 0; i < p->count; i++) {
        influences all = influences_of(p->mesh, p->vertices[i].origin);
        for (size_t k = 0; k < 4; k++) {
            put_short(p, 4 * i + k, all.joints[4 * set + k]);
        }
    }
    snprintf(name, sizeof name, "JOINTS_%zu", set);
    add_attribute(p, name, CB_GLB_ATTRIBUTE, CB_GLB_SHORT, 4);
    for (size_t i = 0; i < p->count; i++) {
        influences all = influences_of(p->mesh, p->vertices[i].origin);
        memcpy(&p->scratch[4 * i], &all.weights[4 * set], 4 * sizeof *p->scratch);
    }
    snprintf(name, sizeof name, "WEIGHTS_%zu", set);
    add_attribute(p, name, CB_GLB_ATTRIBUTE, CB_GLB_FLOAT, 4);
}

static void print_members(primitive *p) {
    const cb_surface *surface = p->part->surface;
    cb_glb_print(p->glb, p->text, "{\"attributes\":{");
    add_positions(p);
    add_normals(p);
    if (surface->texture) {
        add_uvs(p);
    }
    if (surface->vertex_colors && p->mesh->colors) {
        add_colors(p);
    }
    for (size_t set = 0; p->part->node->binding && 4 * set < p->mesh->influence_count; set++) {
        add_influences(p, set);
    }
    int indices = add_indices(p), material = cb_glb_add_material(p->glb, surface, p->atlas);
    cb_glb_print(p->glb, p->text, "},\"indices\":%d,\"material\":%d", indices, material);
    add_targets(p);
    cb_glb_print(p->glb, p->text, "}");
}

void cb_glb_print_primitive(cb_glb *glb, cb_bytes *text, const cb_glb_part *part,
                            const cb_glb_atlas *atlas) {
    cb_draft *draft = glb->draft;
    primitive p = {glb, text, part, atlas, .store.budget.outer = &draft->store.budget};
    cb_mesh_data *mesh = cb_draft_spend(draft, (double)cb_mesh_face_count(part->mesh))
                             ? cb_mesh_read(part->mesh, &p.store.budget, &draft->error)
                             : NULL;
    p.mesh = mesh;
    if (mesh && list_vertices(&p)) {
        print_members(&p);
    }
    free(mesh);
    cb_store_destroy(&p.store);
}
