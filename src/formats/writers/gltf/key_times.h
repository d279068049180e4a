// When, in the scene's time, a figure's motion reaches a key of its clip or corrections.
#ifndef CB_FORMATS_WRITERS_GLTF_KEY_TIMES_H
#define CB_FORMATS_WRITERS_GLTF_KEY_TIMES_H

#include "formats/writers/gltf/curve.h"

// The clip's channel for the motion's joint, or for the nth of its morphs; or NULL.
const cb_channel *cb_glb_channel(const cb_glb_motion *motion, const cb_clip *clip, size_t nth);

// Fills an empty array with rising doubles: the motion's start, each key and each seam of a loop,
// and its end.
void cb_glb_key_times(cb_draft *draft, const cb_glb_motion *motion, cb_bytes *times);

#endif
