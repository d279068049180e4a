#include "raster/10_blend/order.h"

#include "raster/06_bin/sort.h"

#include <float.h>
#include <math.h>

// ---- Whole faces ----

typedef struct corners {
    float at[4];
} corners;

// Two surfaces between which a face's depths lie, with their ties, given by their corners.
typedef struct depth_range {
    corners low, high;
} depth_range;

static depth_range range_of(const cb_face *face, cb_square s) {
    const float x[4] = {s.left, s.right, s.left, s.right},
                y[4] = {s.top, s.top, s.bottom, s.bottom};
    float slack =
        cb_depth_slack(face, fabsf(s.left) + fabsf(s.right), fabsf(s.top) + fabsf(s.bottom));
    depth_range range;
    for (int i = 0; i < 4; i++) {
        float depth = face->depth.a * x[i] + face->depth.c + face->depth.b * y[i];
        range.low.at[i] = depth - slack < face->nearest ? depth - slack : face->nearest;
        range.high.at[i] = depth + slack;
    }
    return range;
}

static corners least_of(corners a, corners b) {
    for (int i = 0; i < 4; i++) {
        a.at[i] = a.at[i] < b.at[i] ? a.at[i] : b.at[i];
    }
    return a;
}

static corners greatest_of(corners a, corners b) {
    for (int i = 0; i < 4; i++) {
        a.at[i] = a.at[i] > b.at[i] ? a.at[i] : b.at[i];
    }
    return a;
}

static bool is_behind(corners a, corners b) {
    return (a.at[0] < b.at[0]) & (a.at[1] < b.at[1]) & (a.at[2] < b.at[2]) & (a.at[3] < b.at[3]);
}

// A plane that is behind another at the four corners is behind it everywhere between them. So with
// the panes sorted by their depth in the middle, a group ends wherever all those so far are behind
// all the rest at each corner.
size_t cb_group_panes(int32_t *list, int32_t *ends, size_t count, const cb_pane *panes,
                      cb_square square, void *room) {
    uint64_t *keys = room, *spare = keys + count;
    depth_range *ranges = (depth_range *)(spare + count);
    corners *rest = (corners *)(ranges + count);
    int32_t *group_of = (int32_t *)(rest + count), *drawn = group_of + count;
    for (size_t i = 0; i < count; i++) {
        drawn[i] = list[i];
        ranges[i] = range_of(panes[list[i]].face, square);
        keys[i] = cb_depth_key(ranges[i].low.at[0] + ranges[i].low.at[3], (uint32_t)i);
    }
    cb_sort_keys(keys, spare, count);
    corners low = {{FLT_MAX, FLT_MAX, FLT_MAX, FLT_MAX}};
    for (size_t i = count; i-- > 0;) {
        rest[i] = low;
        low = least_of(low, ranges[(uint32_t)keys[i]].low);
    }
    corners high = ranges[(uint32_t)keys[0]].high;
    int32_t group_count = 0, start = 0;
    for (size_t i = 0; i < count; i++) {
        high = greatest_of(high, ranges[(uint32_t)keys[i]].high);
        group_of[(uint32_t)keys[i]] = group_count;
        ends[group_count] = start; // until the group is filled, below
        bool last = is_behind(high, rest[i]);
        start = last ? (int32_t)i + 1 : start;
        group_count += last;
    }
    for (size_t i = 0; i < count; i++) {
        list[ends[group_of[i]]++] = drawn[i];
    }
    return (size_t)group_count;
}

// ---- One sample ----

// Call a face a leader if it is nearer than all those laid before it. The rule puts a face just
// behind a leader or on top, so the layers are chains that each begin with one, in order of its
// depth, and no chain is ever split. A tie spans only a few floats, so the chains that it reaches
// are a face's neighbours among the sorted depths.
typedef struct chains {
    float *depths;         // the different ones, from far to near
    int32_t *first, *last; // of the chain whose leader has that depth
    int32_t *next;         // for each face
    int32_t count;
} chains;

enum { NONE = -1 };

static void append_chain(chains *all, int32_t to, int32_t first, int32_t last) {
    *(all->first[to] == NONE ? &all->first[to] : &all->next[all->last[to]]) = first;
    all->last[to] = last;
}

// The face joins the nearest chain that it ties with, or else leads its own.
static void lay_on_ties(chains *all, int32_t face, int32_t rank) {
    float limit = all->depths[rank] * CB_DEPTH_TIE;
    int32_t chain = rank;
    for (int32_t i = rank + 1; i < all->count && all->depths[i] <= limit; i++) {
        chain = all->first[i] == NONE ? chain : i;
    }
    append_chain(all, chain, face, face);
}

// Rounding can take a depth at the far plane below zero, where the tie reaches the other way: the
// face goes behind those chains, and leads them all.
static void lay_under_ties(chains *all, int32_t face, int32_t rank) {
    float limit = all->depths[rank] * CB_DEPTH_TIE;
    int32_t first = NONE, last = face;
    for (int32_t i = rank; i >= 0 && all->depths[i] > limit; i--) {
        if (all->first[i] != NONE) {
            all->next[all->last[i]] = first;
            last = first == NONE ? all->last[i] : last;
            first = all->first[i];
            all->first[i] = NONE;
        }
    }
    all->next[face] = first;
    append_chain(all, rank, face, last);
}

void cb_order_depths(int32_t *order, const float *depths, size_t count, void *room) {
    uint64_t *keys = room, *spare = keys + count;
    int32_t *words = (int32_t *)(spare + count), *ranks = words;
    chains all = {(float *)(words + count), words + 2 * count, words + 3 * count, words + 4 * count,
                  0};
    for (size_t i = 0; i < count; i++) {
        keys[i] = cb_depth_key(depths[i], (uint32_t)i);
        all.first[i] = all.next[i] = NONE;
    }
    cb_sort_keys(keys, spare, count);
    for (size_t i = 0; i < count; i++) {
        all.count += i == 0 || keys[i] >> 32 != keys[i - 1] >> 32;
        all.depths[all.count - 1] = depths[(uint32_t)keys[i]];
        ranks[(uint32_t)keys[i]] = all.count - 1;
    }
    for (size_t i = 0; i < count; i++) {
        bool reversed = depths[i] * CB_DEPTH_TIE < depths[i];
        (reversed ? lay_under_ties : lay_on_ties)(&all, (int32_t)i, ranks[i]);
    }
    for (int32_t rank = 0; rank < all.count; rank++) {
        for (int32_t face = all.first[rank]; face != NONE; face = all.next[face]) {
            *order++ = face;
        }
    }
}
