// The built-in clips, in seconds and degrees. scene/person/posture.h explains the terms. No key
// gives a height: that follows from the legs on the floor, and from gravity in the air.
#ifndef CB_ASSETS_CLIPS_H
#define CB_ASSETS_CLIPS_H

#include "scene/person/posture.h"

// Each key is a time, and then
//     torso, head:           bow, turn, tilt
//     left arm, right arm:   swing, spread, elbow, twist, wrist
//     left leg, right leg:   swing, spread, knee, toe

// clang-format off

// Breathes twice, shifts its weight and looks to each side.
static const cb_cycle idle_cycle = {
    "idle", .duration = 4, .steps = 16, .alternates = true, .planted = true, .keys = {
    {0.0, {{ 1,  0,  0}, { 1,  0,  0}, {  1, 3,  7, 0, 0}, {  1, 3,  7, 0, 0}, {2,  2, 4, 0}, {2, 2, 4, 0}}},
    {0.7, {{-1,  3,  1}, {-3, 15,  2}, { -3, 6, 11, 0, 0}, { -1, 4, 12, 0, 0}, {0,  0, 0, 0}, {0, 4, 0, 0}}},
    {1.3, {{-1,  4,  1}, {-2, 17,  3}, { -3, 6, 10, 0, 0}, { -1, 4, 11, 0, 0}, {0,  0, 0, 0}, {0, 4, 0, 0}}},
}};

// One step: the left heel strikes, takes the weight, the right leg passes, and reaches out.
static const cb_cycle walk_cycle = {
    "walk", .duration = 1, .steps = 24, .alternates = true, .keys = {
    {0.000, {{3, -5, 0}, {-2,  4,  0}, {-28, 4, 10, 0, 0}, { 26, 4, 28, 0, 4}, { 27, 1,  3, -16}, {-19, 1, 14, 24}}},
    {0.125, {{4, -4, 1}, {-2,  3, -1}, {-22, 4, 10, 0, 0}, { 19, 4, 28, 0, 6}, { 22, 1, 18,   0}, {-12, 1, 48, 48}}},
    {0.250, {{3,  0, 2}, {-1,  0, -2}, { -1, 5, 14, 0, 0}, { -2, 3, 16, 0, 3}, {  4, 1, 10,   0}, { 20, 1, 66, 26}}},
    {0.375, {{2,  4, 1}, {-2, -3, -1}, { 19, 5, 22, 0, 0}, {-21, 3, 10, 0, 0}, {-11, 1,  5,   4}, { 34, 1, 36, -4}}},
}};

// One stride: the left foot lands, sinks, pushes off, and both fly.
static const cb_cycle run_cycle = {
    "run", .duration = 0.8, .steps = 24, .alternates = true, .takeoff = 0.2, .landing = 0.4, .keys = {
    {0.0, {{11, -6, 0}, { -8,  5,  0}, {-36, 8, 68,  0, 0}, { 36, 6, 88, -10, 0}, { 30, 1, 22, -4}, {-14, 1,  92, 98}}},
    {0.1, {{14,  0, 2}, { -9,  0, -2}, {  0, 8, 78, -5, 0}, { -2, 7, 78,  -5, 0}, { 16, 1, 44,  2}, { 28, 1, 112, 84}}},
    {0.2, {{13,  7, 1}, {-10, -6, -1}, { 42, 6, 90, -10, 0}, {-44, 8, 70,  0, 0}, {-24, 1, 16, 48}, { 60, 1,  88, 26}}},
    {0.3, {{11,  9, 0}, {-10, -7,  0}, { 50, 6, 92, -10, 0}, {-52, 8, 64,  0, 0}, {-30, 1, 50, 92}, { 52, 1,  48, -6}}},
}};

// The hand swings to and fro twice while the body sways once.
static const cb_cycle wave_cycle = {
    "wave", .duration = 1.2, .steps = 24, .planted = true, .keys = {
    {0.0, {{0, -4, 2}, {-3, 3, 5}, {-2, 7, 10, 0, 0}, {12, 108, 10, 72, -12}, {0, 2, 0, 0}, {0, 4, 0, 0}}},
    {0.3, {{0, -4, 3}, {-4, 3, 7}, {-1, 8, 12, 0, 0}, {12, 122, 52, 72,  14}, {0, 3, 0, 0}, {0, 3, 0, 0}}},
    {0.6, {{0, -5, 4}, {-4, 4, 8}, { 0, 9, 13, 0, 0}, {12, 110, 10, 72, -12}, {0, 4, 0, 0}, {0, 2, 0, 0}}},
    {0.9, {{0, -4, 3}, {-3, 3, 6}, {-1, 8, 11, 0, 0}, {12, 122, 52, 72,  14}, {0, 3, 0, 0}, {0, 3, 0, 0}}},
}};

// Stands, crouches, springs, tucks, reaches for the floor, absorbs the landing and recovers.
static const cb_cycle jump_cycle = {
    "jump", .duration = 1.6, .steps = 32, .planted = true, .takeoff = 0.5, .landing = 1.1, .keys = {
    {0.00, {{ 1, 0, 0}, {  0, 0, 0}, {  2,  4,  8, 0, 0}, {  2,  4,  8, 0, 0}, { 2, 2,  4,  0}, { 2, 2,  4,  0}}},
    {0.35, {{30, 0, 0}, {-16, 0, 0}, {-48, 10, 14, 0, 0}, {-48, 10, 14, 0, 0}, {52, 2, 88,  0}, {52, 2, 88,  0}}},
    {0.50, {{ 4, 0, 0}, {-10, 0, 0}, { 60, 30, 35, 0, 0}, { 60, 30, 35, 0, 0}, { 2, 2,  6, 26}, { 2, 2,  6, 26}}},
    {0.65, {{-4, 0, 0}, {-12, 0, 0}, { 40, 120, 20, 40, 0}, { 40, 120, 20, 40, 0}, { 8, 4, 30, 55}, { 8, 4, 30, 55}}},
    {0.85, {{-1, 0, 0}, { -6, 0, 0}, { 18, 128, 18, 50, 0}, { 18, 128, 18, 50, 0}, {34, 7, 78, 60}, {34, 7, 78, 60}}},
    {1.10, {{ 6, 0, 0}, {  4, 0, 0}, { 20, 62, 22, 20, 0}, { 20, 62, 22, 20, 0}, {14, 2, 18, 14}, {14, 2, 18, 14}}},
    {1.25, {{26, 0, 0}, { -4, 0, 0}, { 30, 18, 34, 0, 0}, { 30, 18, 34, 0, 0}, {48, 2, 82,  0}, {48, 2, 82,  0}}},
}};

// clang-format on

static const cb_cycle *const cycles[] = {&idle_cycle, &walk_cycle, &run_cycle, &wave_cycle,
                                         &jump_cycle};

#endif
