#include "formats/writers/gltf/grow.h"

#include "formats/writers/gltf/curve.h"
#include "formats/writers/gltf/lift.h"
#include "formats/writers/gltf/placement.h"
#include "formats/writers/gltf/skins.h"
#include "scene/describe.h"

#include <string.h>

enum { MOST_CHOOSING_WORK = 400000 };

// The nodes of one actor, while they are added.
typedef struct growth {
    cb_glb_tree *tree;
    cb_glb_actor *actor;
    bool draws; // its own meshes, and not only the figures in it
    int *made;  // for each node of the model, the glTF node that has its mesh; or CB_NONE
    cb_glb_lifts lifts;
} growth;

// ---- Meshes ----

static bool has_faces(const cb_node *node) {
    return node->mesh && cb_mesh_face_count(node->mesh) > 0;
}

static const cb_binding *binding_of(const cb_node *node) {
    return node->binding && cb_mesh_bone_count(node->mesh) > 0 ? node->binding : NULL;
}

static bool deform_alike(const cb_node *a, const cb_node *b) {
    size_t targets = cb_mesh_target_count(a->mesh);
    return binding_of(a) == binding_of(b) && targets == cb_mesh_target_count(b->mesh) &&
           (targets == 0 || a->first_morph == b->first_morph);
}

// A node that only adds a mesh where its parent is can be one more primitive of its parent's.
static bool is_mere_mesh(const cb_model *model, int index) {
    const cb_node *node = &model->nodes[index];
    cb_mat4 identity = cb_mat4_identity();
    bool in_place = true;
    for (int i = 0; i < 16; i++) {
        in_place &= node->transform.m[i / 4][i % 4] == identity.m[i / 4][i % 4];
    }
    return in_place && has_faces(node) && !node->name && !node->figure && node->end == index + 1;
}

// Of the pyramids from the origin to each face, times six.
static double volume_of(const cb_mesh *mesh) {
    double volume = 0;
    for (size_t i = 0; i < cb_mesh_face_count(mesh); i++) {
        cb_polygon face = cb_mesh_face(mesh, i);
        const cb_vec3 *at = face.corners;
        volume += (face.corner_count - 2) * cb_vec3_dot(at[0], cb_vec3_cross(at[1], at[2]));
    }
    return volume;
}

// A glTF node has one mesh for good, so it gets the slightest that the motion ever calls for.
static const cb_mesh *choose_mesh(const growth *g, const cb_node *node) {
    const cb_figure *figure = g->actor->figure;
    const cb_mesh *slightest = node->mesh, *before = node->mesh;
    if (!node->choice || !figure || node->part == CB_NONE) {
        return slightest;
    }
    double start = g->tree->def.start, length = g->tree->def.end - start;
    double cost = figure->model->joints[node->part].drive ? CB_DRIVE_COST : 4;
    int steps = (int)ceil(fmin(60 * length, MOST_CHOOSING_WORK / cost));
    for (int i = 0; i <= steps && cb_draft_spend(g->tree->glb->draft, cost); i++) {
        double time = cb_figure_clip_time(figure, start + (i == 0 ? 0 : length * i / steps));
        cb_quat rotation = cb_figure_joint_pose(figure, node->part, time).rotation;
        const cb_mesh *mesh = node->choice->choose(node->choice, rotation);
        slightest = mesh != before && volume_of(mesh) < volume_of(slightest) ? mesh : slightest;
        before = mesh;
    }
    return slightest;
}

static void add_part(const growth *g, cb_bytes *parts, const cb_node *node) {
    const cb_surface *surface = node->material;
    cb_glb_part part = {g->actor->model, node, choose_mesh(g, node),
                        surface->frame_count > 1 ? cb_flipbook_frame(surface, g->tree->def.start)
                                                 : surface,
                        cb_glb_lift_of(&g->lifts, surface)};
    cb_draft_append(g->tree->glb->draft, parts, &part, sizeof part);
}

static void add_mesh(const growth *g, int index) {
    cb_draft *draft = g->tree->glb->draft;
    const cb_model *model = g->actor->model;
    const cb_node *node = &model->nodes[index], *first = has_faces(node) ? node : NULL;
    cb_bytes parts = {0};
    if (first) {
        add_part(g, &parts, node);
    }
    for (int i = index + 1; i < node->end; i = model->nodes[i].end) {
        if (is_mere_mesh(model, i) && (!first || deform_alike(first, &model->nodes[i]))) {
            first = first ? first : &model->nodes[i];
            g->made[i] = g->made[index];
            add_part(g, &parts, &model->nodes[i]);
        }
    }
    if (first && cb_draft_ok(draft)) {
        cb_glb_node *made = cb_glb_node_at(g->tree, g->made[index]);
        made->mesh = cb_glb_list_mesh(draft, &g->tree->meshes, (const cb_glb_part *)parts.data,
                                      parts.size / sizeof(cb_glb_part));
        made->first_morph = first->first_morph;
        made->morph_count = (int)cb_mesh_target_count(first->mesh);
    }
    cb_draft_release(draft, &parts);
}

