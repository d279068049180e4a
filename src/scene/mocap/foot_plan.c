// A knee turns fastest for a given step when it is nearly straight, which is what makes knees pop.
// So the hips follow the planted legs, no planted leg quite straightens, and it is the bend of the
// knee, and not only the place of the foot, that fades back to the clip's.
#include "scene/mocap/foot_plan.h"

#include "math/elementary.h"

#define SHIFT_SECONDS 0.25 // for a foot to go back to its own path
#define TILT_SECONDS 0.2
#define HAND_OVER_SECONDS 0.15 // for the hips to go from one leg to the other
#define SMOOTH_SECONDS 0.12
#define NEARLY_FLAT 0.94 // the cosine of 20 degrees

// In legs.
#define STRAIGHTEST 0.992 // a bend of 15 degrees
#define STRETCH 0.98      // that a more bent leg may be pulled out to
#define DEEPEST_SINK 0.25

typedef struct planner {
    cb_foot_plan *plan;
    cb_puppet *puppet;
    const cb_humanoid *h;
    const cb_clip *clip;
    cb_timing timing;
    cb_footfalls falls;
    bool *held[2];
    cb_vec3 *weights[2], *bends; // numbers to be faded, in x
    double *excess, *scratch;
} planner;

static void *rows_of(const planner *p, size_t item_size, bool *ok, cb_error *error) {
    void *items =
        *ok ? cb_store_allocate(&p->puppet->store, p->timing.rows, item_size, error) : NULL;
    *ok = items != NULL;
    return items;
}

static bool allocate(planner *p, cb_error *error) {
    bool ok = true;
    for (cb_limb_plan *limb = p->plan->limbs; limb < p->plan->limbs + CB_BODY_LIMBS; limb++) {
        limb->seen = rows_of(p, sizeof *limb->seen, &ok, error);
        limb->tilts = rows_of(p, sizeof *limb->tilts, &ok, error);
        limb->shifts = rows_of(p, sizeof *limb->shifts, &ok, error);
        limb->depths = rows_of(p, sizeof *limb->depths, &ok, error);
    }
    for (int side = 0; side < 2; side++) {
        p->held[side] = rows_of(p, sizeof(bool), &ok, error);
        p->weights[side] = rows_of(p, sizeof(cb_vec3), &ok, error);
    }
    p->plan->sinks = rows_of(p, sizeof(double), &ok, error);
    p->bends = rows_of(p, sizeof(cb_vec3), &ok, error);
    p->excess = rows_of(p, sizeof(double), &ok, error);
    p->scratch = rows_of(p, sizeof(double), &ok, error);
    return ok;
}

static cb_quat planned_turn(const cb_limb_plan *limb, size_t row) {
    return cb_quat_mul(cb_quat_from_exp_map(limb->tilts[row]), limb->seen[row].turn);
}

cb_limb_goal cb_foot_plan_goal(const cb_foot_plan *plan, const cb_humanoid *h, int limb,
                               size_t row) {
    const cb_limb_plan *l = &plan->limbs[limb];
    cb_vec3 tip = cb_vec3_add(l->seen[row].tip, l->shifts[row]);
    return (cb_limb_goal){limb, cb_quat_apply(h->axes, tip),
                          cb_quat_mul(h->axes, planned_turn(l, row)),
                          fmax(0, tip.y - l->depths[row] - h->sole)};
}

// ---- Watching the clip ----

static cb_sighting sight(const cb_puppet *puppet, int limb) {
    const cb_humanoid *h = puppet->h;
    int end = h->limbs[limb].joints[CB_END];
    cb_quat upright = cb_quat_conjugate(h->axes);
    return (cb_sighting){
        cb_quat_apply(upright, cb_puppet_limb_point(puppet, limb, CB_UPPER)),
        cb_quat_apply(upright, cb_puppet_limb_point(puppet, limb, CB_END)),
        cb_quat_mul(upright, end == CB_NONE ? h->axes : cb_puppet_part_axes(puppet, end)),
        cb_limb_gap(puppet, limb)};
}

