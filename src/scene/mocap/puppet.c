#include "scene/mocap/puppet.h"

#define FLOOR_NOISE 0.03 // in legs: a foot this near the floor is on it

bool cb_puppet_create(cb_puppet *p, const cb_humanoid *h, cb_budget *budget, cb_error *error) {
    *p = (cb_puppet){h, .store.budget.outer = budget};
    size_t count = (size_t)h->joint_count;
    p->pose = cb_store_allocate(&p->store, count, sizeof *p->pose, error);
    p->matrices = cb_store_allocate(&p->store, count, sizeof *p->matrices, error);
    p->turns = cb_store_allocate(&p->store, count, sizeof *p->turns, error);
    p->moved = cb_store_allocate(&p->store, count, sizeof *p->moved, error);
    return p->pose && p->matrices && p->turns && p->moved;
}

void cb_puppet_destroy(cb_puppet *p) {
    cb_store_destroy(&p->store);
}

// ---- Measuring ----

cb_vec3 cb_puppet_limb_point(const cb_puppet *p, int limb, int which) {
    const cb_humanoid_limb *l = &p->h->limbs[limb];
    return which == CB_END || l->joints[which] == CB_NONE
               ? cb_mat4_apply_point(p->matrices[l->tip.joint], l->tip.point)
               : cb_mat4_column(p->matrices[l->joints[which]], 3);
}

static cb_vec3 girdle(const cb_puppet *p, int kind) {
    return cb_vec3_lerp(cb_puppet_limb_point(p, kind, CB_UPPER),
                        cb_puppet_limb_point(p, kind + 1, CB_UPPER), 0.5);
}

static cb_vec3 trunk_line(const cb_puppet *p) {
    return cb_vec3_sub(girdle(p, CB_ARMS), girdle(p, CB_LEGS));
}

static cb_vec3 limb_line(const cb_puppet *p, int limb, int from, int to) {
    return cb_vec3_sub(cb_puppet_limb_point(p, limb, to), cb_puppet_limb_point(p, limb, from));
}

cb_quat cb_puppet_part_axes(const cb_puppet *p, int joint) {
    const cb_humanoid_joint *j = &p->h->joints[joint];
    cb_mat4 change;
    if (!cb_mat4_inverse(j->rest, &change)) {
        return p->h->axes;
    }
    change = cb_mat4_mul(p->matrices[joint], change);
    cb_quat lies = cb_quat_conjugate(j->to_hang);
    return cb_quat_facing(cb_mat4_apply_direction(change, cb_quat_apply(lies, CB_UP)),
                          cb_mat4_apply_direction(change, cb_quat_apply(lies, CB_LEFT)));
}

// The lowest level of the parts from `first` to `last`, counting the arms as `arm_lift` higher.
static double lowest_level(const cb_puppet *p, int first, int last, double arm_lift) {
    double lowest = INFINITY;
    for (int j = 0; j < p->h->joint_count; j++) {
        int part = p->h->joints[j].part;
        if (part >= first && part <= last) {
            double level = cb_flesh_lowest(&p->h->flesh[j], &p->matrices[j], p->h->up);
            level += cb_part_is_of_an_arm(part) ? arm_lift : 0;
            lowest = level < lowest ? level : lowest;
        }
    }
    return lowest;
}

double cb_puppet_gap(const cb_puppet *p, int first, int last) {
    return lowest_level(p, first, last, 0) - p->h->sole;
}

// ---- Adjusting ----

// With no joint, those that travel.
void cb_puppet_shift(cb_puppet *p, int joint, cb_mat4 change) {
    for (int i = 0; i < p->h->joint_count; i++) {
        int j = p->h->order[i], carrier = p->h->joints[j].carrier;
        p->moved[j] = (joint == CB_NONE ? p->h->joints[j].travels : j == joint) ||
                      (carrier != CB_NONE && p->moved[carrier]);
        if (p->moved[j]) {
            p->matrices[j] = cb_mat4_mul(change, p->matrices[j]);
        }
    }
}

void cb_puppet_travel(cb_puppet *p, cb_vec3 way) {
    cb_puppet_shift(p, CB_NONE, cb_mat4_translate(way));
}

