// Made-up humanoids, rigged the way any of many tools would. Each bone is drawn as a box.
#ifndef CB_TESTS_MOCAP_RIGS_H
#define CB_TESTS_MOCAP_RIGS_H

#include "scene/scene.h"

typedef enum rig_names { MIXAMO, RIGIFY, BLOCKS, NAMELESS, VRM_MAP, RIG_NAMES } rig_names;
typedef enum rig_rest { REST_T, REST_A, REST_DOWN, REST_BENT, RIG_RESTS } rig_rest;

// All zeros is a tidy rig in metres that faces +Z.
typedef struct rig_def {
    rig_names names;
    rig_rest rest;
    cb_vec3 turn;  // of the armature, in degrees
    cb_vec3 scale; // of the armature
    bool rolled_bones, mirrored_side, long_spine, twist_bones, fingers, ik_helpers;
    bool loose_feet, one_piece, no_hierarchy, mesh_nodes, no_meshes;
} rig_def;

// Limbs are numbered left arm, right arm, left leg, right leg.
typedef struct rig {
    const cb_model *model;
    int joints[4][3]; // CB_NONE for what a limb of one piece lacks
    int last_bones[4];
    cb_vec3 tips[4]; // the wrist or the ankle, within the last bone
    int head;
    cb_quat axes; // from a figure that stands along +Y and faces +Z
    double leg;
} rig;

rig rig_create(cb_scene *scene, rig_def def);

// A seeded mix of the options that can go together.
rig_def rig_any(uint64_t *seed);

enum { MOST_RIG_JOINTS = 160 };

// The rig in one pose.
typedef struct posed_rig {
    const rig *rig;
    cb_mat4 matrices[MOST_RIG_JOINTS];
} posed_rig;

void rig_pose(posed_rig *posed, const rig *r, const cb_joint_pose *pose);
void rig_play(posed_rig *posed, const rig *r, const cb_clip *clip, double time);

// A limb's start (0), middle (1) or tip (2), as the figure would have it if it faced +Z.
cb_vec3 rig_point(const posed_rig *posed, int limb, int which);

// In the same frame, the level of the lowest corner of any box, or of the boxes under one joint.
double rig_lowest(const posed_rig *posed, int top);

// The cube-person, described in the same way.
rig rig_of_person(cb_scene *scene);

#endif
