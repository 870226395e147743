/* The functions of one argument that formulas may call, with their derivatives. */
#include "special/expression_program.h"
#include "special/hankel.h"

static double flat(double x) {
    return 0.0 * x;
}

static double sign(double x) {
    return x > 0.0 ? 1.0 : x < 0.0 ? -1.0 : x;
}

// clang-format off
static double cos_slope(double x) { return -sin(x); }
static double tan_slope(double x) { return 1.0 / (cos(x) * cos(x)); }
static double asin_slope(double x) { return 1.0 / sqrt((1.0 - x) * (1.0 + x)); }
static double acos_slope(double x) { return -asin_slope(x); }
static double atan_slope(double x) { return 1.0 / (1.0 + x * x); }
static double tanh_slope(double x) { return 1.0 / (cosh(x) * cosh(x)); }
static double asinh_slope(double x) { return 1.0 / hypot(1.0, x); }
static double acosh_slope(double x) { return 1.0 / sqrt((x - 1.0) * (x + 1.0)); }
static double atanh_slope(double x) { return 1.0 / ((1.0 - x) * (1.0 + x)); }
static double log_slope(double x) { return 1.0 / x; }
static double log10_slope(double x) { return M_LOG10E / x; }
static double log2_slope(double x) { return M_LOG2E / x; }
static double sqrt_slope(double x) { return 0.5 / sqrt(x); }
static double abs_slope(double x) { return x < 0.0 ? -1.0 : 1.0; }
static double j0_slope(double x) { return -j1(x); }
static double j1_slope(double x) { return 0.5 * (j0(x) - jn(2, x)); }
static double y0_slope(double x) { return -y1(x); }
static double y1_slope(double x) { return y0(x) - y1(x) / x; }

static cw_complex complex_log10(cw_complex z) { return M_LOG10E * clog(z); }
static cw_complex complex_log2(cw_complex z) { return M_LOG2E * clog(z); }
static cw_complex complex_abs(cw_complex z) { return cabs(z); }
static cw_complex complex_sign(cw_complex z) { return z / cabs(z); }
static cw_complex real_part(cw_complex z) { return creal(z); }
static cw_complex imaginary_part(cw_complex z) { return cimag(z); }
static cw_complex argument(cw_complex z) { return carg(z); }
// clang-format on

/* The midpoint rule on Bessel's integral, which is periodic: once the points outnumber the
 * oscillations, the error falls faster than exponentially. */
static cw_complex bessel_j(int order, cw_complex z) {
    if (cimag(z) == 0.0)
        return jn(order, creal(z));
    if (!(cabs(z) <= 1e4))
        return NAN;
    const int count = 16 + (int)(cabs(z) / 2.0);
    cw_complex sum = 0.0;
    for (int i = 0; i < count; i++) {
        const double sine = sin(M_PI_2 * (i + 0.5) / count);
        sum += order == 0 ? ccos(z * sine) : sine * csin(z * sine);
    }
    return sum / count;
}

static cw_complex upper_hankel(int order, cw_complex z) {
    if (!isfinite(cabs(z)))
        return NAN;
    if (cimag(z) == 0.0 && creal(z) >= 0.0)
        return CMPLX(jn(order, creal(z)), yn(order, creal(z)));
    cw_complex h0, h1;
    cw_hankel_scalar(z, &h0, &h1);
    return order == 0 ? h0 : h1;
}

static cw_complex hankel(int order, cw_complex z) {
    if (cimag(z) >= 0.0)
        return upper_hankel(order, z);
    return 2.0 * bessel_j(order, z) - conj(upper_hankel(order, conj(z)));
}

static cw_complex bessel_y(int order, cw_complex z) {
    return CW_I * (bessel_j(order, z) - hankel(order, z));
}

// clang-format off
static cw_complex complex_j0(cw_complex z) { return bessel_j(0, z); }
static cw_complex complex_j1(cw_complex z) { return bessel_j(1, z); }
static cw_complex complex_y0(cw_complex z) { return bessel_y(0, z); }
static cw_complex complex_y1(cw_complex z) { return bessel_y(1, z); }
static cw_complex complex_h0(cw_complex z) { return hankel(0, z); }
static cw_complex complex_h1(cw_complex z) { return hankel(1, z); }
// clang-format on

enum {
    COMPLEX = 1 << CW_EXPRESSION_COMPLEX,
    NEC = 1 << CW_EXPRESSION_NEC,
    ALL = 1 << CW_EXPRESSION_REAL | COMPLEX | NEC
};

