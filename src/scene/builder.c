#include "scene/builder.h"

#include "base/array.h"
#include "base/fail.h"
#include "raster/raster.h"
#include "scene/memo.h"

#include <stdlib.h>
#include <string.h>

cb_builder cb_builder_begin(cb_scene *scene, const char *name) {
    cb_builder builder = {.scene = scene, .open = CB_NONE};
    builder.model.name = cb_store_string(&scene->store, name, &builder.error);
    return builder;
}

static bool count_deformation(cb_model_totals *totals, const cb_mesh *mesh,
                              const cb_model_totals *inner, cb_error *error) {
    uint64_t vertices = mesh ? cb_mesh_deformable_vertex_count(mesh) : 0;
    totals->deformed_vertices += vertices + inner->deformed_vertices;
    totals->morph_offsets +=
        (mesh ? vertices * cb_mesh_target_count(mesh) : 0) + inner->morph_offsets;
    totals->landmarks += (mesh ? cb_mesh_landmark_count(mesh) : 0) + inner->landmarks;
    if (totals->deformed_vertices > CB_MAX_DEFORMED_VERTICES) {
        return cb_fail(error, CB_ERROR_LIMIT,
                       "meshes multiply into more than %d skinned or morphed vertices",
                       CB_MAX_DEFORMED_VERTICES);
    }
    if (totals->morph_offsets > CB_MAX_FRAME_OFFSETS) {
        return cb_fail(error, CB_ERROR_LIMIT,
                       "vertices and their morph targets multiply into more than %d offsets",
                       CB_MAX_FRAME_OFFSETS);
    }
    return true;
}

// Each model is checked as it is built, so totals stay far from overflow however they multiply.
bool cb_model_count_node(cb_model *model, cb_node *node, cb_error *error) {
    cb_model_totals *totals = &model->totals;
    node->nodes_before = (uint32_t)totals->nodes;
    node->figures_before = (uint32_t)totals->figures;
    const cb_model *inner = node->figure ? node->figure->model : NULL;
    cb_model_totals added = inner ? inner->totals : (cb_model_totals){0};
    totals->nodes += 1 + added.nodes;
    totals->figures += (inner && !inner->scenery) + added.figures;
    totals->faces += (node->mesh ? cb_mesh_face_count(node->mesh) : 0) + added.faces;
    totals->driven_joints +=
        (node->joint != CB_NONE && model->joints[node->joint].drive) + added.driven_joints;
    int depth = node->depth + 1 + added.depth;
    totals->depth = depth > totals->depth ? depth : totals->depth;

    if (depth > CB_MAX_NESTING) {
        return cb_fail(error, CB_ERROR_LIMIT, "nodes are nested more than %d deep", CB_MAX_NESTING);
    }
    if (totals->nodes > CB_MAX_INSTANCES) {
        return cb_fail(error, CB_ERROR_LIMIT, "models multiply into more than %d nodes",
                       CB_MAX_INSTANCES);
    }
    if (totals->faces > CB_MAX_FRAME_FACES) {
        return cb_fail(error, CB_ERROR_LIMIT, "meshes multiply into more than %d faces",
                       CB_MAX_FRAME_FACES);
    }
    if (totals->driven_joints > CB_MAX_DRIVEN_JOINTS) {
        return cb_fail(error, CB_ERROR_LIMIT, "capes and items multiply into more than %d joints",
                       CB_MAX_DRIVEN_JOINTS);
    }
    return count_deformation(totals, node->mesh, &added, error);
}

// The transforms from below the joint above, down to this node.
static cb_mat4 rest_matrix(const cb_model *model, const cb_node *node) {
    cb_mat4 rest = node->transform;
    for (int i = node->parent; i != CB_NONE && model->nodes[i].joint == CB_NONE;
         i = model->nodes[i].parent) {
        rest = cb_mat4_mul(model->nodes[i].transform, rest);
    }
    return rest;
}

static bool add_joint(cb_builder *builder, cb_node *node, const cb_node_def *def) {
    cb_model *model = &builder->model;
    if (!node->name) {
        return cb_fail(&builder->error, CB_ERROR_INVALID, "a joint needs a \"name\"");
    }
    if (!CB_RESERVE(model->joints, builder->joint_capacity, (size_t)model->joint_count + 1)) {
        return cb_fail_memory(&builder->error);
    }
    model->joints[model->joint_count] = (cb_joint){.name = node->name,
                                                   .parent = node->part,
                                                   .node = model->node_count,
                                                   .namesake = CB_NONE,
                                                   .limits = def->limits,
                                                   .drive = def->drive,
                                                   .rest = rest_matrix(model, node)};
    node->joint = node->part = model->joint_count++;
    return true;
}

static cb_node next_node(const cb_builder *builder, const cb_node_def *def) {
    const cb_model *model = &builder->model;
    bool root = builder->open == CB_NONE;
    bool skinned = def->mesh && def->binding && cb_mesh_bone_count(def->mesh) > 0;
    return (cb_node){
        .transform = def->transform ? *def->transform : cb_mat4_identity(),
        .mesh = def->mesh,
        .choice = def->choice,
        .material = def->material ? def->material : &builder->scene->default_material,
        .figure = def->figure,
        .binding = skinned ? def->binding : NULL,
        .first_morph = def->first_morph,
        .deforms = skinned || (def->mesh && cb_mesh_target_count(def->mesh) > 0),
        .parent = builder->open,
        .depth = root ? 0 : model->nodes[builder->open].depth + 1,
        .joint = CB_NONE,
        .part = root ? CB_NONE : model->nodes[builder->open].part,
    };
}

