// One part of a figure's motion, as keys that glTF can hold.
//
// The keys begin as the clip's own, wherever trimming, speed and looping put them. Their values are
// the figure's, whatever has altered them. More are added wherever a straight line from one to the
// next strays from the figure: through an ease, a correction, or the swing of a cape.
#ifndef CB_FORMATS_WRITERS_GLTF_CURVE_H
#define CB_FORMATS_WRITERS_GLTF_CURVE_H

#include "formats/writers/draft.h"
#include "scene/figure.h"

// What glTF calls each kind of channel.
extern const char *const cb_glb_paths[];

// The translation, rotation or scale of one joint, or the weights of `width` morphs from `target`.
typedef struct cb_glb_motion {
    const cb_figure *figure;
    cb_channel_kind kind;
    int target;
    size_t width;
    double start, end; // in the scene's time
    double tolerance;
} cb_glb_motion;

// Begin with all zeros, and release both arrays at the end.
typedef struct cb_glb_curve {
    cb_curve curve;  // never eased
    cb_bytes times;  // rising floats, from 0 to the motion's length
    cb_bytes values; // doubles; a cubic key has its arriving slope, its value and its leaving slope
} cb_glb_curve;

void cb_glb_trace(cb_draft *draft, const cb_glb_motion *motion, cb_glb_curve *curve);

void cb_glb_sample(const cb_glb_motion *motion, double clip_time, double *value);

// Whether two values differ by no more than rounding.
bool cb_glb_alike(const cb_glb_motion *motion, const double *a, const double *b);

// Between a pose and the numbers of one of its parts.
void cb_glb_pose_part(const cb_joint_pose *pose, cb_channel_kind kind, double *value);
cb_joint_pose cb_glb_pose_with(cb_channel_kind kind, const double *value);

// A copy that keeps only the figure's pose.
cb_figure cb_glb_without_motion(const cb_figure *figure);

#endif
