#include "formats/blockbench/sampling.h"

#include "base/array.h"
#include "formats/blockbench/values.h"

#include <math.h>
#include <stdlib.h>

// Molang can do anything between two samples, so they start no further apart than this.
static const double longest_molang_step = 1.0 / 16;

// Slerp takes the short way, and whole turns leave no trace at a step's ends.
static const double widest_turn = 90;

typedef struct cb_bb_sample {
    double time;
    union {
        cb_vec3 vector;
        cb_quat rotation;
    };
} cb_bb_sample;

typedef struct probe {
    cb_vec3 raw; // the curve's own value
    cb_bb_sample sample;
} probe;

typedef struct job {
    cb_bb_sampler *sampler;
    const cb_bb_curve *curve;
    cb_channel_kind kind;
    size_t span;
    bool has_molang;
    cb_vec3 rest_angles;
    cb_quat undo_rest;
    cb_error *error;
} job;

// The joint's pose comes after its rest rotation R, whereas Blockbench's offset comes before R and
// its rotation replaces R. So both are brought through the inverse of R.
static bool probe_at(const job *j, double time, probe *p) {
    if (!cb_bb_evaluate_curve(j->curve, j->span, time, &p->raw, j->error)) {
        return false;
    }
    cb_vec3 v = p->raw;
    if (j->sampler->project->version < CB_BB_VERSION(5, 0) && j->kind != CB_SCALE) {
        v = (cb_vec3){-v.x, j->kind == CB_ROTATION ? -v.y : v.y, v.z};
    }
    p->sample.time = time;
    if (j->kind == CB_ROTATION) {
        cb_quat turned = cb_bb_rotation(cb_vec3_add(j->rest_angles, v), CB_AXES_FIXED);
        p->sample.rotation = cb_quat_mul(j->undo_rest, turned);
    } else {
        p->sample.vector = j->kind == CB_SCALE ? v : cb_quat_apply(j->undo_rest, v);
    }
    return true;
}

// A third key at one time takes the place of the second, since nothing could ever show that one.
static bool keep(const job *j, const probe *p) {
    cb_bb_sampler *s = j->sampler;
    if (s->count >= 2 && s->samples[s->count - 2].time == p->sample.time) {
        s->count--;
    }
    if (++s->total > s->allowed) {
        return cb_fail(
            j->error, CB_ERROR_LIMIT,
            "the animations need more than the %zu samples that a file of this size may have",
            s->allowed);
    }
    if (!CB_BB_RESERVE(s->project, s->samples, s->capacity, s->count + 1)) {
        return false;
    }
    s->samples[s->count++] = p->sample;
    return true;
}

// The worst place is seldom just where a probe is, so probes are held to part of the tolerance.
static bool follows(const job *j, const probe *from, const probe *to, double fraction,
                    const probe *truth) {
    const double part = 0.75;
    if (j->kind == CB_ROTATION) {
        cb_quat guess = cb_quat_slerp(from->sample.rotation, to->sample.rotation, fraction);
        return cb_degrees(cb_quat_angle(guess, truth->sample.rotation)) <=
               part * CB_BB_DEGREES_TOLERANCE;
    }
    return cb_vec3_distance(cb_vec3_lerp(from->raw, to->raw, fraction), truth->raw) <=
           part * (j->kind == CB_SCALE ? CB_BB_SCALE_TOLERANCE : CB_BB_OFFSET_TOLERANCE);
}

// Keeps the samples after `from`, up to `to`.
static bool refine(const job *j, const probe *from, const probe *to) {
    // An S-shaped error is zero in the middle and greatest near these. Being no simple fractions,
    // they do not fall in step with a wave either.
    static const double fractions[] = {0.5, 0.2113, 0.7887};
    double step = to->sample.time - from->sample.time;
    if (step <= CB_BB_SHORTEST_STEP) {
        return keep(j, to);
    }
    bool fits = !(j->has_molang && step > longest_molang_step) &&
                !(j->kind == CB_ROTATION && cb_vec3_distance(from->raw, to->raw) > widest_turn);
    probe inner[CB_COUNT(fractions)];
    for (size_t i = 0; i == 0 || (fits && i < CB_COUNT(fractions)); i++) {
        if (!probe_at(j, from->sample.time + step * fractions[i], &inner[i])) {
            return false;
        }
        fits = fits && follows(j, from, to, fractions[i], &inner[i]) &&
               !(j->kind == CB_ROTATION && cb_vec3_distance(from->raw, inner[i].raw) > widest_turn);
    }
    return fits ? keep(j, to) : refine(j, from, &inner[0]) && refine(j, &inner[0], to);
}

static bool sample_spans(job *j, double duration) {
    const cb_bb_curve *curve = j->curve;
    probe from, to = {.raw.x = NAN};
    for (j->span = 0; j->span <= curve->count; j->span++) {
        double start = j->span == 0 ? 0 : fmax(curve->keys[j->span - 1].time, 0);
        double end = j->span == curve->count ? duration : fmin(curve->keys[j->span].time, duration);
        if (start > end) {
            continue;
        }
        if (!probe_at(j, start, &from) ||
            (cb_vec3_distance(from.raw, to.raw) != 0 && !keep(j, &from))) {
            return false;
        }
        to = from;
        if (start < end && !(probe_at(j, end, &to) && refine(j, &from, &to))) {
            return false;
        }
    }
    return true;
}

static bool add_channel(const job *j, int joint, cb_clip *clip) {
    const cb_bb_sampler *s = j->sampler;
    double *times = cb_clip_add_times(clip, s->count, j->error);
    cb_channel shape = {.kind = j->kind, .count = s->count, .times = times};
    cb_channel *channel = times ? cb_clip_add_channel(clip, joint, shape, j->error) : NULL;
    for (size_t i = 0; channel && i < s->count; i++) {
        times[i] = s->samples[i].time;
        if (j->kind == CB_ROTATION) {
            channel->values.rotations[i] = s->samples[i].rotation;
        } else {
            channel->values.vectors[i] = s->samples[i].vector;
        }
    }
    return channel != NULL;
}

bool cb_bb_sample_curve(cb_bb_sampler *sampler, const cb_bb_curve *curve, const cb_bb_group *group,
                        cb_clip *clip) {
    job j = {.sampler = sampler,
             .curve = curve,
             .kind = curve->keys[0].kind,
             .rest_angles = group->angles,
             .undo_rest = cb_quat_conjugate(cb_bb_rotation(group->angles, CB_AXES_FIXED)),
             .error = sampler->project->error};
    for (size_t i = 0; i < curve->count; i++) {
        j.has_molang |= curve->keys[i].uses_time;
    }
    sampler->count = 0;
    return sample_spans(&j, clip->duration) && add_channel(&j, group->joint, clip);
}

void cb_bb_sampler_destroy(cb_bb_sampler *sampler) {
    free(sampler->samples);
}
