#include "special/bessel.h"

#include "special/hankel.h"

/* Miller's downward recurrence for J_n(z) n! (2/z)^n, which tends to 1 for small z. The common
 * factor comes from exp(-iz) = J_0 + 2 sum (-i)^n J_n, whose terms do not cancel. */
void cw_bessel_sequence(cw_complex z, double scale, size_t last, cw_complex *values) {
    const size_t start = cw_max_size(last, (size_t)cabs(z)) + 20 + (size_t)(10 * cbrt(cabs(z)));
    const cw_complex half = z / 2;
    cw_complex above = 0, current = 1, sum = 0;
    for (size_t n = start; n > 0; n--) {
        if (n <= last)
            values[n] = current;
        sum = (sum + 2 * current) * -CW_I * half / (double)n;
        const cw_complex below = current - half * half / (double)(n * (n + 1)) * above;
        above = current;
        current = below;
    }
    values[0] = current;
    cw_complex factor = cexp(-CW_I * z) / (sum + current);
    for (size_t n = 0; n <= last; n++) {
        values[n] *= factor;
        factor *= half / (scale * (double)(n + 1));
    }
}

void cw_hankel_sequence(cw_complex z, double scale, size_t last, cw_complex *values) {
    cw_hankel_scalar(z, &values[0], &values[1]);
    values[1] *= scale;
    const cw_complex step = 2 * scale / z;
    for (size_t n = 1; n < last; n++)
        values[n + 1] = (double)n * step * values[n] - scale * scale * values[n - 1];
}

double cw_bessel_exponent(double order, cw_complex z) {
    const cw_complex root = csqrt((order - z) * (order + z));
    return order * log(cabs(order + root) / cabs(z)) - creal(root);
}