static void sight_limbs(const planner *p) {
    for (size_t row = 0; row < p->timing.rows; row++) {
        cb_puppet_play(p->puppet, p->clip, (double)row * p->timing.step);
        for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
            p->plan->limbs[limb].seen[row] = sight(p->puppet, limb);
        }
    }
}

static void measure_depths(const planner *p) {
    for (size_t row = 0; row < p->timing.rows; row++) {
        cb_puppet_play(p->puppet, p->clip, (double)row * p->timing.step);
        for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
            const cb_limb_plan *l = &p->plan->limbs[limb];
            cb_turn_limb_end(p->puppet, cb_foot_plan_goal(p->plan, p->h, limb, row));
            l->depths[row] = l->seen[row].tip.y - p->h->sole - cb_limb_gap(p->puppet, limb);
        }
    }
}

// ---- Planted feet ----

// True if the clip ends as it starts.
static bool is_a_cycle(const planner *p) {
    bool is_closed = p->timing.loops && p->timing.ends_on_a_row;
    for (int limb = CB_LEGS; limb < CB_BODY_LIMBS; limb++) {
        const cb_sighting *first = p->plan->limbs[limb].seen, *last = first + p->timing.rows - 1;
        is_closed &=
            cb_vec3_distance(cb_vec3_sub(first->tip, first->root),
                             cb_vec3_sub(last->tip, last->root)) < p->h->limbs[limb].length / 50;
    }
    return is_closed;
}

// The row on which a footfall is left as it is. At the seam of a cycle, that keeps the ends alike.
static size_t anchor_of(const planner *p, cb_run run) {
    bool is_at_a_seam = (run.first == 0 || run.end == p->timing.rows) && is_a_cycle(p);
    return !is_at_a_seam ? (run.first + run.end) / 2 : run.first == 0 ? 0 : run.end - 1;
}

// With its ankle and its toes both still, a foot does not turn at all.
static void plan_tilts(const planner *p, int side) {
    const cb_limb_plan *leg = &p->plan->limbs[CB_LEGS + side];
    bool *held = p->held[side];
    for (size_t row = 0; row < p->timing.rows; row++) {
        held[row] = p->falls.ankles[side][row] && p->falls.toes[side][row];
    }
    for (cb_run run = {0}; cb_next_run(held, p->timing.rows, true, &run);) {
        cb_quat turn = leg->seen[anchor_of(p, run)].turn;
        cb_vec3 normal = cb_quat_apply(turn, CB_UP);
        turn = normal.y > NEARLY_FLAT ? cb_quat_mul(cb_quat_between(normal, CB_UP), turn) : turn;
        for (size_t row = run.first; row < run.end; row++) {
            leg->tilts[row] =
                cb_quat_to_exp_map(cb_quat_mul(turn, cb_quat_conjugate(leg->seen[row].turn)));
        }
    }
    cb_fade_between(leg->tilts, held, p->timing, TILT_SECONDS);
}

// The ankle stays where it is while the performer's does. Otherwise the foot rolls over its toes.
static void plan_footfall(const planner *p, int side, cb_run run) {
    const cb_limb_plan *leg = &p->plan->limbs[CB_LEGS + side];
    cb_vec3 toe = p->h->limbs[CB_LEGS + side].toe, ankle = {0};
    for (size_t row = run.first; row < run.end; row++) {
        if (row > run.first && !(p->falls.ankles[side][row - 1] && p->falls.ankles[side][row])) {
            ankle = cb_vec3_add(ankle, cb_vec3_sub(cb_quat_apply(planned_turn(leg, row - 1), toe),
                                                   cb_quat_apply(planned_turn(leg, row), toe)));
        }
        leg->shifts[row] = cb_vec3_sub(ankle, leg->seen[row].tip);
    }
    cb_vec3 anchor = leg->shifts[anchor_of(p, run)];
    for (size_t row = run.first; row < run.end; row++) {
        leg->shifts[row] = cb_vec3_sub(leg->shifts[row], anchor);
        leg->shifts[row].y = p->h->sole + leg->depths[row] - leg->seen[row].tip.y;
    }
}

