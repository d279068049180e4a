// The scene's region of the window, and what the pointer does there.
#ifndef CB_POSER_PANELS_PICTURE_PICTURE_H
#define CB_POSER_PANELS_PICTURE_PICTURE_H

#include "poser/edit/drag.h"
#include "poser/panels/picture/scene_image.h"

// All zeros is how it starts.
typedef struct cb_picture {
    bool move_tool; // a drag moves the whole figure
    cb_sight sight;
    cb_scene_image shown;
    cb_grab grab;             // what the pointer is over, or holds
    double looked_at;         // when that was found,
    uint64_t looked_revision; // and in which scene
    cb_vec2 last_pointer;
    bool moved; // since the press, by more than a shaky click

    double rate, rate_since; // frames a second, while they keep coming
    int rate_frames;
} cb_picture;

// `samples` are those of a still picture. CB_DO_GRAB is for `picture->grab`.
cb_action_request cb_show_picture(cb_picture *picture, cb_panel panel, cb_area area, cb_view show,
                                  int samples);
void cb_picture_destroy(cb_picture *picture);

// The edited figure's joint that is under the pointer, or CB_NONE.
int cb_picture_hovered_joint(const cb_picture *picture, const cb_editor *editor);

#endif
