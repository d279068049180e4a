// The flat avatar of the first figure's skin.
#ifndef CB_FORMATS_SCENE_FACE_H
#define CB_FORMATS_SCENE_FACE_H

#include "formats/scene/loader.h"

bool cb_shows_face(const cb_loader *loader);

// In place of cb_load_nodes, and of framing.
bool cb_load_face(cb_loader *loader);
void cb_aim_at_face(cb_scene *scene);

#endif
