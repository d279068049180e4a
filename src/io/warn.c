#include "io/warn.h"

#include <stdarg.h>
#include <stdio.h>

void cb_warn(const cb_warnings *warnings, const char *format, ...) {
    if (!warnings || !warnings->report) {
        return;
    }
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    cb_error printable;
    cb_error_set(&printable, CB_OK, "%s", message);
    warnings->report(warnings->context, printable.message);
}
