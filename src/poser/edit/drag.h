// Dragging in the picture: a part, a rotation ring, or the whole figure. Points are pixels of the
// picture that `view` describes. One drag is one step of the history.
#ifndef CB_POSER_EDIT_DRAG_H
#define CB_POSER_EDIT_DRAG_H

#include "poser/edit/editor.h"
#include "scene/pick.h"

// The circle along which one of the selected joint's Euler angles turns it.
typedef struct cb_ring {
    bool exists; // not if limits lock that angle
    cb_vec3 centre, axis, across;
    double radius;
} cb_ring;

// The rings come out `pixels` in radius.
void cb_find_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                   cb_ring rings[3]);
cb_vec3 cb_ring_point(const cb_ring *ring, double degrees);

// False if the point is behind the eye.
bool cb_to_pixels(const cb_frame_def *view, cb_vec3 world, cb_vec2 *pixel);

// The length in the world that a pixel has at this point; 0 behind the eye.
double cb_pixel_size(const cb_frame_def *view, cb_vec3 point);

// From the selected joint's posed frame to the world.
cb_mat4 cb_selected_joint_matrix(const cb_editor *editor);

typedef enum cb_drag_kind {
    CB_DRAG_NONE,
    CB_DRAG_SWING,
    CB_DRAG_REACH,
    CB_DRAG_RING,
    CB_DRAG_MOVE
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
    int axis;
    double ring_degrees, turned;
} cb_drag;

// Selects what was hit. A hand or foot is moved by IK unless `swing_only`; `whole` moves the
// figure.
void cb_drag_part(cb_drag *drag, cb_editor *editor, const cb_frame_def *view, cb_vec2 at,
                  const cb_hit *hit, bool whole, bool swing_only);

// The ring within `reach` of the pointer, and where on it; or CB_NONE.
int cb_ring_at(const cb_ring rings[3], const cb_frame_def *view, cb_vec2 at, double reach,
               double *degrees);
void cb_drag_ring(cb_drag *drag, cb_editor *editor, const cb_frame_def *view, cb_vec2 at,
                  const cb_ring *ring, int axis, double degrees);

bool cb_drag_to(cb_drag *drag, cb_editor *editor, cb_vec2 at);
void cb_drag_end(cb_drag *drag, cb_editor *editor, bool keep);

#endif
