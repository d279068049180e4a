// Blended faces. Sorting whole faces goes wrong where they cross or differ in size, and sorting at
// every sample is slow. So the faces are sorted for a square of the tile as far as they can be, and
// those that cross in it try again in its quarters. Only what is left is sorted sample by sample.
#ifndef CB_RASTER_BLEND_H
#define CB_RASTER_BLEND_H

#include "raster/10_blend/layers.h"
#include "raster/10_blend/specks.h"

// A square of the tile, whose side is a power of two.
typedef struct region {
    unsigned left, top, side;
    cb_block_set blocks;
} region;

enum {
    SMALL_REGION = 16, // below this, splitting a few faces again costs more than it saves
    REGION_LEVELS = 5, // from a tile down to a block
};

static region region_at(unsigned left, unsigned top, unsigned side) {
    return (region){left, top, side, blocks_of((area){left, top, left + side, top + side})};
}

// Fast path for a deep pile that was drawn from far to near, or that lies in one plane: the rule
// then leaves it as it is. The opaque depths are no longer needed, so their buffer is borrowed.
static bool is_in_order(const blender *b, const int32_t *list, size_t count, const region *within) {
    tile *t = b->t;
    CB_FOR_EACH_BLOCK(block, within->blocks) {
        UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            vf_store(t->depth + vector_index(block, k), vf_splat(CB_NO_DEPTH));
        }
    }
    vmask behind = mask_of_bits(0);
    for (size_t i = 0; i < count && !mask_bits(behind); i++) {
        const cb_pane *pane = &b->panes[list[i]];
        const cb_face face = *pane->face;
        const cb_block_set blocks = cb_set_within(pane->touched, &within->blocks);
        CB_FOR_EACH_BLOCK(block, blocks) {
            unsigned cover = cover_of(b, pane, block);
            UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
                float *nearest = t->depth + vector_index(block, k);
                vf depth = depth_in_block(t, &face, block, k), held = vf_load(nearest);
                vmask shown = mask_of_bits(lanes_of(cover, k));
                behind = mask_or(behind, mask_and(shown, vf_less(depth * CB_DEPTH_TIE, held)));
                vf_store(nearest, vf_select(shown, vf_max(depth, held), held));
            }
        }
    }
    return !mask_bits(behind);
}

static bool blend_each_block(const blender *b, const int32_t *list, size_t count,
                             const region *within) {
    cb_block_set touched = {{0}}, shared = {{0}};
    for (size_t i = 0; i < count; i++) {
        cb_block_set own = cb_set_within(b->panes[list[i]].touched, &within->blocks);
        shared = cb_set_with(cb_set_within(own, &touched), &shared);
        touched = cb_set_with(touched, &own);
    }
    cb_block_set alone = cb_set_without(touched, &shared);
    for (size_t i = 0; i < count && !cb_set_is_empty(alone); i++) {
        paint_pane(b, &b->panes[list[i]], &alone);
    }
    CB_FOR_EACH_BLOCK(block, shared) {
        if (!paint_few_layers(b, list, count, block) && !paint_many_layers(b, list, count, block)) {
            return false;
        }
    }
    return true;
}

static bool blend_region(const blender *b, const int32_t *candidates, size_t count,
                         const region *within, int32_t *room);

// The faces of a group are in drawing order, and nothing else comes between them.
static bool blend_group(const blender *b, const int32_t *list, size_t count, const region *within,
                        int32_t *room) {
    if (count == 1 || (count > FEW_LAYERS && is_in_order(b, list, count, within))) {
        for (size_t i = 0; i < count; i++) {
            paint_pane(b, &b->panes[list[i]], &within->blocks);
        }
        return true;
    }
    if (within->side == CB_BLOCK || (within->side <= SMALL_REGION && count <= FEW_LAYERS)) {
        return blend_each_block(b, list, count, within);
    }
    for (unsigned i = 0, half = within->side / 2; i < 4; i++) {
        region quarter = region_at(within->left + i / 2 * half, within->top + i % 2 * half, half);
        if (!blend_region(b, list, count, &quarter, room)) {
            return false;
        }
    }
    return true;
}

