// The default stage's colours and sizes.
#ifndef CB_ASSETS_STAGE_H
#define CB_ASSETS_STAGE_H

#include <cubist/render.h>

static const cb_light stage_light = {
    .direction = {-0.35, 0.8, 0.6}, .ambient = 0.5, .shadows = true};

// As they appear under that light: the distance, and the bright pool in the middle of the floor.
static const cb_color stage_background = {0x8f, 0xbc, 0xcc, 0xff};
static const cb_color stage_pool = {0xd6, 0xe0, 0xdc, 0xff};

#define STAGE_TILES 128 // a side
#define STAGE_TILE_SIZE 12.0
#define STAGE_POOL_RADIUS 110.0

// How much the two colours of tile differ from their mean: all over, and besides that in the pool.
#define STAGE_CONTRAST 0.008
#define STAGE_POOL_CONTRAST 0.014

#endif
