// Where the figure stands, in the frame that it is placed in. That is its node's translation; but
// among keys it is keyed like the rest of the pose, as an offset of the joint that carries the
// rest.
#ifndef CB_POSER_EDIT_POSITION_H
#define CB_POSER_EDIT_POSITION_H

#include "poser/edit/editor.h"

cb_vec3 cb_editor_position(const cb_editor *editor);
bool cb_editor_set_position(cb_editor *editor, cb_vec3 position);

#endif
