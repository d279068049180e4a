// The top level of a scene file.
#ifndef CB_FORMATS_SCENE_CONTENTS_H
#define CB_FORMATS_SCENE_CONTENTS_H

#include "formats/scene/loader.h"

bool cb_load_contents(cb_loader *loader); // all but the camera

#endif
