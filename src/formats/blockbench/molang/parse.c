// From text to terms, by recursive descent. After a failure every function returns 0 and reads
// nothing more, so that only the entry points check.
#include "formats/blockbench/molang/terms.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/decimal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = 128 }; // what is longer is told apart by its beginning

typedef struct parser {
    cb_molang *molang;
    const char *start, *at, *end;
    int depth;
    cb_error error;
} parser;

// Where one symbol begins another, the longer comes first.
static const struct {
    const char *symbol;
    cb_molang_op op;
    int precedence;
} operators[] = {
    {"??", CB_OP_OTHERWISE, 1}, {"?", CB_OP_CHOOSE, 2},         {"||", CB_OP_OR, 3},
    {"&&", CB_OP_AND, 4},       {"==", CB_OP_EQUAL, 5},         {"!=", CB_OP_UNEQUAL, 5},
    {"=", CB_OP_ASSIGN, 0},     {"<=", CB_OP_LESS_OR_EQUAL, 6}, {">=", CB_OP_GREATER_OR_EQUAL, 6},
    {"<", CB_OP_LESS, 6},       {">", CB_OP_GREATER, 6},        {"->", CB_OP_THEN, 9},
    {"+", CB_OP_ADD, 7},        {"-", CB_OP_SUBTRACT, 7},       {"*", CB_OP_MULTIPLY, 8},
    {"/", CB_OP_DIVIDE, 8},
};
enum { ANY = 0, UNARY = 9 };

// ---- Characters ----

static bool failed(const parser *p) {
    return p->error.status != CB_OK;
}

// The next character that is not blank, or 0 at the end.
static char peek(parser *p) {
    while (p->at < p->end && (unsigned char)*p->at <= ' ') {
        p->at++;
    }
    return (char)(p->at < p->end && !failed(p) ? *p->at : '\0');
}

static bool comes_next(parser *p, const char *symbol) {
    size_t size = strlen(symbol);
    return peek(p) && (size_t)(p->end - p->at) >= size && memcmp(p->at, symbol, size) == 0;
}

static bool take(parser *p, const char *symbol) {
    bool found = comes_next(p, symbol);
    p->at += found ? strlen(symbol) : 0;
    return found;
}

static cb_expression expected(parser *p, const char *what) {
    if (!failed(p)) {
        cb_fail(&p->error, CB_ERROR_INVALID, "expected %s at character %td", what,
                p->at - p->start + 1);
    }
    return 0;
}

static bool is_in_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '.' || (unsigned char)c >= 0x80;
}

// In lower case, and with `q.` and the like spelt out.
static void read_name(parser *p, char name[NAME_SIZE]) {
    static const char *const scopes[] = {"query", "variable", "temp", "context", "math"};
    size_t size = 0;
    for (size_t i = 0; i < CB_COUNT(scopes) && size == 0 && p->end - p->at > 2; i++) {
        if ((p->at[0] | 0x20) == scopes[i][0] && p->at[1] == '.') {
            size = (size_t)snprintf(name, NAME_SIZE, "%s", scopes[i]);
            p->at++;
        }
    }
    for (; p->at < p->end && is_in_name(*p->at); p->at++) {
        if (size < NAME_SIZE - 1) {
            name[size++] = (char)(*p->at >= 'A' && *p->at <= 'Z' ? *p->at | 0x20 : *p->at);
        }
    }
    name[size] = '\0';
}

// ---- Terms ----

static cb_expression add(parser *p, cb_molang_term term) {
    cb_molang *molang = p->molang;
    size_t place = molang->term_count ? molang->term_count : 1;
    if (failed(p)) {
        return 0;
    }
    if (place > CB_MAX_MOLANG_TERMS) {
        return cb_fail(&p->error, CB_ERROR_LIMIT, "Molang has more than %d terms in all",
                       CB_MAX_MOLANG_TERMS);
    }
    if (!cb_budget_take(molang->budget, 2, sizeof term, &p->error)) {
        return 0;
    }
    if (!CB_RESERVE(molang->terms, molang->term_capacity, place + 1)) {
        return cb_fail_memory(&p->error);
    }
    molang->terms[0] = (cb_molang_term){.op = CB_OP_NUMBER};
    molang->terms[place] = term;
    molang->term_count = place + 1;
    return (cb_expression)place;
}

