/* Formulas typed by users. A parsed formula never changes, so threads may share it.
 *
 * Operators: + - * / and ^ (or **), which binds from the right and before a leading minus.
 * Constants: pi, e; in the complex dialect also i (or j), and numbers such as 2i.
 * Functions: sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log (or ln)
 * log10 log2 sqrt abs sign floor ceil min max pow hypot, and besselj0 besselj1 bessely0 bessely1
 * (or J0 J1 Y0 Y1). In the complex dialect also real imag conj arg, and the Hankel functions of
 * the first kind hankel0 hankel1 (or H0 H1). */
#ifndef CW_SPECIAL_EXPRESSION_H
#define CW_SPECIAL_EXPRESSION_H

#include "base/error.h"
#include "base/numbers.h"

#include <stdbool.h>

enum { CW_MAX_EXPRESSION_BYTES = 65536, CW_MAX_EXPRESSION_DEPTH = 64 };

typedef enum {
    CW_EXPRESSION_REAL,
    CW_EXPRESSION_COMPLEX,
    /* 4nec2's SY cards: names ignore case, angles are degrees, sqr is the square root, there are
     * atn, sgn, int (nearest), fix and mod(a, b), a name straight after a number multiplies it
     * (2mm), and e is not predefined. */
    CW_EXPRESSION_NEC
} cw_expression_dialect;

typedef struct {
    cw_expression_dialect dialect;
    const char *const *variables; /* their names; values are later given in this order */
    size_t variable_count;
    /* May be NULL. Asked while parsing for a name that is not a variable, before pi, e and i. */
    bool (*find_constant)(void *context, const char *name, size_t length, double *value);
    void *context;
} cw_expression_syntax;

typedef struct cw_expression cw_expression;

/* The message of a failure gives the place in the formula, but no file or line. */
cw_status cw_expression_parse(const char *text, const cw_expression_syntax *syntax,
                              cw_expression **expression, cw_error *err);
cw_status cw_expression_copy(const cw_expression *expression, cw_expression **copy, cw_error *err);
void cw_expression_free(cw_expression *expression);

/* Real dialects. Outside a function's domain the value is NaN or infinite: callers must check.
 * `derivative` may be NULL; it is taken with respect to the first variable, to rounding. */
double cw_expression_value(const cw_expression *expression, const double *variables,
                           double *derivative);

/* Any dialect, on principal branches. `rounding` may be NULL; it gets a first-order bound on the
 * error that rounding leaves in the value, which is large where terms cancel. */
cw_complex cw_expression_complex_value(const cw_expression *expression, const cw_complex *variables,
                                       double *rounding);

/* Parses and evaluates a real formula without variables. A value that is not finite is refused. */
cw_status cw_expression_constant(const char *text, const cw_expression_syntax *syntax,
                                 double *value, cw_error *err);

#endif
