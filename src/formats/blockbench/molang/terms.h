// An expression once it is parsed: a tree of terms.
#ifndef CB_FORMATS_BLOCKBENCH_MOLANG_TERMS_H
#define CB_FORMATS_BLOCKBENCH_MOLANG_TERMS_H

#include "formats/blockbench/molang/molang.h"

typedef enum cb_molang_op {
    CB_OP_NUMBER,
    CB_OP_TIME,
    CB_OP_VARIABLE, // `index`
    CB_OP_FUNCTION, // `index`, of the operands
    CB_OP_ASSIGN,
    CB_OP_THEN, // the first operand, and then the second and its value
    CB_OP_LOOP,
    CB_OP_BREAK,
    CB_OP_CONTINUE,
    CB_OP_RETURN,
    CB_OP_CHOOSE,    // a ? b : c
    CB_OP_OTHERWISE, // a ?? b
    CB_OP_OR,
    CB_OP_AND,
    CB_OP_EQUAL,
    CB_OP_UNEQUAL,
    CB_OP_LESS,
    CB_OP_LESS_OR_EQUAL,
    CB_OP_GREATER,
    CB_OP_GREATER_OR_EQUAL,
    CB_OP_ADD,
    CB_OP_SUBTRACT,
    CB_OP_MULTIPLY,
    CB_OP_DIVIDE,
} cb_molang_op;

enum { CB_MOLANG_OPERANDS = 3 };

typedef struct cb_molang_term {
    cb_molang_op op;
    cb_expression operands[CB_MOLANG_OPERANDS];
    union {
        double number;
        int index;
    };
} cb_molang_term;

typedef struct cb_molang_variable {
    cb_expression placeholder;
    uint64_t moment; // at which `value` was set
    double value;
} cb_molang_variable;

// For a name without its "math.": the function's index, or -1.
int cb_molang_find_function(const char *name);
double cb_molang_call(int function, double a, double b, double c);

#endif
