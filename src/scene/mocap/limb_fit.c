// A limb is two long, straight bones of about equal length with a joint between them that bends.
// Every choice of three joints is scored on that, and names multiply the score.
#include "scene/mocap/limb_fit.h"

#include <math.h>

enum { MAX_CHAIN = 20 };

typedef struct chain {
    const cb_study *study;
    int count;
    int joints[MAX_CHAIN];
    double along[MAX_CHAIN];              // the distance from the first joint, following the bones
    double as_bone[MAX_CHAIN][MAX_CHAIN]; // 0 to 1: how well the stretch passes for one bone
    bool is_straight[MAX_CHAIN][MAX_CHAIN];
} chain;

static void collect_joints(chain *c, int top, int through) {
    int above[MAX_CHAIN / 2], above_count = 0;
    for (int j = through; j != top && above_count < MAX_CHAIN / 2;) {
        j = cb_study_parent(c->study, j);
        above[above_count++] = j;
    }
    while (above_count > 0) {
        c->joints[c->count++] = above[--above_count];
    }
    for (int j = through; j != CB_NO_JOINT && c->count < MAX_CHAIN;) {
        c->joints[c->count++] = j;
        j = c->study->bones[j].main_child;
    }
    for (int i = 1; i < c->count; i++) {
        c->along[i] = c->along[i - 1] + c->study->bones[c->joints[i]].length;
    }
}

// True if the stretch never bends by more than about 7°.
static bool stays_straight(const chain *c, int from, int to) {
    for (int s = 0; s < c->study->sample_count; s++) {
        const cb_rigid *pose = cb_study_pose(c->study, s);
        double chord =
            cb_vec3_distance(pose[c->joints[from]].position, pose[c->joints[to]].position);
        if (chord < 0.998 * (c->along[to] - c->along[from])) {
            return false;
        }
    }
    return true;
}

// Passing over a joint that never bends costs a little: enough that a collar bone and a hand are
// not added to an arm that is held straight, but not so much that half of a split bone wins.
// In a model at rest, where split bones are common and nothing need bend, each costs less.
static double passes_for_one_bone(const chain *c, int from, int to) {
    double factor = 1;
    for (int i = from + 1; i < to; i++) {
        bool is_between = c->along[i] > c->along[from] && c->along[i] < c->along[to];
        if (is_between && !c->study->bones[c->joints[i]].name.is_helper) {
            factor = !c->is_straight[from][to] ? 0.1 : c->study->is_standing ? 0.88 * factor : 0.75;
        }
    }
    return factor;
}

static double name_factor(cb_joint_name name, int kind, int position) {
    static const double factors[CB_ROLE_FOOT + 1][CB_JOINTS_A_LIMB] = {
        [CB_ROLE_SHOULDER] = {3, 1, 1},  [CB_ROLE_HIP] = {3, 1, 1},
        [CB_ROLE_ARM] = {4, 2, 1},       [CB_ROLE_LEG] = {2, 2, 1},
        [CB_ROLE_UPPER_ARM] = {4, 1, 1}, [CB_ROLE_UPPER_LEG] = {4, 1, 1},
        [CB_ROLE_LOWER_ARM] = {1, 4, 1}, [CB_ROLE_LOWER_LEG] = {1, 4, 1},
        [CB_ROLE_HAND] = {1, 1, 4},      [CB_ROLE_FOOT] = {1, 1, 4},
    };
    if (name.is_helper) {
        return position == CB_END ? 0.8 : 0.2;
    }
    bool is_of_a_leg = name.role >= CB_ROLE_HIP;
    return name.role >= CB_ROLE_SHOULDER && is_of_a_leg == (kind == CB_LEGS)
               ? factors[name.role][position]
               : 1;
}

static double shape_score(const chain *c, const int at[CB_JOINTS_A_LIMB]) {
    double upper = c->along[at[CB_LOWER]] - c->along[at[CB_UPPER]];
    double lower = c->along[at[CB_END]] - c->along[at[CB_LOWER]];
    if (upper > 0 && lower == 0 && c->along[at[CB_END]] == c->along[c->count - 1]) {
        // Some files give the last bone no length. Only a name can make up for that.
        return at[CB_END] == at[CB_LOWER] ? upper / 8 : 0;
    }
    double shorter = upper < lower ? upper : lower, longer = upper < lower ? lower : upper;
    return shorter > 0 ? shorter * sqrt(shorter / longer) * c->as_bone[at[CB_UPPER]][at[CB_LOWER]] *
                             c->as_bone[at[CB_LOWER]][at[CB_END]]
                       : 0;
}

static double fit_score(const chain *c, int kind, const int at[CB_JOINTS_A_LIMB],
                        const cb_source_limb *given) {
    double score = shape_score(c, at) * (c->is_straight[at[CB_UPPER]][at[CB_END]] ? 0.75 : 1);
    double from_trunk = c->study->bones[c->joints[0]].length + c->along[at[CB_UPPER]];
    if (from_trunk < (c->along[at[CB_LOWER]] - c->along[at[CB_UPPER]]) / 8) {
        score *= 0.4; // a bone that starts on the spine is a collar bone, or half of the pelvis
    }
    if (c->along[c->count - 1] - c->along[at[CB_END]] >
        0.75 * (c->along[at[CB_END]] - c->along[at[CB_UPPER]])) {
        score *= 0.5; // what is left over is too long for a hand or a foot
    }
    for (int i = 0; i < CB_JOINTS_A_LIMB; i++) {
        int joint = c->joints[at[i]];
        if (given->joints[i] != CB_NO_JOINT && given->joints[i] != joint) {
            return 0;
        }
        score *= name_factor(c->study->bones[joint].name, kind, i);
    }
    return score;
}

double cb_limb_fit(const cb_study *study, int kind, int top, int through, cb_source_limb *limb) {
    chain c = {.study = study};
    collect_joints(&c, top, through);
    for (int from = 0; from < c.count; from++) {
        for (int to = from + 1; to < c.count; to++) {
            c.is_straight[from][to] = stays_straight(&c, from, to);
            c.as_bone[from][to] = passes_for_one_bone(&c, from, to);
        }
    }
    const cb_source_limb given = *limb;
    double best = 0;
    for (int upper = 0; upper < c.count; upper++) {
        for (int lower = upper + 1; lower < c.count; lower++) {
            for (int end = lower; end < c.count; end++) {
                double score = fit_score(&c, kind, (int[]){upper, lower, end}, &given);
                if (score > best) {
                    best = score;
                    *limb = (cb_source_limb){{c.joints[upper], c.joints[lower], c.joints[end]}};
                }
            }
        }
    }
    return best;
}
