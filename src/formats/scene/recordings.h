// A figure's BVH file: as a clip for its model, and as the `skeleton`.
#ifndef CB_FORMATS_SCENE_RECORDINGS_H
#define CB_FORMATS_SCENE_RECORDINGS_H

#include "formats/scene/loader.h"
#include "scene/mocap/mocap.h"

// Reads the figure's clip if it is a BVH file, so that followers need not. They report any fault.
void cb_preload_recording(cb_loader *loader, const cb_field *node);

const cb_model *cb_load_skeleton(cb_loader *loader, const cb_field *node);

// Also spells the map out at the end of `key`.
bool cb_read_joint_map(cb_loader *loader, cb_field field, cb_joint_map *map, cb_bytes *key);

const cb_clip *cb_load_captured_clip(cb_loader *loader, const cb_field *node, const cb_field *field,
                                     const cb_model *model, cb_retarget_options options);

#endif
