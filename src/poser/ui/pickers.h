// Widgets for choosing a colour or a direction. Each returns true when the user has changed it.
#ifndef CB_POSER_UI_PICKERS_H
#define CB_POSER_UI_PICKERS_H

#include "poser/ui/ui.h"

// A click makes `*chosen` its colour.
bool cb_ui_swatch(cb_ui *ui, cb_area area, const char *name, cb_color own, cb_color *chosen);

// Hues across, from white at the top to black at the bottom.
bool cb_ui_color_plane(cb_ui *ui, cb_area area, const char *name, cb_color *color);

typedef struct cb_ball_def {
    double reach;  // of the sun, in radii of the ball
    cb_vec3 light; // towards it, with y up and z at the viewer
    double ambient;
} cb_ball_def;

// A lit ball with a sun to drag, whose place is in radii from the middle, with y up.
bool cb_ui_lit_ball(cb_ui *ui, cb_area area, const char *name, cb_ball_def def, cb_vec2 *sun);

#endif
