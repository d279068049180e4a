#include "io/bytes.h"

#include "base/array.h"

#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// Leaves room for a zero after the bytes.
static bool make_room(cb_bytes *bytes, size_t more) {
    bytes->failed =
        bytes->failed || !CB_RESERVE(bytes->data, bytes->capacity, bytes->size + more + 1);
    return !bytes->failed;
}

void cb_bytes_append(cb_bytes *bytes, const void *data, size_t size) {
    if (size > 0 && make_room(bytes, size)) {
        memcpy(bytes->data + bytes->size, data, size);
        bytes->size += size;
        bytes->data[bytes->size] = 0;
    }
}

void cb_bytes_append_text(cb_bytes *bytes, const char *text) {
    cb_bytes_append(bytes, text, strlen(text));
}

void cb_bytes_printf(cb_bytes *bytes, const char *format, ...) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        bytes->failed = true;
        return;
    }
    locale_t hosts = uselocale(plain);
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, arguments);
    if (length >= 0 && make_room(bytes, (size_t)length)) {
        vsnprintf((char *)bytes->data + bytes->size, (size_t)length + 1, format, again);
        bytes->size += (size_t)length;
    }
    va_end(again);
    va_end(arguments);
    uselocale(hosts);
    freelocale(plain);
}
