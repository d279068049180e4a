// A node with a "model": which model, and its pose and clip.
#include "formats/scene/loader.h"

#include "formats/model_file.h"
#include "formats/scene/poses.h"
#include "formats/scene/steps.h"
#include "formats/scene/worn.h"
#include "io/image/codec.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const cb_model *remember(cb_loader *loader, const char *key, const cb_model *model,
                                const cb_field *field) {
    if (!model || !cb_table_add(&loader->made_models, key, model, field->error)) {
        cb_blame(field);
        return NULL;
    }
    return model;
}

bool cb_names_the_person(const cb_loader *loader, const char *name) {
    return name && strcmp(name, CB_PERSON_NAME) == 0 &&
           !json_object_get(json_object_get(loader->root.json, "models"), name);
}

// All but the image. `path` is NULL for the default skin.
static bool read_looks(cb_loader *loader, const cb_field *node, cb_person_def *def,
                       const char **path) {
    cb_field skin = cb_figure_member(loader, node, "skin");
    int arms = CB_ARMS_AUTO;
    bool overlay = true;
    *path = skin.json ? cb_loader_path(loader, &skin) : NULL;
    bool read = (*path || !skin.json) &&
                cb_read_choice(cb_figure_member(loader, node, "arms"), "kind of arms",
                               cb_arms_names, &arms) &&
                cb_read_bool(cb_member(node, "overlay"), &overlay);
    *def = (cb_person_def){.arms = (cb_arms)arms, .hides_overlay = !overlay};
    return read;
}

const cb_model *cb_load_person(cb_loader *loader, const cb_field *node, bool face_alone) {
    const cb_source *source = &loader->options.source;
    cb_person_def def;
    const char *path;
    if (!read_looks(loader, node, &def, &path)) {
        return NULL;
    }
    char key[sizeof(cb_file_key) + 32];
    snprintf(key, sizeof key, "person %d %d %d %s", (int)def.arms, def.hides_overlay, face_alone,
             path ? cb_source_identify(source, path).text : "default");
    const cb_model *person = cb_table_find(&loader->made_models, key);
    if (person) {
        return person;
    }
    size_t held = cb_loader_held(loader);
    cb_image_rules rules = {.check_shape = cb_skin_check_shape};
    if (!path || cb_image_read(source, path, &rules, &def.skin, node->error)) {
        person =
            (face_alone ? cb_person_build_face : cb_person_build)(loader->scene, def, node->error);
    }
    // A plain person is not counted, so that any scene of release 0.1 still opens.
    if (person && def.hides_overlay && !cb_loader_admit(loader, held, node->error)) {
        person = NULL;
    }
    cb_field skin = cb_figure_member(loader, node, "skin");
    return remember(loader, key, person, &skin);
}

// A scene has one size of stage, that of its first.
static const cb_model *load_stage(cb_loader *loader, const cb_field *node, const cb_field *use) {
    cb_mat4 placement = cb_mat4_identity();
    if (loader->stage || (loader->travels_in_own_units &&
                          !cb_read_transform(cb_member(node, "transform"), &placement))) {
        return loader->stage;
    }
    double travel = loader->travel / cb_vec3_length(cb_mat4_column(placement, 0));
    loader->stage = cb_stage_create(loader->scene, travel, use->error);
    return loader->stage || cb_blame(use) ? loader->stage : NULL;
}

const cb_model *cb_load_model_file(cb_loader *loader, const cb_field *use) {
    const char *path = cb_loader_path(loader, use);
    if (!path) {
        return NULL;
    }
    const cb_source *source = &loader->options.source;
    cb_file_key key = cb_source_identify(source, path);
    const cb_model *model = cb_table_find(&loader->made_models, key.text);
    if (model) {
        return model;
    }
    size_t held = cb_loader_held(loader);
    model = cb_model_read(loader->scene, source, path, use->error);
    return remember(loader, key.text,
                    model && cb_loader_admit(loader, held, use->error) ? model : NULL, use);
}

// A model file may come with a skin by chance, as one of a mix of files.
static bool check_no_skin(const cb_loader *loader, const cb_field *node, const char *model,
                          bool is_file) {
    cb_field skin = cb_figure_member(loader, node, "skin");
    skin = skin.json ? skin : cb_figure_member(loader, node, "arms");
    skin = skin.json ? skin : cb_figure_member(loader, node, "overlay");
    if (skin.json && is_file) {
        cb_loader_warn(loader, &skin, "this does nothing, since a model file has its own textures");
    }
    return !skin.json || is_file ||
           cb_reject(&skin, "this is for the built-in cube-person, not \"%s\"", model);
}

