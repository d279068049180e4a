// The first byte counts those that follow in its high bits, and each of them carries six more.
#include "base/utf8.h"

// The least code that needs each length. A longer spelling than needed is not UTF-8.
static const uint32_t least_code[CB_UTF8_LONGEST + 1] = {0, 0, 0x80, 0x800, 0x10000};

static size_t length_from_lead(uint8_t lead) {
    if (lead < 0xc0) {
        return lead < 0x80;
    }
    return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf8 ? 4 : 0;
}

size_t cb_utf8_read(const char *text, size_t room, uint32_t *code) {
    const uint8_t *bytes = (const uint8_t *)text;
    size_t length = length_from_lead(bytes[0]);
    *code = length == 1 ? bytes[0] : bytes[0] & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if (i == room || (bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3fu);
    }
    return *code >= least_code[length] && cb_is_character(*code) ? length : 0;
}

size_t cb_utf8_write(uint32_t code, char text[CB_UTF8_LONGEST]) {
    static const uint8_t leads[CB_UTF8_LONGEST + 1] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = CB_UTF8_LONGEST;
    while (code < least_code[length]) {
        length--;
    }
    for (size_t i = length - 1; i > 0; i--, code >>= 6) {
        text[i] = (char)(0x80 | (code & 0x3f));
    }
    text[0] = (char)(leads[length] | code);
    return length;
}
