/* Running a parsed formula, on numbers that carry a derivative or on complex numbers. */
#include "special/expression_program.h"

#include <float.h>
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

/* An imaginary part of -0 would put sqrt(-1) on the far side of the branch cut. */
static cw_complex above_cut(cw_complex z) {
    return cimag(z) == 0.0 ? CMPLX(creal(z), 0.0) : z;
}

/* A step that takes operands. One that takes a single operand ignores `b`. */
static cw_complex operate(const cw_expression_step *step, cw_complex a, cw_complex b) {
    const cw_complex z = step->kind == CW_STEP_NEGATE     ? -a
                         : step->kind == CW_STEP_FUNCTION ? apply(step->function, a)
                                                          : combine_complex(step->kind, a, b);
    return above_cut(z);
}

/* What the step's own rounding adds. Real arithmetic gives it exactly, and it is often nothing. */
static double own_rounding(const cw_expression_step *step, cw_complex a, cw_complex b,
                           cw_complex result) {
    const double x = creal(a), z = creal(result);
    const double y = step->kind == CW_STEP_SUBTRACT ? -creal(b) : creal(b);
    const bool real = cimag(a) == 0.0 && cimag(b) == 0.0;
    if (step->kind == CW_STEP_NEGATE)
        return 0.0;
    if (real && (step->kind == CW_STEP_ADD || step->kind == CW_STEP_SUBTRACT))
        return fabs(fabs(x) > fabs(y) ? (z - x) - y : (z - y) - x);
    if (real && step->kind == CW_STEP_MULTIPLY)
        return fabs(fma(x, y, -z));
    if (real && step->kind == CW_STEP_DIVIDE)
        return fabs(fma(z, y, -x) / y);
    return DBL_EPSILON / 2.0 * cabs(result);
}

typedef struct {
    cw_complex value;
    double error;
} rounded;

/* What an operand's error does to the result, by a difference that is long enough to be seen. */
static double carried_rounding(const cw_expression_step *step, const rounded operands[2],
                               size_t which, cw_complex result) {
    const rounded operand = operands[which];
    /* A sum passes an error on whole, even one that its own rounding hides. */
    if (operand.error == 0.0 || step->kind == CW_STEP_ADD || step->kind == CW_STEP_SUBTRACT)
        return operand.error;
    const double length = fmax(operand.error, 16.0 * DBL_EPSILON * cabs(operand.value));
    const cw_complex shift = length * (cimag(operand.value) == 0.0 ? 1.0 : CMPLX(0.6, 0.8));
    cw_complex moved[2] = {operands[0].value, operands[1].value};
    moved[which] += shift;
    const double change = cabs(operate(step, moved[0], moved[1]) - result);
    return isfinite(change) ? change * (operand.error / length) : 0.0;
}

cw_complex cw_expression_complex_value(const cw_expression *expression, const cw_complex *variables,
                                       double *rounding) {
    rounded stack[CW_EXPRESSION_STACK];
    memset(stack, 0, expression->slot_count * sizeof *stack);
    for (size_t i = 0; i < expression->count; i++) {
        const cw_expression_step *step = &expression->steps[i];
        rounded *top = &stack[step->slot];
        if (step->kind == CW_STEP_CONSTANT || step->kind == CW_STEP_VARIABLE) {
            const cw_complex z =
                step->kind == CW_STEP_CONSTANT ? step->constant : variables[step->variable];
            *top = (rounded){above_cut(z), 0.0};
            continue;
        }
        const rounded operands[2] = {top[0], step->kind >= CW_STEP_ADD ? top[1] : (rounded){0}};
        top->value = operate(step, operands[0].value, operands[1].value);
        if (rounding)
            top->error = own_rounding(step, operands[0].value, operands[1].value, top->value) +
                         carried_rounding(step, operands, 0, top->value) +
                         carried_rounding(step, operands, 1, top->value);
        if (!isfinite(top->error)) /* of an overflow that a later step undoes, as in 1/exp(x) */
            top->error = 0.0;
    }
    if (rounding)
        *rounding = stack[0].error;
    return stack[0].value;
}
