#include "formats/blockbench/animations.h"

#include "base/array.h"
#include "formats/blockbench/keys.h"
#include "formats/blockbench/sampling.h"
#include "formats/blockbench/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Allowances, over all of a file's animations.
enum { MOLANG_STEPS = 10000000, MOLANG_STEPS_A_BYTE = 500, MOST_MOLANG_STEPS = 1000000000 };
enum { SAMPLES = 200000, SAMPLES_A_BYTE = 10, MOST_SAMPLES = 4000000 };

// An animation that has no length and is moved by Molang never ends. A clip has to.
static const double endless_seconds = 10;

// The keys of one group, among those of its animation.
typedef struct key_range {
    size_t first, end;
} key_range;

typedef struct reader {
    cb_bb_project *project;
    const cb_bb_outliner *outliner;
    cb_molang molang;
    cb_bb_keys keys;
    key_range *ranges; // for each joint
    cb_bb_sampler sampler;
} reader;

static void note_playback_rules(cb_bb_project *project, const cb_field *field) {
    static const char *const rules[] = {"anim_time_update", "blend_weight", "rotation_global",
                                        "quaternion_interpolation"};
    for (size_t i = 0; i < CB_COUNT(rules); i++) {
        const char *text = cb_bb_text(field, rules[i], "");
        project->omitted[CB_BB_PLAYBACK_RULE] +=
            text[strspn(text, " \t\r\n")] != '\0' || json_is_true(cb_member(field, rules[i]).json);
    }
}

// An animation that was copied from another model finds its groups by name.
static const cb_bb_group *group_of(const reader *r, const cb_field *animator) {
    const cb_bb_group *group = cb_table_find(&r->outliner->groups_by_uuid, animator->key);
    if (group || strcmp(cb_bb_text(animator, "type", "bone"), "bone") != 0) {
        return group;
    }
    group =
        cb_table_find(&r->outliner->groups_by_name, cb_bb_text(animator, "name", animator->key));
    return group && r->ranges[group->joint].end == 0 ? group : NULL;
}

static bool read_animator(reader *r, const cb_field *animator) {
    cb_field list = json_is_array(animator->json) ? *animator : cb_bb_member(animator, "keyframes");
    if (strcmp(animator->key, "effects") == 0) {
        r->project->omitted[CB_BB_EFFECT] += json_array_size(list.json);
        return true;
    }
    const cb_bb_group *group = group_of(r, animator);
    size_t first = r->keys.count;
    if (group && !cb_bb_read_keys(&r->keys, &list)) {
        return false;
    }
    if (group && r->keys.count > first) {
        r->ranges[group->joint] = (key_range){first, r->keys.count};
        note_playback_rules(r->project, animator);
    }
    return true;
}

static bool read_animators(reader *r, const cb_field *animation) {
    cb_field animators = cb_bb_member(animation, "animators");
    animators = animators.json ? animators : cb_bb_member(animation, "bones");
    memset(r->ranges, 0, (size_t)r->outliner->group_count * sizeof *r->ranges);
    r->keys.count = 0;
    bool read = cb_check_object(&animators, NULL);
    for (cb_field animator = {0}; read && cb_next_member(&animators, &animator);) {
        read = read_animator(r, &animator);
    }
    return read;
}

static double length_of_keys(const cb_bb_keys *keys) {
    double length = 0;
    bool uses_time = false;
    for (size_t i = 0; i < keys->count; i++) {
        length = fmax(length, keys->at[i].time);
        uses_time |= keys->at[i].uses_time;
    }
    return length == 0 && uses_time ? endless_seconds : length;
}

static bool read_timing(const reader *r, const cb_field *animation, cb_clip *clip) {
    cb_field length = cb_bb_member(animation, "length");
    if (!cb_bb_read_number(length, &clip->duration) ||
        !cb_bb_check_range(&length, clip->duration, 0, CB_MAX_SECONDS)) {
        return false;
    }
    clip->duration = clip->duration > 0 ? clip->duration : length_of_keys(&r->keys);
    clip->loops = cb_bb_flag(animation, "loop", false) ||
                  strcmp(cb_bb_text(animation, "loop", ""), "loop") == 0;
    return true;
}

