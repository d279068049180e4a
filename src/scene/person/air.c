#include "scene/person/air.h"

#include "math/space.h"
#include "scene/person/anatomy.h"

#include <math.h>

// A drag is the mean over a few steps, which smooths the jitter of motion capture. All the steps
// together last about one stride.
enum { STEPS_A_DRAG = 3, STEPS = CB_AIR_LAGS + STEPS_A_DRAG - 1 };
static const double STEP_SECONDS = 0.07;
static const double SETTLING_SECONDS = 0.3;
static const double RIPPLES_A_SECOND = 2.5;

// Drag grows with the square of speed. It equals the weight at the speed of a run, in units a
// second.
static const double RUNNING = 32, SWIMMING = 45, GLIDING = 70;
static const double MOST_DRAG = 3;

// 0 up to `from`, and easing to 1 at `to`.
static double ramp(double x, double from, double to) {
    double t = fmin(1, fmax(0, (x - from) / (to - from)));
    return t * t * (3 - 2 * t);
}

typedef struct moment {
    cb_quat to_torso;
    cb_vec3 back;  // the middle of the cloth, from where the torso's joint rests
    double stride; // how far the left foot is ahead of the point between the two
} moment;

static double foot_ahead(const cb_figure *person, cb_part_id hip, double time) {
    cb_vec3 leg = {0, -cb_parts[hip].joint_y, 0};
    return cb_quat_apply(cb_figure_joint_pose(person, (int)hip, time).rotation, leg).z;
}

static moment moment_at(const cb_figure *person, double time) {
    cb_joint_pose torso = cb_figure_joint_pose(person, CB_PART_TORSO, time);
    return (moment){
        cb_quat_conjugate(torso.rotation),
        cb_vec3_add(torso.offset, cb_quat_apply(torso.rotation, (cb_vec3){0, 4, -4})),
        (foot_ahead(person, CB_PART_LEFT_HIP, time) - foot_ahead(person, CB_PART_RIGHT_HIP, time)) /
            2};
}

// A loop whose ends meet has a past before its start. A recording does too, though it is unknown,
// so its first moments stand for it. Anything else was still.
//
// Legs that stride faster than the body travels are miming a walk on the spot, at the difference.
static void find_velocities(const cb_figure *person, cb_clip_span span, double time,
                            cb_vec3 velocities[STEPS]) {
    double period = span.end - span.loop_start, step = fmin(STEP_SECONDS, period / STEPS);
    bool closed = span.loops && cb_vec3_distance(moment_at(person, span.loop_start).back,
                                                 moment_at(person, span.end).back) < 0.5;
    if (!closed && person->clip->row_time > 0) {
        time = fmax(time, span.loop_start + STEPS * step);
    }
    moment after = moment_at(person, time);
    double mimed = 0;
    for (int i = 0; i < STEPS; i++) {
        double then = time - (i + 1) * step;
        then += closed && then < span.loop_start ? period : 0;
        moment before = moment_at(person, fmax(then, span.loop_start));
        cb_vec3 moved = cb_vec3_sub(after.back, before.back);
        velocities[i] = cb_vec3_scale(cb_quat_apply(after.to_torso, moved), 1 / step);
        mimed += fabs(after.stride - before.stride) - sqrt(moved.x * moved.x + moved.z * moved.z);
        after = before;
    }
    for (int i = 0; i < STEPS; i++) {
        velocities[i].z += fmax(0, mimed) / (STEPS * step);
    }
}

static cb_vec3 drag_of(cb_vec3 velocity) {
    double speed = cb_vec3_length(velocity) / RUNNING;
    return cb_vec3_scale(cb_vec3_normalize(velocity), -fmin(speed * speed, MOST_DRAG));
}

cb_air cb_air_around(const cb_figure *person, double clip_time) {
    cb_joint_pose torso = cb_figure_joint_pose(person, CB_PART_TORSO, clip_time);
    cb_air air = {.up = cb_quat_apply(cb_quat_conjugate(torso.rotation), (cb_vec3){0, 1, 0}),
                  .height = cb_parts[CB_PART_TORSO].joint_y + torso.offset.y};

    // Someone who lies face down, and higher than their hips could be on foot, goes head first.
    double prone = ramp(-air.up.z, 0.75, 0.92) * ramp(air.height, 12.5, 14);
    air.gliding = prone * ramp(air.height, 16, 19);
    cb_vec3 onward = {0, prone * SWIMMING + air.gliding * (GLIDING - SWIMMING), 0};

    cb_clip_span span = cb_figure_span(person);
    double period = span.end - span.loop_start, share = 0;
    cb_vec3 velocities[STEPS] = {{0}};
    if (period > 1e-3) {
        find_velocities(person, span, clip_time, velocities);
        share = span.loops ? 1 : ramp(span.end - clip_time, 0, SETTLING_SECONDS);
        double ripples = fmax(1, floor(period * RIPPLES_A_SECOND + 0.5));
        air.phase = 360 * fmod(ripples * (clip_time - span.loop_start) / period, 1);
    }
    for (int lag = 0; lag < CB_AIR_LAGS; lag++) {
        cb_vec3 velocity = onward;
        for (int i = lag; i < lag + STEPS_A_DRAG; i++) {
            velocity = cb_vec3_add_scaled(velocity, velocities[i], share / STEPS_A_DRAG);
        }
        air.drag[lag] = drag_of(velocity);
    }
    return air;
}
