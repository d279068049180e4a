// Writing an edited JSON document as the smallest change to the text that it came from.
#ifndef CB_POSER_EDIT_JSON_REWRITE_H
#define CB_POSER_EDIT_JSON_REWRITE_H

#include <cubist/error.h>

#include <jansson.h>

// `original` is what `text` parses to. Whatever `edited` shares with it keeps its order, layout
// and spelling; the rest is indented to match. Release the result with free().
char *cb_json_rewrite(const char *text, json_t *original, json_t *edited, cb_error *error);

#endif