static void plan_footfalls(const planner *p, int side) {
    for (size_t row = 0; row < p->timing.rows; row++) {
        p->held[side][row] = p->falls.ankles[side][row] || p->falls.toes[side][row];
        p->weights[side][row].x = 1;
    }
    for (cb_run run = {0}; cb_next_run(p->held[side], p->timing.rows, true, &run);) {
        plan_footfall(p, side, run);
    }
    cb_fade_between(p->plan->limbs[CB_LEGS + side].shifts, p->held[side], p->timing, SHIFT_SECONDS);
    cb_fade_between(p->weights[side], p->held[side], p->timing, HAND_OVER_SECONDS);
}

// ---- The hips ----

// How far the hip must sink for the leg to span what it does in the clip, or at least `least` of
// its length. One that is not under its hip has no say.
static double sink_for(const planner *p, int side, size_t row, double least) {
    const cb_limb_plan *leg = &p->plan->limbs[CB_LEGS + side];
    const cb_humanoid_limb *limb = &p->h->limbs[CB_LEGS + side];
    cb_vec3 own = cb_vec3_sub(leg->seen[row].root, leg->seen[row].tip),
            span = cb_vec3_sub(own, leg->shifts[row]);
    double length = fmax(cb_vec3_length(own), least * limb->length);
    length = cb_limb_bends(limb) ? fmin(length, STRAIGHTEST * limb->length) : length;
    double sink = span.y - sqrt(fmax(0, length * length - span.x * span.x - span.z * span.z));
    double say = fmin(fmax(4 * own.y / limb->length - 1.5, 0), 1),
           most = DEEPEST_SINK * limb->length;
    return say * fmax(fmin(sink, most), -most);
}

static void plan_sinks(const planner *p) {
    double *sinks = p->plan->sinks;
    for (size_t row = 0; row < p->timing.rows; row++) {
        double left = p->weights[0][row].x, right = p->weights[1][row].x;
        sinks[row] = (left * sink_for(p, 0, row, 0) + right * sink_for(p, 1, row, 0)) /
                     fmax(left + right, 1);
        p->excess[row] = 0;
        for (int side = 0; side < 2; side++) {
            double excess = p->held[side][row] ? sink_for(p, side, row, STRETCH) - sinks[row] : 0;
            p->excess[row] = fmax(p->excess[row], excess);
        }
    }
    cb_smooth_above(p->excess, p->scratch, p->timing, SMOOTH_SECONDS);
    for (size_t row = 0; row < p->timing.rows; row++) {
        sinks[row] += p->excess[row];
    }
}

// ---- Swinging feet, and hands ----

// Half the bend of a knee between bones of equal length, which is near enough for any.
static double half_bend(cb_vec3 span, double length) {
    return cb_acos(fmin(cb_vec3_length(span) / length, 1));
}

static void plan_swings(const planner *p, int side) {
    const cb_limb_plan *leg = &p->plan->limbs[CB_LEGS + side];
    const cb_humanoid_limb *limb = &p->h->limbs[CB_LEGS + side];
    cb_vec3 *bends = p->bends;
    for (size_t row = 0; row < p->timing.rows; row++) {
        cb_vec3 own = cb_vec3_sub(leg->seen[row].tip, leg->seen[row].root);
        leg->shifts[row].y += p->plan->sinks[row]; // for now, as the hip sees it
        bends[row].x = half_bend(cb_vec3_add(own, leg->shifts[row]), limb->length) -
                       half_bend(own, limb->length);
    }
    cb_fade_between(leg->shifts, p->held[side], p->timing, SHIFT_SECONDS);
    cb_fade_between(bends, p->held[side], p->timing, SHIFT_SECONDS);
    for (size_t row = 0; row < p->timing.rows; row++) {
        cb_vec3 own = cb_vec3_sub(leg->seen[row].tip, leg->seen[row].root);
        if (!p->held[side][row] && cb_limb_bends(limb)) {
            double span =
                limb->length * cb_cos(fmax(0, half_bend(own, limb->length) + bends[row].x));
            leg->shifts[row] = cb_vec3_sub(
                cb_vec3_scale(cb_vec3_normalize(cb_vec3_add(own, leg->shifts[row])), span), own);
        }
        leg->shifts[row].y -= p->plan->sinks[row];
    }
}

