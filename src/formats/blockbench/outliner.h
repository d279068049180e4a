// The outliner: the tree of groups, and the group that each element is in.
#ifndef CB_FORMATS_BLOCKBENCH_OUTLINER_H
#define CB_FORMATS_BLOCKBENCH_OUTLINER_H

#include "formats/blockbench/project.h"
#include "io/table.h"

#define CB_BB_MAX_GROUPS 65536
#define CB_BB_MAX_DEPTH 200

// A group's frame has its origin at `origin`, and turns with it.
typedef struct cb_bb_group {
    const char *name;
    int joint, depth;
    cb_vec3 origin, angles;   // as in the file: absolute, and in degrees
    cb_mat4 rest, to_model;   // from its frame to its parent's, and to the model's
    struct cb_bb_group *next; // depth first
} cb_bb_group;

typedef struct cb_bb_placement {
    size_t element; // in the file's list
    const cb_bb_group *group;
} cb_bb_placement;

// All zeros is empty.
typedef struct cb_bb_outliner {
    cb_bb_group top; // stands for the model itself: depth 0, and no joint
    int group_count;
    cb_table groups_by_uuid, groups_by_name;

    cb_field elements;
    cb_bb_placement *placements; // each element once, in the order of the tree
    size_t placement_count;
} cb_bb_outliner;

bool cb_bb_read_outliner(cb_bb_project *project, cb_bb_outliner *outliner);
void cb_bb_outliner_destroy(cb_bb_outliner *outliner);

#endif
