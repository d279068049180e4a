#include "io/json/grammar.h"

#include "base/fail.h"
#include "base/utf8.h"
#include "io/bytes.h"
#include "io/json/number.h"
#include "scene/limits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A node is an object within a list, so this leaves room for the deepest scene.
enum { MOST_DEPTH = 2 * CB_MAX_NESTING + 32 };

// What Jansson and malloc take, beside the characters. Lists and tables grow by doubling.
enum {
    NUMBER_BYTES = 32,
    STRING_BYTES = 80,
    LIST_BYTES = 128,
    ITEM_BYTES = 16,
    OBJECT_BYTES = 224,
    MEMBER_BYTES = 104,
};

typedef struct parser {
    const char *at, *line_start;
    size_t line;
    int depth;
    bool lenient;
    cb_bytes strings; // the keys of the open objects, and then the string being read
    size_t uncounted; // bytes not yet taken from the budget, which threads contend for
    cb_budget *budget;
    cb_error *error;
} parser;

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool locate_error(const parser *p, const char *at) {
    size_t column = 1;
    for (const char *c = p->line_start; c < at; c++) {
        column += (*c & 0xc0) != 0x80;
    }
    return cb_fail_in(p->error, "line %zu, column %zu", p->line, column);
}

static bool fail_at(const parser *p, const char *at, const char *cause) {
    cb_error_set(p->error, CB_ERROR_INVALID, "%s", cause);
    return locate_error(p, at);
}

// The mistakes that people make most.
static const char *name_mistake(const char *at) {
    if (starts_with(at, "//") || starts_with(at, "/*") || *at == '#') {
        return "JSON has no comments; use a \"comment\" key";
    }
    if (*at == '\'' || starts_with(at, "“") || starts_with(at, "”") || starts_with(at, "‘")) {
        return "JSON needs straight double quotes";
    }
    return starts_with(at, "\u00a0") ? "JSON allows no non-breaking space; use a plain one" : NULL;
}

static bool fail_expecting(const parser *p, const char *wanted) {
    enum { MOST_SHOWN = 20 };
    const char *mistake = name_mistake(p->at);
    size_t length = strcspn(p->at, " \t\n,:]}");
    if (mistake) {
        return fail_at(p, p->at, mistake);
    }
    if (*p->at == '\0') {
        cb_error_set(p->error, CB_ERROR_INVALID, "expected %s, but the file ends", wanted);
    } else {
        cb_error_set(p->error, CB_ERROR_INVALID, "expected %s, not %.*s", wanted,
                     length == 0           ? 1
                     : length < MOST_SHOWN ? (int)length
                                           : MOST_SHOWN,
                     p->at);
    }
    return locate_error(p, p->at);
}

static void skip_space(parser *p) {
    for (; *p->at == ' ' || *p->at == '\t' || *p->at == '\n'; p->at++) {
        if (*p->at == '\n') {
            p->line++;
            p->line_start = p->at + 1;
        }
    }
}

static bool accept(parser *p, char c) {
    skip_space(p);
    bool found = *p->at == c;
    p->at += found;
    return found;
}

static bool count(parser *p, size_t bytes) {
    enum { STEP = 1 << 16 };
    p->uncounted += bytes;
    if (p->uncounted < STEP) {
        return true;
    }
    bytes = p->uncounted;
    p->uncounted = 0;
    return cb_budget_take(p->budget, bytes, 1, p->error);
}

static json_t *created(const parser *p, json_t *value) {
    if (!value) {
        cb_fail_memory(p->error);
    }
    return value;
}

// ---- Strings ----

static bool read_code_unit(const char *at, uint32_t *unit) {
    char digits[5] = "";
    bool found = starts_with(at, "\\u") && strnlen(at + 2, 4) == 4 &&
                 strspn(memcpy(digits, at + 2, 4), "0123456789abcdefABCDEF") == 4;
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return found;
}

// A character past 0xffff is written as the two halves of UTF-16.
static bool read_escape(parser *p) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = p->at[1] ? strchr(letters, p->at[1]) : NULL, *start = p->at;
    uint32_t code, low;
    if (letter) {
        code = (uint32_t)meanings[letter - letters];
    } else if (!read_code_unit(p->at, &code)) {
        return fail_at(p, start, "a backslash must be doubled in JSON; in a path, / works too");
    }
    p->at += letter ? 2 : 6;
    if (code >> 10 == 0xd800 >> 10 && read_code_unit(p->at, &low) && low >> 10 == 0xdc00 >> 10) {
        code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
        p->at += 6;
    }
    if (code == 0 || !cb_is_character(code)) {
        if (!p->lenient) {
            return fail_at(p, start, "this escape is not a character that text may hold");
        }
        code = CB_REPLACEMENT_CHARACTER;
    }
    char bytes[CB_UTF8_LONGEST];
    cb_bytes_append(&p->strings, bytes, cb_utf8_write(code, bytes));
    return true;
}

