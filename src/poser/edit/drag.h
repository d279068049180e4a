// Dragging in the picture: a part, a ring, an arrow, or the whole figure. Points are pixels of the
// picture that `view` describes. One drag is one step of the history.
#ifndef CB_POSER_EDIT_DRAG_H
#define CB_POSER_EDIT_DRAG_H

#include "poser/edit/rings.h"

typedef enum cb_grab_kind {
    CB_GRAB_NOTHING,
    CB_GRAB_PART,
    CB_GRAB_RING,
    CB_GRAB_ARROW
} cb_grab_kind;

// What a press takes hold of.
typedef struct cb_grab {
    cb_grab_kind kind;
    cb_frame_def view;
    cb_vec2 at;

    // Of a part. A hand or foot is moved by IK unless `swing_only`; `whole` moves the figure.
    cb_hit hit;
    bool whole, swing_only;

    // Of a ring or an arrow: which, and where on the ring. With `whole` it turns the figure.
    cb_ring ring;
    cb_arrow arrow;
    int axis;
    double degrees;
} cb_grab;

typedef enum cb_drag_kind {
    CB_DRAG_NONE,
    CB_DRAG_SWING,
    CB_DRAG_REACH,
    CB_DRAG_CARRY, // of the body, over its pinned limbs
    CB_DRAG_RING,
    CB_DRAG_MOVE,
    CB_DRAG_TURN,
    CB_DRAG_SLIDE
} cb_drag_kind;

typedef struct cb_drag {
    cb_drag_kind kind;
    cb_frame_def view; // as it was at the start, so that a following camera cannot run away
    cb_vec2 start;
    cb_vec2 slack;       // from the pointer to the grip
    cb_vec3 grabbed;     // in the world
    cb_vec3 grip;        // the same point in the joint's posed frame
    cb_vec3 pivot;       // the joint, in the world
    cb_vec3 before;      // the angles, or the position
    cb_joint_pose *pose; // at the start, and room for a second
    cb_ring ring;
    cb_arrow arrow;
    int axis;
    double ring_degrees, turned;
} cb_drag;

// Selects a part that was hit.
void cb_drag_begin(cb_drag *drag, cb_editor *editor, const cb_grab *grab);
bool cb_drag_to(cb_drag *drag, cb_editor *editor, cb_vec2 at);
void cb_drag_end(cb_drag *drag, cb_editor *editor, bool keep);

#endif
