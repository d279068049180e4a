#include "scene/mocap/stance.h"

#include "math/space.h"

#include <math.h>

#define FLOOR_QUANTILE 0.05 // below the jumps, above the noise
#define UPRIGHT_COSINE 0.7

static double clamp01(double x) {
    return x < 0 ? 0 : x < 1 ? x : 1;
}

// Reference roots and markers can be anywhere, so a body is judged by its limbs and head alone.
static bool can_touch_floor(const cb_study *study, const cb_body *body, int joint) {
    if (!body) {
        return true;
    }
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        const int *joints = body->limbs[limb].joints;
        bool is_foot = limb >= CB_LEGS && cb_study_contains(study, joints[CB_END], joint);
        if (is_foot || joint == joints[CB_UPPER] || joint == joints[CB_LOWER] ||
            joint == joints[CB_END]) {
            return true;
        }
    }
    return joint == body->head;
}

// For each sample, the level of the lowest joint.
static void lowest_levels(const cb_study *study, const cb_body *body, cb_vec3 up, double *levels) {
    for (int s = 0; s < study->sample_count; s++) {
        levels[s] = INFINITY;
    }
    for (int j = 0; j < study->motion->joint_count; j++) {
        for (int s = 0; s < study->sample_count && can_touch_floor(study, body, j); s++) {
            double level = cb_vec3_dot(cb_study_pose(study, s)[j].position, up);
            levels[s] = level < levels[s] ? level : levels[s];
        }
    }
}

// Twice the furthest that a joint gets from the middle of them all.
static double overall_size(const cb_study *study) {
    int count = study->motion->joint_count;
    double sizes[CB_MAX_STUDIED_POSES] = {0};
    for (int s = 0; s < study->sample_count; s++) {
        const cb_rigid *pose = cb_study_pose(study, s);
        cb_vec3 sum = {0};
        for (int j = 0; j < count; j++) {
            sum = cb_vec3_add(sum, pose[j].position);
        }
        for (int j = 0; j < count; j++) {
            double size = 2 * cb_vec3_distance(pose[j].position, cb_vec3_scale(sum, 1.0 / count));
            sizes[s] = size > sizes[s] ? size : sizes[s];
        }
    }
    return cb_quantile(sizes, study->sample_count, 0.5);
}

// 0 to 1. Legs count for more than the spine, which is level in an animal.
static double uprightness(const cb_body *body, const cb_rigid *pose, cb_vec3 up) {
    double score = 0;
    for (int limb = CB_LEGS; limb < CB_BODY_LIMBS; limb++) {
        const int *joints = body->limbs[limb].joints;
        cb_vec3 leg = cb_pose_direction(pose, joints[CB_END], joints[CB_UPPER]);
        score += cb_vec3_dot(leg, up) > UPRIGHT_COSINE ? 0.3 : 0;
    }
    cb_vec3 spine = cb_quat_apply(cb_body_torso(body, pose), CB_UP);
    return score + (cb_vec3_dot(spine, up) > UPRIGHT_COSINE ? 0.4 : 0);
}

// Standing at all counts for more than standing throughout, for clips that are mostly spent lying
// down.
static double posture_evidence(const cb_study *study, const cb_body *body, cb_vec3 up) {
    double scores[CB_MAX_STUDIED_POSES] = {0}, sum = 0;
    for (int s = 0; s < study->sample_count; s++) {
        scores[s] = uprightness(body, cb_study_pose(study, s), up);
        sum += scores[s];
    }
    double first = scores[0], ever = cb_quantile(scores, study->sample_count, 0.97);
    return ever + 0.6 * sum / study->sample_count + 0.4 * first;
}

// Some tools leave the rest pose Y-up in a Z-up world. None does the reverse.
static double rest_evidence(const cb_study *study, const cb_body *body, cb_vec3 up) {
    bool stands = uprightness(body, study->rest, up) > 0.9;
    return !stands ? 0 : up.y > 0 ? 0.8 : up.z > 0 ? 1.75 : 0.3;
}

// 0 to 1. A figure that lies along a false "up" reaches further down it than when it stands.
static double two_floors(const cb_study *study, const cb_body *body, cb_vec3 up, double height) {
    double levels[CB_MAX_STUDIED_POSES], floors[2] = {INFINITY, INFINITY};
    lowest_levels(study, body, up, levels);
    for (int s = 0; s < study->sample_count; s++) {
        bool stands = uprightness(body, cb_study_pose(study, s), up) > 0.2;
        floors[stands] = levels[s] < floors[stands] ? levels[s] : floors[stands];
    }
    return isinf(floors[0]) || isinf(floors[1]) ? 0 : clamp01(4 * (floors[0] - floors[1]) / height);
}

