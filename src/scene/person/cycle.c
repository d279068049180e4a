// Smooth loops through key postures.
#include "scene/person/posture.h"

#include "math/elementary.h"

#include <string.h>

#define GRAVITY 175.0 // units a second squared, for a figure of 32 units and 1.8 metres

enum { CHANNELS = sizeof(cb_posture) / sizeof(double) };

// A key with its angles in a row.
typedef struct knot {
    double time, angles[CHANNELS];
} knot;

static int key_count(const cb_cycle *cycle) {
    int count = 1;
    while (count < CB_MAX_CYCLE_KEYS && cycle->keys[count].time > 0) {
        count++;
    }
    return count;
}

// The time that the keys cover.
static double period_of(const cb_cycle *cycle) {
    return cycle->alternates ? cycle->duration / 2 : cycle->duration;
}

// The keys repeat without end in both directions; `index` may be from -1 up.
static knot knot_at(const cb_cycle *cycle, int index) {
    int count = key_count(cycle), lap = (index + count) / count - 1;
    const cb_cycle_key *key = &cycle->keys[index - lap * count];
    bool mirrored = cycle->alternates && lap % 2 != 0;
    cb_posture posture = mirrored ? cb_posture_mirror(&key->posture) : key->posture;
    knot result = {.time = key->time + lap * period_of(cycle)};
    memcpy(result.angles, &posture, sizeof posture);
    return result;
}

// The slope at the middle one of three knots: the harmonic mean of the slopes on either side, and
// level at a turning point. With it a curve never overshoots its keys, so no knee bends backwards.
static double slope_at(const knot around[3], int channel) {
    double before =
        (around[1].angles[channel] - around[0].angles[channel]) / (around[1].time - around[0].time);
    double after =
        (around[2].angles[channel] - around[1].angles[channel]) / (around[2].time - around[1].time);
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

// A cubic Hermite curve for each angle.
static cb_posture posture_at(const cb_cycle *cycle, double time) {
    knot knots[4] = {knot_at(cycle, -1), knot_at(cycle, 0), knot_at(cycle, 1), knot_at(cycle, 2)};
    for (int next = 3; knots[2].time <= time; next++) {
        memmove(&knots[0], &knots[1], 3 * sizeof(knot));
        knots[3] = knot_at(cycle, next);
    }
    double span = knots[2].time - knots[1].time, t = (time - knots[1].time) / span;
    double angles[CHANNELS];
    for (int i = 0; i < CHANNELS; i++) {
        double rise = knots[2].angles[i] - knots[1].angles[i];
        double leaving = slope_at(&knots[0], i) * span, arriving = slope_at(&knots[1], i) * span;
        angles[i] = knots[1].angles[i] + rise * t * t * (3 - 2 * t) +
                    t * (1 - t) * (leaving * (1 - t) - arriving * t);
    }
    cb_posture posture;
    memcpy(&posture, angles, sizeof posture);
    return posture;
}

static cb_vec3 grounded_pose(const cb_cycle *cycle, double time, cb_joint_pose *pose) {
    cb_posture posture = posture_at(cycle, time);
    cb_posture_pose(&posture, cycle->planted, pose);
    return pose[CB_PART_TORSO].offset;
}

// The torso's offset on the parabola that joins takeoff to landing.
static cb_vec3 flight_offset(const cb_cycle *cycle, double time) {
    cb_joint_pose pose[CB_PART_COUNT];
    cb_vec3 from = grounded_pose(cycle, cycle->takeoff, pose);
    cb_vec3 to = grounded_pose(cycle, cycle->landing, pose);
    double since = time - cycle->takeoff, until = cycle->landing - time;
    cb_vec3 offset = cb_vec3_lerp(from, to, since / (since + until));
    offset.y += GRAVITY / 2 * since * until;
    return offset;
}

void cb_cycle_pose(const cb_cycle *cycle, double time, cb_joint_pose pose[CB_PART_COUNT]) {
    cb_vec3 grounded = grounded_pose(cycle, time, pose);
    if (cycle->hover > 0) {
        double wave = cb_sincos_degrees(360 * time / period_of(cycle)).cos;
        pose[CB_PART_TORSO].offset.y =
            cycle->hover - cycle->bob * wave - cb_parts[CB_PART_TORSO].joint_y;
    }
    double phase = time < period_of(cycle) ? time : time - period_of(cycle);
    if (phase > cycle->takeoff && phase < cycle->landing) {
        cb_vec3 flying = flight_offset(cycle, phase);
        pose[CB_PART_TORSO].offset =
            (cb_vec3){grounded.x, flying.y > grounded.y ? flying.y : grounded.y, flying.z};
    }
}
