// The text is known to be valid, and Jansson keeps members in the order it read them, so text and
// document can be walked side by side with a scanner that only finds where values end.
#include "poser/edit/json_rewrite.h"

#include "base/fail.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 100, ONE_LINE = -1 };

typedef struct slice {
    const char *start, *end;
} slice;

static void put(FILE *out, slice s) {
    fwrite(s.start, 1, (size_t)(s.end - s.start), out);
}

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\r\n");
}

static const char *skip_string(const char *at) {
    for (at++; *at != '"'; at++) {
        at += *at == '\\';
    }
    return at + 1;
}

static const char *skip_value(const char *at) {
    if (!strchr("\"{[", *at)) {
        return at + strcspn(at, ",]} \t\r\n");
    }
    int depth = 0;
    do {
        depth += (*at == '{' || *at == '[') - (*at == '}' || *at == ']');
        at = *at == '"' ? skip_string(at) : at + 1;
    } while (depth > 0);
    return at;
}

// ---- Values that are new ----

static void print_real(FILE *out, double value) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value) {
            break;
        }
    }
    fputs(text, out);
}

static void print_key(FILE *out, const char *key) {
    fputc('"', out);
    for (; *key; key++) {
        if ((unsigned char)*key < ' ') {
            fprintf(out, "\\u%04x", *key);
        } else {
            fprintf(out, *key == '"' || *key == '\\' ? "\\%c" : "%c", *key);
        }
    }
    fputs("\": ", out);
}

static bool fits_on_a_line(json_t *value, int indent) {
    size_t size = json_dumpb(value, NULL, 0, JSON_REAL_PRECISION(7));
    bool of_numbers = json_is_number(json_array_get(value, 0));
    return of_numbers || size + (size_t)indent + 12 <= LINE_WIDTH;
}

static void print_separator(FILE *out, bool first, int indent) {
    if (indent == ONE_LINE) {
        fputs(first ? "" : ", ", out);
    } else {
        fprintf(out, "%s\n%*s", first ? "" : ",", indent, "");
    }
}

static void print_value(FILE *out, json_t *value, int indent) {
    if (json_is_real(value)) {
        print_real(out, json_real_value(value));
        return;
    }
    if (json_object_size(value) + json_array_size(value) == 0) {
        json_dumpf(value, out, JSON_ENCODE_ANY);
        return;
    }
    int inner = indent == ONE_LINE || fits_on_a_line(value, indent) ? ONE_LINE : indent + 2;
    fputc(json_is_object(value) ? '{' : '[', out);
    for (size_t i = 0; i < json_array_size(value); i++) {
        print_separator(out, i == 0, inner);
        print_value(out, json_array_get(value, i), inner);
    }
    for (void *it = json_object_iter(value); it; it = json_object_iter_next(value, it)) {
        print_separator(out, it == json_object_iter(value), inner);
        print_key(out, json_object_iter_key(it));
        print_value(out, json_object_iter_value(it), inner);
    }
    print_separator(out, true, inner == ONE_LINE ? ONE_LINE : indent);
    fputc(json_is_object(value) ? '}' : ']', out);
}

// ---- Values that were there ----

// An object or array being copied, one item at a time.
typedef struct container {
    FILE *out;
    const char *at; // just after the bracket, or the last item read
    slice lead;     // the space before the last item read
    int indent;     // of the line that this item is on
    bool empty;     // nothing has been written yet
} container;

typedef struct item {
    slice key; // with its colon and the space after it
    const char *value;
} item;

static int indent_after(slice space, int otherwise) {
    for (const char *at = space.end; at > space.start; at--) {
        if (at[-1] == '\n') {
            return (int)(space.end - at);
        }
    }
    return otherwise;
}

static item read_item(container *c, bool keyed) {
    const char *next = skip_space(c->at);
    c->lead.start = *next == ',' ? next + 1 : c->at;
    c->lead.end = skip_space(c->lead.start);
    c->indent = indent_after(c->lead, c->indent);
    const char *value = c->lead.end;
    if (keyed) {
        value = skip_space(skip_space(skip_string(value)) + 1);
    }
    c->at = skip_value(value);
    return (item){{c->lead.end, value}, value};
}