// From the frame in which a joint turns to the model's, by way of one joint above it.
static cb_mat4 socket_under(const cb_puppet *p, int above, const cb_mat4 *step) {
    return above == CB_NONE ? *step : cb_mat4_mul(p->matrices[above], *step);
}

// Only a loose joint's step leads elsewhere than to its parent.
static cb_mat4 own_socket(const cb_puppet *p, int joint) {
    const cb_humanoid_joint *j = &p->h->joints[joint];
    cb_mat4 step = cb_is_loose(j) ? j->rest : j->step, into;
    if (cb_is_loose(j) && j->parent != CB_NONE &&
        cb_mat4_inverse(p->h->joints[j->parent].rest, &into)) {
        step = cb_mat4_mul(into, step);
    }
    return socket_under(p, j->parent, &step);
}

void cb_puppet_settle(cb_puppet *p, int joint) {
    cb_mat4 local;
    cb_joint_pose *pose = &p->pose[joint];
    if (cb_mat4_inverse(own_socket(p, joint), &local)) {
        local = cb_mat4_mul(local, p->matrices[joint]);
        pose->offset = cb_mat4_column(local, 3);
        pose->rotation = cb_quat_facing(cb_vec3_scale(cb_mat4_column(local, 1), pose->scale.y),
                                        cb_vec3_scale(cb_mat4_column(local, 0), pose->scale.x));
    }
}

void cb_puppet_play(cb_puppet *p, const cb_clip *clip, double time) {
    for (int j = 0; j < p->h->joint_count; j++) {
        bool is_real = j < p->h->joint_count - 1;
        p->pose[j] =
            is_real && cb_clip_moves(clip, j) ? cb_clip_sample(clip, j, time) : CB_JOINT_AT_REST;
        p->matrices[j] = cb_mat4_mul(own_socket(p, j), cb_joint_pose_matrix(&p->pose[j]));
    }
}

// ---- From a person's parts ----

// Under a scale that is not the same every way, a turn does not carry a bone through its own angle.
static cb_quat aim(const cb_humanoid_joint *joint, cb_mat4 socket, cb_quat rotation, cb_vec3 way) {
    cb_mat4 into;
    if (cb_vec3_length(joint->bone) == 0 || !cb_mat4_inverse(socket, &into)) {
        return rotation;
    }
    cb_quat swing =
        cb_quat_between(cb_quat_apply(rotation, joint->bone), cb_mat4_apply_direction(into, way));
    return cb_quat_normalize(cb_quat_mul(swing, rotation));
}

// A joint that is to be turned by T in the model's space, under a carrier turned by P, needs P⁻¹·T
// more. Within its own rest axes G, that is G⁻¹·P⁻¹·T·G.
static void turn_joint(cb_puppet *p, int j, const cb_quat turns[CB_BODY_TURNS]) {
    const cb_humanoid_joint *joint = &p->h->joints[j];
    cb_quat above = joint->carrier == CB_NONE ? cb_quat_identity() : p->turns[joint->carrier];
    cb_mat4 socket = socket_under(p, joint->carrier, &joint->step);
    p->turns[j] = above;
    p->pose[j] = CB_JOINT_AT_REST;
    p->matrices[j] = socket;
    if (!joint->is_turned) {
        return;
    }
    cb_quat part = joint->from_part == CB_NONE
                       ? turns[joint->part]
                       : cb_quat_slerp(turns[joint->from_part], turns[joint->part], joint->share);
    part = cb_quat_mul(p->h->axes, part);
    p->turns[j] = cb_quat_mul(part, joint->to_hang);
    cb_quat more = cb_quat_mul(cb_quat_conjugate(above), p->turns[j]);
    more = cb_quat_normalize(
        cb_quat_mul(cb_quat_conjugate(joint->axes), cb_quat_mul(more, joint->axes)));
    p->pose[j].rotation = aim(joint, socket, more, cb_quat_apply(part, CB_DOWN));
    p->matrices[j] = cb_mat4_mul(socket, cb_joint_pose_matrix(&p->pose[j]));
}

static void turn_joints(cb_puppet *p, const cb_quat turns[CB_BODY_TURNS]) {
    for (int i = 0; i < p->h->joint_count; i++) {
        turn_joint(p, p->h->order[i], turns);
    }
}

