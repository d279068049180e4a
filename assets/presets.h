// The pose presets, in degrees. scene/person/posture.h explains the terms.
#ifndef CB_ASSETS_PRESETS_H
#define CB_ASSETS_PRESETS_H

#include "scene/person/posture.h"

// torso, head: bow, turn, tilt
// arms:        swing, spread, elbow, twist, wrist
// legs:        swing, spread, knee, toe
static const struct {
    const char *name;
    cb_posture posture;
} presets[] = {
    // clang-format off
    {"rest",   {.torso = {0, 0, 0}}},
    {"t-pose", {.left_arm = {0, 90, 0, 0, 0}, .right_arm = {0, 90, 0, 0, 0}}},
    {"wave",   {.head = {-3, 0, 7}, .right_arm = {12, 118, 38, 72, 8}}},
    {"sit",    {.torso     = {-8, 0, 0},           .head      = {6, 0, 0},
                .left_arm  = {14, 9, 38, -25, 0},  .right_arm = {14, 9, 38, -25, 0},
                .left_leg  = {90, 7, 0, -84},      .right_leg = {90, 7, 0, -84}}},
    {"run",    {.torso     = {13, 8, 0},           .head      = {-10, -7, 0},
                .left_arm  = {-48, 8, 70, 0, 0},   .right_arm = {52, 6, 85, -10, 0},
                .left_leg  = {62, 1, 78, 16},      .right_leg = {-28, 1, 14, 58}}},
    {"cheer",  {.torso     = {-5, 0, 0},           .head      = {-12, 0, 0},
                .left_arm  = {8, 135, 22, 70, 0},  .right_arm = {8, 135, 22, 70, 0},
                .left_leg  = {0, 8, 0, 0},         .right_leg = {0, 8, 0, 0}}},
    // clang-format on
};

#endif
