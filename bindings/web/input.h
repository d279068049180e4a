// From the page's input to the poser's events.
#ifndef CB_WEB_INPUT_H
#define CB_WEB_INPUT_H

#include "poser/app/app.h"

bool cb_take_page_input(cb_app *app, const json_t *input);

#endif
