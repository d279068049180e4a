// How much a moving picture gives up, so that it keeps to sixty frames a second.
#ifndef CB_POSER_PANELS_PICTURE_PACE_H
#define CB_POSER_PANELS_PICTURE_PACE_H

#include <stdbool.h>

// Each gives up what those before it do.
typedef enum cb_haste {
    CB_HASTE_FOUR_SAMPLES,
    CB_HASTE_ONE_SAMPLE,
    CB_HASTE_NO_TINTS,
    CB_HASTE_NO_SHADOWS,
    CB_HASTE_HALF_SIZE,
    CB_HASTES,
} cb_haste;

const char *cb_haste_name(cb_haste haste);

// All zeros is how it starts.
typedef struct cb_pace {
    bool prefers_size; // it lets the rate fall towards thirty before it goes to half size
    cb_haste haste;
    int frames;              // drawn with it
    double seconds;          // a running mean of their times
    double left_at;          // the same for the haste before, when that was left
    double gains[CB_HASTES]; // how many times quicker each was than the one before
} cb_pace;

// Takes the time that a frame took to draw with the present haste, and the most that it should.
void cb_keep_pace(cb_pace *pace, double seconds, double allowed);

#endif
