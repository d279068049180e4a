// The two halves of a BVH file. Each fills in its part of a motion, even when it fails.
#ifndef CB_FORMATS_BVH_SECTIONS_H
#define CB_FORMATS_BVH_SECTIONS_H

#include "formats/bvh/bvh.h"
#include "formats/bvh/scanner.h"

bool cb_bvh_read_hierarchy(cb_bvh_scanner *scanner, cb_motion *motion);
bool cb_bvh_read_frames(cb_bvh_scanner *scanner, cb_motion *motion, cb_bvh_warning *warning);

// Replaces each NaN from the rows around it. A channel that has no other value goes idle.
void cb_bvh_fill_lost_values(cb_motion *motion);

// Position channels that stay at about zero go idle, which leaves the joint at its OFFSET.
void cb_bvh_drop_idle_positions(cb_motion *motion);

#endif
