// Parsing JSON files. Jansson does the work; this explains the mistakes that people make most.
#include "io/json.h"

#include "io/json/load.h"
#include "io/text.h"
#include "scene/limits.h"

#include <stdlib.h>
#include <string.h>

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *mistake_in_string(const char *at) {
    if (*at == '\n') {
        return "a quote is not closed on this line";
    }
    bool escape_is_bad = *at == '\\' && (at[1] == 'u' ? strspn(at + 2, "0123456789abcdefABCDEF") < 4
                                                      : !strchr("\"\\/bfnrt", at[1]));
    return escape_is_bad ? "a backslash must be doubled in JSON; in a path, / works too" : NULL;
}

static const char *mistake_between_values(const char *at) {
    if (starts_with(at, "//") || starts_with(at, "/*") || *at == '#') {
        return "JSON has no comments; use a \"comment\" key";
    }
    if (*at == '\'' || starts_with(at, "“") || starts_with(at, "”") || starts_with(at, "‘")) {
        return "JSON needs straight double quotes";
    }
    if (starts_with(at, "\u00a0")) {
        return "JSON allows no non-breaking space; use a plain one";
    }
    const char *next = *at == ',' ? at + 1 + strspn(at + 1, " \t\n") : "";
    return *next == ']' || *next == '}' ? "JSON allows no trailing comma; remove it" : NULL;
}

// Looks through the text that Jansson read before it gave up, and moves `problem` to what it finds.
static const char *find_mistake(const cb_text *text, json_error_t *problem) {
    int line = 1, column = 1;
    bool in_string = false, escaped = false;
    for (size_t i = 0; i < text->size && i <= (size_t)problem->position; i++) {
        const char *at = text->chars + i;
        const char *mistake = escaped     ? NULL
                              : in_string ? mistake_in_string(at)
                                          : mistake_between_values(at);
        if (mistake) {
            problem->line = line;
            problem->column = column;
            return mistake;
        }
        in_string ^= !escaped && *at == '"';
        escaped = in_string && !escaped && *at == '\\';
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xc0) != 0x80);
    }
    return NULL;
}

static void explain(const cb_text *text, json_error_t problem, cb_error *error) {
    enum json_error_code code = json_error_code(&problem);
    if (problem.text[0] == '\0' || code == json_error_out_of_memory) {
        cb_fail_memory(error);
    } else if (text->chars[strspn(text->chars, " \t\n")] == '\0') {
        cb_fail(error, CB_ERROR_INVALID, "the file is empty; the smallest scene is {}");
    } else if (code == json_error_stack_overflow) {
        cb_fail(error, CB_ERROR_LIMIT, "line %d: nested too deep; nodes may go %d deep",
                problem.line, CB_MAX_NESTING);
    } else {
        const char *mistake = find_mistake(text, &problem);
        cb_fail(error, CB_ERROR_INVALID, "line %d, column %d: %s", problem.line, problem.column,
                mistake ? mistake : problem.text);
    }
}

static json_t *parse_text(const cb_text *text, cb_error *error) {
    json_error_t problem = {0};
    json_t *json =
        cb_json_load(text->chars, text->size, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &problem);
    if (!json) {
        explain(text, problem, error);
    }
    return json;
}

json_t *cb_json_parse(const void *bytes, size_t size, const char *name, const cb_source *source,
                      cb_error *error) {
    json_t *json = NULL;
    cb_text text = {0};
    if (size > CB_MAX_SCENE_FILE_SIZE) {
        cb_fail(error, CB_ERROR_LIMIT, "larger than %zu MiB", CB_MAX_SCENE_FILE_SIZE >> 20);
    } else if (cb_text_decode(bytes, size, &text, error)) {
        json = parse_text(&text, error);
    }
    free(text.chars);
    if (!json && name) {
        cb_error_prefix(error, "%s", name);
    }
    if (json && text.legacy_line && source) {
        cb_warn(&source->warnings,
                "%s: line %zu: not UTF-8, so read as Windows-1252; save it as UTF-8",
                name ? name : "scene", text.legacy_line);
    }
    return json;
}

json_t *cb_json_read(const cb_source *source, const char *path, cb_error *error) {
    cb_bytes bytes;
    if (!cb_source_read(source, path, CB_MAX_SCENE_FILE_SIZE, &bytes, error)) {
        return NULL;
    }
    json_t *json = cb_json_parse(bytes.data, bytes.size, path, source, error);
    cb_source_release(source, &bytes);
    return json;
}