static cb_expression add_pair(parser *p, cb_molang_op op, cb_expression a, cb_expression b) {
    return add(p, (cb_molang_term){.op = op, .operands = {a, b}});
}

static cb_expression add_number(parser *p, double number) {
    return add(p, (cb_molang_term){.op = CB_OP_NUMBER, .number = number});
}

static int variable_index(parser *p, const char *name) {
    cb_molang *molang = p->molang;
    const json_t *known = json_object_get(molang->variables_by_name, name);
    if (known) {
        return (int)json_integer_value(known);
    }
    if (!molang->variables_by_name) {
        molang->variables_by_name = json_object();
    }
    int index = (int)molang->variable_count;
    if (!CB_RESERVE(molang->variables, molang->variable_capacity, molang->variable_count + 1) ||
        json_object_set_new_nocheck(molang->variables_by_name, name, json_integer(index))) {
        return cb_fail_memory(&p->error);
    }
    molang->variables[molang->variable_count++] = (cb_molang_variable){.moment = UINT64_MAX};
    return index;
}

static bool is_variable(const parser *p, cb_expression expression) {
    return expression && p->molang->terms[expression].op == CB_OP_VARIABLE;
}

// ---- The grammar ----

static cb_expression parse_expression(parser *p, int precedence);

// Their value is that of the last.
static cb_expression parse_statements(parser *p) {
    cb_expression all = 0;
    do {
        if (!strchr(";)]}", peek(p))) {
            cb_expression next = parse_expression(p, ANY);
            all = all ? add_pair(p, CB_OP_THEN, all, next) : next;
        }
    } while (take(p, ";"));
    return all;
}

// Editors accept a text that ends before its brackets do.
static cb_expression close_bracket(parser *p, const char *bracket, cb_expression inside) {
    return take(p, bracket) || !peek(p) ? inside : expected(p, bracket);
}

// Strings can only be compared, so each stands for a number that is unlike any other's.
static cb_expression parse_string(parser *p) {
    const char *end = memchr(p->at, '\'', (size_t)(p->end - p->at));
    if (!end) {
        return expected(p, "a string that ends in '");
    }
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "'%.*s", (int)(end - p->at), p->at);
    p->at = end + 1;
    return add_number(p, 0x1p-60 * (variable_index(p, name) + 1));
}

static void parse_arguments(parser *p, cb_expression arguments[CB_MOLANG_OPERANDS]) {
    size_t count = 0;
    do {
        cb_expression argument = parse_statements(p);
        if (count < CB_MOLANG_OPERANDS) {
            arguments[count++] = argument;
        }
    } while (take(p, ","));
    close_bracket(p, ")", 0);
}

static cb_molang_term meaning_of(parser *p, const char *name) {
    static const struct {
        const char *name;
        cb_molang_term term;
    } words[] = {
        {"query.anim_time", {.op = CB_OP_TIME}},
        {"query.life_time", {.op = CB_OP_TIME}},
        {"true", {.op = CB_OP_NUMBER, .number = 1}},
        {"loop", {.op = CB_OP_LOOP}},
        {"break", {.op = CB_OP_BREAK}},
        {"continue", {.op = CB_OP_CONTINUE}},
        {"return", {.op = CB_OP_RETURN}},
    };
    for (size_t i = 0; i < CB_COUNT(words); i++) {
        if (strcmp(name, words[i].name) == 0) {
            return words[i].term;
        }
    }
    int function = strncmp(name, "math.", 5) == 0 ? cb_molang_find_function(name + 5) : -1;
    return function >= 0 ? (cb_molang_term){.op = CB_OP_FUNCTION, .index = function}
                         : (cb_molang_term){.op = CB_OP_VARIABLE, .index = variable_index(p, name)};
}

// What only the game could answer, `q.position(1)` or `array.skins[0]`, is a name like any other.
static cb_expression parse_name(parser *p) {
    char name[NAME_SIZE];
    read_name(p, name);
    cb_molang_term term = meaning_of(p, name);
    if (term.op == CB_OP_RETURN) {
        term.operands[0] = parse_expression(p, ANY);
    } else if (take(p, "(")) {
        parse_arguments(p, term.operands);
    } else if (take(p, "[")) {
        close_bracket(p, "]", parse_statements(p));
    }
    return add(p, term);
}

