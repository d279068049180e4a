// A line that says what has just happened, over all but a menu. A click puts it away.
#ifndef CB_POSER_PANELS_MESSAGE_H
#define CB_POSER_PANELS_MESSAGE_H

#include "base/fail.h"
#include "poser/ui/ui.h"

// All zeros is none.
typedef struct cb_message {
    char text[sizeof(cb_error)];
    bool is_error;
    double until; // NAN until it first shows
} cb_message;

void cb_say(cb_message *message, const char *format, ...) CB_PRINTF(2, 3);
void cb_complain(cb_message *message, const char *format, ...) CB_PRINTF(2, 3);

// Takes out of a message of the library's each clause, after the first, that advises an option.
void cb_drop_options(char *text);

void cb_show_message(cb_message *message, cb_ui *ui, cb_area over);

#endif
