#include "base/fail.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// Messages quote users' text, which may hold line ends and terminal codes, or be cut mid-character.
static void make_printable(char *text) {
    while (*text) {
        uint32_t code;
        size_t size = cb_utf8_read(text, CB_UTF8_LONGEST, &code);
        if (size == 0 || code < ' ' || code == 0x7f) {
            *text = '?';
        }
        text += size ? size : 1;
    }
}

void cb_error_set(cb_error *error, cb_status status, const char *format, ...) {
    if (!error) {
        return;
    }
    error->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    make_printable(error->message);
}

void cb_error_prefix(cb_error *error, const char *format, ...) {
    if (!error) {
        return;
    }
    // The place gets half the room at most, so a long path cannot push the cause out.
    char place[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);

    char cause[sizeof error->message];
    memcpy(cause, error->message, sizeof cause);
    cb_error_set(error, error->status, "%s: %s", place, cause);
}
