#include "formats/blockbench/molang/terms.h"

#include "base/fail.h"

#include <float.h>
#include <math.h>

enum { LONGEST_LOOP = 1024 }; // as in the language's definition

// Anything but ONWARD passes over the terms that follow, until something takes it up.
typedef enum flow { ONWARD, CONTINUING, BREAKING, RETURNING, TOO_DEEP, TOO_LONG } flow;

typedef struct run {
    cb_molang *molang;
    flow flow;
    double returned;
    int depth;
} run;

static double value_of(run *r, cb_expression expression);

static double result_of(run *r, cb_expression expression) {
    double value = value_of(r, expression);
    value = r->flow == RETURNING ? r->returned : value;
    r->flow = r->flow <= RETURNING ? ONWARD : r->flow;
    return value;
}

static double assign(run *r, int index, double value) {
    r->molang->variables[index].moment = r->molang->moment;
    return r->molang->variables[index].value = value;
}

static double read_variable(run *r, int index) {
    const cb_molang_variable *variable = &r->molang->variables[index];
    if (variable->moment == r->molang->moment) {
        return variable->value;
    }
    if (!variable->placeholder) {
        return 0;
    }
    assign(r, index, 0); // what a placeholder finds if it leads back to itself
    return assign(r, index, result_of(r, variable->placeholder));
}

static bool is_unset(const cb_molang *molang, cb_expression expression) {
    const cb_molang_term *term = &molang->terms[expression];
    return term->op == CB_OP_VARIABLE && !molang->variables[term->index].placeholder &&
           molang->variables[term->index].moment != molang->moment;
}

static void repeat(run *r, double count, cb_expression body) {
    for (int i = 1; i <= count && i <= LONGEST_LOOP && r->flow == ONWARD; i++) {
        value_of(r, body);
        r->flow = r->flow == CONTINUING ? ONWARD : r->flow;
    }
    r->flow = r->flow == BREAKING ? ONWARD : r->flow;
}

static double leave(run *r, flow how, double value) {
    if (r->flow == ONWARD) {
        r->flow = how;
        r->returned = value;
    }
    return value;
}

// The operations that take all their operands, from left to right.
static double calculate(run *r, const cb_molang_term *term) {
    double a = value_of(r, term->operands[0]), b = value_of(r, term->operands[1]);
    switch (term->op) {
    case CB_OP_FUNCTION:
        return cb_molang_call(term->index, a, b, value_of(r, term->operands[2]));
    case CB_OP_EQUAL:
        return a == b;
    case CB_OP_UNEQUAL:
        return a != b;
    case CB_OP_LESS:
        return a < b;
    case CB_OP_LESS_OR_EQUAL:
        return a <= b;
    case CB_OP_GREATER:
        return a > b;
    case CB_OP_GREATER_OR_EQUAL:
        return a >= b;
    case CB_OP_ADD:
        return a + b;
    case CB_OP_SUBTRACT:
        return a - b;
    case CB_OP_MULTIPLY:
        return a * b;
    case CB_OP_DIVIDE:
        return b == 0 ? 0 : a / b;
    default:
        return b;
    }
}

static double perform(run *r, const cb_molang_term *term) {
    const cb_expression *operands = term->operands;
    switch (term->op) {
    case CB_OP_NUMBER:
        return term->number;
    case CB_OP_TIME:
        r->molang->used_time = true;
        return r->molang->time;
    case CB_OP_VARIABLE:
        return read_variable(r, term->index);
    case CB_OP_ASSIGN:
        return assign(r, r->molang->terms[operands[0]].index, value_of(r, operands[1]));
    case CB_OP_LOOP:
        repeat(r, value_of(r, operands[0]), operands[1]);
        return 0;
    case CB_OP_BREAK:
        return leave(r, BREAKING, 0);
    case CB_OP_CONTINUE:
        return leave(r, CONTINUING, 0);
    case CB_OP_RETURN:
        return leave(r, RETURNING, value_of(r, operands[0]));
    case CB_OP_CHOOSE:
        return value_of(r, operands[value_of(r, operands[0]) != 0 ? 1 : 2]);
    case CB_OP_OTHERWISE:
        return value_of(r, operands[is_unset(r->molang, operands[0])]);
    case CB_OP_OR:
        return value_of(r, operands[0]) != 0 || value_of(r, operands[1]) != 0;
    case CB_OP_AND:
        return value_of(r, operands[0]) != 0 && value_of(r, operands[1]) != 0;
    default:
        return calculate(r, term);
    }
}

// What has no answer is 0. So is what a float cannot hold, which keeps flush-to-zero out of it.
static double value_of(run *r, cb_expression expression) {
    if (r->flow != ONWARD) {
        return 0;
    }
    if (r->depth == CB_MAX_MOLANG_DEPTH || --r->molang->steps_left < 0) {
        return leave(r, r->molang->steps_left < 0 ? TOO_LONG : TOO_DEEP, 0);
    }
    r->depth++;
    double value = expression ? perform(r, &r->molang->terms[expression]) : 0;
    r->depth--;
    return fabs(value) >= FLT_MIN && fabs(value) <= FLT_MAX ? value : 0;
}

void cb_molang_set_time(cb_molang *molang, double time) {
    molang->moment++;
    molang->time = time;
    molang->used_time = false;
}

bool cb_molang_evaluate(cb_molang *molang, cb_expression expression, double *value,
                        cb_error *error) {
    run r = {.molang = molang};
    *value = result_of(&r, expression);
    if (r.flow == TOO_DEEP) {
        return cb_fail(error, CB_ERROR_LIMIT, "Molang is nested more than %d deep",
                       CB_MAX_MOLANG_DEPTH);
    }
    return r.flow == ONWARD ||
           cb_fail(error, CB_ERROR_LIMIT,
                   "Molang takes more steps than a file of this size may; shorten the animation");
}
