// A file's name can hold any bytes. XML allows neither broken UTF-8 nor most control characters,
// even as entities, so those become the replacement character.
#include "golden/suite.h"

#include <string.h>

// The bytes of the character that starts here, or 0 if XML has no such character.
static size_t character_length(const uint8_t *at) {
    static const uint32_t least[] = {0, 0x20, 0x80, 0x800, 0x10000};
    size_t length = at[0] < 0x80   ? 1
                    : at[0] < 0xc0 ? 0
                    : at[0] < 0xe0 ? 2
                    : at[0] < 0xf0 ? 3
                    : at[0] < 0xf8 ? 4
                                   : 0;
    uint32_t code = length == 1 ? at[0] : at[0] & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((at[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (at[i] & 0x3fu);
    }
    bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
    return code >= least[length] && code <= 0x10ffff && !reserved ? length : 0;
}

void cb_append_escaped(cb_bytes *out, const char *text) {
    while (*text) {
        size_t length = character_length((const uint8_t *)text);
        if (strchr("<>&\"'\t\n\r", *text)) {
            cb_bytes_printf(out, "&#%d;", *text);
        } else if (length > 0) {
            cb_bytes_append(out, text, length);
        } else {
            cb_bytes_append_text(out, "\xef\xbf\xbd");
        }
        text += length > 0 ? length : 1;
    }
}
