// One pixel, taken apart. Its colours and its light are rendered, and the rest is worked out from
// the triangle that a pick finds.
#ifndef CB_POSER_EXPLAIN_PIXEL_H
#define CB_POSER_EXPLAIN_PIXEL_H

#include "scene/pick_face.h"

enum { CB_MOST_SAMPLES = 64 };

// A picture that could be rendered. Its viewport starts at (0, 0).
typedef struct cb_exposure {
    const cb_scene *scene;
    double time;
    cb_frame_def def;
    cb_renderer *renderer;
} cb_exposure;

// The part of the picture from the pixel `corner` on, as much as fills `image`: its pixels, or its
// samples.
bool cb_render_pixels(const cb_exposure *exposure, cb_vec2 corner, cb_image *image);
bool cb_render_samples(const cb_exposure *exposure, cb_vec2 corner, cb_image *image);

typedef struct cb_pixel_story {
    int grid;
    cb_color samples[CB_MOST_SAMPLES]; // row by row
    cb_vec3 mean;                      // of those, in linear light and weighted by alpha
    cb_color color;
} cb_pixel_story;

bool cb_study_pixel(const cb_exposure *exposure, cb_vec2 pixel, cb_pixel_story *story);

typedef struct cb_sample_story {
    cb_face_hit found;
    double weights[3];      // barycentric, on the screen; `found.shares` are those on the surface
    double depth, distance; // 0 to 1 between the planes, and along the line of sight
    cb_vec2 uv;
    double level;   // of the mipmaps; 0 unless the filter is trilinear
    cb_color unlit; // the colour in full light
    double light;   // 0 to 1, with the ambient light and any shadow
} cb_sample_story;

// False if no face covers it.
bool cb_study_sample(const cb_exposure *exposure, cb_vec2 pixel, int sample,
                     cb_sample_story *story);

// A pixel on the outline of what is in the middle of the picture, where samples differ.
cb_vec2 cb_find_edge_pixel(const cb_exposure *exposure);

#endif