// Items follow the layout of the last one read: one to a line, or run together.
static void start_item(container *c, bool added) {
    bool own_line = indent_after(c->lead, ONE_LINE) != ONE_LINE;
    fputs(c->empty ? "" : ",", c->out);
    if (own_line || !added) {
        put(c->out, c->lead);
    } else if (!c->empty) {
        fputc(' ', c->out);
    }
    c->empty = false;
}

static void rewrite(FILE *out, const char *text, json_t *was, json_t *now, int indent);

static void rewrite_members(container *c, json_t *was, json_t *now) {
    for (void *it = json_object_iter(was); it; it = json_object_iter_next(was, it)) {
        item member = read_item(c, true);
        json_t *kept = json_object_get(now, json_object_iter_key(it));
        if (kept) {
            start_item(c, false);
            put(c->out, member.key);
            rewrite(c->out, member.value, json_object_iter_value(it), kept, c->indent);
        }
    }
    for (void *it = json_object_iter(now); it; it = json_object_iter_next(now, it)) {
        if (!json_object_get(was, json_object_iter_key(it))) {
            start_item(c, true);
            print_key(c->out, json_object_iter_key(it));
            print_value(c->out, json_object_iter_value(it), c->indent);
        }
    }
}

static bool appears_within(json_t *wanted, json_t *array, size_t first, size_t count) {
    enum { LOOK_AHEAD = 64 };
    for (size_t i = 0; i < count && i < LOOK_AHEAD; i++) {
        if (json_equal(wanted, json_array_get(array, first + i))) {
            return true;
        }
    }
    return false;
}

// Elements are paired in order. Where the lengths differ, the surplus is taken as inserted or
// removed at the first place where that brings equal elements back into line.
static void rewrite_elements(container *c, json_t *was, json_t *now) {
    size_t was_count = json_array_size(was), now_count = json_array_size(now), j = 0;
    for (size_t i = 0; i < was_count; i++) {
        item element = read_item(c, false);
        json_t *old = json_array_get(was, i);
        while (now_count - j > was_count - i && !json_equal(old, json_array_get(now, j)) &&
               appears_within(old, now, j + 1, (now_count - j) - (was_count - i))) {
            start_item(c, true);
            print_value(c->out, json_array_get(now, j++), c->indent);
        }
        json_t *next = json_array_get(now, j);
        bool removed = was_count - i > now_count - j && !json_equal(old, next) &&
                       (!next || appears_within(next, was, i + 1, was_count - i - (now_count - j)));
        if (!removed) {
            start_item(c, !c->empty && i == 0);
            rewrite(c->out, element.value, old, next, c->indent);
            j++;
        }
    }
    for (; j < now_count; j++) {
        start_item(c, true);
        print_value(c->out, json_array_get(now, j), c->indent);
    }
}

static bool same(json_t *a, json_t *b) {
    return json_is_number(a) && json_is_number(b) ? json_number_value(a) == json_number_value(b)
                                                  : json_equal(a, b);
}

static void rewrite(FILE *out, const char *text, json_t *was, json_t *now, int indent) {
    if (same(was, now)) {
        put(out, (slice){text, skip_value(text)});
        return;
    }
    if (json_typeof(was) != json_typeof(now) || json_object_size(was) + json_array_size(was) == 0) {
        print_value(out, now, indent);
        return;
    }
    container c = {.out = out, .at = text + 1, .indent = indent, .empty = true};
    fputc(*text, out);
    (json_is_object(was) ? rewrite_members : rewrite_elements)(&c, was, now);
    put(out, (slice){c.at, skip_space(c.at) + 1});
}

char *cb_json_rewrite(const char *text, json_t *original, json_t *edited, cb_error *error) {
    char *result = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&result, &size);
    if (out) {
        const char *start = skip_space(text);
        put(out, (slice){text, start});
        rewrite(out, start, original, edited, 0);
        fputs(skip_value(start), out);
        bool written = !ferror(out);
        if (fclose(out) == 0 && written && result) {
            return result;
        }
    }
    free(result);
    cb_fail_memory(error);
    return NULL;
}
