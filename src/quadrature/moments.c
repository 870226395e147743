#include "quadrature/moments.h"

#include <math.h>

long double cw_chebyshev_moment(size_t k) {
    return k % 2 ? 0 : 2 / (1 - (long double)k * (long double)k);
}

static long double x_log_x(long double x) {
    return x > 0 ? x * logl(x) : 0;
}

/* The moments eta_k of U_k obey a three-term recurrence (Dominguez, J. Comput. Appl. Math. 261,
 * 2014), and T_k = (U_k - U_{k-2}) / 2. */
void cw_chebyshev_log_moments(long double alpha, size_t count, long double *moments) {
    const long double right = x_log_x(1 - alpha), left = x_log_x(1 + alpha);
    long double older = 0, old = right + left - 2;
    if (count > 0)
        moments[0] = old;
    for (size_t index = 1; index < count; index++) {
        const long double k = (long double)index;
        const long double source = index % 2 ? right - left : right + left + 2 / (k * k - 1);
        const long double eta = (2 * alpha * k * old - (k - 1) * older + 2 * source) / (k + 1);
        moments[index] = (eta - older) / 2;
        older = old;
        old = eta;
    }
}
