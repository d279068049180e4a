// A figure's pose, clip and morphs, once its model is known.
#ifndef CB_FORMATS_SCENE_FIGURES_H
#define CB_FORMATS_SCENE_FIGURES_H

#include "formats/scene/loader.h"

cb_figure *cb_make_figure(cb_loader *loader, const cb_field *node, const cb_model *model);

#endif
