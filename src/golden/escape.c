// A file's name can hold any bytes. XML allows neither broken UTF-8 nor most control characters,
// even as entities, so those become the replacement character.
#include "golden/suite.h"

#include "base/utf8.h"

#include <string.h>

// The bytes of the character that starts here, or 0 if XML has no such character.
static size_t character_length(const char *text) {
    uint32_t code;
    size_t length = cb_utf8_read(text, CB_UTF8_LONGEST, &code);
    return code >= ' ' && code != 0xfffe && code != 0xffff ? length : 0;
}

void cb_append_escaped(cb_bytes *out, const char *text) {
    while (*text) {
        size_t length = character_length(text);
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