// From after the opening quote. Adds the characters and a zero to `strings`.
static bool read_string(parser *p) {
    for (bool more = true; more;) {
        const char *start = p->at;
        while ((unsigned char)*p->at >= ' ' && *p->at != '"' && *p->at != '\\') {
            p->at++;
        }
        if (!count(p, (size_t)(p->at - start))) {
            return false;
        }
        cb_bytes_append(&p->strings, start, (size_t)(p->at - start));
        more = *p->at == '\\';
        if (more && !read_escape(p)) {
            return false;
        }
    }
    if (*p->at != '"') {
        return fail_at(p, p->at,
                       *p->at == '\n' || *p->at == '\0'
                           ? "a quote is not closed on this line"
                           : "a tab or other control character must be escaped, as in \\t");
    }
    p->at++;
    cb_bytes_append(&p->strings, "", 1);
    return !p->strings.failed || cb_fail_memory(p->error);
}

static json_t *read_string_value(parser *p) {
    size_t start = p->strings.size;
    if (!count(p, STRING_BYTES) || !read_string(p)) {
        return NULL;
    }
    p->strings.size = start;
    return created(p, json_string_nocheck((char *)p->strings.data + start));
}

// ---- Values ----

static json_t *read_value(parser *p);

static json_t *read_plain_value(parser *p) {
    const char *start = p->at;
    static const char *const words[] = {"true", "false", "null"};
    for (int i = 0; i < 3 && *start > '9'; i++) {
        if (starts_with(start, words[i])) {
            p->at += strlen(words[i]);
            return i == 2 ? json_null() : json_boolean(i == 0);
        }
    }
    cb_json_number number;
    const char *end = cb_json_read_number(start, &number);
    bool is_like_number = *start != '\0' && strchr("+-.0123456789", *start);
    if (!(end ||
          fail_expecting(p, is_like_number ? "a number such as 7, -0.5 or 1e-3" : "a value")) ||
        !(isfinite(number.real) || fail_at(p, start, "this number is too large")) ||
        !count(p, NUMBER_BYTES)) {
        return NULL;
    }
    p->at = end;
    return created(p, number.is_integer ? json_integer(number.integer) : json_real(number.real));
}

static bool read_item(parser *p, json_t *list) {
    json_t *item = count(p, ITEM_BYTES) ? read_value(p) : NULL;
    return item && (json_array_append_new(list, item) == 0 || cb_fail_memory(p->error));
}

static bool read_member(parser *p, json_t *object) {
    if (!accept(p, '"')) {
        return fail_expecting(p, "a key in double quotes");
    }
    const char *quote = p->at - 1;
    size_t key = p->strings.size;
    if (!count(p, MEMBER_BYTES) || !read_string(p)) {
        return false;
    }
    if (!p->lenient && json_object_get(object, (char *)p->strings.data + key)) {
        cb_error_set(p->error, CB_ERROR_INVALID, "the key \"%.200s\" is given twice",
                     (char *)p->strings.data + key);
        return locate_error(p, quote);
    }
    json_t *value = accept(p, ':') || fail_expecting(p, "a colon") ? read_value(p) : NULL;
    p->strings.size = key;
    return value &&
           (json_object_set_new_nocheck(object, (char *)p->strings.data + key, value) == 0 ||
            cb_fail_memory(p->error));
}

// From after the opening bracket.
static bool read_contents(parser *p, json_t *container) {
    bool is_list = json_is_array(container);
    char closing = is_list ? ']' : '}';
    if (accept(p, closing)) {
        return true;
    }
    while (is_list ? read_item(p, container) : read_member(p, container)) {
        if (!accept(p, ',')) {
            return accept(p, closing) ||
                   fail_expecting(p, is_list ? "a comma or ]" : "a comma or }");
        }
        if (p->at[strspn(p->at, " \t\n")] == closing) {
            return fail_at(p, p->at - 1, "JSON allows no trailing comma; remove it");
        }
    }
    return false;
}

static json_t *read_container(parser *p, bool is_list) {
    if (p->depth == MOST_DEPTH) {
        cb_error_set(p->error, CB_ERROR_LIMIT, "line %zu: nested too deep; nodes may go %d deep",
                     p->line, CB_MAX_NESTING);
        return NULL;
    }
    json_t *container = count(p, is_list ? LIST_BYTES : OBJECT_BYTES)
                            ? created(p, is_list ? json_array() : json_object())
                            : NULL;
    p->depth++;
    if (container && !read_contents(p, container)) {
        json_decref(container);
        return NULL;
    }
    p->depth--;
    return container;
}

static json_t *read_value(parser *p) {
    skip_space(p);
    char first = *p->at;
    if (first != '"' && first != '[' && first != '{') {
        return read_plain_value(p);
    }
    p->at++;
    return first == '"' ? read_string_value(p) : read_container(p, first == '[');
}

json_t *cb_json_from_text(const cb_text *text, bool lenient, cb_budget *budget, cb_error *error) {
    parser p = {.at = text->chars,
                .line_start = text->chars,
                .line = 1,
                .lenient = lenient,
                .budget = budget,
                .error = error};
    json_t *value = read_value(&p);
    free(p.strings.data);
    skip_space(&p);
    if (value && *p.at != '\0') {
        fail_expecting(&p, "the end of the file");
        json_decref(value);
        return NULL;
    }
    return value;
}
