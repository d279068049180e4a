// A file's animations, as the model's clips.
#ifndef CB_FORMATS_BLOCKBENCH_ANIMATIONS_H
#define CB_FORMATS_BLOCKBENCH_ANIMATIONS_H

#include "formats/blockbench/outliner.h"

#define CB_BB_MAX_ANIMATIONS 10000

// Every clip has a track for every joint.
#define CB_BB_MAX_TRACKS 4000000

bool cb_bb_read_animations(cb_bb_project *project, const cb_bb_outliner *outliner, cb_model *model);

#endif
