#include "poser/edit/figures.h"

#include "poser/edit/outfit.h"
#include "poser/edit/paths.h"
#include "scene/person/person.h"

#include <string.h>

bool cb_is_person(const json_t *node) {
    return strcmp(cb_json_text(node, "model"), CB_PERSON_NAME) == 0;
}

bool cb_is_skeleton(const json_t *node) {
    return strcmp(cb_json_text(node, "model"), "skeleton") == 0;
}

static void remove_keys(json_t *node, const char *const *keys) {
    for (; *keys; keys++) {
        json_object_del(node, *keys);
    }
}

void cb_remove_clip_hints(json_t *node) {
    remove_keys(node,
                (const char *const[]){"clip_up", "joint_map", "clip_range", "clip_blend",
                                      "clip_loop", "plant_feet", "corrections", "bones", NULL});
}

bool cb_drop_clip(json_t *node) {
    json_t *bones = json_object_get(node, json_object_get(node, "bones") ? "bones" : "clip");
    json_t *kept = cb_is_skeleton(node) ? json_pack("{sOsO*}", "bones", bones, "clip_up",
                                                    json_object_get(node, "clip_up"))
                                        : json_object();
    cb_remove_clip_hints(node);
    remove_keys(node, (const char *const[]){"clip", "clip_offset", "clip_speed", NULL});
    return json_object_update_new(node, kept) == 0;
}

// A new clip shows whole, so it takes the place of the pose. A new model has other joints.
bool cb_editor_set_name(cb_editor *editor, const char *key, const char *name) {
    json_t *node = json_copy(cb_editor_node(editor));
    json_object_del(node, "pose");
    if (strcmp(key, "clip") == 0) {
        cb_remove_clip_hints(node);
    } else {
        cb_remove_outfit(node);
    }
    return cb_edit_end(editor, node, cb_json_put_if(node, key, name, json_string(name)));
}

bool cb_editor_set_file(cb_editor *editor, const char *key, const char *path) {
    json_t *name = cb_json_path(editor->document.folder, path, &editor->error);
    bool done = name && cb_editor_set_name(editor, key, json_string_value(name));
    json_decref(name);
    return done;
}

bool cb_editor_play_own_clip(cb_editor *editor, int clip) {
    const cb_model_origin *origin = &cb_editor_figure(editor)->model->origin;
    if (clip >= origin->clip_count) {
        return true; // the file has changed since they were listed
    }
    const char *name = origin->clips[clip].name;
    bool tells = name[0] != '\0';
    for (int other = 0; other < clip; other++) {
        tells = tells && strcmp(origin->clips[other].name, name) != 0;
    }
    json_t *node = json_copy(cb_editor_node(editor));
    json_object_del(node, "pose");
    cb_remove_clip_hints(node);
    return cb_edit_end(
        editor, node,
        json_object_set_new(node, "clip", tells ? json_string(name) : json_integer(clip)) == 0);
}
