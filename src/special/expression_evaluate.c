/* Running a parsed formula, on numbers that carry a derivative or on complex numbers. */
#include "special/expression_program.h"

#include <string.h>

typedef struct {
    double value, slope;
} dual;

/* A constant adds nothing to the derivative, even where `outer` is infinite or undefined. */
static double chain(double outer, double inner) {
    return inner == 0.0 ? 0.0 : outer * inner;
}

static dual power(dual a, dual b) {
    const double value = pow(a.value, b.value);
    double slope = 0.0;
    if (a.slope != 0.0 && b.value != 0.0)
        slope += b.value * pow(a.value, b.value - 1.0) * a.slope;
    if (b.slope != 0.0 && value != 0.0)
        slope += value * log(a.value) * b.slope;
    return (dual){value, slope};
}

static dual combine(cw_step_kind kind, dual a, dual b) {
    if (isnan(a.value) || isnan(b.value))
        return (dual){NAN, NAN};
    switch (kind) {
    case CW_STEP_ADD:
        return (dual){a.value + b.value, a.slope + b.slope};
    case CW_STEP_SUBTRACT:
        return (dual){a.value - b.value, a.slope - b.slope};
    case CW_STEP_MULTIPLY:
        return (dual){a.value * b.value, a.slope * b.value + a.value * b.slope};
    case CW_STEP_DIVIDE:
        return (dual){a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    case CW_STEP_POWER:
        return power(a, b);
    case CW_STEP_ATAN2: {
        const double r = hypot(a.value, b.value);
        return (dual){atan2(a.value, b.value),
                      (chain(b.value / r, a.slope) - chain(a.value / r, b.slope)) / r};
    }
    case CW_STEP_HYPOT: {
        const double r = hypot(a.value, b.value);
        return (dual){r, chain(a.value / r, a.slope) + chain(b.value / r, b.slope)};
    }
    case CW_STEP_MIN:
        return a.value <= b.value ? a : b;
    case CW_STEP_MAX:
        return a.value >= b.value ? a : b;
    default:
        return (dual){fmod(a.value, b.value), a.slope - chain(trunc(a.value / b.value), b.slope)};
    }
}

double cw_expression_value(const cw_expression *expression, const double *variables,
                           double *derivative) {
    dual stack[CW_EXPRESSION_STACK];
    memset(stack, 0, expression->slot_count * sizeof *stack);
    for (size_t i = 0; i < expression->count; i++) {
        const cw_expression_step *step = &expression->steps[i];
        dual *x = &stack[step->slot];
        if (step->kind == CW_STEP_CONSTANT)
            *x = (dual){creal(step->constant), 0.0};
        else if (step->kind == CW_STEP_VARIABLE)
            *x = (dual){variables[step->variable], derivative && step->variable == 0 ? 1.0 : 0.0};
        else if (step->kind == CW_STEP_NEGATE)
            *x = (dual){-x->value, -x->slope};
        else if (step->kind == CW_STEP_FUNCTION)
            *x = (dual){step->function->real(x->value),
                        x->slope == 0.0 ? 0.0 : step->function->slope(x->value) * x->slope};
        else
            *x = combine(step->kind, x[0], x[1]);
    }
    if (derivative)
        *derivative = stack[0].slope;
    return stack[0].value;
}

/* On the real axis the real function is the more accurate, and leaves no stray imaginary part. */
static cw_complex apply(const cw_function *function, cw_complex z) {
    if (cimag(z) == 0.0 && function->real) {
        const double value = function->real(creal(z));
        if (!isnan(value))
            return value;
    }
    return function->of_complex ? function->of_complex(z) : NAN;
}

static cw_complex complex_power(cw_complex base, cw_complex exponent) {
    const double n = creal(exponent);
    if (cimag(exponent) != 0.0 || n != floor(n) || fabs(n) > 64.0)
        return cpow(base, exponent);
    cw_complex product = 1.0;
    for (unsigned left = (unsigned)fabs(n); left > 0; left /= 2, base *= base)
        if (left % 2 == 1)
            product *= base;
    return n < 0.0 ? 1.0 / product : product;
}

static cw_complex combine_complex(cw_step_kind kind, cw_complex a, cw_complex b) {
    if (cimag(a) == 0.0 && cimag(b) == 0.0) {
        const double value = combine(kind, (dual){creal(a), 0.0}, (dual){creal(b), 0.0}).value;
        if (!isnan(value))
            return value;
    }
    switch (kind) {
    case CW_STEP_ADD:
        return a + b;
    case CW_STEP_SUBTRACT:
        return a - b;
    case CW_STEP_MULTIPLY:
        return a * b;
    case CW_STEP_DIVIDE:
        return a / b;
    case CW_STEP_POWER:
        return complex_power(a, b);
    default:
        return NAN;
    }
}

cw_complex cw_expression_complex_value(const cw_expression *expression,
                                       const cw_complex *variables) {
    cw_complex stack[CW_EXPRESSION_STACK];
    memset(stack, 0, expression->slot_count * sizeof *stack);
    for (size_t i = 0; i < expression->count; i++) {
        const cw_expression_step *step = &expression->steps[i];
        cw_complex *z = &stack[step->slot];
        if (step->kind == CW_STEP_CONSTANT)
            *z = step->constant;
        else if (step->kind == CW_STEP_VARIABLE)
            *z = variables[step->variable];
        else if (step->kind == CW_STEP_NEGATE)
            *z = -*z;
        else if (step->kind == CW_STEP_FUNCTION)
            *z = apply(step->function, *z);
        else
            *z = combine_complex(step->kind, z[0], z[1]);
        /* An imaginary part of -0 would put sqrt(-1) on the far side of the branch cut. */
        if (cimag(*z) == 0.0)
            *z = CMPLX(creal(*z), 0.0);
    }
    return stack[0];
}