const cw_function *cw_expression_functions(void) {
    static const cw_function functions[] = {
        {"sin", sin, cos, csin, ALL, CW_TAKES_ANGLE},
        {"cos", cos, cos_slope, ccos, ALL, CW_TAKES_ANGLE},
        {"tan", tan, tan_slope, ctan, ALL, CW_TAKES_ANGLE},
        {"asin", asin, asin_slope, casin, ALL, CW_GIVES_ANGLE},
        {"acos", acos, acos_slope, cacos, ALL, CW_GIVES_ANGLE},
        {"atan", atan, atan_slope, catan, ALL, CW_GIVES_ANGLE},
        {"atn", atan, atan_slope, catan, NEC, CW_GIVES_ANGLE},
        {"sinh", sinh, cosh, csinh, ALL, CW_NO_ANGLE},
        {"cosh", cosh, sinh, ccosh, ALL, CW_NO_ANGLE},
        {"tanh", tanh, tanh_slope, ctanh, ALL, CW_NO_ANGLE},
        {"asinh", asinh, asinh_slope, casinh, ALL, CW_NO_ANGLE},
        {"acosh", acosh, acosh_slope, cacosh, ALL, CW_NO_ANGLE},
        {"atanh", atanh, atanh_slope, catanh, ALL, CW_NO_ANGLE},
        {"exp", exp, exp, cexp, ALL, CW_NO_ANGLE},
        {"log", log, log_slope, clog, ALL, CW_NO_ANGLE},
        {"ln", log, log_slope, clog, ALL, CW_NO_ANGLE},
        {"log10", log10, log10_slope, complex_log10, ALL, CW_NO_ANGLE},
        {"log2", log2, log2_slope, complex_log2, ALL, CW_NO_ANGLE},
        {"sqrt", sqrt, sqrt_slope, csqrt, ALL, CW_NO_ANGLE},
        {"sqr", sqrt, sqrt_slope, csqrt, NEC, CW_NO_ANGLE},
        {"abs", fabs, abs_slope, complex_abs, ALL, CW_NO_ANGLE},
        {"sign", sign, flat, complex_sign, ALL, CW_NO_ANGLE},
        {"sgn", sign, flat, complex_sign, NEC, CW_NO_ANGLE},
        {"floor", floor, flat, NULL, ALL, CW_NO_ANGLE},
        {"ceil", ceil, flat, NULL, ALL, CW_NO_ANGLE},
        {"int", round, flat, NULL, NEC, CW_NO_ANGLE},
        {"fix", trunc, flat, NULL, NEC, CW_NO_ANGLE},
        {"besselj0", j0, j0_slope, complex_j0, ALL, CW_NO_ANGLE},
        {"besselj1", j1, j1_slope, complex_j1, ALL, CW_NO_ANGLE},
        {"bessely0", y0, y0_slope, complex_y0, ALL, CW_NO_ANGLE},
        {"bessely1", y1, y1_slope, complex_y1, ALL, CW_NO_ANGLE},
        {"j0", j0, j0_slope, complex_j0, ALL, CW_NO_ANGLE},
        {"j1", j1, j1_slope, complex_j1, ALL, CW_NO_ANGLE},
        {"y0", y0, y0_slope, complex_y0, ALL, CW_NO_ANGLE},
        {"y1", y1, y1_slope, complex_y1, ALL, CW_NO_ANGLE},
        {"hankel0", NULL, NULL, complex_h0, COMPLEX, CW_NO_ANGLE},
        {"hankel1", NULL, NULL, complex_h1, COMPLEX, CW_NO_ANGLE},
        {"h0", NULL, NULL, complex_h0, COMPLEX, CW_NO_ANGLE},
        {"h1", NULL, NULL, complex_h1, COMPLEX, CW_NO_ANGLE},
        {"real", NULL, NULL, real_part, COMPLEX, CW_NO_ANGLE},
        {"imag", NULL, NULL, imaginary_part, COMPLEX, CW_NO_ANGLE},
        {"conj", NULL, NULL, conj, COMPLEX, CW_NO_ANGLE},
        {"arg", NULL, NULL, argument, COMPLEX, CW_NO_ANGLE},
        {NULL, NULL, NULL, NULL, 0, CW_NO_ANGLE}};
    return functions;
}
