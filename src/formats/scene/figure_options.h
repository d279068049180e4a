// The options for the first figure.
#ifndef CB_FORMATS_SCENE_FIGURE_OPTIONS_H
#define CB_FORMATS_SCENE_FIGURE_OPTIONS_H

#include "formats/scene/loader.h"

bool cb_override_figure(cb_loader *loader);

#endif
