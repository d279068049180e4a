// Which joint a user means by pointing at a part.
#ifndef CB_POSER_EDIT_PARTS_H
#define CB_POSER_EDIT_PARTS_H

#include "poser/edit/editor.h"
#include "scene/pick.h"

// `joint` is the one whose node holds a rigid mesh. In glTF, where every node is a joint, that is
// often a mere holder hung on a bone, and then the bone is meant.
int cb_joint_meant(const cb_model *model, int joint);

// The same for what was picked in a figure, unless that very joint is selected. A model in a
// figure's hand stands for the joint that holds it.
cb_hit cb_hit_meant(const cb_editor *editor, cb_hit hit);

#endif
