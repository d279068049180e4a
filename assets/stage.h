// The default stage's colours and sizes.
#ifndef CB_ASSETS_STAGE_H
#define CB_ASSETS_STAGE_H

#include <cubist/render.h>

static const cb_light stage_light = {
    .direction = {-0.3, 0.7, 0.75}, .ambient = 0.5, .shadows = true};

// As they appear under that light: the distance, and the bright pool in the middle of the floor.
static const cb_color stage_background = {0x7f, 0xb4, 0xd6, 0xff};
static const cb_color stage_pool = {0xd2, 0xdf, 0xe6, 0xff};

#define STAGE_SIZE 1024.0
#define STAGE_TILES 128 // a side
#define STAGE_MOST_TILES 1024
#define STAGE_MIDDLE 64.0 // the side of the face in the middle
#define STAGE_POOL_RADIUS 120.0

// How much the two colours of tile differ from their mean: all over, and besides that in the pool.
#define STAGE_CONTRAST 0.01
#define STAGE_POOL_CONTRAST 0.01

#endif
