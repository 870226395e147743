/* H0 and H1 on the arguments of a matrix fill, against the C library. */
#include "base/progress.h"
#include "special/hankel_variants.h"

#include <stdio.h>

enum { NODES = 4000, ROWS = 100, BATCH = 250, REPEATS = 7 };

static double distances[ROWS][NODES];
static double parts[4][BATCH];
static volatile double sink;

static cw_complex kite(double t) {
    return CMPLX(cos(t) + 0.65 * cos(2 * t) - 0.65, 1.5 * sin(t));
}

static void four_library_calls(cw_complex k, size_t count, const double *r, bool with_pole,
                               const cw_hankel_arrays *out) {
    (void)with_pole;
    for (size_t i = 0; i < count; i++) {
        const double x = creal(k) * r[i];
        out->h0_re[i] = j0(x);
        out->h0_im[i] = y0(x);
        out->h1_re[i] = j1(x);
        out->h1_im[i] = y1(x);
    }
}

static double nanoseconds(cw_hankel_variant *variant, cw_complex k) {
    const cw_hankel_arrays out = {parts[0], parts[1], parts[2], parts[3]};
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double start = cw_seconds();
        for (int row = 0; row < ROWS; row++)
            for (int first = 0; first < NODES; first += BATCH) {
                variant(k, BATCH, distances[row] + first, true, &out);
                sink = parts[0][0] + parts[1][0] + parts[2][0] + parts[3][0];
            }
        best = fmin(best, cw_seconds() - start);
    }
    return 1e9 * best / (ROWS * NODES);
}

static void report(const char *what, double numerator, double denominator, const char *target) {
    printf("%s | %.1f (%.2f ns / %.2f ns) | %s\n", what, numerator / denominator, numerator,
           denominator, target);
}

int main(void) {
    for (int row = 0; row < ROWS; row++)
        for (int j = 0; j < NODES; j++)
            distances[row][j] =
                cabs(kite(2 * M_PI * row / ROWS) - kite(2 * M_PI * (j + 0.5) / NODES));

    cw_hankel_variant *widest = cw_hankel_for(cw_simd_widest());
    const double library = nanoseconds(four_library_calls, 400), ours = nanoseconds(widest, 400);
    report("H0 and H1, kite at k = 400: glibc's four calls over ours", library, ours,
           "at least 15");
    if (cw_simd_widest() > CW_SIMD_AVX2)
        report("The same with AVX2 only", library, nanoseconds(cw_hankel_avx2, 400), "at least 15");
    report("The same with the portable code", library, nanoseconds(cw_hankel_portable, 400),
           "none");
    report("H0 and H1, kite at k = 0.6: glibc's four calls over ours",
           nanoseconds(four_library_calls, 0.6), nanoseconds(widest, 0.6), "none");
    report("H0 and H1, kite at k = 400 + 20i over k = 400", nanoseconds(widest, CMPLX(400, 20)),
           ours, "at most 3");
    report("H0 and H1, kite at k = 2 + i over k = 2", nanoseconds(widest, CMPLX(2, 1)),
           nanoseconds(widest, 2), "at most 3");
    return 0;
}
