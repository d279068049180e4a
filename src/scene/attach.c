#include "scene/attach.h"

#include "base/fail.h"
#include "scene/builder.h"

#include <stdlib.h>

// An attachment, in the list of those on one joint.
typedef struct entry {
    const cb_model *model;
    int first_joint; // the number that its joint 0 gets
    const struct entry *next;
} entry;

typedef struct splice {
    cb_model *model;
    entry base;
    const entry **on_joint; // for each of the base's
    cb_error *error;
} splice;

static bool copy_nodes(const splice *s, const entry *from, int first, int end, int parent);

static bool copy_node(const splice *s, const entry *from, int index, int parent) {
    cb_model *model = s->model;
    const cb_node *original = &from->model->nodes[index];
    int at = model->node_count++;
    cb_node *node = &model->nodes[at];
    *node = *original;
    node->parent = parent;
    node->depth = parent == CB_NONE ? 0 : model->nodes[parent].depth + 1;
    node->part = parent == CB_NONE ? CB_NONE : model->nodes[parent].part;
    if (original->joint != CB_NONE) {
        node->joint += from->first_joint;
        cb_joint *joint = &model->joints[node->joint];
        *joint = from->model->joints[original->joint];
        joint->parent = node->part;
        joint->node = at;
        joint->namesake = CB_NONE;
        node->part = node->joint;
    }
    if (node->figure && from != &s->base) {
        node->figure->node = node;
    }
    bool copied = cb_model_count_node(model, node, s->error) &&
                  copy_nodes(s, from, index + 1, original->end, at);
    const entry *added =
        from == &s->base && node->joint != CB_NONE ? s->on_joint[node->joint] : NULL;
    for (; copied && added; added = added->next) {
        copied = copy_nodes(s, added, 0, added->model->node_count, at);
    }
    node->end = model->node_count;
    return copied;
}

// A run of siblings.
static bool copy_nodes(const splice *s, const entry *from, int first, int end, int parent) {
    for (int i = first; i < end; i = from->model->nodes[i].end) {
        if (!copy_node(s, from, i, parent)) {
            return false;
        }
    }
    return true;
}

// With room in its tables for everything, and no node yet.
static cb_model *begin_copy(cb_store *store, const cb_model *base, const cb_attachment *attachments,
                            int count, cb_error *error) {
    size_t nodes = (size_t)base->node_count, joints = (size_t)base->joint_count;
    for (int i = 0; i < count; i++) {
        nodes += (size_t)attachments[i].model->node_count;
        joints += (size_t)attachments[i].model->joint_count;
    }
    cb_model *model = cb_store_allocate(store, 1, sizeof *model, error);
    if (!model) {
        return NULL;
    }
    *model = *base;
    model->node_count = 0;
    model->joint_count = (int)joints;
    model->totals = (cb_model_totals){0};
    model->nodes = cb_store_allocate(store, nodes, sizeof(cb_node), error);
    model->joints = model->nodes ? cb_store_allocate(store, joints, sizeof(cb_joint), error) : NULL;
    return model->joints ? model : NULL;
}

const cb_model *cb_model_attach(cb_scene *scene, const cb_model *base,
                                const cb_attachment *attachments, int count, cb_error *error) {
    if (count == 0) {
        return base;
    }
    splice s = {begin_copy(&scene->store, base, attachments, count, error),
                {.model = base},
                calloc((size_t)base->joint_count, sizeof(entry *)),
                error};
    entry *entries = calloc((size_t)count, sizeof *entries);
    bool done = s.model && ((s.on_joint && entries) || cb_fail_memory(error));
    for (int i = count - 1, end = done ? s.model->joint_count : 0; done && i >= 0; i--) {
        end -= attachments[i].model->joint_count;
        entries[i] = (entry){attachments[i].model, end, s.on_joint[attachments[i].joint]};
        s.on_joint[attachments[i].joint] = &entries[i];
    }
    done = done && copy_nodes(&s, &s.base, 0, base->node_count, CB_NONE) &&
           cb_model_index_joints(s.model, &scene->store, error);
    free(s.on_joint);
    free(entries);
    return done ? s.model : NULL;
}
