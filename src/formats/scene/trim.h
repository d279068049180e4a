// A figure's "clip_range", "clip_blend" and "clip_loop".
#ifndef CB_FORMATS_SCENE_TRIM_H
#define CB_FORMATS_SCENE_TRIM_H

#include "formats/scene/loader.h"

// Call it once the figure has its clip.
bool cb_load_trim(const cb_loader *loader, const cb_field *node, cb_figure *figure);

#endif
