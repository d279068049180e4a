// All of it happens as seen from the side, in the torso's frame. Angles are degrees from straight
// down towards the back, as the joints turn about x.
//
// Nothing here may switch abruptly, or the cloth would jump between frames. So an obstacle is never
// left out for being to one side or out of reach: it is moved forwards, the more the further it is.
#include "scene/person/drape.h"

#include "math/elementary.h"
#include "math/product.h"
#include "scene/person/air.h"
#include "scene/person/anatomy.h"

#include <math.h>

static const double CAPE_AT_REST = 10.8, WINGS_AT_REST = 15;
static const double HIGHEST = 88;       // any more, and the top would go through the head
static const double SHARPEST_FALL = 25; // of a panel from the one above
static const double WIDEST_SWAY = 6;
static const double FURTHEST_FORWARD = -8; // that the hem can curl

// From the pivot.
typedef struct side_point {
    double down, back;
} side_point;

static double angle_of(side_point p) {
    return cb_degrees(cb_atan2(p.back, p.down));
}

static side_point step_from(side_point p, double angle, double length) {
    cb_sin_cos way = cb_sincos_degrees(angle);
    return (side_point){p.down + length * way.cos, p.back + length * way.sin};
}

static double clamp(double x, double least, double most) {
    return fmin(most, fmax(least, x));
}

// ---- What is in the way ----

enum { SPACING = 3, MOST_OBSTACLES = 1 + CB_PART_COUNT * 3 * 4 };

typedef struct hanging {
    cb_air air;
    cb_vec3 pivot;
    double half_width, drift; // the middle is at x = drift × down
    int count;
    side_point obstacles[MOST_OBSTACLES];
} hanging;

static double excess(double x, double limit) {
    return x > limit ? x - limit : 0;
}

static void add_obstacle(hanging *h, double x, double y, double z) {
    side_point p = {h->pivot.y - y, h->pivot.z - z};
    p.back -= 2 * excess(fabs(x - h->drift * p.down), h->half_width) + 3 * excess(2, p.down);
    if (p.back > FURTHEST_FORWARD) {
        h->obstacles[h->count++] = p;
    }
}

// The corners of a limb's part, every few units from its end. Under a knuckle, those of the part
// above do for its top.
static void add_part(hanging *h, cb_part_id id, const cb_mat4 *placed, double padding) {
    const cb_part *part = &cb_parts[id];
    const double(*m)[4] = placed->m;
    bool is_end = part->bottom == cb_layout_box(part->box, false).y;
    int top = part->top - cb_part_has_knuckle(id);
    for (int level = part->bottom; level <= top; level += SPACING) {
        double y = level - part->joint_y - (is_end ? padding : 0), r = 2 + padding;
        for (int corner = 0; corner < 4; corner++) {
            double x = corner & 1 ? r : -r, z = corner & 2 ? r : -r;
            add_obstacle(h, m[0][0] * x + m[0][1] * y + m[0][2] * z + m[0][3],
                         m[1][0] * x + m[1][1] * y + m[1][2] * z + m[1][3],
                         m[2][0] * x + m[2][1] * y + m[2][2] * z + m[2][3]);
        }
    }
}

// What the pivot stands off by is the thickness of armour, and there may be an overlay.
static void find_obstacles(hanging *h, const cb_figure *person, double clip_time) {
    double padding = clamp(-2 - h->pivot.z, 0.25, 1);
    cb_mat4 placed[CB_PART_COUNT] = {cb_mat4_identity()};
    add_obstacle(h, 0, -padding, -2 - padding);
    for (cb_part_id part = CB_PART_LEFT_SHOULDER; part < CB_PART_COUNT; part++) {
        cb_joint_pose pose = cb_figure_joint_pose(person, (int)part, clip_time);
        cb_mat4 turn = cb_joint_pose_matrix(&pose);
        cb_product(&placed[cb_parts[part].parent], &person->model->joints[part].rest,
                   &placed[part]);
        cb_product(&placed[part], &turn, &placed[part]);
        add_part(h, part, &placed[part], padding);
    }
}

// The least angle from `angle` up at which a straight line from the hinge, as long as all the cloth
// below it, has every obstacle inside. One that the cloth above has nearly passed counts for less.
static double clear_limbs(const hanging *h, side_point hinge, double above, double angle,
                          double length) {
    side_point ahead = step_from((side_point){0}, above, 1),
               way = step_from((side_point){0}, angle, 1);
    for (int i = 0; i < h->count; i++) {
        side_point p = {h->obstacles[i].down - hinge.down, h->obstacles[i].back - hinge.back};
        p.back -= 1.5 * excess(sqrt(p.down * p.down + p.back * p.back), length + 2);
        double along = p.down * ahead.down + p.back * ahead.back;
        if (along > 0 && way.down * p.back > way.back * p.down) {
            angle = fmax(angle, angle_of(p) - SHARPEST_FALL * excess(1, along / 3));
        }
    }
    return angle;
}

// The end of a panel is at h - length × cos(angle - plumb), so it must keep so far from the plumb
// line: behind it, or under someone who lies on their back, before it.
static double clear_floor(const hanging *h, side_point hinge, double angle, double length) {
    cb_vec3 up = h->air.up, at = {0, h->pivot.y - hinge.down, h->pivot.z - hinge.back};
    double height = h->air.height + cb_vec3_dot(at, up) - h->half_width * fabs(up.x) - 0.3;
    double drop = length * sqrt(up.y * up.y + up.z * up.z);
    if (!(height < drop && drop > 0)) {
        return angle;
    }
    double plumb = angle_of((side_point){up.y, up.z}), keep = cb_degrees(cb_acos(height / drop));
    double behind = fmax(angle, plumb + keep), before = fmin(angle, plumb - keep);
    return behind + (before - behind) * clamp((plumb - 45) / 30, 0, 1);
}

