#include "scene/mocap/joint_map.h"

#include "base/fail.h"
#include "base/suggest.h"
#include "scene/mocap/doubt.h"
#include "scene/mocap/parts.h"

#include <stdio.h>
#include <string.h>

static int *slot_for(cb_body *body, int part) {
    if (part < CB_BODY_TORSO) {
        return &body->limbs[part / CB_JOINTS_A_LIMB].joints[part % CB_JOINTS_A_LIMB];
    }
    return part == CB_BODY_HEAD ? &body->head : &body->pelvis;
}

static bool find_joint(const cb_motion *motion, const char *name, int *joint, cb_error *error) {
    cb_suggestion suggestion = {.wanted = name};
    for (int j = 0; j < motion->joint_count; j++) {
        if (motion->joints[j].name && strcmp(motion->joints[j].name, name) == 0) {
            *joint = j;
            return true;
        }
    }
    for (int j = 0; j < motion->joint_count; j++) {
        if (motion->joints[j].name) {
            cb_suggest(&suggestion, motion->joints[j].name);
        }
    }
    return cb_fail_unknown(error, "BVH joint", &suggestion);
}

static bool apply_pair(const cb_motion *motion, cb_joint_pair pair, cb_body *body,
                       cb_error *error) {
    int joint = CB_NO_JOINT, part = cb_choose(pair.ours, cb_body_part_names, "joint", error);
    if (part < 0 || !find_joint(motion, pair.theirs, &joint, error)) {
        return false;
    }
    for (int other = 0; other < CB_BODY_TORSO && part < CB_BODY_TORSO; other++) {
        if (other != part && *slot_for(body, other) == joint) {
            return cb_fail(error, CB_ERROR_INVALID, "\"%s\" is given for both %s and %s",
                           pair.theirs, cb_body_part_names[other], pair.ours);
        }
    }
    *slot_for(body, part) = joint;
    return true;
}

static void report_missing_limbs(const cb_body *body, cb_status status, cb_error *error) {
    static const char *const names[] = {"left arm", "right arm", "left leg", "right leg"};
    int missing[CB_BODY_LIMBS] = {0}, count = 0;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (!cb_body_has(body, limb)) {
            missing[count++] = limb;
        }
    }
    char list[64] = "";
    for (int i = 0; i < count; i++) {
        size_t used = strlen(list);
        const char *separator = i == 0 ? "" : i == count - 1 ? " and " : ", ";
        snprintf(list + used, sizeof list - used, "%s%s", separator, names[missing[i]]);
    }
    const char *const *joints = &cb_body_part_names[(size_t)missing[0] * CB_JOINTS_A_LIMB];
    cb_error_set(error, status,
                 "cannot identify the %s%s; give a joint map, as in --joint-map "
                 "%s=NAME,%s=NAME,%s=NAME or the figure's \"joint_map\", or draw the file's own "
                 "bones with --model skeleton",
                 list, status == CB_OK ? ", which will rest" : "", joints[CB_UPPER],
                 joints[CB_LOWER], joints[CB_END]);
}

// A lone pair of twin branches could be anything, unless names or the map say what it is.
static bool knows_pair(const cb_study *study, const cb_body *body, const cb_body *given, int kind) {
    bool is_given = false;
    for (int i = 0; i < 2 * CB_JOINTS_A_LIMB; i++) {
        is_given |= given->limbs[kind + i % 2].joints[i / 2] != CB_NO_JOINT;
    }
    return cb_body_has_pair(body, kind) && cb_body_fork(study, body, kind) != CB_NO_JOINT &&
           (is_given || cb_body_names_pair(study, body, kind));
}

bool cb_body_find_with_map(const cb_study *study, cb_retarget_options options, cb_body *body,
                           cb_error *error) {
    cb_joint_map map = options.map;
    *body = cb_body_unknown();
    for (size_t i = 0; i < map.count; i++) {
        if (!apply_pair(study->motion, map.pairs[i], body, error)) {
            return cb_fail_in(error, "joint map");
        }
    }
    cb_body given = *body;
    bool is_whole = cb_body_find(study, body);
    for (int part = 0; part < CB_BODY_TORSO; part++) {
        int joint = *slot_for(&given, part);
        if (joint != CB_NO_JOINT && joint != *slot_for(body, part)) {
            return cb_fail(error, CB_ERROR_INVALID,
                           "joint map: no limb has \"%s\" as its %s; give all three of its joints",
                           study->motion->joints[joint].name, cb_body_part_names[part]);
        }
    }
    if (map.count == 0 && cb_is_a_hand(study, body)) {
        return cb_fail(
            error, CB_ERROR_INVALID,
            "this is a hand, not a body; draw the file's own bones with --model skeleton");
    }
    if (is_whole) {
        return true;
    }
    int pair = cb_body_has_pair(body, CB_LEGS) ? CB_LEGS : CB_ARMS;
    bool is_enough = knows_pair(study, body, &given, pair);
    report_missing_limbs(body, is_enough ? CB_OK : CB_ERROR_INVALID,
                         is_enough ? options.warning : error);
    return is_enough;
}
