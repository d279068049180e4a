// Fast path for a tile with few faces, which are then large. Before any sample is tested, it drops
// those whose box alone touches the tile, and those behind an opaque face that fills it.
#ifndef CB_RASTER_PRUNE_H
#define CB_RASTER_PRUNE_H

#include "raster/07_visibility/coverage.h"

// Without its cap.
INLINE float corner_depth(const tile *t, const cb_face *face, unsigned corner) {
    int x = t->left - t->pass->centre_x + (int)((corner & 1) * (t->width - 1));
    int y = t->top - t->pass->centre_y + (int)((corner >> 1) * (t->height - 1));
    return (face->depth.a * (float)x + face->depth.c) + face->depth.b * (float)y;
}

// Two planes are nearest to crossing in a corner. A hidden face can still tip a tie between two
// others, and so each face in turn could carry a difference one tie nearer. The gap allows for
// that.
static bool is_behind(const tile *t, const cb_face *face, const cb_face *front) {
    const float gap = (depth_slack(t, face) + depth_slack(t, front)) * (FEW_FACES / 4.0f);
    const bool under_cap = face->nearest + gap < front->nearest;
    bool behind = true;
    for (unsigned corner = 0; corner < 4; corner++) {
        float depth = corner_depth(t, face, corner) + gap;
        behind &= depth < corner_depth(t, front, corner) && (under_cap || depth < front->nearest);
    }
    return behind;
}

// Returns the nearest opaque face that fills the tile, or NULL.
static const cb_face *drop_misses(tile *t) {
    const cb_face *backdrop = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < t->face_count; i++) {
        const cb_face *face = t->faces[kept] = t->faces[i];
        overlap how = face->flags & CB_FACE_LARGE ? large_face_overlap(t, face) : CROSSES;
        kept += how != MISSES;
        if (how == COVERS && !(face->flags & (CB_FACE_CUT_OUT | CB_FACE_BLENDED)) &&
            (!backdrop || corner_depth(t, backdrop, 0) < corner_depth(t, face, 0))) {
            backdrop = face;
        }
    }
    t->face_count = kept;
    return backdrop;
}

// Returns the same.
static const cb_face *prune_faces(tile *t) {
    const cb_face *backdrop = drop_misses(t);
    if (backdrop && t->face_count > 1) {
        size_t kept = 0;
        for (size_t i = 0; i < t->face_count; i++) {
            const cb_face *face = t->faces[kept] = t->faces[i];
            kept += !is_behind(t, face, backdrop);
        }
        t->face_count = kept;
    }
    return backdrop;
}

#endif
