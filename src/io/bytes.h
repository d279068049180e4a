// Bytes in memory.
#ifndef CB_IO_BYTES_H
#define CB_IO_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// All zeros is empty. Release `data` with free().
typedef struct cb_bytes {
    uint8_t *data;
    size_t size, capacity;
    bool failed; // an append found no memory; later ones do nothing, so one check serves them all
} cb_bytes;

void cb_bytes_append(cb_bytes *bytes, const void *data, size_t size);
void cb_bytes_append_text(cb_bytes *bytes, const char *text);

// Numbers are written as in the C locale, whichever the host has set.
void cb_bytes_printf(cb_bytes *bytes, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
