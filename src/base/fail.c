#include "base/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// The bytes of the character at `text`, or 0 for a control character or a broken one.
static int printable_size(const unsigned char *text) {
    if (text[0] < 0x80) {
        return text[0] >= ' ' && text[0] != 0x7f;
    }
    int size = text[0] < 0xc2   ? 0
               : text[0] < 0xe0 ? 2
               : text[0] < 0xf0 ? 3
               : text[0] < 0xf5 ? 4
                                : 0;
    for (int i = 1; i < size; i++) {
        if ((text[i] & 0xc0) != 0x80) {
            return 0;
        }
    }
    return size;
}

// Messages quote users' text, which may hold line ends and terminal codes, or be cut mid-character.
static void make_printable(char *text) {
    while (*text) {
        int size = printable_size((const unsigned char *)text);
        if (size == 0) {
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
