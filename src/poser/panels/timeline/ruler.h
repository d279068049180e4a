// The ruler: the time, the part of the clip that plays, and a diamond for each frame with keys.
#ifndef CB_POSER_PANELS_TIMELINE_RULER_H
#define CB_POSER_PANELS_TIMELINE_RULER_H

#include "poser/panels/timeline/track.h"

void cb_show_ruler(const cb_track_view *t, cb_area area);

// The strip under it, with the range being corrected or else the stretch of the selected keys.
void cb_show_range_strip(const cb_track_view *t, cb_area area);

#endif
