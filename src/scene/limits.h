// What one scene may hold. docs/limits.md lists these with the limits of the other layers.
#ifndef CB_SCENE_LIMITS_H
#define CB_SCENE_LIMITS_H

#include <cubist/stack.h>

// Levels of nodes, counted through models. Each takes one push of the matrix stack.
#define CB_MAX_NESTING CB_STACK_DEPTH

// Nodes, counting a model's once for each time that it is placed.
#define CB_MAX_INSTANCES 20000000

// Vertices that are skinned or morphed in one frame, and those times their morph targets.
#define CB_MAX_DEFORMED_VERTICES 50000000
#define CB_MAX_FRAME_OFFSETS 500000000

// Joints that move by themselves, as those of capes do. Each costs as much as a few whole persons.
#define CB_MAX_DRIVEN_JOINTS 50000

// Poses of one joint each, over all the figures and keyframes that a scene file spells out.
#define CB_MAX_JOINT_POSES 4000000

// The length of a clip, and the offset of a figure within it.
#define CB_MAX_SECONDS 1000000

#endif
