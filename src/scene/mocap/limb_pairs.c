#include "scene/mocap/limb_pairs.h"

#include "scene/mocap/limb_fit.h"

#include <math.h>

enum { MAX_BRANCHES = 12, BONES_COMPARED = 7 };

// Two children of one joint.
typedef struct pair {
    int branches[2];
    double size; // how much bone they have in common; 0 for no pair
} pair;

static int next_with_length(const cb_study *study, int joint) {
    while (joint != CB_NO_JOINT && study->bones[joint].length == 0) {
        joint = study->bones[joint].main_child;
    }
    return joint;
}

static double twin_size(const cb_study *study, int a, int b) {
    double shared = 0, different = 0;
    int count = 0;
    for (; count < BONES_COMPARED; count++) {
        a = next_with_length(study, a);
        b = next_with_length(study, b);
        if (a == CB_NO_JOINT || b == CB_NO_JOINT) {
            break;
        }
        shared += (study->bones[a].length + study->bones[b].length) / 2;
        different += fabs(study->bones[a].length - study->bones[b].length);
        a = study->bones[a].main_child;
        b = study->bones[b].main_child;
    }
    return count < 2 ? 0 : shared - 4 * different;
}

static bool pair_contains(const cb_study *study, const pair *p, int joint) {
    return cb_study_contains(study, p->branches[0], joint) ||
           cb_study_contains(study, p->branches[1], joint);
}

static bool overlaps(const cb_study *study, const pair *p, int branch) {
    return p->size > 0 &&
           (pair_contains(study, p, branch) || cb_study_contains(study, branch, p->branches[0]));
}

static void consider_fork(const cb_study *study, int fork, const pair *taken, pair *best) {
    int branches[MAX_BRANCHES], count = 0;
    for (int j = fork + 1; j < study->bones[fork].subtree_end && count < MAX_BRANCHES;
         j = study->bones[j].subtree_end) {
        if (study->bones[j].child_count > 0 && !overlaps(study, taken, j)) {
            branches[count++] = j;
        }
    }
    for (int a = 0; a < count; a++) {
        for (int b = a + 1; b < count; b++) {
            double size = twin_size(study, branches[a], branches[b]);
            if (size > best->size) {
                *best = (pair){{branches[a], branches[b]}, size};
            }
        }
    }
}

static pair largest_pair(const cb_study *study, int root, const pair *taken) {
    pair best = {0};
    for (int fork = root; fork < study->bones[root].subtree_end; fork++) {
        consider_fork(study, fork, taken, &best);
    }
    return best.size > taken->size / 4 ? best : (pair){0}; // not ears or fingers
}

// The known limb that lies in the pair, or -1.
static int known_limb_in(const cb_study *study, const cb_body *body, const pair *p) {
    for (int limb = 0; limb < CB_BODY_LIMBS && p->size > 0; limb++) {
        if (cb_body_has(body, limb) &&
            pair_contains(study, p, body->limbs[limb].joints[CB_LOWER])) {
            return limb;
        }
    }
    return -1;
}

static int bones_above(const cb_study *study, int joint) {
    int count = 0;
    for (; joint != CB_NO_JOINT; joint = cb_study_parent(study, joint)) {
        count += study->bones[joint].length > 0;
    }
    return count;
}

static bool try_pair(const cb_study *study, const pair *p, int kind, cb_body *body) {
    for (int side = 0; side < 2; side++) {
        int top = p->branches[side];
        if (cb_limb_fit(study, CB_LEGS, top, top, &body->limbs[kind + side]) == 0) {
            return false;
        }
    }
    return true;
}

// The length of the pair's upper and lower bones.
static double limb_span(const cb_study *study, const pair *p) {
    cb_body body = cb_body_unknown();
    return try_pair(study, p, CB_LEGS, &body) ? cb_body_limb_length(study, &body, CB_LEGS) : 0;
}

// Standing, the legs carry on down the line of the trunk, whereas arms never go up it.
static bool stands_on_first_pair(const cb_study *study, const pair pairs[2]) {
    cb_body body = cb_body_unknown();
    if (!try_pair(study, &pairs[0], CB_LEGS, &body) ||
        !try_pair(study, &pairs[1], CB_ARMS, &body)) {
        return true;
    }
    cb_vec3 up = cb_quat_apply(cb_body_torso(&body, study->rest), CB_UP);
    double rise = 0;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        rise += cb_vec3_dot(cb_body_bone(&body, study->rest, limb, CB_UPPER), up);
    }
    return rise <= 0;
}

