// The strip along the bottom: the transport, and the ruler with its keys.
#ifndef CB_POSER_PANELS_TIMELINE_TIMELINE_H
#define CB_POSER_PANELS_TIMELINE_TIMELINE_H

#include "poser/panels/panel.h"

// In seconds. It holds still while something on it is dragged.
typedef struct cb_ruler {
    double length, zoom;
    double start, span; // of the part that shows
    double followed;    // the time that was last brought into view
} cb_ruler;

// All zeros is how it starts.
typedef struct cb_timeline {
    cb_ruler ruler;
    int dragged_key; // while the ruler is held; or CB_NONE
} cb_timeline;

// Cuts the room that it needs off the bottom of `window`.
cb_request cb_show_timeline(cb_timeline *timeline, cb_panel panel, cb_area *window);

#endif
