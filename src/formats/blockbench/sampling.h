// From Blockbench's curves to a clip's channels.
//
// Blockbench interpolates Euler angles and adds them to the group's own, which no curve of
// quaternions does. So the curve is sampled: at every key, and then by halving each step until a
// straight line or a slerp follows it closely enough.
#ifndef CB_FORMATS_BLOCKBENCH_SAMPLING_H
#define CB_FORMATS_BLOCKBENCH_SAMPLING_H

#include "formats/blockbench/curve.h"
#include "formats/blockbench/outliner.h"

// How far a channel may stray from the curve, except within one step of the shortest length.
#define CB_BB_DEGREES_TOLERANCE 0.05
#define CB_BB_OFFSET_TOLERANCE 0.005
#define CB_BB_SCALE_TOLERANCE 0.0005
#define CB_BB_SHORTEST_STEP 0.0001

// Start with `project` and `allowed`.
typedef struct cb_bb_sampler {
    cb_bb_project *project;
    struct cb_bb_sample *samples; // of the latest channel
    size_t count, capacity;
    size_t total, allowed;
} cb_bb_sampler;

// Gives the group's joint a channel that lasts the clip's duration.
bool cb_bb_sample_curve(cb_bb_sampler *sampler, const cb_bb_curve *curve, const cb_bb_group *group,
                        cb_clip *clip);
void cb_bb_sampler_destroy(cb_bb_sampler *sampler);

#endif
