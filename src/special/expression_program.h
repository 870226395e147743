/* A parsed formula: steps in postfix order, each of which knows its place on the stack. */
#ifndef CW_SPECIAL_EXPRESSION_PROGRAM_H
#define CW_SPECIAL_EXPRESSION_PROGRAM_H

#include "special/expression.h"

/* One level of nesting leaves at most a sum, a product and one more operand waiting. */
enum { CW_EXPRESSION_STACK = 3 * CW_MAX_EXPRESSION_DEPTH + 4 };

typedef struct {
    const char *name;
    double (*real)(double x);
    double (*slope)(double x);
    cw_complex (*of_complex)(cw_complex z); /* NULL if it is defined on the real axis only */
    unsigned dialects;                      /* a bit for each */
    enum { CW_NO_ANGLE, CW_TAKES_ANGLE, CW_GIVES_ANGLE } angle;
} cw_function;

/* The functions of one argument, ending with a NULL name. */
const cw_function *cw_expression_functions(void);

typedef enum {
    CW_STEP_CONSTANT,
    CW_STEP_VARIABLE,
    CW_STEP_FUNCTION,
    CW_STEP_NEGATE,
    /* From here on, steps take two operands. */
    CW_STEP_ADD,
    CW_STEP_SUBTRACT,
    CW_STEP_MULTIPLY,
    CW_STEP_DIVIDE,
    CW_STEP_POWER,
    CW_STEP_ATAN2,
    CW_STEP_HYPOT,
    CW_STEP_MIN,
    CW_STEP_MAX,
    CW_STEP_MOD
} cw_step_kind;

typedef struct {
    cw_step_kind kind;
    size_t slot; /* of the result and the first operand; the second operand follows it */
    cw_complex constant;
    size_t variable;
    const cw_function *function;
} cw_expression_step;

struct cw_expression {
    size_t count, slot_count;
    cw_expression_step *steps;
};

#endif
