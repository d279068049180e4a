#include "formats/bvh/scanner.h"

#include "base/array.h"
#include "io/decimal.h"
#include "scene/mocap/motion.h"

#include <math.h>
#include <string.h>

enum { QUOTED_BYTES = 40 };

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

// The bytes of the blank at `at`, or 0. Control characters count, which covers the Ctrl+Z and the
// zeros that pad old files, and so does the no-break space of text copied from a web page.
static size_t blank_size(const char *at, const char *end) {
    if ((unsigned char)*at <= ' ') {
        return is_line_end(*at) ? 0 : 1;
    }
    return end - at >= 2 && memcmp(at, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

static bool starts_comment(const char *at, const char *end) {
    return *at == '#' || (end - at >= 2 && at[0] == '/' && at[1] == '/');
}

static bool ends_word(const char *at, const char *end) {
    return at == end || is_line_end(*at) || blank_size(at, end) || *at == '{' || *at == '}';
}

static void skip_blanks(cb_bvh_scanner *s) {
    for (size_t size; s->at < s->end && (size = blank_size(s->at, s->end));) {
        s->at += size;
    }
}

bool cb_bvh_more_on_line(cb_bvh_scanner *s) {
    skip_blanks(s);
    if (s->at < s->end && starts_comment(s->at, s->end)) {
        while (s->at < s->end && !is_line_end(*s->at)) {
            s->at++;
        }
    }
    return s->at < s->end && !is_line_end(*s->at);
}

bool cb_bvh_skip_space(cb_bvh_scanner *s) {
    while (!cb_bvh_more_on_line(s)) {
        if (s->at == s->end) {
            return false;
        }
        bool is_crlf = s->end - s->at >= 2 && s->at[0] == '\r' && s->at[1] == '\n';
        s->at += is_crlf ? 2 : 1;
        s->line += s->at < s->end; // the end of the text belongs to the last line
    }
    return true;
}

bool cb_bvh_accept(cb_bvh_scanner *s, const char *keyword) {
    cb_bvh_skip_space(s);
    cb_bvh_scanner ahead = *s;
    for (; *keyword; keyword++) {
        if (*keyword == ' ') {
            cb_bvh_skip_space(&ahead);
        } else if (ahead.at < ahead.end &&
                   (is_letter(*ahead.at) ? *ahead.at | 0x20 : *ahead.at) == *keyword) {
            ahead.at++;
        } else {
            return false;
        }
    }
    if (is_letter(keyword[-1]) && ahead.at < ahead.end && is_letter(*ahead.at)) {
        return false;
    }
    *s = ahead;
    return true;
}

size_t cb_bvh_read_name(cb_bvh_scanner *s, const char **name) {
    skip_blanks(s);
    *name = s->at;
    const char *name_end = s->at;
    while (s->at < s->end && !is_line_end(*s->at) && *s->at != '{') {
        name_end = ++s->at;
        skip_blanks(s);
    }
    return (size_t)(name_end - *name);
}

// How much of the next word to show in a message: never part of a character.
static int quoted_size(const cb_bvh_scanner *s) {
    int size = 1;
    while (size < QUOTED_BYTES && !ends_word(s->at + size, s->end)) {
        size++;
    }
    while (size > 0 && size < s->end - s->at && ((unsigned char)s->at[size] & 0xc0) == 0x80) {
        size--;
    }
    return size;
}

void cb_bvh_report_expected(cb_bvh_scanner *s, const char *what) {
    if (cb_bvh_skip_space(s)) {
        cb_error_set(s->error, CB_ERROR_INVALID, "line %zu: expected %s, found \"%.*s\"", s->line,
                     what, quoted_size(s), s->at);
    } else {
        cb_error_set(s->error, CB_ERROR_INVALID, "line %zu: expected %s, but the file ends",
                     s->line, what);
    }
}

bool cb_bvh_read_number(cb_bvh_scanner *s, double *number) {
    cb_bvh_skip_space(s);
    double value;
    const char *at = cb_read_decimal(s->at, s->end, true, &value);
    if (at && at < s->end && (*at == ',' || *at == ';')) {
        return cb_bvh_expected(s, "numbers with only spaces between them and no thousands "
                                  "separators (a decimal comma is fine)");
    }
    if (!at || !(ends_word(at, s->end) || *at == '-' || *at == '+')) {
        return cb_bvh_expected(s, "a number");
    }
    if (fabs(value) > CB_MAX_MOTION_VALUE) {
        return cb_bvh_expected(s, "a number between -1e15 and 1e15");
    }
    *number = value;
    s->at = at;
    return true;
}

// What may follow the word is a payload, as in "nan(ind)", or padding, as in "1.#QNAN0".
static bool accept_lost_value(cb_bvh_scanner *s) {
    static const char *const words[] = {"nan",    "inf",     "infinity", "1.#ind",
                                        "1.#inf", "1.#qnan", "1.#snan"};
    cb_bvh_scanner ahead = *s;
    ahead.at += s->at < s->end && (*s->at == '-' || *s->at == '+');
    if (s->end - ahead.at < 3 || !(is_letter(*ahead.at) || memcmp(ahead.at, "1.#", 3) == 0)) {
        return false;
    }
    for (size_t i = 0; i < CB_COUNT(words); i++) {
        if (cb_bvh_accept(&ahead, words[i])) {
            for (s->at = ahead.at; !ends_word(s->at, s->end) && !strchr("+-", *s->at);) {
                s->at++;
            }
            return true;
        }
    }
    return false;
}

bool cb_bvh_read_value(cb_bvh_scanner *s, double *value) {
    cb_bvh_skip_space(s);
    if (!accept_lost_value(s)) {
        return cb_bvh_read_number(s, value);
    }
    s->first_lost_line = s->lost_count++ == 0 ? s->line : s->first_lost_line;
    *value = NAN;
    return true;
}
