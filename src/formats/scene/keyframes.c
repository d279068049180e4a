#include "formats/scene/keyframes.h"

#include "formats/scene/poses.h"
#include "formats/scene/steps.h"
#include "scene/rig/pins.h"

#include <math.h>

typedef struct keyframes {
    const cb_model *model;
    cb_clip *clip;
    cb_store scratch;
    bool takes_pins; // in the keys being read
    int pin_count;
} keyframes;

static void *scratch(keyframes *k, size_t count, size_t item_size, const cb_field *field) {
    void *items = cb_store_allocate(&k->scratch, count, item_size, field->error);
    return items || cb_blame(field) ? items : NULL;
}

bool cb_read_ease(cb_field field, cb_ease *ease) {
    if (json_is_array(field.json)) {
        double v[4];
        *ease = (cb_ease){.kind = CB_EASE_CUSTOM};
        return cb_read_numbers(field, 4, v) &&
               cb_read_between(cb_item(&field, 0), 0, 1, &ease->x1) &&
               cb_read_between(cb_item(&field, 1), -1000, 1000, &ease->y1) &&
               cb_read_between(cb_item(&field, 2), 0, 1, &ease->x2) &&
               cb_read_between(cb_item(&field, 3), -1000, 1000, &ease->y2);
    }
    if (field.json && !json_is_string(field.json)) {
        return cb_expected(&field, "the name of an ease, or [x1, y1, x2, y2]");
    }
    int kind = CB_EASE_LINEAR;
    bool read = cb_read_choice(field, "ease", cb_ease_names, &kind);
    *ease = cb_ease_named((cb_ease_kind)kind);
    return read;
}

static bool read_time(const cb_field *key, double previous, double *time) {
    cb_field field = cb_member(key, "time");
    return (field.json || cb_reject(key, "a key needs a \"time\"")) &&
           cb_read_between(field, 0, CB_MAX_SECONDS, time) &&
           (*time > previous || cb_reject(&field, "each key must be later than the one before"));
}

// The times and eases of a list of keys, each of which also has `value_key`.
static bool read_timing(keyframes *k, const cb_field *list, const char *value_key,
                        cb_channel *shape) {
    const char *const names[] = {"time", value_key, "ease", k->takes_pins ? "pin" : NULL, NULL};
    size_t count = json_array_size(list->json);
    double *times = cb_check_list(list) ? cb_clip_add_times(k->clip, count, list->error) : NULL;
    cb_ease *eases = times ? scratch(k, count, sizeof *eases, list) : NULL;
    *shape = (cb_channel){.count = count, .times = times, .eases = eases};
    for (size_t i = 0; eases && i < count; i++) {
        cb_field key = cb_item(list, i);
        if (!cb_check_object(&key, names) || !read_time(&key, i ? times[i - 1] : -1, &times[i]) ||
            !cb_read_ease(cb_member(&key, "ease"), &eases[i])) {
            return false;
        }
        shape->curve = eases[i].kind != CB_EASE_LINEAR ? CB_CURVE_EASED : shape->curve;
        k->clip->duration = fmax(k->clip->duration, times[i]);
    }
    return eases != NULL;
}

// `table` has a row of `count` poses for each joint, and `named` marks those that any key poses.
static bool read_pose_table(keyframes *k, const cb_field *list, cb_joint_pose *table, bool *named) {
    size_t count = json_array_size(list->json), joints = (size_t)k->model->joint_count;
    cb_joint_pose *pose = scratch(k, joints, sizeof *pose, list);
    bool *posed = pose ? scratch(k, joints, sizeof *posed, list) : NULL;
    for (size_t i = 0; posed && i < count; i++) {
        cb_field key = cb_item(list, i), field = cb_member(&key, "pose");
        for (size_t joint = 0; joint < joints; joint++) {
            pose[joint] = CB_JOINT_AT_REST;
        }
        if (!cb_read_pose(&field, k->model, pose, posed)) {
            return false;
        }
        for (size_t joint = 0; joint < joints; joint++) {
            table[joint * count + i] = pose[joint];
            named[joint] |= posed[joint] || pose[joint].rotation.w != 1 ||
                            cb_vec3_length(pose[joint].offset) > 0;
        }
    }
    return posed != NULL;
}

static bool read_whole_poses(keyframes *k, cb_field list) {
    size_t joints = (size_t)k->model->joint_count;
    cb_channel shape;
    if (!read_timing(k, &list, "pose", &shape)) {
        return false;
    }
    cb_joint_pose *table = scratch(k, joints * shape.count, sizeof *table, &list);
    bool *named = table ? scratch(k, joints, sizeof *named, &list) : NULL;
    bool read = named && read_pose_table(k, &list, table, named);
    for (size_t joint = 0; read && joint < joints; joint++) {
        read = !named[joint] || cb_clip_add_poses(k->clip, (int)joint, shape,
                                                  table + joint * shape.count, list.error);
    }
    return read;
}

