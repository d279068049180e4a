// The Clip menu: the motions that the figure can play, and what can be made of them.
#ifndef CB_POSER_PANELS_CLIP_MENU_H
#define CB_POSER_PANELS_CLIP_MENU_H

#include "poser/panels/panel.h"

void cb_fill_clip_menu(cb_panel *panel);

#endif
