// From SDL's events to the poser's.
#ifndef CB_POSER_WINDOW_INPUT_H
#define CB_POSER_WINDOW_INPUT_H

#include "poser/ui/event.h"

#include <SDL.h>

typedef struct cb_input {
    double pixels_a_unit; // of SDL's window coordinates
    int modifiers;
} cb_input;

// CB_EVENT_NONE for one that means nothing to the poser. Any text belongs to SDL's event.
cb_event cb_translate_event(cb_input *input, const SDL_Event *event);

#endif
