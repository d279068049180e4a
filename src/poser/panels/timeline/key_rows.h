// A row of keys for each joint that has any, and for the selected one.
#ifndef CB_POSER_PANELS_TIMELINE_KEY_ROWS_H
#define CB_POSER_PANELS_TIMELINE_KEY_ROWS_H

#include "poser/panels/timeline/track.h"

enum { CB_KEY_ROW = 19 };

// The joints' names take `names_width` at the left of the area.
void cb_show_key_rows(const cb_track_view *t, cb_area area, double names_width);

#endif
