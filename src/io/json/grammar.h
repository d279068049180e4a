// From JSON text to Jansson's values.
//
// Jansson's own parser is not used. It reads numbers by way of the process's locale, and aborts if
// that is an odd one or another thread has its own; it refuses large integers; it overruns a buffer
// when memory runs out; and what it allocates cannot be counted without replacing its allocator for
// the whole process.
#ifndef CB_IO_JSON_GRAMMAR_H
#define CB_IO_JSON_GRAMMAR_H

#include "base/budget.h"
#include "io/text.h"

#include <jansson.h>

// The values stay counted in the budget. Errors give the line and the column. `lenient` is as
// for cb_json_parse_leniently.
json_t *cb_json_from_text(const cb_text *text, bool lenient, cb_budget *budget, cb_error *error);

#endif
