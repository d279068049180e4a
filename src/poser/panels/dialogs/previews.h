// Pictures of the files in the chooser: a skin's face beside its name, and one file at large.
#ifndef CB_POSER_PANELS_DIALOGS_PREVIEWS_H
#define CB_POSER_PANELS_DIALOGS_PREVIEWS_H

#include "poser/panels/panel.h"

#include <limits.h>

enum { CB_FACE_SIDE = 8, CB_KEPT_FACES = 128 };

typedef struct cb_skin_face {
    uint32_t path; // its cb_ui_id; 0 for an empty place
    bool is_skin;
    cb_color texels[CB_FACE_SIDE * CB_FACE_SIDE];
} cb_skin_face;

// All zeros is empty.
typedef struct cb_previews {
    cb_skin_face faces[CB_KEPT_FACES];
    size_t next_face;
    char path[PATH_MAX]; // of the large one
    cb_image image;
    bool is_flat; // the file's own texels, as against a figure that wears them
} cb_previews;

void cb_previews_clear(cb_previews *previews);

// False if the file is no skin.
bool cb_paint_skin_face(cb_previews *previews, const cb_canvas *canvas, cb_area area,
                        const char *path);

// With `as_skin`, a skin is shown on a figure. False if there is nothing to show.
bool cb_paint_preview(cb_previews *previews, const cb_panel *panel, cb_area area, const char *path,
                      bool as_skin);

#endif