// A limb of one piece points to where the source's hand or foot is. Its hand keeps the bend of the
// wrist, and its foot the slope of the sole.
static void stiffen(cb_quat *parts, cb_vec3 reach, bool is_arm) {
    cb_quat swing = cb_quat_between(cb_quat_apply(parts[CB_UPPER], CB_DOWN), reach);
    parts[CB_UPPER] = cb_quat_mul(swing, parts[CB_UPPER]);
    if (is_arm) {
        cb_quat wrist = cb_quat_mul(cb_quat_conjugate(parts[CB_LOWER]), parts[CB_END]);
        parts[CB_END] = cb_quat_mul(parts[CB_UPPER], wrist);
    }
}

// However a spine shares out the bend, the line from the hips to the shoulders must be the torso's.
static void line_up_spine(const cb_puppet *p, cb_quat turns[CB_BODY_TURNS]) {
    cb_quat to_upright = cb_quat_conjugate(p->h->axes);
    cb_vec3 wanted = cb_quat_apply(turns[CB_BODY_TORSO], cb_quat_apply(to_upright, p->h->trunk));
    cb_quat swing = cb_quat_between(cb_quat_apply(to_upright, trunk_line(p)), wanted);
    turns[CB_BODY_PELVIS] = cb_quat_mul(swing, turns[CB_BODY_PELVIS]);
    turns[CB_BODY_CHEST] = cb_quat_mul(swing, turns[CB_BODY_CHEST]);
}

// Across the floor the hips follow the source's, scaled by leg length so that the feet do not
// skate. Their height cannot be copied, as the proportions differ: the model is lowered until it is
// as far from the floor as the source is. Long arms prop it up only when the source's do.
static cb_vec3 way_travelled(const cb_puppet *p, const cb_body_pose *source) {
    const cb_humanoid *h = p->h;
    double scale = h->limbs[CB_LEGS].length / source->leg_length;
    cb_vec3 back =
        cb_quat_apply(cb_quat_conjugate(h->axes), cb_vec3_sub(h->hips, girdle(p, CB_LEGS)));
    cb_vec3 way = cb_vec3_add(cb_vec3_scale(source->hips, scale), back);
    double arm_lift = scale * (source->clearance.arms - source->clearance.body);
    way.y = h->sole + scale * source->clearance.body -
            lowest_level(p, CB_NONE, CB_BODY_TURNS, arm_lift);
    way.y = isfinite(way.y) ? way.y : 0;
    return cb_quat_apply(h->axes, way);
}

cb_vec3 cb_puppet_imitate(cb_puppet *p, const cb_body_pose *source) {
    const cb_humanoid *h = p->h;
    cb_body_pose own = *source;
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        if (!cb_limb_bends(&h->limbs[limb])) {
            stiffen(&own.turns[(size_t)limb * CB_JOINTS_A_LIMB], own.reaches[limb], limb < CB_LEGS);
        }
    }
    turn_joints(p, own.turns);
    for (int round = 0; round < 2 && h->pelvis != h->chest; round++) {
        line_up_spine(p, own.turns);
        turn_joints(p, own.turns);
    }
    cb_vec3 way = way_travelled(p, source);
    cb_puppet_travel(p, way);
    for (int j = 0; j < h->joint_count; j++) {
        cb_mat4 into;
        if (cb_is_loose(&h->joints[j])) {
            cb_puppet_settle(p, j);
        } else if (h->joints[j].travels && cb_mat4_inverse(h->joints[j].rest, &into)) {
            p->pose[j].offset = cb_mat4_apply_direction(into, way);
        }
    }
    return way;
}

// ---- Back to a person's parts ----

static void read_limb(const cb_puppet *p, int limb, cb_quat *parts) {
    const cb_humanoid_limb *l = &p->h->limbs[limb];
    for (int i = 0; i < CB_JOINTS_A_LIMB; i++) {
        if (l->joints[i] == CB_NONE) {
            parts[i] = parts[i - 1];
            continue;
        }
        parts[i] = cb_puppet_part_axes(p, l->joints[i]);
        if (i != CB_END) {
            cb_vec3 bone = limb_line(p, limb, i, i + 1);
            parts[i] =
                cb_quat_mul(cb_quat_between(cb_quat_apply(parts[i], CB_DOWN), bone), parts[i]);
        }
    }
}

