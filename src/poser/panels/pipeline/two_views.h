// The camera from outside and its own picture, with near and far planes that can be dragged. The
// planes belong to the lesson, and never reach the scene.
#ifndef CB_POSER_PANELS_PIPELINE_TWO_VIEWS_H
#define CB_POSER_PANELS_PIPELINE_TWO_VIEWS_H

#include "poser/panels/pipeline/lesson.h"
#include "scene/outside.h"

// All zeros is how it starts.
typedef struct cb_two_views {
    bool own_planes;  // the scene's, in place of the lesson's
    double shifts[2]; // of the planes from where they start, in the subject's radii
    double space;
    cb_bearing turned; // the onlooker, from where it starts
    double zoomed;     // as a logarithm

    cb_outside found; // for the scene's own camera
    cb_depends found_for;
    bool sound;

    // As last aimed.
    cb_outside outside;
    cb_sight onlooker, own;
    cb_area own_room;
    cb_interval allowed; // distances for the planes
} cb_two_views;

// Distances are counted from the subject's middle, in its radii.
typedef struct cb_two_views_def {
    double planes[2]; // at the start
    double turn;      // where the onlooker starts, in degrees
    bool close_up;    // of the subject, with the eye left off the picture
} cb_two_views_def;

// Lays them out in the lesson's area. False if there is nothing to show.
bool cb_aim_two_views(cb_two_views *views, const cb_lesson *lesson, cb_two_views_def def);

// `drawing` is the scene as the onlooker sees it. The frustum is added.
void cb_show_two_views(cb_two_views *views, cb_lesson *lesson, cb_drawing drawing);

void cb_plane_rows(cb_two_views *views, cb_ui *ui, cb_area *rows);

#endif
