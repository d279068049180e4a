// The cube-person's fourteen parts. Each is a slice of one box of the skin layout, on one joint.
#ifndef CB_SCENE_PERSON_ANATOMY_H
#define CB_SCENE_PERSON_ANATOMY_H

#include "scene/model.h"
#include "scene/person/layout.h"

// Depth first, which is also the order of the model's joints.
typedef enum cb_part_id {
    CB_PART_TORSO,
    CB_PART_HEAD,
    CB_PART_LEFT_SHOULDER,
    CB_PART_LEFT_ELBOW,
    CB_PART_LEFT_WRIST,
    CB_PART_RIGHT_SHOULDER,
    CB_PART_RIGHT_ELBOW,
    CB_PART_RIGHT_WRIST,
    CB_PART_LEFT_HIP,
    CB_PART_LEFT_KNEE,
    CB_PART_LEFT_ANKLE,
    CB_PART_RIGHT_HIP,
    CB_PART_RIGHT_KNEE,
    CB_PART_RIGHT_ANKLE,
    CB_PART_COUNT,
} cb_part_id;

typedef struct cb_part {
    const char *name;
    int parent; // or CB_NONE
    cb_box_id box;
    int bottom, top, joint_y; // heights at rest
    cb_joint_limits limits;
} cb_part;

extern const cb_part cb_parts[CB_PART_COUNT];

// Where the joint is at rest, and the way to it from its parent's (or from the origin).
cb_vec3 cb_part_joint(cb_part_id part, bool slim);
cb_vec3 cb_part_bone(cb_part_id part, bool slim);

// A part that hangs from its very top would open a wedge as it bends. So it has a knuckle: a
// rounded end that hides inside its parent at rest, and turns into the wedge to fill it.
bool cb_part_has_knuckle(cb_part_id part);

#endif
