// Joints' names as BVH readers need them: each one word, and none twice.
#ifndef CB_FORMATS_WRITERS_BVH_NAMES_H
#define CB_FORMATS_WRITERS_BVH_NAMES_H

#include "formats/writers/draft.h"
#include "scene/model.h"

// One for each joint, and then one for a root above them all. NULL on failure.
const char *const *cb_bvh_names(cb_draft *draft, const cb_model *model);

#endif
