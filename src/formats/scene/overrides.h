// Options are edits of the scene's document. The loader then has one source to read, and the poser
// saves what it shows.
#ifndef CB_FORMATS_SCENE_OVERRIDES_H
#define CB_FORMATS_SCENE_OVERRIDES_H

#include "formats/scene/loader.h"

// Writes the default stage, where it applies, and the options into the document.
bool cb_apply_overrides(cb_loader *loader);

#endif
