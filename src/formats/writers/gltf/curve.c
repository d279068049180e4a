#include "formats/writers/gltf/curve.h"

#include "formats/writers/gltf/key_times.h"

#include <math.h>
#include <string.h>

// A line is checked this often, and at least this many times.
enum { PROBES_A_SECOND = 60, LEAST_PROBES = 3, MOST_PROBES = 1024 };

// Seconds. A jump among other motion takes this long, and no line that short is divided.
static const double BRIEF = 1e-3;

const char *const cb_glb_paths[] = {[CB_TRANSLATION] = "translation",
                                    [CB_ROTATION] = "rotation",
                                    [CB_SCALE] = "scale",
                                    [CB_WEIGHT] = "weights"};

// ---- Values ----

static cb_quat quat_of(const double *v) {
    return (cb_quat){v[0], v[1], v[2], v[3]};
}

void cb_glb_pose_part(const cb_joint_pose *pose, cb_channel_kind kind, double *value) {
    const void *part = kind == CB_ROTATION ? (const void *)&pose->rotation
                       : kind == CB_SCALE  ? &pose->scale
                                           : &pose->offset;
    memcpy(value, part, cb_channel_width(kind) * sizeof *value);
}

cb_joint_pose cb_glb_pose_with(cb_channel_kind kind, const double *value) {
    cb_joint_pose pose = CB_JOINT_AT_REST;
    if (kind == CB_ROTATION) {
        pose.rotation = quat_of(value);
    } else {
        *(kind == CB_SCALE ? &pose.scale : &pose.offset) = (cb_vec3){value[0], value[1], value[2]};
    }
    return pose;
}

cb_figure cb_glb_without_motion(const cb_figure *figure) {
    return (cb_figure){.model = figure->model,
                       .posed = figure->posed,
                       .pose = figure->pose,
                       .weights = figure->weights,
                       .clip_speed = 1,
                       .node = figure->node};
}

void cb_glb_sample(const cb_glb_motion *motion, double clip_time, double *value) {
    if (motion->kind != CB_WEIGHT) {
        cb_joint_pose pose = cb_figure_joint_pose(motion->figure, motion->target, clip_time);
        cb_glb_pose_part(&pose, motion->kind, value);
        return;
    }
    for (size_t i = 0; i < motion->width; i++) {
        value[i] = cb_figure_morph_weight(motion->figure, motion->target + (int)i, clip_time);
    }
}

// The largest difference in any number: for a rotation about half its angle, and for a large scale
// a share of that.
static double distance(const cb_glb_motion *motion, const double *a, const double *b) {
    double sign = motion->kind == CB_ROTATION && cb_quat_dot(quat_of(a), quat_of(b)) < 0 ? -1 : 1;
    double largest = 0;
    for (size_t i = 0; i < motion->width; i++) {
        double difference = fabs(a[i] - sign * b[i]);
        difference /= motion->kind == CB_SCALE && fabs(a[i]) > 1 ? fabs(a[i]) : 1;
        largest = difference > largest ? difference : largest;
    }
    return largest;
}

bool cb_glb_alike(const cb_glb_motion *motion, const double *a, const double *b) {
    return distance(motion, a, b) <= motion->tolerance / 100;
}

// ---- Tracing ----

typedef struct tracer {
    cb_draft *draft;
    const cb_glb_motion *motion;
    cb_glb_curve *curve;
    size_t size; // of a value
    double cost; // of a sample
    double time; // of the latest key
    bool glides; // somewhere it changes other than by a jump

    // Room for a value each.
    double *latest, *next, *probe, *guess, *before, *after;
} tracer;

static bool sample(const tracer *t, double time, double *value) {
    cb_glb_sample(t->motion, cb_figure_clip_time(t->motion->figure, time), value);
    return cb_draft_spend(t->draft, t->cost);
}

// `rounding` is -1 for a jump, so that it has happened by the time it is due, and 1 for the end, so
// that the loop has not yet begun again.
static void add_time(const tracer *t, double time, int rounding) {
    double exact = time - t->motion->start;
    float rounded = (float)exact;
    if ((exact - rounded) * rounding > 1e-12) {
        rounded = nextafterf(rounded, rounding < 0 ? 0 : INFINITY);
    }
    cb_bytes *times = &t->curve->times;
    if (times->size > 0) {
        float previous = ((const float *)times->data)[times->size / sizeof(float) - 1];
        rounded = rounded > previous ? rounded : nextafterf(previous + 1e-9f, INFINITY);
    }
    cb_draft_append(t->draft, times, &rounded, sizeof rounded);
}

// Of a rotation's two signs it takes the one nearer the key before, for readers that do not.
static void add_key(tracer *t, double time, int rounding, const double *value) {
    bool flips =
        t->motion->kind == CB_ROTATION && cb_quat_dot(quat_of(t->latest), quat_of(value)) < 0;
    for (size_t i = 0; i < t->motion->width; i++) {
        t->latest[i] = flips ? -value[i] : value[i];
    }
    t->time = time;
    add_time(t, time, rounding);
    cb_draft_append(t->draft, &t->curve->values, t->latest, t->size);
}