// Legs leave the tree nearer to its root than arms do. Where the root is at the chest or in the
// middle instead, they are still the longer limbs.
static bool larger_pair_is_legs(const cb_study *study, const cb_body *body, const pair pairs[2]) {
    for (int i = 0; i < 2; i++) {
        int known = known_limb_in(study, body, &pairs[i]);
        if (known >= 0) {
            return (known >= CB_LEGS) == (i == 0);
        }
    }
    int forks[2] = {cb_study_parent(study, pairs[0].branches[0]),
                    cb_study_parent(study, pairs[1].branches[0])};
    if (pairs[1].size == 0) {
        return bones_above(study, forks[0]) <= 1;
    }
    if (study->is_standing) {
        return stands_on_first_pair(study, pairs);
    }
    double margins[2];
    for (int i = 0; i < 2; i++) {
        bool is_above = cb_study_contains(study, forks[i], forks[1 - i]);
        bool other_has_head = study->bones[forks[1 - i]].child_count > 2;
        margins[i] = !is_above ? 1 : other_has_head ? 2 : 1.15;
    }
    return margins[0] * limb_span(study, &pairs[0]) >= margins[1] * limb_span(study, &pairs[1]);
}

// True if the sides were a guess.
static bool fit_pair(const cb_study *study, const pair *p, int kind, cb_body *body) {
    bool is_guess = !cb_body_has(body, kind) && !cb_body_has(body, kind + 1);
    for (int side = 0; side < 2 && p->size > 0; side++) {
        int branch = p->branches[0];
        if (cb_body_has(body, kind + 1 - side)) {
            int twin = body->limbs[kind + 1 - side].joints[CB_LOWER];
            if (!pair_contains(study, p, twin)) {
                continue;
            }
            branch = p->branches[cb_study_contains(study, p->branches[0], twin)];
        }
        if (!cb_body_has(body, kind + side)) {
            cb_limb_fit(study, kind, branch, branch, &body->limbs[kind + side]);
        }
    }
    return is_guess;
}

static void swap_sides(cb_body *body, int kind) {
    cb_source_limb left = body->limbs[kind + CB_BODY_LEFT];
    body->limbs[kind + CB_BODY_LEFT] = body->limbs[kind + CB_BODY_RIGHT];
    body->limbs[kind + CB_BODY_RIGHT] = left;
}

static bool arms_match_legs(const cb_study *study, const cb_body *body) {
    double agreement = 0;
    for (int s = 0; s < study->sample_count; s++) {
        const cb_rigid *pose = cb_study_pose(study, s);
        agreement +=
            cb_vec3_dot(cb_body_across(body, pose, CB_ARMS), cb_body_across(body, pose, CB_LEGS));
    }
    return agreement >= 0;
}

// Positive if the pose agrees with the sides: knees bend back, elbows forward, toes point ahead.
static double evidence_for_sides(const cb_study *study, const cb_body *body, const cb_rigid *pose) {
    cb_vec3 left = cb_quat_apply(cb_body_torso(body, pose), CB_LEFT);
    double evidence = 0;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        const int *joints = body->limbs[limb].joints;
        cb_vec3 lower = cb_body_bone(body, pose, limb, CB_LOWER);
        double bend =
            cb_vec3_dot(cb_vec3_cross(cb_body_bone(body, pose, limb, CB_UPPER), lower), left);
        if (limb >= CB_LEGS) {
            int toe = cb_body_tip(study, body, limb, CB_BALL_OF_THE_FOOT);
            cb_vec3 foot = cb_pose_direction(pose, joints[CB_END], toe);
            evidence += bend + 1.5 * cb_vec3_dot(cb_vec3_cross(foot, lower), left);
        } else {
            evidence -= bend / 2;
        }
        cb_body_side named = study->bones[joints[CB_LOWER]].name.side;
        evidence += named == CB_BODY_MIDDLE ? 0 : (int)named == limb % 2 ? 1 : -1;
    }
    return evidence + left.x / 100; // failing all else, most files put the left at +X
}

static void settle_sides(const cb_study *study, bool arms_guessed, bool legs_guessed,
                         cb_body *body) {
    if ((arms_guessed || legs_guessed) && !arms_match_legs(study, body)) {
        swap_sides(body, arms_guessed ? CB_ARMS : CB_LEGS);
    }
    double evidence = 0;
    for (int s = 0; s < study->sample_count && arms_guessed && legs_guessed; s++) {
        evidence += evidence_for_sides(study, body, cb_study_pose(study, s));
    }
    if (evidence < 0) {
        swap_sides(body, CB_ARMS);
        swap_sides(body, CB_LEGS);
    }
}

void cb_find_limb_pairs(const cb_study *study, int root, cb_body *body) {
    pair pairs[2];
    pairs[0] = largest_pair(study, root, &(pair){0});
    pairs[1] = largest_pair(study, root, &pairs[0]);
    if (pairs[0].size == 0) {
        return;
    }
    int legs = larger_pair_is_legs(study, body, pairs) ? 0 : 1;
    bool legs_guessed = fit_pair(study, &pairs[legs], CB_LEGS, body);
    bool arms_guessed = fit_pair(study, &pairs[1 - legs], CB_ARMS, body);
    if (cb_body_is_whole(body)) {
        settle_sides(study, arms_guessed, legs_guessed, body);
    }
}