static const cb_model *find_model(cb_loader *loader, const cb_field *node) {
    static const char *const built_in[] = {CB_PERSON_NAME, "skeleton", CB_STAGE_NAME, NULL};
    enum { PERSON, SKELETON, STAGE };
    cb_field use = cb_figure_member(loader, node, "model");
    const char *name = "";
    if (!cb_read_string(use, &name)) {
        return NULL;
    }
    json_t *own = json_object_get(loader->root.json, "models");
    bool is_own = json_object_get(own, name) && strcmp(name, "comment") != 0;
    int kind = is_own ? CB_NONE : cb_choose(name, built_in, "model", NULL);
    if (kind == PERSON) {
        return cb_load_person(loader, node, false);
    }
    bool is_file = !is_own && kind == CB_NONE;
    if (is_file && !cb_loader_names_file(loader, &use)) {
        cb_suggestion suggestion = {.wanted = name};
        cb_suggest_keys(&suggestion, own);
        cb_suggest_all(&suggestion, built_in);
        cb_fail_unknown(use.error, "model", &suggestion);
        cb_blame(&use);
        return NULL;
    }
    if (!check_no_skin(loader, node, name, is_file)) {
        return NULL;
    }
    if (kind == CB_NONE) {
        return is_own ? cb_load_model(loader, name, &use) : cb_load_model_file(loader, &use);
    }
    return kind == STAGE ? load_stage(loader, node, &use) : cb_load_skeleton(loader, node);
}

static void warn_of_idle_keys(const cb_loader *loader, const cb_field *node,
                              const char *const *keys, const char *message) {
    for (; *keys; keys++) {
        cb_field hint = cb_figure_member(loader, node, *keys);
        if (hint.json) {
            cb_loader_warn(loader, &hint, message);
        }
    }
}

// With no clip to leave them to, a preset also sets the limbs that it is not about, which may not
// hang at rest as the person's do.
static bool read_own_pose(cb_field pose, cb_figure *figure) {
    bool read = cb_read_pose(&pose, figure->model, figure->pose, figure->posed);
    for (int j = 0;
         read && !figure->clip && json_is_string(pose.json) && j < figure->model->joint_count;
         j++) {
        figure->posed[j] |=
            figure->pose[j].rotation.w != 1 || cb_vec3_length(figure->pose[j].offset) > 0;
    }
    return read;
}

static bool read_motion(cb_loader *loader, const cb_field *node, cb_figure *figure) {
    cb_field pose = cb_figure_member(loader, node, "pose");
    if (cb_member(node, "clip").json) {
        figure->clip = cb_load_clip(loader, node, figure->model);
        if (!figure->clip) {
            return false;
        }
    }
    if (figure->clip && cb_clip_is_file(loader, node, figure->model)) {
        loader->travel = fmax(loader->travel, figure->clip->travel);
        loader->travels_in_own_units |= figure->model->origin.is_file;
    } else if (!cb_member(node, "bones").json) {
        warn_of_idle_keys(loader, node, (const char *[]){"joint_map", "clip_up", NULL},
                          "this does nothing without a BVH file as the clip");
    }
    if (!figure->clip) {
        warn_of_idle_keys(
            loader, node,
            (const char *[]){"clip_range", "clip_blend", "clip_loop", "plant_feet", NULL},
            "this does nothing without a clip");
    }
    cb_field corrections = cb_member(node, "corrections");
    figure->corrections =
        corrections.json ? cb_load_corrections(loader, &corrections, figure->model) : NULL;
    return (!corrections.json || figure->corrections) && read_own_pose(pose, figure) &&
           cb_load_trim(loader, node, figure) &&
           cb_read_morphs(cb_member(node, "morphs"), figure) &&
           cb_read_between(cb_member(node, "clip_offset"), -CB_MAX_SECONDS, CB_MAX_SECONDS,
                           &figure->clip_offset) &&
           cb_read_between(cb_member(node, "clip_speed"), -1000, 1000, &figure->clip_speed);
}

cb_figure *cb_load_figure(cb_loader *loader, const cb_field *node) {
    const cb_model *model = find_model(loader, node);
    model = model ? cb_load_worn(loader, node, model) : NULL;
    model = model ? cb_load_attached(loader, node, model) : NULL;
    if (!model ||
        !cb_loader_spend(loader, node, (size_t)model->joint_count + (size_t)model->morph_count)) {
        return NULL;
    }
    cb_figure *figure = cb_figure_create(loader->scene, model, node->error);
    if (!figure || !read_motion(loader, node, figure)) {
        return NULL;
    }
    figure->source = node->json;
    return figure;
}
