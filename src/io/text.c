#include "io/text.h"

#include "base/array.h"
#include "base/fail.h"
#include "base/utf8.h"

#include <stdint.h>
#include <stdlib.h>

typedef struct decoder {
    const uint8_t *at, *end;
    int unit; // bytes in a code unit: 1, 2 or 4
    bool big_endian;
    bool legacy; // a byte was not UTF-8
} decoder;

enum { BYTE_ORDER_MARK = 0xfeff, END_OF_FILE_MARK = 0x1a, DAMAGED = 0x110000 };

static uint32_t peek_unit(const decoder *in) {
    if (in->end - in->at < in->unit) {
        return DAMAGED;
    }
    uint32_t value = 0;
    for (int i = 0; i < in->unit; i++) {
        value = value << 8 | in->at[in->big_endian ? i : in->unit - 1 - i];
    }
    return value;
}

// Our formats begin with ASCII, so without a mark the zeros in the first character give it away.
static decoder detect(const uint8_t *bytes, size_t size) {
    for (int unit = 4; unit >= 2; unit -= 2) {
        for (int big_endian = 0; big_endian < 2; big_endian++) {
            decoder guess = {bytes, bytes + size, unit, big_endian, false};
            uint32_t first = peek_unit(&guess);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
                return guess;
            }
        }
    }
    return (decoder){bytes, bytes + size, 1, false, false};
}

// It differs from Unicode only in these 32 places.
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t codes[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};
    return byte < 0xa0 ? codes[byte - 0x80] : byte;
}

static uint32_t next_utf8(decoder *in) {
    uint32_t code;
    size_t length = cb_utf8_read((const char *)in->at, (size_t)(in->end - in->at), &code);
    if (length == 0) {
        in->legacy = true;
        return from_windows_1252(*in->at++);
    }
    in->at += length;
    return code;
}

static uint32_t next_wide(decoder *in) {
    uint32_t code = peek_unit(in);
    if (code == DAMAGED) {
        return DAMAGED;
    }
    in->at += in->unit;
    if (in->unit == 2 && code >> 10 == 0xd800 >> 10 && peek_unit(in) >> 10 == 0xdc00 >> 10) {
        code = 0x10000 + ((code & 0x3ff) << 10 | (peek_unit(in) & 0x3ff));
        in->at += in->unit;
    }
    return cb_is_character(code) ? code : DAMAGED;
}

// Most of a file is printable ASCII, which is copied a run at a time.
static void copy_plain_run(decoder *in, cb_text *text, size_t room) {
    const uint8_t *from = in->at;
    size_t most = (size_t)(in->end - from) < room ? (size_t)(in->end - from) : room;
    char *to = text->chars + text->size;
    size_t count = 0;
    for (; count < most && from[count] >= ' ' && from[count] < 0x80; count++) {
        to[count] = (char)from[count];
    }
    in->at += count;
    text->size += count;
}

// Some programs pad a file with zeros, or end it with Ctrl+Z.
static bool only_padding_left(const decoder *in) {
    const uint8_t *at = in->at;
    while (at < in->end && (*at == 0 || *at == END_OF_FILE_MARK)) {
        at++;
    }
    return at == in->end;
}

// The longest character, and the zero at the end.
enum { SPARE = CB_UTF8_LONGEST + 1 };

static bool decode(decoder *in, cb_text *text, size_t capacity, cb_error *error) {
    size_t line = 1;
    for (uint32_t before = 0, code; in->at < in->end; before = code) {
        code = in->unit == 1 ? next_utf8(in) : next_wide(in);
        if (code == DAMAGED || code == 0 || code == END_OF_FILE_MARK) {
            return (code != DAMAGED && only_padding_left(in)) ||
                   cb_fail(error, CB_ERROR_INVALID, "line %zu: binary data or damaged text", line);
        }
        if (in->legacy && !text->legacy_line) {
            text->legacy_line = line;
        }
        if ((code == '\n' && before == '\r') || (code == BYTE_ORDER_MARK && text->size == 0)) {
            continue;
        }
        if (!CB_RESERVE(text->chars, capacity, text->size + 2 * (size_t)SPARE)) {
            return cb_fail_memory(error);
        }
        line += code == '\n' || code == '\r';
        text->size += cb_utf8_write(code == '\r' ? '\n' : code, text->chars + text->size);
        if (in->unit == 1 && code != '\r') {
            copy_plain_run(in, text, capacity - text->size - SPARE);
        }
    }
    return true;
}

bool cb_text_decode(const void *bytes, size_t size, cb_text *text, cb_error *error) {
    decoder in = detect(size ? bytes : "", size);
    size_t capacity = size / (size_t)in.unit + 2 * (size_t)SPARE;
    *text = (cb_text){.chars = malloc(capacity)};
    if (!text->chars) {
        return cb_fail_memory(error);
    }
    if (!decode(&in, text, capacity, error)) {
        free(text->chars);
        *text = (cb_text){0};
        return false;
    }
    text->chars[text->size] = '\0';
    return true;
}