// The trunk is read from where the limbs start, since the joint that holds them may be a mere
// group.
static cb_quat read_torso(const cb_puppet *p) {
    const cb_humanoid *h = p->h;
    cb_vec3 left = {0}, left_at_rest = {0};
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        double side = limb % 2 == CB_BODY_LEFT ? 1 : -1;
        left = cb_vec3_add_scaled(left, cb_puppet_limb_point(p, limb, CB_UPPER), side);
        left_at_rest =
            cb_vec3_add_scaled(left_at_rest, cb_rest_limb_point(h, limb, CB_UPPER), side);
    }
    cb_quat change = cb_quat_mul(cb_quat_facing(trunk_line(p), left),
                                 cb_quat_conjugate(cb_quat_facing(h->trunk, left_at_rest)));
    return cb_quat_mul(change, h->axes);
}

// Legs of one piece lift both feet as they swing, though the figure means to walk on the floor.
static cb_clearance read_clearance(const cb_puppet *p) {
    const cb_humanoid *h = p->h;
    int first_leg = CB_LEGS * CB_JOINTS_A_LIMB;
    double body = cb_puppet_gap(p, first_leg, CB_BODY_TURNS),
           arms = cb_puppet_gap(p, 0, first_leg - 1);
    if (!cb_limb_bends(&h->limbs[CB_LEGS])) {
        body = fmin(body, cb_vec3_dot(cb_vec3_sub(girdle(p, CB_LEGS), h->hips), h->up));
    }
    double noise = FLOOR_NOISE * h->limbs[CB_LEGS].length;
    body = isfinite(body) ? body : 0;
    return (cb_clearance){cb_without_noise(fmin(body, arms), noise), cb_without_noise(arms, noise)};
}

// Both points are at level 0 when the foot stands, however tall it is.
static void read_foot(const cb_puppet *p, int side, cb_body_pose *pose) {
    const cb_humanoid *h = p->h;
    int limb = CB_LEGS + side;
    cb_vec3 toe = h->limbs[limb].toe, *ankle = &pose->ankles[side];
    *ankle = cb_quat_apply(cb_quat_conjugate(h->axes), cb_puppet_limb_point(p, limb, CB_END));
    ankle->y -= cb_vec3_dot(cb_rest_limb_point(h, limb, CB_END), h->up);
    pose->toes[side] =
        cb_vec3_add(*ankle, cb_quat_apply(pose->turns[limb * CB_JOINTS_A_LIMB + CB_END], toe));
    pose->toes[side].y -= toe.y;
}

void cb_puppet_read(const cb_puppet *p, cb_body_pose *pose) {
    const cb_humanoid *h = p->h;
    cb_quat *turns = pose->turns, to_upright = cb_quat_conjugate(h->axes);
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        read_limb(p, limb, &turns[(size_t)limb * CB_JOINTS_A_LIMB]);
        pose->reaches[limb] = cb_quat_apply(to_upright, limb_line(p, limb, CB_UPPER, CB_END));
    }
    cb_quat torso = turns[CB_BODY_TORSO] = read_torso(p);
    turns[CB_BODY_HEAD] = h->head == CB_NONE ? torso : cb_puppet_part_axes(p, h->head);
    turns[CB_BODY_PELVIS] = h->pelvis == h->chest ? torso : cb_puppet_part_axes(p, h->pelvis);
    turns[CB_BODY_CHEST] = h->pelvis == h->chest ? torso : cb_puppet_part_axes(p, h->chest);
    for (int part = 0; part < CB_BODY_TURNS; part++) {
        turns[part] = cb_quat_mul(to_upright, turns[part]);
    }
    read_foot(p, CB_BODY_LEFT, pose);
    read_foot(p, CB_BODY_RIGHT, pose);
    pose->hips = cb_quat_apply(to_upright, cb_vec3_sub(girdle(p, CB_LEGS), h->hips));
    pose->clearance = read_clearance(p);
    pose->leg_length = h->limbs[CB_LEGS].length;
}