static void interpolate(const tracer *t, double fraction) {
    if (t->motion->kind == CB_ROTATION) {
        cb_quat turn = cb_quat_slerp(quat_of(t->latest), quat_of(t->next), fraction);
        memcpy(t->guess, &turn, sizeof turn);
        return;
    }
    for (size_t i = 0; i < t->motion->width; i++) {
        t->guess[i] = t->latest[i] + (t->next[i] - t->latest[i]) * fraction;
    }
}

static int probes_for(double seconds) {
    return (int)fmin(fmax(seconds * PROBES_A_SECOND, LEAST_PROBES), MOST_PROBES);
}

// From the latest key to `next`. Half a turn is too far: rounding would choose the way round.
static bool line_fits(const tracer *t, double end) {
    if (t->motion->kind == CB_ROTATION &&
        fabs(cb_quat_dot(quat_of(t->latest), quat_of(t->next))) < 1e-3) {
        return false;
    }
    int probes = probes_for(end - t->time);
    for (int i = 1; i <= probes; i++) {
        double fraction = i / (probes + 1.0);
        interpolate(t, fraction);
        if (sample(t, t->time + (end - t->time) * fraction, t->probe) &&
            distance(t->motion, t->guess, t->probe) > t->motion->tolerance) {
            return false;
        }
    }
    return true;
}

// Adds keys up to `end`, where the value is `arrival`, or if that is NULL the figure's.
static void glide_to(tracer *t, double end, int rounding, const double *arrival) {
    for (;;) {
        if (arrival) {
            memcpy(t->next, arrival, t->size);
        }
        if ((!arrival && !sample(t, end, t->next)) || !cb_draft_ok(t->draft)) {
            return;
        }
        if (end - t->time < 2 * BRIEF || line_fits(t, end)) {
            break;
        }
        glide_to(t, (t->time + end) / 2, 0, NULL);
    }
    t->glides |= !cb_glb_alike(t->motion, t->latest, t->next);
    add_key(t, end, rounding, t->next);
}

static double instant(double time) {
    return 1e-10 * (1 + fabs(time));
}

// A figure that has just begun its loop again is taken as it was before, or the last key would
// fling it back to its start.
static double settled_time(const tracer *t, double time, bool is_end) {
    const cb_figure *figure = t->motion->figure;
    if (!is_end) {
        return time + instant(time);
    }
    double early = time - instant(time), late = time + instant(time);
    double clip_time = cb_figure_clip_time(figure, early), leeway = fabs(figure->clip_speed) * 1e-3;
    if (fabs(cb_figure_clip_time(figure, late) - clip_time) <= leeway) {
        return late;
    }
    return fabs(cb_figure_clip_time(figure, time) - clip_time) <= leeway ? time : early;
}

// Where the figure jumps, the key holds what comes after.
static void reach_key(tracer *t, double time, bool is_first, bool is_end) {
    sample(t, time - instant(time), t->before);
    sample(t, settled_time(t, time, is_end && !is_first), t->after);
    bool jumps = !cb_glb_alike(t->motion, t->before, t->after);
    if (sample(t, time, t->probe) && cb_glb_alike(t->motion, t->probe, t->after)) {
        memcpy(t->after, t->probe, t->size);
    }
    if (is_first) {
        add_key(t, time, 0, t->after);
    } else if (!jumps) {
        glide_to(t, time, is_end, t->after);
    } else {
        glide_to(t, time - fmin(BRIEF, (time - t->time) / 4), 0, NULL);
        add_key(t, time, -1, t->after);
        if (is_end && (float)(time - t->motion->start) != time - t->motion->start) {
            add_key(t, time, 1, t->after);
        }
    }
}

// A curve that only holds and jumps needs no key before each jump.
static void keep_steps(const tracer *t) {
    cb_glb_curve *curve = t->curve;
    float *times = (float *)curve->times.data;
    double *values = (double *)curve->values.data;
    size_t count = curve->times.size / sizeof *times, width = t->motion->width, kept = 1;
    bool jumps = false;
    for (size_t i = 1; i < count; i++) {
        bool differs = !cb_glb_alike(t->motion, &values[(kept - 1) * width], &values[i * width]);
        if (differs || i + 1 == count) {
            times[kept] = times[i];
            memmove(&values[kept++ * width], &values[i * width], t->size);
        }
        jumps |= differs;
    }
    curve->curve = jumps ? CB_CURVE_STEP : CB_CURVE_LINEAR;
    curve->times.size = kept * sizeof *times;
    curve->values.size = kept * t->size;
}

static void trace_lines(tracer *t) {
    cb_bytes list = {0};
    cb_glb_key_times(t->draft, t->motion, &list);
    size_t count = list.size / sizeof(double);
    for (size_t i = 0; i < count && cb_draft_ok(t->draft); i++) {
        reach_key(t, ((const double *)list.data)[i], i == 0, i + 1 == count);
    }
    if (!t->glides && cb_draft_ok(t->draft)) {
        keep_steps(t);
    }
    cb_draft_release(t->draft, &list);
}

