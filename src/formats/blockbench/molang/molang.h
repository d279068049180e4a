// Molang, the language of the expressions in Blockbench's keys: `30 * math.sin(q.anim_time * 90)`.
//
// A value depends on the time alone, so a frame is the same whatever was drawn before it.
#ifndef CB_FORMATS_BLOCKBENCH_MOLANG_H
#define CB_FORMATS_BLOCKBENCH_MOLANG_H

#include "base/budget.h"

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

// Operations within one another, counted through placeholders.
#define CB_MAX_MOLANG_DEPTH 256

// Numbers, names and operations in all of a file's expressions.
#define CB_MAX_MOLANG_TERMS 2000000

// Names an expression. 0 is the one whose value is always 0.
typedef uint32_t cb_expression;

// All the expressions of one file. Start with `steps_left` and `budget`.
typedef struct cb_molang {
    struct cb_molang_term *terms;
    size_t term_count, term_capacity;
    struct cb_molang_variable *variables;
    size_t variable_count, variable_capacity;
    json_t *variables_by_name;

    cb_budget *budget;  // or NULL
    int64_t steps_left; // each term that is evaluated takes one
    uint64_t moment;    // counts the calls of cb_molang_set_time
    double time;
    bool used_time; // since it was set
} cb_molang;

void cb_molang_destroy(cb_molang *molang);

// A mistake in the text is CB_ERROR_INVALID.
bool cb_molang_parse(cb_molang *molang, const char *text, cb_expression *expression,
                     cb_error *error);

// Takes `name = expression` lines, which give values to names that have none. Other lines are
// passed over.
bool cb_molang_define(cb_molang *molang, const char *placeholders, cb_error *error);

// Sets query.anim_time and query.life_time, and forgets what was assigned to variables.
void cb_molang_set_time(cb_molang *molang, double time);

// The value is finite. Fails only at a limit.
bool cb_molang_evaluate(cb_molang *molang, cb_expression expression, double *value,
                        cb_error *error);

#endif
