// A made-up actor whose every part has a known place at every moment, and a writer that saves the
// performance the way any of many tools would. Its maths is matrices; the product's is quaternions.
#ifndef CB_TESTS_MOCAP_ACTOR_H
#define CB_TESTS_MOCAP_ACTOR_H

#include <cubist/rotation.h>

// A side's joints are these, plus SIDE_JOINTS for the right.
enum {
    PELVIS,
    SPINE,
    CHEST,
    NECK,
    HEAD,
    COLLAR,
    SHOULDER,
    ELBOW,
    WRIST,
    HIP,
    KNEE,
    ANKLE,
    TOE,
    SIDE_JOINTS = TOE - COLLAR + 1,
    ACTOR_JOINTS = TOE + SIDE_JOINTS + 1,
};

#define ACTOR_LEG 84.0 // from hip to ankle
#define FRAME_TIME 0.04

typedef enum performance {
    WALK,       // travels along +Z, nods and looks about; knees and elbows pass through straight
    STAND,      // arms out, and nothing bends
    JUMP,       // off the floor from frame 20 to frame 40
    LIE_DOWN,   // most of the clip is spent on the back
    SOMERSAULT, // a whole turn, head over heels
    WINDMILL,   // arms circle overhead while elbows bend both ways
    LIE_STILL,  // on the back throughout
} performance;

typedef enum rest_pose { ARMS_DOWN, T_POSE, ALONG_X, SCRAMBLED } rest_pose;

// All zeros is a tidy Y-up file in centimetres.
typedef struct take {
    performance performance;
    int family; // of names, below NAME_FAMILIES
    rest_pose rest;
    cb_vec3 up;
    bool y_up_rest; // whatever `up` is
    double yaw;     // degrees
    double scale;
    cb_vec3 shift; // of the whole performance, floor included, in centimetres
    bool reference_root, position_channels, right_side_first, calibration_frame;
    bool no_hands, no_head, no_toes, no_right_arm, no_frames;
    bool twist_bones, zero_length_bones, fingers;
} take;

enum { NAME_FAMILIES = 13, MEANINGLESS_NAMES = NAME_FAMILIES - 1, TAKE_FRAMES = 61 };

// Each joint's frame in the actor's own world: Y up, the floor at 0, facing +Z at the start. The
// axes are the world's when the actor stands with hanging arms.
void actor_pose(performance kind, int frame, cb_mat4 joints[ACTOR_JOINTS]);

int actor_parent(int joint);
cb_vec3 actor_offset(int joint);

// Where the bone after a last joint ends.
cb_vec3 actor_end_site(int joint);

// The BVH text, to be freed.
char *take_write(const take *t);
void take_joint_name(const take *t, int joint, char name[64]);

#endif