static cb_square square_of(const tile *t, const region *of) {
    float left = (float)(t->left - t->pass->centre_x + (int)of->left);
    float top = (float)(t->top - t->pass->centre_y + (int)of->top), reach = (float)of->side - 1;
    return (cb_square){left, top, left + reach, top + reach};
}

// `room` holds two numbers a candidate for this level, and for each below it.
static bool blend_region(const blender *b, const int32_t *candidates, size_t count,
                         const region *within, int32_t *room) {
    int32_t *list = room, *ends = room + count;
    size_t listed = 0, blocks = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned own = cb_set_size(cb_set_within(b->panes[candidates[i]].touched, &within->blocks));
        list[listed] = candidates[i];
        listed += own > 0;
        blocks += own;
    }
    size_t group_count = listed > 0;
    ends[0] = (int32_t)listed;
    // The planes of faces much smaller than the square cross in it even where the faces do not.
    if (listed > 1 && 8 * blocks >= listed * cb_set_size(within->blocks)) {
        group_count =
            cb_group_panes(list, ends, listed, b->panes, square_of(b->t, within), b->grouping_room);
    }
    for (size_t i = 0, first = 0; i < group_count; first = (size_t)ends[i++]) {
        if (!blend_group(b, list + first, (size_t)ends[i] - first, within, room + 2 * count)) {
            return false;
        }
    }
    return true;
}

// Leaves the numbers of the panes that show in `list`, and returns how many there are. A clear pane
// paints nothing, but among ties it has a say in the order. So it leaves a block only if all do.
static size_t make_panes(blender *b, cb_pane *panes, uint16_t *covers, int32_t *list, size_t count,
                         const cb_block_set *within, bool over_opaque) {
    panes[0] = (cb_pane){0};
    cb_block_set tinted = {{0}};
    for (size_t i = 0, covers_used = 0; i < count; i++) {
        cb_pane *pane = &panes[i + 1];
        covers_used += make_pane(b->t, pane, covers, covers_used, list[i]);
        tinted = cb_set_with(cb_set_without(pane->touched, &pane->clear), &tinted);
    }
    tinted = cb_set_within(tinted, within);
    if (cb_set_is_empty(tinted)) {
        return 0;
    }
    const underlay under = find_underlay(b->t, over_opaque);
    size_t made = 0;
    for (size_t i = 1; i <= count; i++) {
        trim_pane(b->t, &panes[i], covers, &tinted, &under);
        if (!cb_set_is_empty(panes[i].touched)) {
            b->all_plain &= panes[i].plain;
            list[made++] = (int32_t)i;
        }
    }
    return made;
}

// `list` has the faces in drawing order, and `blocks` is the sum of their boxes.
static bool blend_faces(tile *t, int32_t *list, size_t count, size_t blocks, bool over_opaque) {
    cb_allowance *allowance = t->pass->allowance;
    const region whole = region_at(0, 0, CB_TILE);
    cb_block_set left = whole.blocks;
    if (over_opaque && t->face_count > FEW_FACES) {
        patch *found = cb_workspace_room(&t->buffers[CB_SORTING], CB_TILE * CB_TILE + 1,
                                         sizeof *found, allowance);
        if (!found) {
            return false;
        }
        left = paint_specks(t, list, count, found);
        count = keep_faces_near(t, list, count, &left);
    }
    const size_t room_bytes = CB_GROUPING_BYTES + sizeof(int32_t[2 * REGION_LEVELS]);
    cb_pane *panes = cb_workspace_room(&t->buffers[CB_PANES], count + 1, sizeof *panes, allowance);
    uint16_t *covers = cb_workspace_room(&t->buffers[CB_COVERS], blocks, sizeof *covers, allowance);
    char *room = cb_workspace_room(&t->buffers[CB_SORTING], count, room_bytes, allowance);
    if (!panes || !covers || !room) {
        return false;
    }
    blender b = {t, panes, covers, room, .all_plain = true};
    size_t made = make_panes(&b, panes, covers, list, count, &left, over_opaque);
    t->uniform_count = 0;
    bool done = blend_region(&b, list, made, &whole, (int32_t *)(room + count * CB_GROUPING_BYTES));
    shade_waiting(t);
    return done;
}

#endif
