// Warnings: something about the input was odd, but the work went on.
#ifndef CB_IO_WARN_H
#define CB_IO_WARN_H

#include "base/fail.h"

// All zeros drops them. A message is one line, and names its file.
typedef struct cb_warnings {
    void (*report)(void *context, const char *message);
    void *context;
} cb_warnings;

// `warnings` may be NULL.
void cb_warn(const cb_warnings *warnings, const char *format, ...) CB_PRINTF(2, 3);

#endif
