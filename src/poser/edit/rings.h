// The rings that turn the selected joint or the figure, the arrows that move the figure, and the
// measures of the picture that they need.
// Points are pixels of the picture that `view` describes.
#ifndef CB_POSER_EDIT_RINGS_H
#define CB_POSER_EDIT_RINGS_H

#include "poser/edit/editor.h"
#include "scene/pick.h"

// False if the point is behind the eye.
bool cb_to_pixels(const cb_frame_def *view, cb_vec3 world, cb_vec2 *pixel);

// The length in the world that a pixel has at this point; 0 behind the eye.
double cb_pixel_size(const cb_frame_def *view, cb_vec3 point);

// From the selected joint's posed frame to the world.
cb_mat4 cb_selected_joint_matrix(const cb_editor *editor);

// The circle along which one Euler angle turns the joint.
typedef struct cb_ring {
    bool exists; // not if limits lock that angle
    cb_vec3 centre, axis, across;
    double radius;
} cb_ring;

// The rings come out `pixels` in radius. The first are the joint's, and the second the figure's.
void cb_find_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                   cb_ring rings[3]);
void cb_find_figure_rings(const cb_editor *editor, const cb_frame_def *view, double pixels,
                          cb_ring rings[3]);
cb_vec3 cb_ring_point(const cb_ring *ring, double degrees);

// The ring within `reach` of the pointer, and where on it; or CB_NONE.
int cb_ring_at(const cb_ring rings[3], const cb_frame_def *view, cb_vec2 at, double reach,
               double *degrees);

// Along one axis of the frame that the figure is placed in.
typedef struct cb_arrow {
    bool exists; // not if it points at the eye
    cb_vec3 from, to;
    cb_vec3 unit; // one of that frame's, in the world
} cb_arrow;

void cb_find_arrows(const cb_editor *editor, const cb_frame_def *view, double pixels,
                    cb_arrow arrows[3]);

// The arrow whose outer part is within `reach` of the pointer; or CB_NONE.
int cb_arrow_at(const cb_arrow arrows[3], const cb_frame_def *view, cb_vec2 at, double reach);

// The point of the arrow's line that is nearest to the line of sight, in units from its start.
double cb_arrow_units(const cb_arrow *arrow, const cb_frame_def *view, cb_vec2 at);

#endif
