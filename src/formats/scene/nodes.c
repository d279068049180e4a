#include "formats/scene/nodes.h"

#include "base/suggest.h"
#include "formats/scene/figures.h"
#include "formats/scene/models.h"
#include "formats/scene/poses.h"
#include "formats/scene/steps.h"
#include "formats/scene/worn.h"
#include "scene/builder.h"

#include <string.h>

// The first few are for figures alone.
static const char *const node_keys[] = {
    "morphs",     "pose",       "clip",       "clip_offset", "clip_speed",  "clip_up",
    "clip_range", "clip_blend", "plant_feet", "clip_loop",   "corrections", "bones",
    "joint_map",  "skin",       "arms",       "overlay",     "armor",       "cape",
    "elytra",     "right_hand", "left_hand",  "name",        "attach",      "joint",
    "mesh",       "material",   "model",      "transform",   "children",    NULL};
enum { FIGURE_KEY_COUNT = 21 };

static bool look_up(const cb_table *table, cb_field field, const void **item) {
    const char *name = NULL;
    if (!cb_read_string(field, &name) || !name) {
        return !field.json;
    }
    *item = cb_table_find(table, name);
    if (*item) {
        return true;
    }
    cb_suggestion suggestion = {.wanted = name};
    cb_suggest_keys(&suggestion, table->indices);
    return cb_fail_unknown(field.error, field.key, &suggestion) || cb_blame(&field);
}

static bool read_surface(const cb_loader *loader, const cb_field *node, cb_node_def *def) {
    const void *mesh = NULL, *material = NULL;
    if (!look_up(&loader->known[CB_KNOWN_MESHES], cb_member(node, "mesh"), &mesh) ||
        !look_up(&loader->known[CB_KNOWN_MATERIALS], cb_member(node, "material"), &material)) {
        return false;
    }
    if (material && !mesh) {
        cb_loader_warn(loader, node, "\"material\" does nothing without a \"mesh\" beside it");
    }
    def->mesh = mesh;
    def->material = material;
    return true;
}

static bool read_range(cb_field field, double *low, double *high) {
    *low = -180;
    *high = 180;
    double both[2];
    return cb_read_numbers(field, 2, both) && cb_read_between(cb_item(&field, 0), -180, 180, low) &&
           cb_read_between(cb_item(&field, 1), -180, 180, high) &&
           (*low <= *high || cb_reject(&field, "the lower limit comes first"));
}

static bool read_joint(cb_field joint, cb_node_def *def) {
    static const char *const joint_keys[] = {"limits", NULL}, *const axes[] = {"x", "y", "z", NULL};
    cb_field limits = cb_member(&joint, "limits");
    cb_vec3 *min = &def->limits.min, *max = &def->limits.max;
    def->joint = joint.json != NULL;
    def->limits.limited = limits.json != NULL;
    return cb_check_object(&joint, joint_keys) && cb_check_object(&limits, axes) &&
           read_range(cb_member(&limits, "x"), &min->x, &max->x) &&
           read_range(cb_member(&limits, "y"), &min->y, &max->y) &&
           read_range(cb_member(&limits, "z"), &min->z, &max->z);
}

static bool read_figure(cb_loader *loader, const cb_field *node, cb_figure **figure) {
    if (cb_member(node, "model").json) {
        *figure = cb_load_figure(loader, node);
        return *figure != NULL;
    }
    for (int i = 0; i < FIGURE_KEY_COUNT; i++) {
        if (cb_member(node, node_keys[i]).json) {
            return cb_reject(node, "\"%s\" needs a \"model\" beside it", node_keys[i]);
        }
    }
    return true;
}

static bool open_node(cb_loader *loader, cb_builder *builder, const cb_field *node) {
    cb_mat4 transform;
    cb_node_def def = {.transform = &transform};
    if (!cb_check_object(node, node_keys) || !cb_read_string(cb_member(node, "name"), &def.name) ||
        !cb_read_transform(cb_member(node, "transform"), &transform) ||
        !read_joint(cb_member(node, "joint"), &def) || !read_surface(loader, node, &def) ||
        !read_figure(loader, node, &def.figure)) {
        return false;
    }
    if (!cb_builder_open(builder, &def)) {
        cb_error_set(node->error, builder->error.status, "%s", builder->error.message);
        return cb_blame(node);
    }
    return true;
}

static bool read_nodes(cb_loader *loader, cb_builder *builder, cb_field list);

// The builder would refuse too deep a tree as well, but only after the recursion that this bounds.
static bool read_node(cb_loader *loader, cb_builder *builder, const cb_field *node) {
    if (loader->depth == CB_MAX_NESTING) {
        cb_fail(node->error, CB_ERROR_LIMIT, "nodes are nested more than %d deep", CB_MAX_NESTING);
        return cb_blame(node);
    }
    loader->depth++;
    bool read = open_node(loader, builder, node) &&
                read_nodes(loader, builder, cb_member(node, "children"));
    loader->depth--;
    cb_builder_close(builder);
    return read;
}

static bool check_unattached(const cb_field *node) {
    cb_field attach = cb_member(node, "attach");
    return !attach.json || cb_reject(&attach, "only a child of a figure can go on its joints");
}

