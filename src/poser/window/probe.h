// For programs that drive the real window, as the tests do. With CUBIST_PROBE set, F12 has the
// poser read the name of a control from standard input, and print a line about it:
//
//     LEFT TOP WIDTH HEIGHT SCROLL TEXT     (as in cb_found), or "none"
//
// The name "title" gives the window's title as its text. Since the key comes after all the input
// that was sent before it, so does the answer.
#ifndef CB_POSER_WINDOW_PROBE_H
#define CB_POSER_WINDOW_PROBE_H

#include "poser/app/app.h"

#include <SDL.h>

bool cb_is_probe(const SDL_Event *event);
void cb_answer_probe(cb_app *app, double pixels_a_unit);

#endif
