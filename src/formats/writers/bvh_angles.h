// One joint's Euler angles, row after row, with no needless jumps.
#ifndef CB_FORMATS_WRITERS_BVH_ANGLES_H
#define CB_FORMATS_WRITERS_BVH_ANGLES_H

#include <cubist/rotation.h>

enum { CB_BVH_ORDERS = 6 };

// Begin with all zeros.
typedef struct cb_bvh_angles {
    cb_vec3 latest[CB_BVH_ORDERS];      // in each order
    double largest_step[CB_BVH_ORDERS]; // of any angle from one row to the next
    bool begun;
    int choice;
} cb_bvh_angles;

// Give it every row, and then let it choose the order of the axes.
void cb_bvh_angles_study(cb_bvh_angles *angles, cb_quat turn);
void cb_bvh_angles_decide(cb_bvh_angles *angles);

const char *cb_bvh_angles_axes(const cb_bvh_angles *angles); // such as "ZXY"

// For the same rows again: degrees, in the order of those axes.
cb_vec3 cb_bvh_angles_next(cb_bvh_angles *angles, cb_quat turn);

#endif
