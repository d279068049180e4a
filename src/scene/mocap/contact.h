// Whether a captured body touches the floor, and how far it is from it when it does not.
#ifndef CB_SCENE_MOCAP_CONTACT_H
#define CB_SCENE_MOCAP_CONTACT_H

#include "scene/mocap/stance.h"

// Joints are inside the body: an ankle is well above the floor when its foot is flat on it.
typedef struct cb_contact_point {
    int joint;
    double padding; // its elevation when the flesh around it touches
    bool is_of_an_arm;
} cb_contact_point;

enum { CB_MAX_CONTACT_POINTS = CB_BODY_LIMBS * CB_JOINTS_A_LIMB + 5 };

typedef struct cb_contacts {
    cb_contact_point points[CB_MAX_CONTACT_POINTS];
    int count;
} cb_contacts;

// In the file's units, and never negative.
typedef struct cb_clearance {
    double body; // of whichever part is lowest
    double arms;
} cb_clearance;

cb_contacts cb_contacts_find(const cb_study *study, const cb_body *body, const cb_stance *stance);
cb_clearance cb_contacts_clearance(const cb_contacts *contacts, const cb_stance *stance,
                                   const cb_rigid *pose);

// Zero up to `noise`, and then it catches up with `gap` by three times that.
double cb_without_noise(double gap, double noise);

#endif
