// How each of a person's fourteen parts is turned in a captured pose.
//
// A joint's own axes mean nothing by themselves: in some files every bone lies along X. So limbs
// are aimed along their bones, and every other axis is measured once, in the joint's own frame,
// and then carried by the joint. Nothing depends on the frame before, and nothing can flip.
#ifndef CB_SCENE_MOCAP_PARTS_H
#define CB_SCENE_MOCAP_PARTS_H

#include "scene/mocap/stance.h"

// A limb's parts are numbered limb × CB_JOINTS_A_LIMB + CB_UPPER, CB_LOWER or CB_END.
enum { CB_BODY_TORSO = CB_BODY_LIMBS * CB_JOINTS_A_LIMB, CB_BODY_HEAD, CB_BODY_PARTS };

// A spine that bends has two ends, which turn a little more and less than the torso as a whole.
enum { CB_BODY_PELVIS = CB_BODY_PARTS, CB_BODY_CHEST, CB_BODY_TURNS };

// The cube-person's joints, by part. It ends in NULL.
extern const char *const cb_body_part_names[CB_BODY_PARTS + 1];

// A part's axes within the captured joint that carries it.
typedef struct cb_part_mount {
    int joint; // CB_NO_JOINT for a part that only goes along with the one it hangs from
    cb_quat axes;
} cb_part_mount;

typedef struct cb_part_mounts {
    cb_part_mount uppers[CB_BODY_LIMBS], ends[CB_BODY_LIMBS], head, pelvis, chest;
    bool rest_is_standing; // the pose in which no joint is turned is a person standing
} cb_part_mounts;

cb_part_mounts cb_part_mounts_find(const cb_study *study, const cb_body *body,
                                   const cb_stance *stance);

// Each part's rotation in the file's world, from a person who stands along +Y and faces +Z.
void cb_part_rotations(const cb_body *body, const cb_part_mounts *mounts, const cb_rigid *pose,
                       cb_quat rotations[CB_BODY_TURNS]);

// Those of one limb's upper and lower bones, which need only the upper bone's mount.
void cb_limb_rotations(const cb_body *body, int limb, cb_part_mount upper, const cb_rigid *pose,
                       cb_quat rotations[2]);

#endif
