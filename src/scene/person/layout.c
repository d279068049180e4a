#include "scene/person/layout.h"

static const cb_skin_box classic_boxes[CB_BOX_COUNT] = {
    [CB_BOX_HEAD] = {8, 8, 8, -4, 24, {{0, 0}, {32, 0}}, 0.5},
    [CB_BOX_BODY] = {8, 12, 4, -4, 12, {{16, 16}, {16, 32}}, 0.25},
    [CB_BOX_RIGHT_ARM] = {4, 12, 4, -8, 12, {{40, 16}, {40, 32}}, 0.25},
    [CB_BOX_LEFT_ARM] = {4, 12, 4, 4, 12, {{32, 48}, {48, 48}}, 0.25},
    [CB_BOX_RIGHT_LEG] = {4, 12, 4, -4, 0, {{0, 16}, {0, 32}}, 0.25},
    [CB_BOX_LEFT_LEG] = {4, 12, 4, 0, 0, {{16, 48}, {0, 48}}, 0.25},
};

cb_skin_box cb_layout_box(cb_box_id box, bool slim) {
    cb_skin_box result = classic_boxes[box];
    if (slim && (box == CB_BOX_RIGHT_ARM || box == CB_BOX_LEFT_ARM)) {
        result.width = 3;
        result.x += box == CB_BOX_RIGHT_ARM; // so that it still touches the body
    }
    return result;
}

cb_rect cb_layout_side(const cb_skin_box *box, cb_layer layer, cb_side side) {
    int u = box->origins[layer].u, v = box->origins[layer].v;
    int w = box->width, h = box->height, d = box->depth;
    switch (side) {
    case CB_SIDE_RIGHT:
        return (cb_rect){u, v + d, d, h};
    case CB_SIDE_FRONT:
        return (cb_rect){u + d, v + d, w, h};
    case CB_SIDE_LEFT:
        return (cb_rect){u + d + w, v + d, d, h};
    case CB_SIDE_BACK:
        return (cb_rect){u + 2 * d + w, v + d, w, h};
    case CB_SIDE_TOP:
        return (cb_rect){u + d, v, w, d};
    default:
        return (cb_rect){u + d + w, v, w, d};
    }
}