// ---- Where the forces take it ----

// Air that comes up the back gets under the cloth and lifts it, and so does air that streams down.
static double blown_angle(const cb_air *air, int lag) {
    cb_vec3 drag = air->drag[lag], pull = cb_vec3_sub(drag, air->up);
    double lift = drag.y > 0 ? drag.y : -0.5 * drag.y * fmax(0, -air->up.z);
    return angle_of((side_point){fmax(-pull.y, 0.3), lift - pull.z});
}

// A wave runs down the cloth, and grows as it goes.
static double ripple(const cb_air *air, int panel) {
    double strength = fmin(1, cb_vec3_length(air->drag[panel]));
    return strength * (2 + 3 * panel) * cb_sincos_degrees(air->phase - 75 * panel).sin;
}

static double sway_of(const cb_air *air) {
    return WIDEST_SWAY * clamp(2 * (air->drag[1].x - air->up.x), -1, 1);
}

static void hang(hanging *h, const cb_figure *person, int joint, double clip_time) {
    h->air = cb_air_around(person, clip_time);
    h->pivot = cb_mat4_column(person->model->joints[joint].rest, 3);
    h->drift = 0;
    h->count = 0;
}

// The angles of the first `count` panels. Returns the cape's sway.
static double drape_cape(const cb_figure *person, int collar, double clip_time, int count,
                         double *angles) {
    hanging h;
    hang(&h, person, collar, clip_time);
    double sway = sway_of(&h.air), above = 0;
    h.half_width = CB_CAPE_WIDTH / 2.0;
    h.drift = cb_sincos_degrees(sway).sin;
    find_obstacles(&h, person, clip_time);
    side_point hinge = {0};
    for (int panel = 0; panel < count; panel++) {
        double angle = CAPE_AT_REST + blown_angle(&h.air, panel) + ripple(&h.air, panel);
        angle =
            fmax(clear_floor(&h, hinge, angle, CB_CAPE_PANEL), panel ? above - SHARPEST_FALL : 2);
        angle = clear_limbs(&h, hinge, above, angle, CB_CAPE_PANEL * (CB_CAPE_PANELS - panel));
        angles[panel] = above = fmin(angle, panel ? above + 80 : HIGHEST);
        hinge = step_from(hinge, above, CB_CAPE_PANEL);
    }
    return sway;
}

static cb_joint_pose turned(double x, double y, double z) {
    cb_vec3 angles = {cb_radians(x), cb_radians(y), cb_radians(z)};
    cb_quat rotation = cb_quat_from_euler((cb_euler){angles, CB_EULER_ZYX, CB_AXES_FIXED});
    return cb_joint_pose_rigid(rotation, (cb_vec3){0});
}

// Below a joint that is posed, the cloth runs straight on.
cb_joint_pose cb_cape_drive(const cb_figure *figure, int joint, double clip_time) {
    int collar = joint;
    while (figure->model->joints[collar].parent != CB_PART_TORSO) {
        collar = figure->model->joints[collar].parent;
        if (cb_figure_holds(figure, collar)) {
            return CB_JOINT_AT_REST;
        }
    }
    int panel = joint - collar;
    double angles[CB_CAPE_PANELS], sway = drape_cape(figure, collar, clip_time, panel + 1, angles);
    return panel ? turned(angles[panel] - angles[panel - 1], 0, 0) : turned(angles[0], 0, sway);
}

// ---- Wings ----

// The steepest that a cape under the wings is, seen from its top; or 0 with none.
static double over_cape(const cb_figure *person, double clip_time) {
    int collar = CB_PART_COUNT;
    if (person->model->joints[collar].drive != cb_cape_drive) {
        return 0;
    }
    double angles[CB_CAPE_PANELS], steepest = 0;
    drape_cape(person, collar, clip_time, CB_CAPE_PANELS, angles);
    side_point hem = {0};
    for (int panel = 0; panel < CB_CAPE_PANELS; panel++) {
        hem = step_from(hem, angles[panel], CB_CAPE_PANEL);
        steepest = fmax(steepest, angle_of(hem));
    }
    return steepest;
}

// They are stiff, so the air only lifts and parts them a little, until they open in a glide.
cb_joint_pose cb_wing_drive(const cb_figure *figure, int joint, double clip_time) {
    const double length = 21;
    hanging h;
    hang(&h, figure, joint, clip_time);
    h.half_width = 10;
    find_obstacles(&h, figure, clip_time);
    double blown = fmax(0, blown_angle(&h.air, 1)) / 3, open = h.air.gliding;
    double pitch = WINGS_AT_REST + blown + open * (5 - blown);
    double roll = WINGS_AT_REST + blown + open * (75 - blown);
    h.half_width = 0; // their tips are near the middle, or else high up
    pitch = fmax(clear_floor(&h, (side_point){0}, pitch, length + 2), over_cape(figure, clip_time));
    pitch = clamp(clear_limbs(&h, (side_point){0}, 0, pitch, length), 0, HIGHEST);
    double side = h.pivot.x < 0 ? -1 : 1;
    return turned(pitch, 0.57 * side, roll * side);
}