// A foot that would go into the floor lifts the whole body, as far as no planted foot holds that
// down. What is left is for its knee.
static void clear_the_floor(const planner *p) {
    const cb_limb_plan *legs = &p->plan->limbs[CB_LEGS];
    for (size_t row = 0; row < p->timing.rows; row++) {
        double under[2];
        for (int side = 0; side < 2; side++) {
            double level = legs[side].seen[row].tip.y + legs[side].shifts[row].y;
            under[side] = fmax(0, p->h->sole + legs[side].depths[row] - level);
        }
        double hold = fmax(p->weights[0][row].x, p->weights[1][row].x);
        double rise =
            fmax(fmin(under[0], under[1]), (1 - hold * hold * hold) * fmax(under[0], under[1]));
        p->plan->sinks[row] -= rise;
        legs[0].shifts[row].y += rise;
        legs[1].shifts[row].y += rise;
    }
}

// A hand goes with the body until it would touch the floor.
static void plan_hand(const planner *p, int side) {
    const cb_limb_plan *arm = &p->plan->limbs[CB_ARMS + side];
    for (size_t row = 0; row < p->timing.rows; row++) {
        p->excess[row] = p->plan->sinks[row] - arm->seen[row].gap;
    }
    cb_smooth_above(p->excess, p->scratch, p->timing, SMOOTH_SECONDS);
    for (size_t row = 0; row < p->timing.rows; row++) {
        arm->shifts[row].y = p->excess[row] - p->plan->sinks[row];
    }
}

static void close_cycle(const planner *p) {
    size_t last = p->timing.rows - 1;
    double sink = p->plan->sinks[0] - p->plan->sinks[last];
    for (size_t row = 1; row <= last; row++) {
        double share =
            cb_fade((double)(last - row) / fmin(SHIFT_SECONDS / p->timing.step, (double)last));
        p->plan->sinks[row] += share * sink;
        for (const cb_limb_plan *l = p->plan->limbs; l < p->plan->limbs + CB_BODY_LIMBS; l++) {
            l->tilts[row] =
                cb_vec3_add_scaled(l->tilts[row], cb_vec3_sub(l->tilts[0], l->tilts[last]), share);
            l->shifts[row] = cb_vec3_add_scaled(l->shifts[row],
                                                cb_vec3_sub(l->shifts[0], l->shifts[last]), share);
            l->depths[row] += share * (l->depths[0] - l->depths[last]);
        }
    }
}

bool cb_foot_plan_make(cb_foot_plan *plan, cb_puppet *puppet, const cb_clip *clip,
                       const cb_performer *performer, cb_error *error) {
    planner p = {plan, puppet, puppet->h, clip, .timing = performer->timing};
    if (!allocate(&p, error) || !cb_footfalls_find(&p.falls, performer, &puppet->store, error)) {
        return false;
    }
    sight_limbs(&p);
    plan_tilts(&p, CB_BODY_LEFT);
    plan_tilts(&p, CB_BODY_RIGHT);
    measure_depths(&p);
    plan_footfalls(&p, CB_BODY_LEFT);
    plan_footfalls(&p, CB_BODY_RIGHT);
    plan_sinks(&p);
    plan_swings(&p, CB_BODY_LEFT);
    plan_swings(&p, CB_BODY_RIGHT);
    clear_the_floor(&p);
    plan_hand(&p, CB_BODY_LEFT);
    plan_hand(&p, CB_BODY_RIGHT);
    if (is_a_cycle(&p)) {
        close_cycle(&p);
    }
    return true;
}
