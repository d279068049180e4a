// UTF-8, one character at a time.
#ifndef CB_BASE_UTF8_H
#define CB_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CB_UTF8_LONGEST = 4, CB_REPLACEMENT_CHARACTER = 0xfffd };

// Within Unicode's range, and not half of a UTF-16 pair.
static inline bool cb_is_character(uint32_t code) {
    return code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
}

// Returns the bytes of the character that starts at `text`, or 0 if none does. It reads at most
// `room` bytes, and never past a zero.
size_t cb_utf8_read(const char *text, size_t room, uint32_t *code);
// Returns the bytes written.
size_t cb_utf8_write(uint32_t code, char text[CB_UTF8_LONGEST]);

#endif
