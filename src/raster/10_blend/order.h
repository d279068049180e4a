// The order in which blended faces are laid over each other.
//
// The rule, at each sample: take the faces as they were drawn, and put each one just behind the
// first face so far that is nearer than its depth × CB_DEPTH_TIE, or else on top. So depths that
// differ by rounding alone keep their drawing order. Followed to the letter, that is quadratic.
#ifndef CB_RASTER_ORDER_H
#define CB_RASTER_ORDER_H

#include "raster/05_setup/face.h"
#include "raster/06_bin/block_set.h"

// A blended face within a tile. Panes are numbered in drawing order from 1; pane 0 is clear.
typedef struct cb_pane {
    float color[4]; // if it is plain: red, green and blue times alpha, and then alpha
    const cb_face *face;
    cb_block_set touched, filled; // the blocks where it shows at some sample, and at all sixteen
    cb_block_set clear;           // some blocks where its texture has no alpha
    // A bit for each sample at which it shows, for block (column, row) at
    // first_cover + column × cover_stride + row.
    ptrdiff_t first_cover;
    unsigned cover_stride;
    int32_t index; // among the tile's faces
    bool plain;    // the same colour at every sample
} cb_pane;

// The first and last samples of a square, as the planes count them.
typedef struct cb_square {
    float left, top, right, bottom;
} cb_square;

enum { CB_GROUPING_BYTES = 72, CB_ORDERING_BYTES = 36 }; // of `room`, for each pane

// Sorts a list of panes into groups, so that all over the square each group is clearly behind the
// next. A group keeps its drawing order. Writes where each one ends, and returns how many there
// are.
size_t cb_group_panes(int32_t *list, int32_t *ends, size_t count, const cb_pane *panes,
                      cb_square square, void *room);

// Follows the rule for one sample in n log n time. `order` gets the indices, from far to near.
void cb_order_depths(int32_t *order, const float *depths, size_t count, void *room);

#endif
