// A few pixels, enlarged, with their samples inside them.
#ifndef CB_POSER_PANELS_PIPELINE_MAGNIFIER_H
#define CB_POSER_PANELS_PIPELINE_MAGNIFIER_H

#include "poser/panels/panel.h"
#include "poser/panels/picture/sight.h"

// All zeros looks at the middle.
typedef struct cb_magnifier {
    bool placed;
    cb_vec2 pixel; // under the pointer when it was last in the picture
    bool marks_middle;
} cb_magnifier;

void cb_paint_magnifier(cb_magnifier *magnifier, const cb_panel *panel, const cb_sight *sight,
                        int sample_count);

#endif
