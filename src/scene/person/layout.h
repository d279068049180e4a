// The skin layout: six boxes, and where each of their sides lies in the image. Lengths are in
// units, which are the texels of a skin 64 wide.
#ifndef CB_SCENE_PERSON_LAYOUT_H
#define CB_SCENE_PERSON_LAYOUT_H

#include <cubist/render.h>

#define CB_SKIN_UNITS 64

typedef enum cb_box_id {
    CB_BOX_HEAD,
    CB_BOX_BODY,
    CB_BOX_RIGHT_ARM,
    CB_BOX_LEFT_ARM,
    CB_BOX_RIGHT_LEG,
    CB_BOX_LEFT_LEG,
    CB_BOX_COUNT,
} cb_box_id;

// The figure's own right and left. The first four are the walls, in the image's order.
typedef enum cb_side {
    CB_SIDE_RIGHT,
    CB_SIDE_FRONT,
    CB_SIDE_LEFT,
    CB_SIDE_BACK,
    CB_SIDE_TOP,
    CB_SIDE_BOTTOM,
    CB_SIDE_COUNT,
} cb_side;

typedef enum cb_layer { CB_LAYER_BASE, CB_LAYER_OVERLAY, CB_LAYER_COUNT } cb_layer;

// Centred on z = 0.
typedef struct cb_skin_box {
    int width, height, depth;
    int x, y; // the least of each
    struct {
        int u, v;
    } origins[CB_LAYER_COUNT];
    double growth; // of the overlay, on every side
} cb_skin_box;

cb_skin_box cb_layout_box(cb_box_id box, bool slim);
cb_rect cb_layout_side(const cb_skin_box *box, cb_layer layer, cb_side side);

#endif
