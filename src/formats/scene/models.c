#include "formats/scene/models.h"

#include "formats/model_file.h"
#include "formats/scene/recordings.h"
#include "formats/scene/steps.h"
#include "io/image/codec.h"
#include "scene/person/person.h"
#include "scene/person/stage.h"

#include <stdio.h>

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
    const cb_model *person = cb_loader_recall(loader, CB_KNOWN_MODELS, key);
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
    return cb_loader_remember(loader, CB_KNOWN_MODELS, key, person, &skin);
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
    const cb_model *model = cb_loader_recall(loader, CB_KNOWN_MODELS, key.text);
    if (model) {
        return model;
    }
    size_t held = cb_loader_held(loader);
    model = cb_model_read(loader->scene, source, path, use->error);
    return cb_loader_remember(loader, CB_KNOWN_MODELS, key.text,
                              model && cb_loader_admit(loader, held, use->error) ? model : NULL,
                              use);
}

// A model file may come with a skin by chance, as one of a mix of files.
bool cb_check_no_skin(const cb_loader *loader, const cb_field *node, const char *model,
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

const cb_model *cb_load_outside_model(cb_loader *loader, const cb_field *node) {
    static const char *const built_in[] = {CB_PERSON_NAME, "skeleton", CB_STAGE_NAME, NULL};
    enum { PERSON, SKELETON, STAGE };
    cb_field use = cb_figure_member(loader, node, "model");
    const char *name = "";
    if (!cb_read_string(use, &name)) {
        return NULL;
    }
    int kind = cb_choose(name, built_in, "model", NULL);
    if (kind == PERSON) {
        return cb_load_person(loader, node, false);
    }
    bool is_file = kind == CB_NONE;
    if (is_file && !cb_loader_names_file(loader, &use)) {
        cb_suggestion suggestion = {.wanted = name};
        cb_suggest_keys(&suggestion, json_object_get(loader->root.json, "models"));
        cb_suggest_all(&suggestion, built_in);
        cb_fail_unknown(use.error, "model", &suggestion);
        cb_blame(&use);
        return NULL;
    }
    if (!cb_check_no_skin(loader, node, name, is_file)) {
        return NULL;
    }
    if (is_file) {
        return cb_load_model_file(loader, &use);
    }
    return kind == STAGE ? load_stage(loader, node, &use) : cb_load_skeleton(loader, node);
}
