#include "formats/writers/bvh_angles.h"

#include <math.h>

// The commonest in files come first.
static const struct {
    cb_euler_order order;
    char axes[4];
} orders[CB_BVH_ORDERS] = {{CB_EULER_ZXY, "ZXY"}, {CB_EULER_ZYX, "ZYX"}, {CB_EULER_YXZ, "YXZ"},
                           {CB_EULER_XYZ, "XYZ"}, {CB_EULER_YZX, "YZX"}, {CB_EULER_XZY, "XZY"}};

static double about(cb_vec3 angles, char axis) {
    return cb_degrees(axis == 'X' ? angles.x : axis == 'Y' ? angles.y : angles.z);
}

static double turned_near(double angle, double to) {
    return angle + 360 * floor((to - angle) / 360 + 0.5);
}

static cb_vec3 all_turned_near(cb_vec3 a, cb_vec3 to) {
    return (cb_vec3){turned_near(a.x, to.x), turned_near(a.y, to.y), turned_near(a.z, to.z)};
}

// Angles (a, b, c) give the same rotation as (a + 180, 180 - b, c + 180), and so do whole turns
// more or less of each. This is the set that is nearest to `before`.
static cb_vec3 angles_near(cb_quat turn, int order, cb_vec3 before) {
    const char *axes = orders[order].axes;
    cb_vec3 found = cb_quat_to_euler(turn, orders[order].order, CB_AXES_MOVING).angles;
    cb_vec3 a = {about(found, axes[0]), about(found, axes[1]), about(found, axes[2])};
    cb_vec3 b = all_turned_near((cb_vec3){a.x + 180, 180 - a.y, a.z + 180}, before);
    a = all_turned_near(a, before);
    return cb_vec3_distance(a, before) <= cb_vec3_distance(b, before) ? a : b;
}

void cb_bvh_angles_study(cb_bvh_angles *angles, cb_quat turn) {
    for (int order = 0; order < CB_BVH_ORDERS; order++) {
        cb_vec3 before = angles->latest[order], now = angles_near(turn, order, before);
        double step = angles->begun ? cb_vec3_distance(now, before) : 0;
        angles->largest_step[order] = fmax(angles->largest_step[order], step);
        angles->latest[order] = now;
    }
    angles->begun = true;
}

// Near gimbal lock, two angles swing widely for a small turn. A joint keeps the commonest order
// that does not take it there.
void cb_bvh_angles_decide(cb_bvh_angles *angles) {
    double calmest = INFINITY;
    for (int order = 0; order < CB_BVH_ORDERS; order++) {
        calmest = fmin(calmest, angles->largest_step[order]);
    }
    int choice = 0;
    while (angles->largest_step[choice] > 1.5 * calmest + 5) {
        choice++;
    }
    *angles = (cb_bvh_angles){.choice = choice};
}

const char *cb_bvh_angles_axes(const cb_bvh_angles *angles) {
    return orders[angles->choice].axes;
}

cb_vec3 cb_bvh_angles_next(cb_bvh_angles *angles, cb_quat turn) {
    cb_vec3 *latest = &angles->latest[angles->choice];
    *latest = angles_near(turn, angles->choice, *latest);
    return *latest;
}
