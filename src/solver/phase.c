#include "solver/phase.h"

#include "base/vectorize.h"

#include <math.h>

static inline double nearest_integer(double x) {
    return (x + 0x1.8p52) - 0x1.8p52;
}

/* Taylor's series on [-pi/2, pi/2], after taking out whole half turns. */
CW_VECTORIZED void cw_plane_phases(double kx, double ky, size_t count, const double *restrict x,
                                   const double *restrict y, double *restrict cosines,
                                   double *restrict sines) {
    const double pi_high = 0x1.921fb54p+1, pi_low = 0x1.10b4611a62633p-29;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const double angle = kx * x[i] + ky * y[i], turns = nearest_integer(angle * M_1_PI);
        const double odd = turns - 2 * nearest_integer(turns / 2), sign = 1 - 2 * odd * odd;
        const double r = (angle - turns * pi_high) - turns * pi_low, square = r * r;
        double cosine = 1, sine = 1;
#pragma GCC unroll 10
        for (int n = 20; n > 0; n -= 2) {
            cosine = 1 - cosine * (square * (1.0 / (n * (n - 1))));
            sine = 1 - sine * (square * (1.0 / (n * (n + 1))));
        }
        cosines[i] = sign * cosine;
        sines[i] = sign * r * sine;
    }
}
