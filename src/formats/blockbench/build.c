// The model's tree: a joint for each group, and under it a mesh for each look that its faces have.
#include "formats/blockbench/faces.h"

#include "base/array.h"
#include "io/path.h"
#include "scene/builder.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct assembly {
    cb_bb_faces *faces;
    size_t next; // the first face that is in no mesh yet
    cb_builder builder;
    cb_table materials;
    cb_error *error;
} assembly;

// Room for the vertices and triangles of one mesh.
typedef struct arrays {
    cb_vec3 *positions, *normals;
    cb_vec2 *uvs;
    uint32_t *triangles;
    cb_mesh_def def;
} arrays;

// Zero if the two can share a mesh.
static int compare_meshes(const cb_bb_face *a, const cb_bb_face *b) {
    const int differences[] = {
        a->group->joint - b->group->joint,       a->look.texture - b->look.texture,
        (int)a->look.alpha - (int)b->look.alpha, a->look.double_sided - b->look.double_sided,
        b->look.depth_bias - a->look.depth_bias, !b->normals[0] - !a->normals[0],
    };
    size_t i = 0;
    while (differences[i] == 0 && i + 1 < CB_COUNT(differences)) {
        i++;
    }
    return differences[i];
}

static int compare_faces(const void *left, const void *right) {
    const cb_bb_face *a = left, *b = right;
    int order = compare_meshes(a, b);
    return order ? order : (a->place > b->place) - (a->place < b->place);
}

static const cb_surface *material_of(assembly *a, cb_bb_look look) {
    char key[48];
    snprintf(key, sizeof key, "%d %d %d %d", look.texture, (int)look.alpha, look.double_sided,
             look.depth_bias);
    const cb_surface *kept = cb_table_find(&a->materials, key);
    if (kept) {
        return kept;
    }
    kept = cb_bb_add_surface(a->faces->textures, look);
    return kept && cb_table_add(&a->materials, key, kept, a->error) ? kept : NULL;
}

static void add_fan(arrays *to, const cb_bb_face *face) {
    uint32_t first = (uint32_t)to->def.vertex_count;
    for (uint32_t i = 0; i < (uint32_t)face->corner_count; i++) {
        to->positions[first + i] = face->corners[i];
        to->uvs[first + i] = face->uvs[i];
        if (face->normals[0]) {
            to->normals[first + i] = *face->normals[i];
        }
        if (i >= 2) {
            uint32_t *triangle = &to->triangles[3 * to->def.triangle_count++];
            triangle[0] = first;
            triangle[1] = first + i - 1;
            triangle[2] = first + i;
        }
    }
    to->def.vertex_count += (size_t)face->corner_count;
}

static const cb_mesh *mesh_of(assembly *a, const cb_bb_face *faces, size_t count) {
    cb_scene *scene = a->builder.scene;
    cb_store room = {.budget.outer = &scene->store.budget};
    arrays to = {
        .positions = cb_store_allocate(&room, 4 * count, sizeof(cb_vec3), a->error),
        .normals = cb_store_allocate(&room, 4 * count, sizeof(cb_vec3), a->error),
        .uvs = cb_store_allocate(&room, 4 * count, sizeof(cb_vec2), a->error),
        .triangles = cb_store_allocate(&room, 6 * count, sizeof(uint32_t), a->error),
    };
    const cb_mesh *mesh = NULL;
    if (to.positions && to.normals && to.uvs && to.triangles) {
        to.def = (cb_mesh_def){.positions = to.positions,
                               .uvs = to.uvs,
                               .normals = faces->normals[0] ? to.normals : NULL,
                               .triangles = to.triangles};
        for (size_t i = 0; i < count; i++) {
            add_fan(&to, &faces[i]);
        }
        mesh = cb_scene_add_mesh(scene, &to.def, a->error);
    }
    cb_store_destroy(&room);
    return mesh;
}

static bool add_meshes(assembly *a, const cb_bb_group *group) {
    const cb_bb_faces *faces = a->faces;
    while (a->next < faces->count && faces->at[a->next].group == group) {
        const cb_bb_face *first = &faces->at[a->next];
        size_t count = 0;
        for (; a->next < faces->count && compare_meshes(first, first + count) == 0; a->next++) {
            count++;
        }
        cb_node_def node = {.material = material_of(a, first->look)};
        node.mesh = node.material ? mesh_of(a, first, count) : NULL;
        if (!node.mesh) {
            return false;
        }
        cb_builder_add(&a->builder, &node);
    }
    return true;
}

cb_model *cb_bb_build_model(cb_bb_faces *faces, const cb_bb_outliner *outliner) {
    const cb_model_file *file = faces->project->file;
    assembly a = {faces, .builder = cb_builder_begin(file->scene, cb_path_name(file->path)),
                  .error = faces->project->error};
    if (faces->count > 0) {
        qsort(faces->at, faces->count, sizeof *faces->at, compare_faces);
    }
    bool built = add_meshes(&a, &outliner->top);
    int depth = 0;
    for (const cb_bb_group *group = outliner->top.next; built && group; group = group->next) {
        for (; depth >= group->depth; depth--) {
            cb_builder_close(&a.builder);
        }
        depth = group->depth;
        cb_builder_open(
            &a.builder,
            &(cb_node_def){.name = group->name, .joint = true, .transform = &group->rest});
        built = add_meshes(&a, group);
    }
    cb_table_destroy(&a.materials);
    cb_model *model = cb_builder_end(&a.builder, built ? a.error : NULL);
    return built ? model : NULL;
}
