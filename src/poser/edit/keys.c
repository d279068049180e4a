#include "poser/edit/keys.h"

#include "poser/edit/figures.h"
#include "poser/edit/pose_json.h"

#include <math.h>

static json_t *keys_of(const json_t *node) {
    return json_object_get(json_object_get(node, "clip"), "keys");
}

static json_t *figure_keys(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    return figure ? keys_of(figure->source) : NULL;
}

static double time_of(const json_t *keys, size_t key) {
    return json_number_value(json_object_get(json_array_get(keys, key), "time"));
}

// From the scene's time to the keys', without looping.
static double clip_time(const cb_editor *editor, double time) {
    const cb_figure *figure = cb_editor_figure(editor);
    return cb_editor_has_keys(editor) ? fmax(0, figure->clip_offset + figure->clip_speed * time)
                                      : time;
}

bool cb_editor_has_keys(const cb_editor *editor) {
    return figure_keys(editor) != NULL;
}

size_t cb_editor_key_count(const cb_editor *editor) {
    return json_array_size(figure_keys(editor));
}

double cb_editor_key_time(const cb_editor *editor, size_t key) {
    const cb_figure *figure = cb_editor_figure(editor);
    return figure->clip_speed != 0
               ? (time_of(figure_keys(editor), key) - figure->clip_offset) / figure->clip_speed
               : 0;
}

// The key within half a frame of `time`, or CB_NONE. `*place` is where a new one would go.
static int find_key(const cb_editor *editor, const json_t *keys, double time, size_t *place) {
    double reach = 0.49 / editor->fps;
    for (*place = 0; *place < json_array_size(keys) && time_of(keys, *place) < time - reach;) {
        ++*place;
    }
    return *place < json_array_size(keys) && time_of(keys, *place) <= time + reach ? (int)*place
                                                                                   : CB_NONE;
}

int cb_editor_key_now(const cb_editor *editor) {
    size_t place;
    return find_key(editor, figure_keys(editor), clip_time(editor, editor->time), &place);
}

json_t *cb_key_pose_now(const cb_editor *editor) {
    return json_object_get(json_array_get(figure_keys(editor), (size_t)cb_editor_key_now(editor)),
                           "pose");
}

// Gives the node a clip and a list of keys of its own, to change. NULL means no memory.
static json_t *open_keys(json_t *node) {
    json_t *keys = keys_of(node) ? json_copy(keys_of(node)) : json_array();
    json_t *clip = keys_of(node) ? json_copy(json_object_get(node, "clip")) : json_object();
    bool listed = json_object_set_new(clip, "keys", keys) == 0;
    return json_object_set_new(node, "clip", clip) == 0 && listed ? keys : NULL;
}

// A key past the clip's stated end would never show.
static void reach_last_key(json_t *node) {
    json_t *clip = json_object_get(node, "clip"), *keys = keys_of(node);
    if (json_number_value(json_object_get(clip, "duration")) <
        time_of(keys, json_array_size(keys) - 1)) {
        json_object_del(clip, "duration");
    }
}

static bool insert_key(const cb_editor *editor, json_t *keys, double time, json_t *pose) {
    size_t place;
    bool exists = find_key(editor, keys, time, &place) != CB_NONE;
    json_t *key = exists ? json_copy(json_array_get(keys, place))
                         : json_pack("{so}", "time", cb_json_number(time));
    if (json_object_set_new(key, "pose", pose) != 0) {
        json_decref(key);
        return false;
    }
    return (exists ? json_array_set_new(keys, place, key)
                   : json_array_insert_new(keys, place, key)) == 0;
}

bool cb_put_key(const cb_editor *editor, json_t *node, json_t *pose) {
    bool put = insert_key(editor, open_keys(node), clip_time(editor, editor->time), pose);
    reach_last_key(node);
    return put;
}

enum { FRAMES_A_BAKED_KEY = 3, MOST_BAKED_KEYS = 3000 };

// Samples the figure's motion, up to `end`, into keys that need no offset or speed.
static bool bake(const cb_editor *editor, json_t *node, double end) {
    double frames = round(end * editor->fps),
           step = fmax(FRAMES_A_BAKED_KEY, ceil(frames / MOST_BAKED_KEYS));
    static const char *const replaced[] = {"clip", "clip_offset", "clip_speed"};
    for (size_t i = 0; i < sizeof replaced / sizeof *replaced; i++) {
        json_object_del(node, replaced[i]);
    }
    cb_remove_clip_hints(node);
    json_t *keys = open_keys(node);
    bool baked = keys != NULL;
    for (int i = 0; baked && (i - 1) * step < frames; i++) {
        double time = fmin(i * step, frames) / editor->fps;
        baked =
            insert_key(editor, keys, time, cb_pose_json_at(cb_editor_figure(editor), time, false));
    }
    return baked;
}

static json_t *pose_now(const cb_editor *editor) {
    return cb_pose_json_at(cb_editor_figure(editor), editor->time, false);
}

bool cb_editor_set_key(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor);
    if (!cb_editor_has_keys(editor)) {
        json_object_del(node, "pose"); // it goes into the keys, which it would otherwise hide
    }
    bool named = json_is_string(json_object_get(node, "clip"));
    bool ready = node && (!named || bake(editor, node, cb_scene_duration(editor->scene)));
    return cb_edit_end(editor, node, ready && cb_put_key(editor, node, pose_now(editor)));
}

bool cb_editor_carry_on(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor);
    json_object_del(node, "pose");
    return cb_edit_end(editor, node, node && bake(editor, node, editor->time));
}

bool cb_editor_move_key(cb_editor *editor, int *key, double time) {
    size_t place;
    time = clip_time(editor, fmax(0, round(time * editor->fps)) / editor->fps);
    if (find_key(editor, figure_keys(editor), time, &place) != CB_NONE) {
        return true;
    }
    json_t *node = cb_edit_begin(editor), *keys = open_keys(node),
           *moved = json_copy(json_array_get(keys, (size_t)*key));
    place -= place > (size_t)*key;
    bool ready = json_object_set_new(moved, "time", cb_json_number(time)) == 0 &&
                 json_array_remove(keys, (size_t)*key) == 0;
    ready = json_array_insert_new(keys, place, moved) == 0 && ready;
    reach_last_key(node);
    bool done = cb_edit_end(editor, node, ready);
    *key = done ? (int)place : *key;
    return done;
}

bool cb_editor_delete_keys(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor);
    json_object_del(node, "clip");
    return cb_edit_end(editor, node, json_object_set_new(node, "pose", pose_now(editor)) == 0);
}

bool cb_editor_delete_key(cb_editor *editor, int key) {
    if (cb_editor_key_count(editor) == 1) {
        return cb_editor_delete_keys(editor);
    }
    json_t *node = cb_edit_begin(editor);
    return cb_edit_end(editor, node, json_array_remove(open_keys(node), (size_t)key) == 0);
}
