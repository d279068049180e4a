// Attaching one model to a joint of another: armour, a cape, a sword, or any node of a scene file.
// The result is an ordinary model, so drawing, picking, framing and export need know nothing of it.
#ifndef CB_SCENE_ATTACH_H
#define CB_SCENE_ATTACH_H

#include "scene/scene.h"

// Nodes, over all the copies of models that one scene file asks for.
#define CB_MAX_COPIED_NODES 1000000

typedef struct cb_attachment {
    int joint;
    const cb_model *model; // in the joint's frame; one from a file must come as a figure in it
} cb_attachment;

// A copy of `base` in which each attachment's nodes are the last children of its joint. The base's
// joints keep their numbers, so its clips still play, and the attachments' joints follow them.
const cb_model *cb_model_attach(cb_scene *scene, const cb_model *base,
                                const cb_attachment *attachments, int count, cb_error *error);

#endif
