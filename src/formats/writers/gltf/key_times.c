#include "formats/writers/gltf/key_times.h"

#include <math.h>
#include <stdlib.h>

// Keys closer than this are one, with a jump.
static const double SAME_TIME = 1e-7;

typedef struct gathering {
    cb_draft *draft;
    const cb_glb_motion *motion;
    cb_clip_span span;
    cb_bytes *times;
} gathering;

const cb_channel *cb_glb_channel(const cb_glb_motion *motion, const cb_clip *clip, size_t nth) {
    int target = motion->target + (int)nth;
    if (motion->kind == CB_WEIGHT) {
        return clip && target < clip->morph_count ? clip->weights[target] : NULL;
    }
    return clip && target < clip->joint_count ? clip->tracks[target].channels[motion->kind] : NULL;
}

// `played` is the figure's offset plus its speed times the scene's time.
static void add_played(const gathering *g, double played) {
    const cb_glb_motion *motion = g->motion;
    double time = (played - motion->figure->clip_offset) / motion->figure->clip_speed;
    if (time > motion->start + SAME_TIME && time < motion->end - SAME_TIME) {
        cb_draft_append(g->draft, g->times, &time, sizeof time);
    }
}

// Each time that the figure passes a moment of its clip. Before 0 there is only the loop.
static void add_passes(const gathering *g, double clip_time) {
    const cb_figure *figure = g->motion->figure;
    double played = clip_time - g->span.start, period = g->span.end - g->span.loop_start;
    if (clip_time < g->span.start || clip_time > g->span.end) {
        return;
    }
    if (!g->span.loops || !(period > 0) || clip_time < g->span.loop_start) {
        add_played(g, played);
        return;
    }
    double from = figure->clip_offset + figure->clip_speed * g->motion->start;
    double to = figure->clip_offset + figure->clip_speed * g->motion->end;
    double first = ceil((fmin(from, to) - played) / period);
    double count = floor((fmax(from, to) - played) / period) - first + 1;
    if (cb_draft_spend(g->draft, 16 * count)) {
        for (int i = 0; i < (int)count; i++) {
            double pass = played + (first + i) * period;
            if (first + i >= 0 || pass < 0) {
                add_played(g, pass);
            }
        }
    }
}

static void add_clip(const gathering *g, const cb_clip *clip) {
    const cb_channel *before = NULL;
    for (size_t nth = 0; nth < (g->motion->kind == CB_WEIGHT ? g->motion->width : 1); nth++) {
        const cb_channel *channel = cb_glb_channel(g->motion, clip, nth);
        if (!channel ||
            (before && before->times == channel->times && before->count == channel->count)) {
            continue;
        }
        before = channel;
        cb_draft_spend(g->draft, (double)channel->count / 8);
        for (size_t key = 0; key < channel->count && cb_draft_ok(g->draft); key++) {
            add_passes(g, channel->times ? channel->times[key] : (double)key * clip->row_time);
        }
    }
}

static int compare_times(const void *first, const void *second) {
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static void put_in_order(cb_bytes *list) {
    double *times = (double *)list->data;
    size_t count = 1;
    qsort(times, list->size / sizeof *times, sizeof *times, compare_times);
    for (size_t i = 1; i < list->size / sizeof *times; i++) {
        if (times[i] > times[count - 1] + SAME_TIME) {
            times[count++] = times[i];
        }
    }
    list->size = count * sizeof *times;
}

void cb_glb_key_times(cb_draft *draft, const cb_glb_motion *motion, cb_bytes *times) {
    const cb_figure *figure = motion->figure;
    gathering g = {draft, motion, cb_figure_span(figure), times};
    cb_draft_append(draft, times, &motion->start, sizeof(double));
    cb_draft_append(draft, times, &motion->end, sizeof(double));
    if (figure->clip && figure->clip_speed != 0) {
        add_clip(&g, figure->clip);
        add_clip(&g, figure->corrections);
        add_played(&g, 0);
        add_passes(&g, g.span.end);
    }
    if (cb_draft_ok(draft)) {
        put_in_order(times);
    }
}