static bool read_joint_keys(keyframes *k, const cb_field *list) {
    int joint = cb_read_joint_name(list, k->model);
    cb_channel shape;
    if (joint == CB_NONE || !read_timing(k, list, "pose", &shape)) {
        return false;
    }
    cb_joint_pose *poses = scratch(k, shape.count, sizeof *poses, list);
    for (size_t i = 0; poses && i < shape.count; i++) {
        cb_field key = cb_item(list, i), pose = cb_member(&key, "pose");
        if (!cb_read_joint_pose(&pose, &poses[i])) {
            return false;
        }
    }
    if (!poses ||
        (shape.count > 0 && !cb_clip_add_poses(k->clip, joint, shape, poses, list->error))) {
        return false;
    }
    for (int other = joint; other != CB_NONE; other = k->model->joints[other].namesake) {
        k->clip->tracks[other] = k->clip->tracks[joint];
    }
    return true;
}

static bool has_pin(const json_t *list) {
    bool found = false;
    for (size_t i = 0; !found && i < json_array_size(list); i++) {
        found = json_object_get(json_array_get(list, i), "pin") != NULL;
    }
    return found;
}

size_t cb_count_pinned_joints(const cb_field *field) {
    cb_field joints = cb_member(field, "joints");
    size_t count = 0;
    for (cb_field list = {0}; cb_next_member(&joints, &list);) {
        count += has_pin(list.json);
    }
    return count;
}

// These come last, since they need every joint's keys, and the length that the file states.
static bool read_pins(keyframes *k, const cb_field *list) {
    if (!has_pin(list->json)) {
        return true;
    }
    if (++k->pin_count > CB_MAX_PINS) {
        return cb_reject(list, "a clip can pin at most %d joints", CB_MAX_PINS);
    }
    cb_channel timing;
    double duration = k->clip->duration;
    cb_pin *pins =
        read_timing(k, list, "pose", &timing) ? scratch(k, timing.count, sizeof *pins, list) : NULL;
    k->clip->duration = duration;
    for (size_t i = 0; pins && i < timing.count; i++) {
        cb_field key = cb_item(list, i), pin = cb_member(&key, "pin");
        pins[i].holds = pin.json != NULL;
        if (!cb_read_joint_pose(&pin, &pins[i].place)) {
            return false;
        }
    }
    return pins && (cb_clip_pin(k->clip, k->model, cb_read_joint_name(list, k->model), &timing,
                                pins, list->error) ||
                    cb_blame(list));
}

static bool read_morph_keys(keyframes *k, const cb_field *list) {
    int morph = cb_read_morph_name(list, k->model);
    cb_channel shape;
    if (morph == CB_NONE || !read_timing(k, list, "weight", &shape)) {
        return false;
    }
    if (shape.count == 0) {
        return true;
    }
    shape.kind = CB_WEIGHT;
    cb_channel *channel = cb_clip_add_channel(k->clip, morph, shape, list->error);
    for (size_t i = 0; channel && i < shape.count; i++) {
        cb_field key = cb_item(list, i);
        if (!cb_read_morph_weight(cb_member(&key, "weight"), &channel->values.numbers[i])) {
            return false;
        }
    }
    for (; channel && morph != CB_NONE;
         morph = cb_model_find_morph(k->model, list->key, morph + 1)) {
        k->clip->weights[morph] = channel;
    }
    return channel != NULL;
}

static bool read_each(keyframes *k, cb_field lists, bool (*read)(keyframes *, const cb_field *)) {
    if (!cb_check_object(&lists, NULL)) {
        return false;
    }
    for (cb_field list = {0}; cb_next_member(&lists, &list);) {
        if (!read(k, &list)) {
            return false;
        }
    }
    return true;
}

static keyframes begin(const cb_field *field, const cb_model *model, cb_budget *budget) {
    return (keyframes){
        .model = model,
        .clip = cb_clip_create(model->joint_count, model->morph_count, budget, field->error),
        .scratch.budget.outer = budget};
}

static cb_clip *end(keyframes *k, bool read) {
    cb_store_destroy(&k->scratch);
    if (!read) {
        cb_clip_destroy(k->clip);
    }
    return read ? k->clip : NULL;
}

cb_clip *cb_read_corrections(const cb_field *field, const cb_model *model, cb_budget *budget) {
    keyframes k = begin(field, model, budget);
    return end(&k, k.clip && read_each(&k, *field, read_joint_keys));
}

cb_clip *cb_read_keyframes(const cb_field *field, const cb_model *model, cb_budget *budget) {
    static const char *const names[] = {"keys", "joints", "morphs", "duration", "loop", NULL};
    cb_field keys = cb_member(field, "keys"), joints = cb_member(field, "joints");
    cb_field morphs = cb_member(field, "morphs");
    if (!cb_check_object(field, names) ||
        !(keys.json || joints.json || morphs.json ||
          cb_reject(field, "keyframes need \"keys\", \"joints\" or \"morphs\""))) {
        return NULL;
    }
    keyframes k = begin(field, model, budget);
    bool read = k.clip && read_whole_poses(&k, keys) && read_each(&k, morphs, read_morph_keys);
    k.takes_pins = true;
    return end(&k, read && read_each(&k, joints, read_joint_keys) &&
                       cb_read_between(cb_member(field, "duration"), 0, CB_MAX_SECONDS,
                                       &k.clip->duration) &&
                       cb_read_bool(cb_member(field, "loop"), &k.clip->loops) &&
                       read_each(&k, joints, read_pins));
}
