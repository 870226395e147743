/* A curve whose coordinates are formulas in t. */
#include "geometry/shapes.h"

#include "base/memory.h"
#include "special/expression.h"

typedef struct {
    cw_expression *x, *y;
} formulas;

static void evaluate_formulas(const void *context, double t, cw_complex *position,
                              cw_complex *velocity) {
    const formulas *pair = context;
    double dx, dy;
    const double x = cw_expression_value(pair->x, &t, &dx);
    const double y = cw_expression_value(pair->y, &t, &dy);
    *position = CMPLX(x, y);
    *velocity = CMPLX(dx, dy);
}

static void free_formulas(void *context) {
    formulas *pair = context;
    cw_expression_free(pair->x);
    cw_expression_free(pair->y);
    free(pair);
}

static cw_status parse(const char *name, const char *text, cw_expression **expression,
                       cw_error *err) {
    static const char *const variables[] = {"t"};
    const cw_expression_syntax syntax = {.variables = variables, .variable_count = 1};
    const cw_status status = cw_expression_parse(text, &syntax, expression, err);
    if (status == CW_ERR_INPUT)
        cw_error_prefix(err, "%s: ", name);
    return status;
}

cw_status cw_shape_formula(cw_curve_list *curves, const char *x, const char *y, double from,
                           double to, cw_error *err) {
    formulas *pair = CW_NEW(formulas, 1);
    if (!pair)
        return cw_fail_memory(err);
    cw_status status = parse("x", x, &pair->x, err);
    if (status == CW_OK)
        status = parse("y", y, &pair->y, err);
    if (status == CW_OK)
        return cw_shape_path(curves, (cw_path){evaluate_formulas, pair, free_formulas, from, to},
                             err);
    free_formulas(pair);
    return status;
}
