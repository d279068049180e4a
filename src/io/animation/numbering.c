// Numbered file names. The path is the user's text, so it is never given to printf as a format.
#include "io/animation/sequence.h"

#include <stdlib.h>
#include <string.h>

// The length of the %d that starts here, or 0.
static size_t placeholder_length(const char *at) {
    size_t digits = at[0] == '%' ? strspn(at + 1, "0123456789") : 0;
    return at[0] == '%' && digits <= 3 && at[1 + digits] == 'd' ? digits + 2 : 0;
}

static bool is_doubled_percent(const char *at) {
    return at[0] == '%' && at[1] == '%';
}

bool cb_is_numbered(const char *path) {
    for (; *path; path += is_doubled_percent(path) ? 2 : 1) {
        if (placeholder_length(path) > 0) {
            return true;
        }
    }
    return false;
}

void cb_number_path(cb_bytes *out, const char *path, int64_t number) {
    while (*path) {
        size_t length = placeholder_length(path);
        if (length > 0) {
            cb_bytes_printf(out, "%0*lld", (int)strtol(path + 1, NULL, 10), (long long)number);
            path += length;
        } else {
            cb_bytes_append(out, path, 1);
            path += is_doubled_percent(path) ? 2 : 1;
        }
    }
}
