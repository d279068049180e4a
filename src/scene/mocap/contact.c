#include "scene/mocap/contact.h"

#include <math.h>

// Lengths here are fractions of the body's height.
#define FLESH 0.05
#define THICKEST_SOLE 0.09
#define NOISE 0.015 // capture volumes are not quite level, and markers slip

static double lesser(double a, double b) {
    return a < b ? a : b;
}

static double usual_low(const cb_study *study, const cb_stance *stance, int joint) {
    double elevations[CB_MAX_STUDIED_POSES];
    for (int s = 0; s < study->sample_count; s++) {
        elevations[s] = cb_stance_elevation(stance, cb_study_pose(study, s)[joint].position);
    }
    return cb_quantile(elevations, study->sample_count, 0.15);
}

// The same point on both feet shares one padding, as one foot may never come down.
static void add_foot_points(cb_contacts *contacts, const cb_study *study, const cb_stance *stance,
                            int left, int right) {
    double padding = lesser(usual_low(study, stance, left), usual_low(study, stance, right));
    padding = padding > 0 ? lesser(padding, THICKEST_SOLE * stance->height) : 0;
    contacts->points[contacts->count++] = (cb_contact_point){left, padding, false};
    contacts->points[contacts->count++] = (cb_contact_point){right, padding, false};
}

cb_contacts cb_contacts_find(const cb_study *study, const cb_body *body, const cb_stance *stance) {
    cb_contacts contacts = {0};
    double flesh = FLESH * stance->height;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        bool is_arm = limb < CB_LEGS;
        for (int i = 0; i < (is_arm ? CB_JOINTS_A_LIMB : CB_END); i++) {
            contacts.points[contacts.count++] =
                (cb_contact_point){body->limbs[limb].joints[i], flesh, is_arm && i != CB_UPPER};
        }
    }
    if (body->head != CB_NO_JOINT) {
        contacts.points[contacts.count++] = (cb_contact_point){body->head, 2 * flesh, false};
    }
    static const double along_the_foot[] = {-1, CB_BALL_OF_THE_FOOT, 10}; // ankle to toes
    for (int i = 0; i < 3; i++) {
        add_foot_points(&contacts, study, stance,
                        cb_body_tip(study, body, CB_LEGS + CB_BODY_LEFT, along_the_foot[i]),
                        cb_body_tip(study, body, CB_LEGS + CB_BODY_RIGHT, along_the_foot[i]));
    }
    return contacts;
}

double cb_without_noise(double gap, double noise) {
    return gap < noise ? 0 : lesser(1.5 * (gap - noise), gap);
}

cb_clearance cb_contacts_clearance(const cb_contacts *contacts, const cb_stance *stance,
                                   const cb_rigid *pose) {
    double body = INFINITY, arms = INFINITY;
    for (int i = 0; i < contacts->count; i++) {
        const cb_contact_point *point = &contacts->points[i];
        double gap = cb_stance_elevation(stance, pose[point->joint].position) - point->padding;
        body = lesser(body, gap);
        arms = point->is_of_an_arm ? lesser(arms, gap) : arms;
    }
    double noise = NOISE * stance->height;
    return (cb_clearance){cb_without_noise(body, noise), cb_without_noise(arms, noise)};
}
