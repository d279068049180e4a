// Clips: the channels that move one model. Keyframes, built-in clips, motion capture and the
// animations of model files all become this.
#ifndef CB_SCENE_CLIP_H
#define CB_SCENE_CLIP_H

#include "scene/channel.h"
#include "scene/pose.h"
#include "scene/store.h"

// One joint's channels, by kind. NULL leaves that part of its pose at rest.
typedef struct cb_track {
    const cb_channel *channels[CB_WEIGHT];
} cb_track;

// Whoever makes a clip fills in its first six fields.
typedef struct cb_clip {
    double duration;   // of n rows, n × `row_time`: the last row lasts as long as the others
    double loop_start; // where each repeat begins; what comes before it plays once
    double row_time;
    double travel; // of a captured clip: the furthest that it takes the figure
    cb_vec3 up;    // of the floor that it travels over; zero for +Y
    bool loops;    // or else the end holds
    int joint_count, morph_count;
    cb_track *tracks;           // for each joint
    const cb_channel **weights; // for each morph, or NULL where it keeps the model's own
    cb_store store;
} cb_clip;

// A looping clip of no length, with no channels. `budget` may be NULL, and must outlast it.
cb_clip *cb_clip_create(int joint_count, int morph_count, cb_budget *budget, cb_error *error);
void cb_clip_destroy(cb_clip *clip);

// Room for the times of some keys, for the caller to fill in. Channels may share them.
double *cb_clip_add_times(cb_clip *clip, size_t count, cb_error *error);

// Gives a joint, or for CB_WEIGHT a morph, a channel with the kind, curve, count, times and eases
// of `shape`, in place of any that it had. The keys are at rest, for the caller to fill in.
cb_channel *cb_clip_add_channel(cb_clip *clip, int target, cb_channel shape, cb_error *error);

// The same, for a linear channel of rows.
cb_channel *cb_clip_add_rows(cb_clip *clip, int joint, cb_channel_kind kind, size_t count,
                             cb_error *error);

// Gives a joint a channel of `shape` for each part of `poses`, one a key, that ever leaves its
// rest; and always one for the rotation.
bool cb_clip_add_poses(cb_clip *clip, int joint, cb_channel shape, const cb_joint_pose *poses,
                       cb_error *error);

static inline bool cb_clip_moves(const cb_clip *clip, int joint) {
    if (joint >= clip->joint_count) { // one that was added to the model since, such as a cape's
        return false;
    }
    const cb_channel *const *channels = clip->tracks[joint].channels;
    return channels[CB_ROTATION] || channels[CB_TRANSLATION] || channels[CB_SCALE];
}

// Brings any time into 0..duration, by looping or holding.
double cb_clip_wrap(const cb_clip *clip, double time);

// `time` is not wrapped.
cb_joint_pose cb_clip_sample(const cb_clip *clip, int joint, double time);

#endif
