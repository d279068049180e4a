#include "formats/scene/poses.h"

#include "base/suggest.h"
#include "formats/scene/steps.h"
#include "scene/describe.h"
#include "scene/person/motions.h"

int cb_read_joint_name(const cb_field *member, const cb_model *model) {
    int joint = cb_model_choose_joint(model, member->key, member->error);
    if (joint == CB_NONE) {
        cb_blame(member->parent);
    }
    return joint;
}

int cb_read_morph_name(const cb_field *member, const cb_model *model) {
    int found = cb_model_find_morph(model, member->key, 0);
    if (found != CB_NONE) {
        return found;
    }
    cb_suggestion suggestion = {.wanted = member->key};
    for (int morph = 0; morph < model->morph_count; morph++) {
        cb_suggest(&suggestion, model->morphs[morph].name);
    }
    cb_fail_unknown(member->error, "morph", &suggestion);
    cb_blame(member->parent);
    return CB_NONE;
}

bool cb_read_morph_weight(cb_field field, double *weight) {
    return cb_read_between(field, -1000, 1000, weight);
}

bool cb_read_morphs(cb_field field, cb_figure *figure) {
    if (!cb_check_object(&field, NULL)) {
        return false;
    }
    for (cb_field member = {0}; cb_next_member(&field, &member);) {
        int morph = cb_read_morph_name(&member, figure->model);
        double weight = 0;
        if (morph == CB_NONE || !cb_read_morph_weight(member, &weight)) {
            return false;
        }
        for (; morph != CB_NONE;
             morph = cb_model_find_morph(figure->model, member.key, morph + 1)) {
            figure->weights[morph] = weight;
        }
    }
    return true;
}

static bool read_preset(const cb_field *field, const cb_model *model, cb_joint_pose *pose,
                        bool *posed) {
    const char *name = json_string_value(field->json);
    bool known = false, is_clip = false;
    for (size_t i = 0; !known && cb_preset_name(i); i++) {
        known = cb_same_word(cb_preset_name(i), name);
        name = known ? cb_preset_name(i) : name;
    }
    for (size_t i = 0; !known && cb_builtin_clip_name(i); i++) {
        is_clip |= cb_same_word(cb_builtin_clip_name(i), name);
    }
    if (is_clip) {
        return cb_reject(
            field, "no pose \"%s\"; that is a clip, so use --clip, or \"clip\" in a file", name);
    }
    return cb_preset_apply(model, name, pose, posed, field->error) || cb_blame(field);
}

bool cb_read_pose(const cb_field *field, const cb_model *model, cb_joint_pose *pose, bool *posed) {
    if (json_is_string(field->json)) {
        return read_preset(field, model, pose, posed);
    }
    if (field->json && !json_is_object(field->json)) {
        return cb_expected(field, "a preset's name, or joint names with rotations");
    }
    cb_figure target = {.model = model, .pose = pose, .posed = posed};
    for (cb_field step = {0}; cb_next_member(field, &step);) {
        int joint = cb_read_joint_name(&step, model);
        cb_joint_pose value;
        if (joint == CB_NONE || !cb_read_joint_pose(&step, &value)) {
            return false;
        }
        cb_figure_set_joint(&target, joint, value);
    }
    return true;
}
