// How the way from one key to the next is paced, as in CSS.
#ifndef CB_SCENE_EASE_H
#define CB_SCENE_EASE_H

typedef enum cb_ease_kind {
    CB_EASE_LINEAR,
    CB_EASE_STEP, // holds until the next key
    CB_EASE_IN,
    CB_EASE_OUT,
    CB_EASE_IN_OUT,
    CB_EASE_CUSTOM,
} cb_ease_kind;

// As files spell the kinds before CB_EASE_CUSTOM, ending in NULL.
extern const char *const cb_ease_names[];

// All zeros is linear. The curves are cubic Béziers from (0, 0) to (1, 1), of progress over time.
typedef struct cb_ease {
    cb_ease_kind kind;
    double x1, y1, x2, y2; // the two inner control points, each x within 0..1
} cb_ease;

// With its control points filled in.
cb_ease cb_ease_named(cb_ease_kind kind);

// The progress after `fraction` of the time, which is from 0 up to, but not including, 1. A custom
// curve may overshoot.
double cb_ease_apply(const cb_ease *ease, double fraction);

#endif