static bool sample_group(reader *r, const cb_bb_group *group, cb_clip *clip) {
    key_range range = r->ranges[group->joint];
    while (range.first < range.end) {
        cb_bb_curve curve = {&r->keys.at[range.first], 0, clip->loops, &r->molang};
        for (; range.first < range.end && r->keys.at[range.first].kind == curve.keys->kind;
             range.first++) {
            curve.count++;
        }
        if (!cb_bb_sample_curve(&r->sampler, &curve, group, clip)) {
            return cb_fail_in(r->project->error, "group \"%.40s\"", group->name);
        }
    }
    return true;
}

static bool read_animation(reader *r, const cb_field *animation, cb_named_clip *named) {
    cb_scene *scene = r->project->file->scene;
    cb_error *error = animation->error;
    named->name = cb_store_string(&scene->store, cb_bb_text(animation, "name", ""), error);
    cb_clip *clip =
        named->name ? cb_scene_add_clip(scene, r->outliner->group_count, 0, error) : NULL;
    if (!clip) {
        return cb_blame(animation);
    }
    named->clip = clip;
    note_playback_rules(r->project, animation);
    if (!cb_check_object(animation, NULL) || !read_animators(r, animation) ||
        !read_timing(r, animation, clip)) {
        return false;
    }
    for (const cb_bb_group *group = r->outliner->top.next; group; group = group->next) {
        if (!sample_group(r, group, clip)) {
            return cb_blame(animation);
        }
    }
    return true;
}

static bool define_placeholders(reader *r, const char *key) {
    cb_field field = cb_member(&r->project->root, key);
    return cb_molang_define(&r->molang, cb_bb_text(&r->project->root, key, ""), field.error) ||
           cb_blame(&field);
}

static bool check_count(const cb_field *list, int group_count) {
    size_t count = json_array_size(list->json);
    if (count > CB_BB_MAX_ANIMATIONS || count * (size_t)group_count > CB_BB_MAX_TRACKS) {
        return cb_bb_past_limit(
            list,
            "%zu animations of %d groups are past the limit of %d animations, or of %d for "
            "animations times groups",
            count, group_count, CB_BB_MAX_ANIMATIONS, CB_BB_MAX_TRACKS);
    }
    return cb_check_list(list);
}

static bool read_list(reader *r, const cb_field *list, cb_model *model) {
    size_t count = json_array_size(list->json);
    cb_named_clip *clips =
        cb_store_allocate(&r->project->file->scene->store, count, sizeof *clips, list->error);
    r->ranges = cb_bb_allocate(r->project, (size_t)model->joint_count, sizeof *r->ranges);
    model->origin.clips = clips;
    bool read = clips && r->ranges;
    for (size_t i = 0; read && i < count; i++) {
        cb_field item = cb_item(list, i);
        read =
            json_is_null(item.json) || read_animation(r, &item, &clips[model->origin.clip_count++]);
    }
    return read;
}

bool cb_bb_read_animations(cb_bb_project *project, const cb_bb_outliner *outliner,
                           cb_model *model) {
    reader r = {project, outliner, .sampler.project = project};
    r.sampler.allowed = cb_bb_allowance(project, SAMPLES, SAMPLES_A_BYTE, MOST_SAMPLES);
    r.molang.steps_left =
        (int64_t)cb_bb_allowance(project, MOLANG_STEPS, MOLANG_STEPS_A_BYTE, MOST_MOLANG_STEPS);
    r.molang.budget = &project->scratch.budget;
    r.keys = (cb_bb_keys){.project = project, .molang = &r.molang};
    cb_field list = cb_bb_member(&project->root, "animations");
    bool read = check_count(&list, outliner->group_count) &&
                define_placeholders(&r, "variable_placeholders") &&
                define_placeholders(&r, "animation_variable_placeholders") &&
                read_list(&r, &list, model);
    cb_bb_sampler_destroy(&r.sampler);
    free(r.keys.at);
    cb_molang_destroy(&r.molang);
    return read;
}
