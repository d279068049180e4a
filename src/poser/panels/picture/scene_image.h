// The scene's picture: drawn again only when it changes, hastily while it keeps changing.
#ifndef CB_POSER_PANELS_PICTURE_SCENE_IMAGE_H
#define CB_POSER_PANELS_PICTURE_SCENE_IMAGE_H

#include "poser/panels/panel.h"
#include "poser/panels/picture/highlight.h"
#include "poser/panels/picture/pace.h"
#include "poser/panels/picture/sight.h"

// All that a still picture depends on.
typedef struct cb_image_key {
    uint64_t revision;
    double time;
    int width, height, samples;
    cb_view show;
    cb_vec3 light;
    cb_highlight hovered, selected;
} cb_image_key;

// All zeros is how it starts.
typedef struct cb_scene_image {
    cb_image image, half;
    cb_stencils stencils;
    cb_image_key wanted; // most lately
    double changed_at;
    bool rough; // the image falls short of that
    cb_pace pace;
    double still_seconds; // that the last finished picture took
    bool failed;
    cb_error error;
} cb_scene_image;

// `samples` are those of a still picture.
void cb_paint_scene_image(cb_scene_image *shown, const cb_panel *panel, const cb_sight *sight,
                          int samples, cb_highlight hovered, cb_highlight selected);

// Whether the present scene has been drawn in full.
bool cb_is_still(const cb_scene_image *shown, const cb_editor *editor);
void cb_scene_image_destroy(cb_scene_image *shown);

#endif
