#include "fuzz.h"

#include "special/expression.h"

static bool find_unit(void *context, const char *name, size_t length, double *value) {
    (void)context;
    *value = 1e-3;
    return length == 2 && memcmp(name, "mm", 2) == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_string(data, size);
    for (int dialect = CW_EXPRESSION_REAL; dialect <= CW_EXPRESSION_NEC; dialect++) {
        const cw_expression_syntax syntax = {(cw_expression_dialect)dialect,
                                             (const char *const[]){"t"}, 1, find_unit, NULL};
        cw_expression *expression;
        cw_error err;
        if (cw_expression_parse(text, &syntax, &expression, &err) != CW_OK)
            continue;
        double slope, rounding;
        if (dialect != CW_EXPRESSION_COMPLEX)
            cw_expression_value(expression, (const double[]){0.7}, &slope);
        cw_expression_complex_value(expression, (const cw_complex[]){CMPLX(-0.7, 0.2)}, &rounding);
        cw_expression_free(expression);
    }
    free(text);
    return 0;
}
