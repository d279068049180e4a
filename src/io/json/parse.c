#include "io/json.h"

#include "io/json/grammar.h"

#include <stdlib.h>
#include <string.h>

static json_t *parse_text(const cb_text *text, bool lenient, cb_budget *budget, cb_error *error) {
    if (text->chars[strspn(text->chars, " \t\n")] == '\0') {
        cb_fail(error, CB_ERROR_INVALID, "the file is empty; the smallest scene is {}");
        return NULL;
    }
    return cb_json_from_text(text, lenient, budget, error);
}

static json_t *parse(const void *bytes, size_t size, const char *name, bool lenient,
                     const cb_source *source, cb_error *error) {
    json_t *json = NULL;
    cb_text text = {0};
    cb_budget *budget = source ? source->budget : NULL;
    cb_budget scratch = {.outer =
                             budget}; // for the text in UTF-8, and a copy of its longest string
    if (size > CB_MAX_SCENE_FILE_SIZE) {
        cb_fail(error, CB_ERROR_LIMIT, "larger than %zu MiB", CB_MAX_SCENE_FILE_SIZE >> 20);
    } else if (cb_budget_take(&scratch, size, 2, error) &&
               cb_text_decode(bytes, size, &text, error)) {
        json = parse_text(&text, lenient, budget, error);
    }
    free(text.chars);
    cb_budget_close(&scratch);
    if (!json && name) {
        cb_error_prefix(error, "%s", name);
    }
    if (json && text.legacy_line && source && !lenient) {
        cb_warn(&source->warnings,
                "%s: line %zu: not UTF-8, so read as Windows-1252; save it as UTF-8",
                name ? name : "scene", text.legacy_line);
    }
    return json;
}

json_t *cb_json_parse(const void *bytes, size_t size, const char *name, const cb_source *source,
                      cb_error *error) {
    return parse(bytes, size, name, false, source, error);
}

json_t *cb_json_parse_leniently(const void *bytes, size_t size, const cb_source *source,
                                cb_error *error) {
    return parse(bytes, size, NULL, true, source, error);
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