// A file whose origin is between the hips, as many are along two axes, has no floor at zero there.
static bool hips_are_above_zero(const cb_study *study, const cb_body *body, cb_vec3 up,
                                double height) {
    double levels[CB_MAX_STUDIED_POSES];
    for (int s = 0; s < study->sample_count; s++) {
        levels[s] = cb_vec3_dot(cb_body_girdle(body, cb_study_pose(study, s), CB_LEGS), up);
    }
    return cb_quantile(levels, study->sample_count, FLOOR_QUANTILE) > 0.03 * height;
}

// Whatever a figure does, it keeps coming back to one floor, and that floor is often at zero.
static double floor_evidence(const cb_study *study, const cb_body *body, cb_vec3 up,
                             double height) {
    double levels[CB_MAX_STUDIED_POSES];
    lowest_levels(study, body, up, levels);
    double floor_level = cb_quantile(levels, study->sample_count, FLOOR_QUANTILE) / height;
    double usual_level = cb_quantile(levels, study->sample_count, 0.4) / height;
    bool is_at_zero = floor_level < 0.08 &&
                      (body ? floor_level > -0.25 && hips_are_above_zero(study, body, up, height)
                            : floor_level > -0.03);
    return 1.2 * (1 - clamp01(4 * (usual_level - floor_level))) +
           (is_at_zero ? (body ? 1.2 : 0.6) : 0);
}

static cb_vec3 find_up(const cb_study *study, const cb_body *body, double height) {
    // Lying along one axis looks much like standing along it, so custom has a say as well.
    static const struct {
        cb_vec3 axis;
        double custom, custom_without_body;
    } choices[] = {
        {{0, 1, 0}, 1.25, 1.5}, {{0, 0, 1}, 1, 0},   {{1, 0, 0}, 0, -1},
        {{0, -1, 0}, 0, -1},    {{0, 0, -1}, 0, -1}, {{-1, 0, 0}, 0, -1},
    };
    int best = 0;
    double best_score = -INFINITY;
    for (int i = 0; i < 6; i++) {
        double score = floor_evidence(study, body, choices[i].axis, height);
        score += body ? choices[i].custom : choices[i].custom_without_body;
        if (body) {
            score += posture_evidence(study, body, choices[i].axis) +
                     rest_evidence(study, body, choices[i].axis) -
                     two_floors(study, body, choices[i].axis, height);
        }
        if (score > best_score) {
            best_score = score;
            best = i;
        }
    }
    return choices[best].axis;
}

// The left stays level when a figure bows or lies on its back. On its side, the chest does.
static cb_vec3 first_left(const cb_study *study, const cb_body *body, cb_vec3 up) {
    cb_quat torso = cb_body_torso(body, cb_study_pose(study, 0));
    cb_vec3 left = cb_quat_apply(torso, CB_LEFT);
    return fabs(cb_vec3_dot(left, up)) < 0.9 ? left
                                             : cb_vec3_cross(up, cb_quat_apply(torso, CB_FORWARD));
}

cb_stance cb_stance_find(const cb_study *study, const cb_body *body) {
    double height =
        body ? CB_HEIGHT_IN_LEGS * cb_body_limb_length(study, body, CB_LEGS) : overall_size(study);
    cb_stance stance = {.height = height > 1e-12 ? height : 1};
    stance.up = cb_vec3_length(study->motion->up) > 0 ? study->motion->up
                                                      : find_up(study, body, stance.height);
    cb_vec3 left = body ? first_left(study, body, stance.up) : CB_LEFT;
    stance.rotation = cb_quat_conjugate(cb_quat_facing(stance.up, left));

    double levels[CB_MAX_STUDIED_POSES];
    lowest_levels(study, body, stance.up, levels);
    double floor_level = cb_quantile(levels, study->sample_count, FLOOR_QUANTILE);
    const cb_rigid *first = cb_study_pose(study, 0);
    cb_vec3 start = body ? cb_body_girdle(body, first, CB_LEGS) : first[0].position;
    stance.origin =
        cb_vec3_add_scaled(start, stance.up, floor_level - cb_vec3_dot(start, stance.up));
    return stance;
}

double cb_stance_elevation(const cb_stance *stance, cb_vec3 point) {
    return cb_vec3_dot(cb_vec3_sub(point, stance->origin), stance->up);
}
