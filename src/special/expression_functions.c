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
        {"sin", ALL, sin, cos, csin, CW_TAKES_ANGLE},
        {"cos", ALL, cos, cos_slope, ccos, CW_TAKES_ANGLE},
        {"tan", ALL, tan, tan_slope, ctan, CW_TAKES_ANGLE},
        {"asin", ALL, asin, asin_slope, casin, CW_GIVES_ANGLE},
        {"acos", ALL, acos, acos_slope, cacos, CW_GIVES_ANGLE},
        {"atan", ALL, atan, atan_slope, catan, CW_GIVES_ANGLE},
        {"atn", NEC, atan, atan_slope, catan, CW_GIVES_ANGLE},
        {"sinh", ALL, sinh, cosh, csinh, CW_NO_ANGLE},
        {"cosh", ALL, cosh, sinh, ccosh, CW_NO_ANGLE},
        {"tanh", ALL, tanh, tanh_slope, ctanh, CW_NO_ANGLE},
        {"asinh", ALL, asinh, asinh_slope, casinh, CW_NO_ANGLE},
        {"acosh", ALL, acosh, acosh_slope, cacosh, CW_NO_ANGLE},
        {"atanh", ALL, atanh, atanh_slope, catanh, CW_NO_ANGLE},
        {"exp", ALL, exp, exp, cexp, CW_NO_ANGLE},
        {"log", ALL, log, log_slope, clog, CW_NO_ANGLE},
        {"ln", ALL, log, log_slope, clog, CW_NO_ANGLE},
        {"log10", ALL, log10, log10_slope, complex_log10, CW_NO_ANGLE},
        {"log2", ALL, log2, log2_slope, complex_log2, CW_NO_ANGLE},
        {"sqrt", ALL, sqrt, sqrt_slope, csqrt, CW_NO_ANGLE},
        {"sqr", NEC, sqrt, sqrt_slope, csqrt, CW_NO_ANGLE},
        {"abs", ALL, fabs, abs_slope, complex_abs, CW_NO_ANGLE},
        {"sign", ALL, sign, flat, complex_sign, CW_NO_ANGLE},
        {"sgn", NEC, sign, flat, complex_sign, CW_NO_ANGLE},
        {"floor", ALL, floor, flat, NULL, CW_NO_ANGLE},
        {"ceil", ALL, ceil, flat, NULL, CW_NO_ANGLE},
        {"int", NEC, round, flat, NULL, CW_NO_ANGLE},
        {"fix", NEC, trunc, flat, NULL, CW_NO_ANGLE},
        {"besselj0", ALL, j0, j0_slope, complex_j0, CW_NO_ANGLE},
        {"besselj1", ALL, j1, j1_slope, complex_j1, CW_NO_ANGLE},
        {"bessely0", ALL, y0, y0_slope, complex_y0, CW_NO_ANGLE},
        {"bessely1", ALL, y1, y1_slope, complex_y1, CW_NO_ANGLE},
        {"j0", ALL, j0, j0_slope, complex_j0, CW_NO_ANGLE},
        {"j1", ALL, j1, j1_slope, complex_j1, CW_NO_ANGLE},
        {"y0", ALL, y0, y0_slope, complex_y0, CW_NO_ANGLE},
        {"y1", ALL, y1, y1_slope, complex_y1, CW_NO_ANGLE},
        {"hankel0", COMPLEX, NULL, NULL, complex_h0, CW_NO_ANGLE},
        {"hankel1", COMPLEX, NULL, NULL, complex_h1, CW_NO_ANGLE},
        {"h0", COMPLEX, NULL, NULL, complex_h0, CW_NO_ANGLE},
        {"h1", COMPLEX, NULL, NULL, complex_h1, CW_NO_ANGLE},
        {"real", COMPLEX, NULL, NULL, real_part, CW_NO_ANGLE},
        {"imag", COMPLEX, NULL, NULL, imaginary_part, CW_NO_ANGLE},
        {"conj", COMPLEX, NULL, NULL, conj, CW_NO_ANGLE},
        {"arg", COMPLEX, NULL, NULL, argument, CW_NO_ANGLE},
        {NULL, 0, NULL, NULL, NULL, CW_NO_ANGLE}};
    return functions;
}