static cb_expression parse_operand(parser *p) {
    if (take(p, "-")) {
        return add_pair(p, CB_OP_SUBTRACT, 0, parse_expression(p, UNARY));
    }
    if (take(p, "!")) {
        return add_pair(p, CB_OP_EQUAL, 0, parse_expression(p, UNARY));
    }
    if (take(p, "+")) {
        return parse_expression(p, UNARY);
    }
    if (take(p, "(")) {
        return close_bracket(p, ")", parse_statements(p));
    }
    if (take(p, "{")) {
        return close_bracket(p, "}", parse_statements(p));
    }
    if (take(p, "'")) {
        return parse_string(p);
    }
    double number;
    const char *after = cb_read_decimal(p->at, p->end, false, &number);
    if (after) {
        p->at = after + (after < p->end && (*after | 0x20) == 'f');
        return add_number(p, number);
    }
    return is_in_name(peek(p)) ? parse_name(p) : expected(p, "a value");
}

// `=` and `? :` group from the right, and the others from the left.
static cb_expression parse_operation(parser *p, cb_expression left, cb_molang_op op,
                                     int precedence) {
    if (op == CB_OP_ASSIGN && !is_variable(p, left)) {
        return expected(p, "a variable before the =");
    }
    bool from_right = op == CB_OP_ASSIGN || op == CB_OP_CHOOSE;
    cb_molang_term term = {.op = op, .operands = {left}};
    term.operands[1] = parse_expression(p, from_right ? ANY : precedence + 1);
    if (op == CB_OP_CHOOSE && take(p, ":")) {
        term.operands[2] = parse_expression(p, ANY);
    }
    return add(p, term);
}

// Takes the operators that bind at least as tightly as `precedence`.
static cb_expression parse_expression(parser *p, int precedence) {
    if (p->depth == CB_MAX_MOLANG_DEPTH) {
        return cb_fail(&p->error, CB_ERROR_LIMIT, "Molang is nested more than %d deep",
                       CB_MAX_MOLANG_DEPTH);
    }
    p->depth++;
    cb_expression left = parse_operand(p);
    while (peek(p)) {
        size_t i = 0;
        while (i < CB_COUNT(operators) && !comes_next(p, operators[i].symbol)) {
            i++;
        }
        if (i == CB_COUNT(operators) || operators[i].precedence < precedence) {
            break;
        }
        take(p, operators[i].symbol);
        left = parse_operation(p, left, operators[i].op, operators[i].precedence);
    }
    p->depth--;
    return left;
}

static cb_expression parse_all(parser *p) {
    cb_expression all = parse_statements(p);
    return peek(p) || failed(p) ? expected(p, "an operator") : all;
}

bool cb_molang_parse(cb_molang *molang, const char *text, cb_expression *expression,
                     cb_error *error) {
    parser p = {.molang = molang, .start = text, .at = text, .end = text + strlen(text)};
    *expression = parse_all(&p);
    return !failed(&p) || cb_fail(error, p.error.status, "%s", p.error.message);
}

bool cb_molang_define(cb_molang *molang, const char *placeholders, cb_error *error) {
    for (const char *line = placeholders; *line; line += strspn(line, "\r\n")) {
        parser p = {.molang = molang, .start = line, .at = line};
        p.end = line += strcspn(line, "\r\n");
        cb_expression name = parse_expression(&p, UNARY);
        cb_expression value = is_variable(&p, name) && take(&p, "=") ? parse_all(&p) : 0;
        if (value) {
            molang->variables[molang->terms[name].index].placeholder = value;
        } else if (failed(&p) && p.error.status != CB_ERROR_INVALID) {
            return cb_fail(error, p.error.status, "%s", p.error.message);
        }
    }
    return true;
}

void cb_molang_destroy(cb_molang *molang) {
    free(molang->terms);
    free(molang->variables);
    json_decref(molang->variables_by_name);
    *molang = (cb_molang){0};
}