// These come last, since a binding may name any of the model's joints.
static void add_skins(const growth *g) {
    const cb_model *model = g->actor->model;
    for (int i = 0; i < model->node_count && cb_draft_ok(g->tree->glb->draft); i++) {
        if (g->draws && has_faces(&model->nodes[i]) && binding_of(&model->nodes[i])) {
            int skin = cb_glb_add_skin(g->tree, g->actor, g->made, model->nodes[i].binding);
            cb_glb_node_at(g->tree, g->made[i])->skin = skin;
        }
    }
}

// ---- Nodes ----

static bool add_frames(const growth *g, int index, int parent) {
    const cb_node *node = &g->actor->model->nodes[index];
    const char *name = node->figure ? cb_link_name(node) : node->name;
    bool is_joint = node->joint != CB_NONE && g->actor->figure;
    cb_glb_placement placement;
    if (!cb_glb_place(node->transform, is_joint, &placement)) {
        return cb_draft_fail(g->tree->glb->draft, CB_ERROR_INVALID,
                             "node \"%s\" has a projective matrix, which glTF cannot hold",
                             name ? name : "");
    }
    parent = placement.has_outer ? cb_glb_add_node(g->tree, parent, placement.outer) : parent;
    g->made[index] = cb_glb_add_node(g->tree, parent, placement.inner);
    if (g->made[index] == CB_NONE) {
        return false;
    }
    cb_glb_node *made = cb_glb_node_at(g->tree, g->made[index]);
    made->name = name;
    made->actor = g->actor;
    made->joint = is_joint ? node->joint : CB_NONE;
    return true;
}

static bool leads_to_a_figure(const cb_model *model, const cb_node *node) {
    size_t after = node->end == model->node_count ? model->totals.figures
                                                  : model->nodes[node->end].figures_before;
    return after > node->figures_before;
}

static bool is_wanted(const growth *g, int index) {
    const cb_node *node = &g->actor->model->nodes[index];
    bool is_stage = node->figure && node->figure->model->scenery && !node->mesh &&
                    node->joint == CB_NONE && node->end == index + 1;
    return g->draws ? !is_stage : leads_to_a_figure(g->actor->model, node);
}

// Without its clip a figure is at rest but for its pose, which is what a rig should be left in. If
// nothing moves, though, the one moment is all that there is.
static cb_glb_actor *add_actor(cb_glb_tree *tree, const cb_model *model, const cb_node *holder) {
    cb_glb_actor *actor = cb_draft_allocate(tree->glb->draft, 1, sizeof *actor);
    if (!actor) {
        return NULL;
    }
    *actor = (cb_glb_actor){model, .first_node = cb_glb_node_count(tree)};
    if (holder) {
        actor->figure = holder->figure;
        actor->still = tree->def.end > tree->def.start ? cb_glb_without_motion(holder->figure)
                                                       : *holder->figure;
        actor->still_time = cb_figure_clip_time(&actor->still, tree->def.start);
        cb_draft_append(tree->glb->draft, &tree->actors, (const void *)&actor, sizeof(void *));
    }
    for (int i = 0; i < model->joint_count; i++) {
        cb_vec3 bone = cb_mat4_column(model->joints[i].rest, 3);
        actor->bone_length = fmax(actor->bone_length, cb_vec3_length(bone));
    }
    return actor;
}

// `holder` is the node that places the model, or NULL for the scene's root.
static void add_model(cb_glb_tree *tree, const cb_model *model, const cb_node *holder, int parent) {
    cb_draft *draft = tree->glb->draft;
    growth *g = cb_draft_allocate(draft, 1, sizeof *g);
    int *made = cb_draft_allocate(draft, (size_t)model->node_count, sizeof *made);
    cb_glb_actor *actor = add_actor(tree, model, holder);
    if (!g || !made || !actor) {
        return;
    }
    *g = (growth){tree, actor, holder || model->totals.figures == 0, .made = made};
    memset(made, CB_NONE, (size_t)model->node_count * sizeof *made);
    cb_glb_find_lifts(model, &g->lifts);
    for (int i = 0; i < model->node_count && cb_draft_ok(draft); i++) {
        const cb_node *node = &model->nodes[i];
        if (made[i] != CB_NONE || !is_wanted(g, i) ||
            !add_frames(g, i, node->parent == CB_NONE ? parent : made[node->parent])) {
            continue;
        }
        if (g->draws) {
            add_mesh(g, i);
        }
        if (node->figure && !node->figure->model->scenery) {
            add_model(tree, node->figure->model, node, made[i]);
        }
    }
    add_skins(g);
    actor->end_node = cb_glb_node_count(tree);
}

void cb_glb_grow_tree(cb_glb_tree *tree, const cb_scene *scene) {
    cb_draft *draft = tree->glb->draft;
    if (scene->root->totals.nodes > CB_MAX_EXPORT_NODES) {
        cb_error_set(&draft->error, CB_ERROR_LIMIT,
                     "the scene has %zu nodes, and a glTF file may have %d",
                     scene->root->totals.nodes, CB_MAX_EXPORT_NODES);
        return;
    }
    tree->last_root = CB_NONE;
    add_model(tree, scene->root, NULL, CB_NONE);
    if (cb_draft_ok(draft) && tree->last_root == CB_NONE) {
        cb_error_set(&draft->error, CB_ERROR_INVALID, "the scene has nothing in it but a stage");
    }
}
