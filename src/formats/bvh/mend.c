// What tools leave in columns that have nothing to say: NaN where they lost a marker or could not
// solve a joint, and zeros in the position of a joint that only turns.
#include "formats/bvh/sections.h"

#include <math.h>

// Real files stray up to 1e-4 from zero, whatever their unit.
#define POSITION_NOISE 1.5e-4

typedef struct column {
    float *values;
    size_t stride, count;
} column;

static column column_of(const cb_motion *motion, const cb_motion_joint *joint, int channel) {
    return (column){motion->values + joint->first_column + channel, motion->column_count,
                    motion->frame_count};
}

static float *cell(column c, size_t row) {
    return &c.values[row * c.stride];
}

// A straight line between two good rows. An angle goes the short way round.
static void fill_gap(column c, size_t before, size_t after, bool is_angle) {
    double from = *cell(c, before), rise = *cell(c, after) - from;
    rise -= is_angle ? 360 * floor(rise / 360 + 0.5) : 0;
    for (size_t row = before + 1; row < after; row++) {
        *cell(c, row) = (float)(from + rise * (double)(row - before) / (double)(after - before));
    }
}

static void fill_with(column c, size_t first, size_t end, float value) {
    for (size_t row = first; row < end; row++) {
        *cell(c, row) = value;
    }
}

// False if the column has no good value at all.
static bool fill_column(column c, bool is_angle) {
    size_t next = 0; // the row after the last good one
    for (size_t row = 0; row < c.count; row++) {
        if (isnan(*cell(c, row))) {
            continue;
        }
        if (next == 0) {
            fill_with(c, 0, row, *cell(c, row));
        } else if (next < row) {
            fill_gap(c, next - 1, row, is_angle);
        }
        next = row + 1;
    }
    fill_with(c, next, c.count, next > 0 ? *cell(c, next - 1) : 0);
    return next > 0;
}

void cb_bvh_fill_lost_values(cb_motion *motion) {
    for (int j = 0; j < motion->joint_count; j++) {
        cb_motion_joint *joint = &motion->joints[j];
        for (int c = 0; c < joint->channel_count; c++) {
            if (!fill_column(column_of(motion, joint, c), joint->channels[c] > CB_Z_POSITION)) {
                joint->channels[c] = CB_IDLE_CHANNEL;
            }
        }
    }
}

static bool stays_within(column c, double limit) {
    for (size_t row = 0; row < c.count; row++) {
        if (fabs((double)*cell(c, row)) > limit) {
            return false;
        }
    }
    return true;
}

// Next to the bone's length, and never so near to it that the channels might be the bone.
static bool has_idle_position(const cb_motion *motion, const cb_motion_joint *joint) {
    double length = cb_vec3_length(joint->offset);
    double limit = fmax(length / 1000, fmin(POSITION_NOISE, length / 4));
    bool is_idle = joint->parent != CB_NO_JOINT && length > 0;
    for (int c = 0; c < joint->channel_count && is_idle; c++) {
        is_idle =
            joint->channels[c] > CB_Z_POSITION || stays_within(column_of(motion, joint, c), limit);
    }
    return is_idle;
}

static bool contradicts_offset(const cb_motion *motion, int j) {
    const cb_motion_joint *joint = &motion->joints[j];
    cb_vec3 position = cb_motion_local(motion, j, 0).position;
    return joint->parent != CB_NO_JOINT &&
           cb_vec3_distance(position, joint->offset) > cb_vec3_length(position) / 10;
}

// In a file that keeps its bones in the channels, with any old OFFSETs, a zero is a bone of no
// length.
static bool trusts_offsets(const cb_motion *motion) {
    int votes = 0;
    for (int j = 0; j < motion->joint_count; j++) {
        if (contradicts_offset(motion, j)) {
            votes += has_idle_position(motion, &motion->joints[j]) ? 1 : -1;
        }
    }
    return votes >= 0;
}

static void drop_position(cb_motion_joint *joint) {
    for (int c = 0; c < CB_MAX_JOINT_CHANNELS; c++) {
        if (c < joint->channel_count && joint->channels[c] <= CB_Z_POSITION) {
            joint->channels[c] = CB_IDLE_CHANNEL;
        }
    }
}

void cb_bvh_drop_idle_positions(cb_motion *motion) {
    bool trusted = trusts_offsets(motion);
    for (int j = 0; j < motion->joint_count && trusted; j++) {
        if (has_idle_position(motion, &motion->joints[j])) {
            drop_position(&motion->joints[j]);
        }
    }
}