// Other meshes may share the surface, so it is copied, with all its frames.
static bool show_vertex_colors(cb_builder *builder, cb_node *node) {
    if (!node->mesh || !cb_mesh_has_colors(node->mesh) || node->material->vertex_colors) {
        return true;
    }
    size_t count = (size_t)node->material->frame_count;
    cb_surface *copy =
        cb_store_allocate(&builder->scene->store, count, sizeof *copy, &builder->error);
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = node->material[i];
        copy[i].vertex_colors = true;
    }
    node->material = copy;
    return copy != NULL;
}

bool cb_builder_open(cb_builder *builder, const cb_node_def *def) {
    cb_model *model = &builder->model;
    cb_error *error = &builder->error;
    if (error->status != CB_OK) {
        return false;
    }
    cb_node node = next_node(builder, def);
    node.name = def->name ? cb_store_string(&builder->scene->store, def->name, error) : NULL;
    if ((def->name && !node.name) || (def->joint && !add_joint(builder, &node, def)) ||
        !cb_model_count_node(model, &node, error)) {
        return false;
    }
    if (!show_vertex_colors(builder, &node)) {
        return false;
    }
    if (!CB_RESERVE(model->nodes, builder->node_capacity, (size_t)model->node_count + 1)) {
        return cb_fail_memory(error);
    }
    builder->open = model->node_count++;
    model->nodes[builder->open] = node;
    return true;
}

void cb_builder_close(cb_builder *builder) {
    if (builder->error.status == CB_OK && builder->open != CB_NONE) {
        cb_node *node = &builder->model.nodes[builder->open];
        node->end = builder->model.node_count;
        builder->open = node->parent;
    }
}

bool cb_builder_add(cb_builder *builder, const cb_node_def *def) {
    bool added = cb_builder_open(builder, def);
    cb_builder_close(builder);
    return added;
}

static int compare_joints(const void *left, const void *right) {
    const cb_joint *a = *(const cb_joint *const *)left, *b = *(const cb_joint *const *)right;
    int order = strcmp(a->name, b->name);
    return order ? order : a->node - b->node;
}

bool cb_model_index_joints(cb_model *model, cb_store *store, cb_error *error) {
    size_t count = (size_t)model->joint_count;
    const cb_joint **sorted = cb_store_allocate(store, count, sizeof(cb_joint *), error);
    if (!sorted) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] = &model->joints[i];
    }
    qsort(sorted, count, sizeof(cb_joint *), compare_joints);
    for (size_t i = 1; i < count; i++) {
        if (strcmp(sorted[i - 1]->name, sorted[i]->name) == 0) {
            model->joints[sorted[i - 1] - model->joints].namesake =
                (int)(sorted[i] - model->joints);
        }
    }
    model->joints_by_name = sorted;
    return true;
}

static void release_tables(void *object) {
    cb_model *model = object;
    free(model->nodes);
    free(model->joints);
}

// From here on the store frees the tables, whatever happens.
static cb_model *hand_over(cb_builder *builder) {
    cb_store *store = &builder->scene->store;
    cb_error *error = &builder->error;
    cb_model *model = error->status ? NULL : cb_store_allocate(store, 1, sizeof *model, error);
    if (!model) {
        release_tables(&builder->model);
        return NULL;
    }
    *model = builder->model;
    model->bare = model;
    bool done = cb_store_keep(store, model, release_tables, error) &&
                (model->memo = cb_model_memo_create(store, error)) &&
                cb_model_index_joints(model, store, error);
    return done ? model : NULL;
}

static bool check_binding(const cb_model *model, const cb_node *node, cb_error *error) {
    for (size_t i = 0, count = cb_mesh_bone_count(node->mesh); i < count; i++) {
        size_t place = cb_mesh_bones(node->mesh)[i].joint;
        if (place >= node->binding->count) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "a vertex uses joint %zu of its skin, which has only %zu", place,
                           node->binding->count);
        }
        int joint = node->binding->joints[place].joint;
        if (joint < 0 || joint >= model->joint_count) {
            return cb_fail(error, CB_ERROR_INVALID, "joint %zu of a skin is not in the model",
                           place);
        }
    }
    return true;
}

cb_model *cb_builder_end(cb_builder *builder, cb_error *error) {
    while (builder->error.status == CB_OK && builder->open != CB_NONE) {
        cb_builder_close(builder);
    }
    for (int i = 0; builder->error.status == CB_OK && i < builder->model.node_count; i++) {
        if (builder->model.nodes[i].binding) {
            check_binding(&builder->model, &builder->model.nodes[i], &builder->error);
        }
    }
    cb_model *model = hand_over(builder);
    if (!model) {
        cb_error_set(error, builder->error.status, "%s", builder->error.message);
        return NULL;
    }
    for (int i = 0; i < model->node_count; i++) {
        if (model->nodes[i].figure) {
            model->nodes[i].figure->node = &model->nodes[i];
        }
    }
    return model;
}