// ---- A clip's own cubic curve ----

static const cb_channel *own_channel(const tracer *t, size_t number) {
    const cb_glb_motion *motion = t->motion;
    return cb_glb_channel(motion, motion->figure->clip, motion->kind == CB_WEIGHT ? number : 0);
}

static bool plays_once_through(const tracer *t, const cb_channel *own) {
    const cb_glb_motion *motion = t->motion;
    const cb_figure *figure = motion->figure;
    double from = cb_figure_clip_time(figure, motion->start);
    double to = cb_figure_clip_time(figure, settled_time(t, motion->end, true));
    double played = figure->clip_speed * (motion->end - motion->start);
    return played > 0 && fabs(to - from - played) < 1e-6 && from <= own->times[0] &&
           to > own->times[own->count - 1] - 1e-6;
}

// The bare clip must give what the figure does, all the way.
static bool is_unaltered(const tracer *t) {
    const cb_figure *figure = t->motion->figure;
    cb_figure bare = cb_glb_without_motion(figure);
    bare.clip = figure->clip;
    cb_glb_motion of_clip = *t->motion;
    of_clip.figure = &bare;
    double length = of_clip.end - of_clip.start;
    int probes = (int)fmin(length * PROBES_A_SECOND + LEAST_PROBES, 1e6);
    bool alike = of_clip.kind == CB_WEIGHT || !figure->posed[of_clip.target];
    for (size_t i = 0; of_clip.kind == CB_WEIGHT && i < of_clip.width; i++) {
        alike &= isnan(figure->weights[of_clip.target + (int)i]) != 0;
    }
    for (int i = 0; alike && i < probes; i++) {
        double time = of_clip.start + length * (i + 0.5) / probes;
        cb_glb_sample(&of_clip, cb_figure_clip_time(figure, time), t->guess);
        alike = sample(t, time, t->probe) && cb_glb_alike(&of_clip, t->guess, t->probe);
    }
    return alike;
}

static bool keeps_cubic(const tracer *t) {
    const cb_channel *first = own_channel(t, 0);
    for (size_t i = 0; i < t->motion->width; i++) {
        const cb_channel *own = own_channel(t, i);
        if (!own || own->curve != CB_CURVE_CUBIC || !own->times || own->times != first->times ||
            own->count != first->count) {
            return false;
        }
    }
    return first && first->count > 1 && plays_once_through(t, first) && is_unaltered(t);
}

// The slopes are flat where the curve holds, before its first key and after its last.
static void add_cubic_key(const tracer *t, double time, size_t key, bool holds) {
    const cb_glb_motion *motion = t->motion;
    double *value = cb_draft_extend(t->draft, &t->curve->values, 3, t->size);
    double speed = holds ? 0 : motion->figure->clip_speed;
    for (size_t i = 0; value && i < motion->width; i++) {
        const cb_channel *own = own_channel(t, i);
        size_t at = motion->kind == CB_WEIGHT ? key : key * motion->width + i;
        value[i] = key > 0 ? speed * own->arriving.numbers[at] : 0;
        value[motion->width + i] = own->values.numbers[at];
        value[2 * motion->width + i] = key + 1 < own->count ? speed * own->leaving.numbers[at] : 0;
    }
    add_time(t, time, time > motion->end - 1e-6);
}

static void copy_cubic(const tracer *t) {
    const cb_glb_motion *motion = t->motion;
    const cb_channel *own = own_channel(t, 0);
    double from = cb_figure_clip_time(motion->figure, motion->start), time = motion->start;
    t->curve->curve = CB_CURVE_CUBIC;
    if (own->times[0] > from) {
        add_cubic_key(t, time, 0, true);
    }
    for (size_t key = 0; key < own->count; key++) {
        time = motion->start + (own->times[key] - from) / motion->figure->clip_speed;
        add_cubic_key(t, time, key, false);
    }
    if (time <= motion->end - 1e-6) {
        add_cubic_key(t, motion->end, own->count - 1, true);
    }
}

void cb_glb_trace(cb_draft *draft, const cb_glb_motion *motion, cb_glb_curve *curve) {
    const cb_figure *figure = motion->figure;
    size_t width = motion->width;
    bool driven = motion->kind != CB_WEIGHT && figure->model->joints[motion->target].drive;
    cb_bytes room = {0};
    double *values = cb_draft_extend(draft, &room, 6 * width, sizeof *values);
    if (!values) {
        return;
    }
    tracer t = {draft,
                motion,
                curve,
                width * sizeof *values,
                .cost = driven                      ? CB_DRIVE_COST
                        : motion->kind == CB_WEIGHT ? (double)width
                                                    : 1,
                .latest = values,
                .next = values + width,
                .probe = values + 2 * width,
                .guess = values + 3 * width,
                .before = values + 4 * width,
                .after = values + 5 * width};
    keeps_cubic(&t) ? copy_cubic(&t) : trace_lines(&t);
    cb_draft_release(draft, &room);
}
