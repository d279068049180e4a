// How the scene is laid into a part of the window, and drawing over it in the world's coordinates.
#ifndef CB_POSER_PANELS_PICTURE_SIGHT_H
#define CB_POSER_PANELS_PICTURE_SIGHT_H

#include "poser/edit/rings.h"
#include "poser/ui/canvas.h"

typedef struct cb_sight {
    bool aimed;       // the rest is sound
    cb_area area;     // in the window
    cb_area frame;    // the part of it that an export holds
    cb_rect pixels;   // of the area
    double scale;     // pixels a point
    cb_frame_def def; // for an image of those pixels
} cb_sight;

// The whole of the scene's own picture, as large as fits, and around it what lies beyond its edges.
cb_sight cb_aim(const cb_scene *scene, cb_shot shot, const cb_canvas *canvas, cb_area area);

// Between the window's points and the picture's pixels.
cb_vec2 cb_sight_pixel(const cb_sight *sight, cb_vec2 point);
cb_vec2 cb_sight_point(const cb_sight *sight, cb_vec2 pixel);

// Where a point of the world is in the window. False if it is behind the eye.
bool cb_sight_place(const cb_sight *sight, cb_vec3 world, cb_vec2 *point);

void cb_paint_segment(const cb_canvas *canvas, const cb_sight *sight, cb_vec3 from, cb_vec3 to,
                      double width, cb_color color);

// Gives the image that size, anew unless it has it already.
bool cb_fit_image(cb_image *image, int width, int height, cb_error *error);

// A picture is drawn in full once it has stayed the same for this long.
#define CB_SETTLE_SECONDS 0.12

#endif
