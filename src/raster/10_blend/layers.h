// Where blended faces cross or tie, each sample of a block sorts its own into layers.
#ifndef CB_RASTER_LAYERS_H
#define CB_RASTER_LAYERS_H

#include "raster/10_blend/paint.h"

// Up to this many layers, the rule of order.h is quickest followed to the letter.
enum { FEW_LAYERS = 32 };

typedef struct layers {
    _Alignas(64) float depths[FEW_LAYERS + 1][BLOCK_SAMPLES];
    int32_t panes[FEW_LAYERS + 1][BLOCK_SAMPLES];
    unsigned taken[FEW_LAYERS + 1]; // a bit a sample
    size_t count;
} layers;

// An insertion sort in every lane at once. Empty places count as nearest, so they stay at the end.
// What falls off the end is stored as one more layer, which counts only if any sample needs it.
INLINE void insert_pane(layers *stack, const blender *b, int32_t pane, unsigned block) {
    unsigned cover = cover_of(b, &b->panes[pane], block);
    const size_t count = stack->count;
    UNROLLED for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
        const size_t at = (size_t)k * LANES;
        vmask present = mask_of_bits(lanes_of(cover, k)), shifting = mask_of_bits(0);
        vf depth = vf_select(present, depth_in_block(b->t, b->panes[pane].face, block, k),
                             vf_splat(INFINITY));
        vi moving = vi_select(present, vi_splat(pane), vi_splat(0));
        const vf limit = depth * CB_DEPTH_TIE;
        for (size_t i = 0; i < count; i++) {
            vf held_depth = vf_load(stack->depths[i] + at);
            vi held_pane = vi_load(stack->panes[i] + at);
            shifting = mask_or(shifting, vf_less(limit, held_depth));
            vf_store(stack->depths[i] + at, vf_select(shifting, depth, held_depth));
            vi_store(stack->panes[i] + at, vi_select(shifting, moving, held_pane));
            depth = vf_select(shifting, held_depth, depth);
            moving = vi_select(shifting, held_pane, moving);
        }
        vf_store(stack->depths[count] + at, depth);
        vi_store(stack->panes[count] + at, moving);
    }
    for (size_t i = 0; i < count; i++) {
        unsigned carried = stack->taken[i] & cover;
        stack->taken[i] |= cover;
        cover = carried;
    }
    stack->taken[count] = cover;
    stack->count += cover != 0;
}

// False, with nothing painted, if some sample has too many.
static bool paint_few_layers(const blender *b, const int32_t *list, size_t count, unsigned block) {
    layers stack;
    stack.count = 0;
    for (size_t i = 0; i < count; i++) {
        if (cb_set_has(&b->panes[list[i]].touched, block)) {
            insert_pane(&stack, b, list[i], block);
        }
        if (stack.count > FEW_LAYERS) {
            return false;
        }
    }
    paint_layers(b, stack.panes[0], stack.count, block);
    return true;
}

// What paint_many_layers needs, for `count` panes.
typedef struct deep_stack {
    float *depths;   // a sample's are together, and infinite where a pane does not show
    int32_t *layers; // for paint_layers
    int32_t *order;
    void *room;
} deep_stack;

enum { DEEP_STACK_BYTES = (2 * BLOCK_SAMPLES + 1) * 4 + CB_ORDERING_BYTES };

static deep_stack deep_stack_in(void *memory, size_t count) {
    float *depths = (float *)((char *)memory + count * CB_ORDERING_BYTES);
    int32_t *words = (int32_t *)(depths + count * BLOCK_SAMPLES);
    return (deep_stack){depths, words, words + count * BLOCK_SAMPLES, memory};
}

static void store_depths(float *depths, const blender *b, const int32_t *list, size_t count,
                         unsigned block) {
    for (size_t i = 0; i < count; i++) {
        const cb_pane *pane = &b->panes[list[i]];
        unsigned cover = cover_of(b, pane, block);
        float samples[BLOCK_SAMPLES];
        for (unsigned k = 0; k < BLOCK_VECTORS; k++) {
            vf_store(samples + (size_t)k * LANES,
                     vf_select(mask_of_bits(lanes_of(cover, k)),
                               depth_in_block(b->t, pane->face, block, k), vf_splat(INFINITY)));
        }
        for (size_t sample = 0; sample < BLOCK_SAMPLES; sample++) {
            depths[sample * count + i] = samples[sample];
        }
    }
}

// Every pane of the list touches the block. A sample with the same depths as the one before, as
// where the faces squarely face the eye, keeps its order.
static bool paint_many_layers(const blender *b, const int32_t *list, size_t count, unsigned block) {
    cb_allowance *allowance = b->t->pass->allowance;
    void *memory =
        cb_workspace_room(&b->t->buffers[CB_DEEP_STACK], count, DEEP_STACK_BYTES, allowance);
    if (!memory) {
        return false;
    }
    deep_stack stack = deep_stack_in(memory, count);
    store_depths(stack.depths, b, list, count, block);
    size_t sorted = 0;
    for (size_t sample = 0; sample < BLOCK_SAMPLES; sample++) {
        const float *depths = stack.depths + sample * count;
        if (sample == 0 ||
            memcmp((const char *)depths, depths - count, count * sizeof *depths) != 0) {
            cb_order_depths(stack.order, depths, count, stack.room);
            sorted += count;
        }
        for (size_t i = 0; i < count; i++) {
            int32_t next = stack.order[i];
            stack.layers[i * BLOCK_SAMPLES + sample] = depths[next] < INFINITY ? list[next] : 0;
        }
    }
    paint_layers(b, stack.layers, count, block);
    return cb_spend_work(allowance, sorted * CB_WORK_OF_SORTING);
}

#endif
