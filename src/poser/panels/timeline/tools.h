// The controls around the rows of keys.
#ifndef CB_POSER_PANELS_TIMELINE_TOOLS_H
#define CB_POSER_PANELS_TIMELINE_TOOLS_H

#include "poser/panels/timeline/state.h"

void cb_show_key_tools(cb_panel *panel, cb_timeline *timeline, cb_area row);
void cb_show_length_fields(cb_panel *panel, cb_area area);

// The ease of the chosen keys or, if there are none, what can be done to a named clip.
void cb_show_key_details(cb_timeline *timeline, cb_panel *panel, cb_area area);

#endif
