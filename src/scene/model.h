// Models: trees of nodes, stored depth first, with a table of their joints.
#ifndef CB_SCENE_MODEL_H
#define CB_SCENE_MODEL_H

#include "raster/raster.h"
#include "scene/camera.h"
#include "scene/clip.h"
#include "scene/limits.h"
#include "scene/pose.h"

#define CB_NONE (-1) // in place of the index of a node or a joint

typedef struct cb_figure cb_figure;

// Ranges in degrees for the joint's Euler angles (Rz·Ry·Rx). They bind the poser and IK, not files.
typedef struct cb_joint_limits {
    bool limited;
    cb_vec3 min, max;
} cb_joint_limits;

// The pose of a joint that moves by itself when it is left alone, as a cape's does. It may depend
// on the figure's other joints and on the time, but not on earlier frames.
typedef cb_joint_pose cb_drive_fn(const cb_figure *figure, int joint, double clip_time);

// A joint comes after its parent.
typedef struct cb_joint {
    const char *name;
    const char *humanoid; // the bone that a VRM file says this is, such as "leftUpperArm"; or NULL
    int parent;           // the nearest joint above, or CB_NONE
    int node;
    int namesake; // the next joint of the same name, or CB_NONE; a pose names them all at once
    cb_joint_limits limits;
    cb_mat4 rest;       // from this joint's frame, unposed, to its parent's (or the model's)
    cb_drive_fn *drive; // or NULL
} cb_joint;

// Meshes that stand in for a node's own, by how its part is turned. None outgrows the node's.
typedef struct cb_mesh_choice {
    const cb_mesh *(*choose)(const struct cb_mesh_choice *choice, cb_quat rotation);
} cb_mesh_choice;

typedef struct cb_bound_joint {
    int joint;            // of the model
    cb_mat4 inverse_bind; // from the mesh at rest to that joint's frame
} cb_bound_joint;

// Ties a skinned mesh to its model's joints: what glTF calls a skin.
typedef struct cb_binding {
    size_t count;
    cb_bound_joint joints[];
} cb_binding;

typedef struct cb_node {
    cb_mat4 transform; // all of the steps
    const cb_mesh *mesh;
    const cb_mesh_choice *choice; // or NULL
    const cb_surface *material;
    cb_figure *figure; // drawn after the mesh and before the children
    const char *name;  // or NULL
    int parent;        // or CB_NONE: a model may have several roots
    int end;           // the node after this one's last descendant
    int depth;         // 0 for a root
    int joint;         // this node's own, or CB_NONE
    int part;          // the joint that moves this node: its own, the nearest above, or CB_NONE

    const cb_binding *binding; // NULL unless the mesh is skinned
    int first_morph;           // the model's morph that weighs the mesh's first target
    bool deforms;              // the mesh is skinned, or has morph targets

    // How many nodes and figures come before this one, with nested models expanded.
    uint32_t nodes_before, figures_before;
} cb_node;

// For one of the bones of a skinned node's mesh.
static inline const cb_bound_joint *cb_node_bone(const cb_node *node, size_t bone) {
    return &node->binding->joints[cb_mesh_bones(node->mesh)[bone].joint];
}

// What a tree amounts to with nested models expanded.
typedef struct cb_model_totals {
    size_t nodes, figures, faces, driven_joints;
    uint64_t deformed_vertices, morph_offsets;
    size_t landmarks; // some for each mesh that can deform, and none for the rest
    int depth;        // levels of nodes
} cb_model_totals;

// The weight of one morph target of one node's meshes. A scene file names all of one name at once.
typedef struct cb_morph {
    const char *name;
    double weight; // where no pose or clip says otherwise
} cb_morph;

typedef struct cb_named_clip {
    const char *name; // may be empty, or like another's
    const cb_clip *clip;
} cb_named_clip;

// It looks down its joint's -Z. A far plane that the file leaves out is infinite.
typedef struct cb_model_camera {
    int joint;
    cb_lens lens;
} cb_model_camera;

// What a model file gives besides its tree. All zeros for any other model.
typedef struct cb_model_origin {
    bool is_file;
    bool in_metres;  // as glTF is; or else 16 units make one
    bool faces_back; // its front is -Z
    const cb_named_clip *clips;
    const cb_model_camera *cameras;
    const char *const *notes; // what is in the file and is not drawn, such as "2 normal maps"
    int clip_count, camera_count, note_count;
} cb_model_origin;

typedef struct cb_model {
    const char *name;
    cb_node *nodes;
    cb_joint *joints;
    const cb_joint **joints_by_name;
    int node_count, joint_count;
    cb_model_totals totals;
    const struct cb_model *bare; // the model without what is attached to it, which may be itself
    struct cb_model_memo *memo;  // scene/memo.h

    // Whoever builds the model may set the rest afterwards.
    const cb_morph *morphs;
    int morph_count;
    cb_model_origin origin;
    bool scenery; // placing it makes no figure to pose, frame or list: the stage is scenery
} cb_model;

// The first joint of that name, or CB_NONE.
int cb_model_find_joint(const cb_model *model, const char *name);

// The first morph of that name from `first` on, or CB_NONE.
int cb_model_find_morph(const cb_model *model, const char *name, int first);

// How many joints are above this one.
int cb_model_joint_depth(const cb_model *model, int joint);

// The node that is the nth of the expanded tree, or else the one whose figure holds that.
int cb_model_find_node(const cb_model *model, size_t nth);

// From each joint's posed frame to the model's. `pose` and `matrices` hold one entry a joint;
// `pose` may be NULL for the rest pose.
void cb_model_joint_matrices(const cb_model *model, const cb_joint_pose *pose, cb_mat4 *matrices);

// From the frame in which one joint turns to the model's: the joints above it and its own offset,
// but not its own rotation. `pose` may be NULL here too.
cb_mat4 cb_joint_socket(const cb_model *model, const cb_joint_pose *pose, int joint);

#endif
