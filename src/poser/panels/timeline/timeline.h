// The strip along the bottom: the transport and the ruler and, when it is opened, a row of keys for
// each joint with the tools for them.
#ifndef CB_POSER_PANELS_TIMELINE_TIMELINE_H
#define CB_POSER_PANELS_TIMELINE_TIMELINE_H

#include "poser/panels/timeline/state.h"

// Cuts the room that it needs off the bottom of `window`.
cb_action_request cb_show_timeline(cb_timeline *timeline, cb_panel panel, cb_area *window);

#endif
