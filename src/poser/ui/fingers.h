// Fingers on a screen, turned into the pointer's events. A tap is a click, and a drag is one too,
// unless it goes up or down something that scrolls. Two fingers pan and zoom.
#ifndef CB_POSER_UI_FINGERS_H
#define CB_POSER_UI_FINGERS_H

#include "poser/ui/ui.h"

typedef struct cb_finger {
    int id;             // the same for as long as it is down
    cb_event_kind kind; // a press, a move, a release or a cancel
    cb_vec2 pixel;
} cb_finger;

typedef enum cb_fingering {
    CB_FINGERS_UP,
    CB_FINGERS_RESTING, // one is down, and what it means is not yet known
    CB_FINGERS_DRAGGING,
    CB_FINGERS_SCROLLING,
    CB_FINGERS_PINCHING,
} cb_fingering;

// All zeros is how it starts.
typedef struct cb_fingers {
    cb_fingering doing;
    cb_finger down[2];
    double landed_at, tapped_at;
    cb_vec2 tapped; // the pixel of the latest tap
    int taps;       // there, in quick succession
} cb_fingers;

// It is to pass the event to the same `ui`, and is called for each that the finger comes to.
typedef void cb_send_fn(void *context, cb_event event);

void cb_follow_finger(cb_fingers *fingers, const cb_ui *ui, cb_finger finger, cb_send_fn *send,
                      void *context);

#endif
