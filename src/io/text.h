// Text files, however they were saved.
#ifndef CB_IO_TEXT_H
#define CB_IO_TEXT_H

#include <cubist/error.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct cb_text {
    char *chars; // UTF-8 with LF line ends and no zero byte but the last; release with free()
    size_t size;
    size_t legacy_line; // the first line with bytes that were not UTF-8, or 0
} cb_text;

// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and LF, CRLF or CR. Bytes that
// are not UTF-8 are taken as Windows-1252. Binary data is refused. Errors do not name the file.
bool cb_text_decode(const void *bytes, size_t size, cb_text *text, cb_error *error);

#endif
