// Pins: keeping a hand or a foot in its place while the body moves, on keys and between them.
#ifndef CB_SCENE_RIG_PINS_H
#define CB_SCENE_RIG_PINS_H

#include "scene/model.h"

enum { CB_MAX_PINS = 16, CB_MAX_PIN_DEPTH = 32, CB_LIMB_JOINTS = 3 };

// What one of the hand's or foot's keys says.
typedef struct cb_pin {
    bool holds;
    cb_joint_pose place; // rigid, from the joint's frame to the model's
} cb_pin;

// The joints that a pin turns, ending with the pinned one. False if that cannot be pinned.
bool cb_pinned_limb(const cb_model *model, int joint, int limb[CB_LIMB_JOINTS]);

// The point that is pinned, in the joint's frame: its origin or, for a shin or a forearm that has
// no foot or hand, its tip. Such a joint is in its limb twice, and is free to turn.
cb_vec3 cb_pin_grip(const cb_model *model, int joint);

// Where a pose has a joint, and the same place for the joint on the other side.
cb_joint_pose cb_pin_place(const cb_model *model, const cb_joint_pose *pose, int joint);
cb_joint_pose cb_pin_mirrored(const cb_model *model, cb_joint_pose place, int joint, int partner);

// How many times a clip of this length is solved.
size_t cb_pin_sample_count(double duration);

// Replaces the limb's channels with ones that keep to the pins, of which there is one for each
// key of `timing`. Between a key that holds and one that does not, the limb is let go gradually.
bool cb_clip_pin(cb_clip *clip, const cb_model *model, int joint, const cb_channel *timing,
                 const cb_pin *pins, cb_error *error);

#endif
