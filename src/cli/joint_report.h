// What `cubist inspect` prints, as text or as JSON.
#ifndef CB_CLI_JOINT_REPORT_H
#define CB_CLI_JOINT_REPORT_H

#include "scene/describe.h"
#include "scene/pick.h"

typedef struct cb_inspection {
    const cb_scene *scene;
    double time;
    cb_frame_def def;
    bool picked, has_hit, traced;
    cb_hit hit;
    size_t figure;
    int joint; // the one to give in detail, or CB_NONE
} cb_inspection;

bool cb_print_inspection(const cb_inspection *report, cb_error *error);
bool cb_print_inspection_json(const cb_inspection *report, cb_error *error);

// Each of a figure's joints in every space, for free(). NULL means no memory.
cb_spaces *cb_joints_in_spaces(const cb_inspection *report, size_t index);

#endif