// Those that are attached have been read with their figure.
static bool read_nodes(cb_loader *loader, cb_builder *builder, cb_field list) {
    if (!cb_check_list(&list)) {
        return false;
    }
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        cb_field node = cb_item(&list, i);
        bool is_on_a_joint =
            cb_member(&node, "attach").json && cb_member(list.parent, "model").json;
        if (!is_on_a_joint && !(check_unattached(&node) && read_node(loader, builder, &node))) {
            return false;
        }
    }
    return true;
}

static const cb_model *finish(cb_builder *builder, bool read, const cb_field *field) {
    const cb_model *model = cb_builder_end(builder, read ? field->error : NULL);
    if (read && !model) {
        cb_blame(field);
    }
    return read ? model : NULL;
}

static bool read_attachment(cb_loader *loader, const cb_field *child, const cb_model *model,
                            cb_attachment *attachment) {
    cb_field attach = cb_member(child, "attach"),
             named = {.parent = &attach, .error = child->error};
    if (!cb_read_string(attach, &named.key) ||
        (attachment->joint = cb_read_joint_name(&named, model)) == CB_NONE) {
        return false;
    }
    cb_builder builder = cb_builder_begin(loader->scene, "");
    bool read = read_node(loader, &builder, child);
    attachment->model = finish(&builder, read, child);
    return attachment->model != NULL;
}

// `model` with the children that go on its joints, or `model` itself if there are none.
static const cb_model *load_attached(cb_loader *loader, const cb_field *node,
                                     const cb_model *model) {
    cb_field children = cb_member(node, "children");
    size_t child_count = json_array_size(children.json);
    cb_attachment *attachments = NULL;
    int count = 0;
    for (size_t i = 0; i < child_count; i++) {
        cb_field child = cb_item(&children, i);
        if (!cb_member(&child, "attach").json) {
            continue;
        }
        if (!attachments) {
            attachments =
                cb_store_allocate(&loader->scratch, child_count, sizeof *attachments, node->error);
        }
        if (!attachments || !read_attachment(loader, &child, model, &attachments[count++])) {
            return NULL;
        }
    }
    return count > 0 ? cb_attach_all(loader, node, model, attachments, count) : model;
}

// The models that are being read, the innermost first.
struct cb_open_model {
    const char *name;
    const struct cb_open_model *outer;
};

static bool check_no_cycle(const cb_loader *loader, const char *name, const cb_field *use) {
    for (const struct cb_open_model *open = loader->open_model; open; open = open->outer) {
        if (strcmp(open->name, name) != 0) {
            continue;
        }
        if (open == loader->open_model) {
            return cb_reject(use, "model \"%s\" contains itself", name);
        }
        return cb_reject(use, "model \"%s\" contains itself by way of \"%s\"", name,
                         loader->open_model->name);
    }
    return true;
}

// `use` is the place to blame for a cycle.
static const cb_model *load_own_model(cb_loader *loader, const char *name, const cb_field *use) {
    const cb_model *model = cb_loader_recall(loader, CB_KNOWN_OWN_MODELS, name);
    if (model || !check_no_cycle(loader, name, use)) {
        return model;
    }
    cb_field models = cb_member(&loader->root, "models"), node = cb_member(&models, name);
    if (!check_unattached(&node)) {
        return NULL;
    }
    struct cb_open_model open = {name, loader->open_model};
    cb_builder builder = cb_builder_begin(loader->scene, name);
    loader->open_model = &open;
    bool read = read_node(loader, &builder, &node);
    loader->open_model = open.outer;
    model = finish(&builder, read, &node);
    return model ? cb_loader_remember(loader, CB_KNOWN_OWN_MODELS, name, model, use) : NULL;
}

static const cb_model *find_model(cb_loader *loader, const cb_field *node) {
    cb_field use = cb_figure_member(loader, node, "model");
    const char *name = json_string_value(use.json);
    const json_t *own = json_object_get(loader->root.json, "models");
    if (!name || !json_object_get(own, name) || strcmp(name, "comment") == 0) {
        return cb_load_outside_model(loader, node);
    }
    return cb_check_no_skin(loader, node, name, false) ? load_own_model(loader, name, &use) : NULL;
}

cb_figure *cb_load_figure(cb_loader *loader, const cb_field *node) {
    const cb_model *model = find_model(loader, node);
    model = model ? cb_load_worn(loader, node, model) : NULL;
    model = model ? load_attached(loader, node, model) : NULL;
    return model ? cb_make_figure(loader, node, model) : NULL;
}

bool cb_load_nodes(cb_loader *loader) {
    cb_field models = cb_member(&loader->root, "models"), nodes = cb_member(&loader->root, "nodes");
    if (!cb_check_object(&models, NULL)) {
        return false;
    }
    for (cb_field model = {0}; cb_next_member(&models, &model);) {
        if (!load_own_model(loader, model.key, &model)) {
            return false;
        }
    }
    cb_builder builder = cb_builder_begin(loader->scene, "");
    bool read = read_nodes(loader, &builder, nodes);
    const cb_model *root = finish(&builder, read, &nodes);
    loader->scene->root = root ? root : loader->scene->root;
    return root != NULL;
}
