#include "support/check.h"

#include "special/expression.h"

#include <stdio.h>
#include <string.h>

static cw_status parse(const char *text, cw_expression_dialect dialect, cw_expression **expression,
                       cw_error *err) {
    const cw_expression_syntax syntax = {dialect, (const char *const[]){"t"}, 1, NULL, NULL};
    return cw_expression_parse(text, &syntax, expression, err);
}

static cw_complex value_at(const char *text, cw_complex t) {
    cw_expression *expression;
    cw_error err;
    assert_ok(parse(text, CW_EXPRESSION_COMPLEX, &expression, &err), err);
    const cw_complex value = cw_expression_complex_value(expression, &t, NULL);
    cw_expression_free(expression);
    return value;
}

static void values_follow_mathematical_custom(void **state) {
    (void)state;
    /* The Bessel and Hankel values are mpmath's. */
    const struct {
        const char *text;
        cw_complex value;
    } cases[] = {
        {"2^3^2", 512},
        {"-t**2", -4},
        {"t^-1", 0.5},
        {"8/t/2 - 1 - 3", -2},
        {"\u2212COS(\u03C0)", 1},
        {"1/2i", CMPLX(0, -0.5)},
        {"sqrt(-t^2)", CMPLX(0, 2)},
        {"log(-1)", CMPLX(0, M_PI)},
        {"(1+j)^-2", CMPLX(0, -0.5)},
        {"abs(3+4*i)", 5},
        {"H0(2+1i)", CMPLX(0.11221517779606792, 0.15428168525601326)},
        {"hankel1(3-0.5i)", CMPLX(0.49808636166298771, 0.56596998843914206)},
        {"J1(40+2i)", CMPLX(0.47404744779734872, 0.00915683714936835)},
        {"J0(300+1i)", CMPLX(-0.051319847596182422, 0.037494423855087706)},
        {"Y0(-2)", CMPLX(0.51037567264974512, 0.44778155828247134)},
        {"Y1(-1-2i)", CMPLX(-0.93150687495466629, 1.2687435739466395)},
        {"H1(0.75)", CMPLX(0.34924360217486219, -1.0375945507692854)},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_near(value_at(cases[i].text, 2.0), cases[i].value, 1e-13 * cabs(cases[i].value));
}

static double real_value_at(const char *text, double t, double *slope) {
    cw_expression *expression, *copy;
    cw_error err;
    assert_ok(parse(text, CW_EXPRESSION_REAL, &expression, &err), err);
    assert_ok(cw_expression_copy(expression, &copy, &err), err);
    cw_expression_free(expression);
    const double value = cw_expression_value(copy, &t, slope);
    cw_expression_free(copy);
    return value;
}

static void derivatives_match_differences(void **state) {
    (void)state;
    const char *const cases[] = {
        "sin(t)*cos(2*t)/tan(t)",          "asin(t)+2*acos(t)+atan(t)",
        "sinh(t)+cosh(t)*tanh(t)",         "asinh(t)+acosh(1+t)+atanh(t)",
        "exp(-t)*log(t)+log10(t)+log2(t)", "sqrt(t)*abs(-t)",
        "t^t+(-t)^3+2^t+sqrt(0)",          "atan2(t,1-t^2)+hypot(t,3*t+1)",
        "min(t,1)*max(t^2,0)+floor(t)",    "J0(t)+2*J1(t)+3*Y0(t)+4*Y1(t)"};
    const double t = 0.6, h = 1e-4;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double slope;
        assert_near(real_value_at(cases[i], t, &slope), value_at(cases[i], t), 1e-14);
        const cw_complex near = value_at(cases[i], t + h) - value_at(cases[i], t - h);
        const cw_complex far = value_at(cases[i], t + 2 * h) - value_at(cases[i], t - 2 * h);
        assert_near(slope, (8 * near - far) / (12 * h), 1e-9);
    }
}

static bool find_millimetre(void *context, const char *name, size_t length, double *value) {
    (void)context;
    *value = 1e-3;
    return length == 2 && memcmp(name, "mm", 2) == 0;
}

static void nec_has_degrees_and_units(void **state) {
    (void)state;
    const cw_expression_syntax nec = {CW_EXPRESSION_NEC, .find_constant = find_millimetre};
    double value;
    cw_error err;
    assert_ok(
        cw_expression_constant("SIN(30) + atn(1) + sqr(9) + 250mm + mod(7, 4)", &nec, &value, &err),
        err);
    assert_near(value, 51.75, 1e-13);
    assert_int_equal(cw_expression_constant("1/0", &nec, &value, &err), CW_ERR_INPUT);
}

static void assert_refused(const char *text, const char *part) {
    cw_expression *expression;
    cw_error err;
    assert_int_equal(parse(text, CW_EXPRESSION_REAL, &expression, &err), CW_ERR_INPUT);
    if (!strstr(err.message, part))
        fail_msg("%s", err.message);
}

static void mistakes_are_placed(void **state) {
    (void)state;
    assert_refused("1 + x", "character 5 of the formula: the name 'x'");
    assert_refused("1,5*t", "decimals with a point");
    assert_refused("2t", "needs its *");
    assert_refused("t=3", "character 2");
    assert_refused("sin t", "brackets");
    assert_refused("atan2(t)", "two arguments");
    assert_refused("(t", "at the end");
    assert_refused("", "at the end");
    assert_refused("i*t", "not known");
    assert_refused("H0(t)", "no function");
}

static void nesting_has_a_limit(void **state) {
    (void)state;
    char text[16 * CW_MAX_EXPRESSION_DEPTH], *end = text;
    for (int i = 1; i < CW_MAX_EXPRESSION_DEPTH; i++)
        end = stpcpy(end, "1+1*min(9,");
    end = stpcpy(end, "1+1*t");
    memset(end, ')', CW_MAX_EXPRESSION_DEPTH - 1);
    end[CW_MAX_EXPRESSION_DEPTH - 1] = '\0';
    assert_near(value_at(text, 1.0), 10.0, 0.0);
    memset(text, '(', sizeof text - 1);
    text[sizeof text - 1] = '\0';
    assert_refused(text, "nested more than");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(values_follow_mathematical_custom),
                                       cmocka_unit_test(derivatives_match_differences),
                                       cmocka_unit_test(nec_has_degrees_and_units),
                                       cmocka_unit_test(mistakes_are_placed),
                                       cmocka_unit_test(nesting_has_a_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
