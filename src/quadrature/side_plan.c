#include "quadrature/side_plan.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stddef.h>

/* The sizes tried for the innermost rule. They are few because each costs an FFTW plan. */
static const int inner_counts[] = {8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256};

/* log max|T_degree| on the Bernstein ellipse of parameter rho about the piece [from, to]. */
static double log_growth(int degree, double from, double to, double rho) {
    static const double cosines[] = {1, 0.8, 0.6, 0, -0.6, -0.8, -1};
    static const double sines[] = {0, 0.6, 0.8, 1, 0.8, 0.6, 0};
    const double wide = (to - from) * (rho + 1 / rho) / 4, high = (to - from) * (rho - 1 / rho) / 4;
    double largest = 2;
    for (size_t i = 0; i < sizeof sines / sizeof *sines; i++) {
        const double x = (from + to) / 2 + wide * cosines[i], y = high * sines[i];
        const double sum = sqrt((x - 1) * (x - 1) + y * y) + sqrt((x + 1) * (x + 1) + y * y);
        largest = sum > largest ? sum : largest;
    }
    return degree * acosh(largest / 2);
}

/* The degree at which Chebyshev coefficients on [from, to] fall to exp(-decay), by the best of
 * three ellipses up to `largest_rho`. */
static double local_degree(int degree, double from, double to, double largest_rho, double decay) {
    double best = INFINITY, rho = largest_rho;
    for (int trial = 0; trial < 3; trial++) {
        best = fmin(best, (log_growth(degree, from, to, rho) + decay) / log(rho));
        rho = sqrt(rho);
    }
    return best;
}

/* For the piece from length / 4 to length. The singularity lies on its ellipse of parameter 3. */
static int gauss_count(const cw_side *side, double length) {
    const double decay = fmax(1, log(length / side->tolerance));
    const double degree =
        local_degree(side->degree, side->s + length / 4, side->s + length, 3, decay);
    return (int)ceil(degree / 2);
}

int cw_side_interpolation_count(const cw_side *side) {
    const double decay = fmax(1, log((1 - side->s) / side->tolerance));
    return (int)fmin(side->degree + 1, 1 + ceil(local_degree(side->degree, side->s, 1, 16, decay)));
}

/* What the log-Chebyshev rule misses on (0, length), over which the model turns by `phase`. The
 * constants are fitted to the rule's measured errors and weights. */
static double inner_error(int n1, int n2, double length, double phase) {
    const double n = n1 + n2, log_size = 1 + fabs(log(length));
    double first_missing_log = 0.3 / (n * n), amplification = 1, unresolved = 4 * log_size;
    for (int k = 1; k <= n2; k++) {
        first_missing_log *= (k == 1 ? 1 : 5 + k) * phase / (n * n);
        amplification *= k == 1 ? 1 : fmax(1, n * n / 40);
    }
    for (int k = 1; k <= n1; k++)
        unresolved *= phase / (4 * k);
    const double rounding = DBL_EPSILON / 8 * log_size;
    return length *
           (first_missing_log * (1 + phase * phase / n) + amplification * (unresolved + rounding));
}

/* Sets n1, unless it is given, to the smallest that will do, and returns the error left. */
static double choose_inner(const cw_side *side, double length, int most, int n2, int *n1) {
    const double phase = side->degree * (acos(side->s) - acos(fmin(1, side->s + length)));
    if (*n1 >= 0)
        return inner_error(*n1, n2, length, phase);
    double least = INFINITY;
    for (size_t i = 0; i < sizeof inner_counts / sizeof *inner_counts; i++) {
        if (i > 0 && (inner_counts[i] > most || least <= side->tolerance))
            break;
        const double error = inner_error(inner_counts[i] - n2, n2, length, phase);
        if (i == 0 || error < least) {
            least = error;
            *n1 = inner_counts[i] - n2;
        }
    }
    return least;
}

/* From docs/quadrature-findings.md. A fourth logarithm saves nodes at tight tolerances, but its
 * weights are safe from rounding only on a piece that is free to be short. */
static int default_n2(const cw_side *side, int n1, int levels) {
    return side->tolerance < 1e-9 && n1 < 0 && levels < 0 ? 4 : 3;
}

cw_side_plan cw_side_plan_choose(const cw_side *side, int n1, int n2, int levels) {
    cw_side_plan plan = {.n1 = n1, .n2 = n2 >= 0 ? n2 : default_n2(side, n1, levels)};
    int outer_count = 0, fewest = INT_MAX;
    double length = 1 - side->s;
    for (int level = 0; outer_count < fewest; level++) {
        const int last = level == (levels >= 0 ? levels : CW_SIDE_MAX_LEVELS);
        if (levels < 0 || last) {
            int inner = n1;
            const double error = choose_inner(side, length, levels < 0 ? 32 : 256, plan.n2, &inner);
            const int count = outer_count + inner + plan.n2;
            if (count < fewest && (error <= side->tolerance || last)) {
                fewest = count;
                plan.n1 = inner;
                plan.levels = level;
            }
        }
        if (last)
            break;
        plan.gauss_counts[level] = gauss_count(side, length);
        outer_count += plan.gauss_counts[level];
        length /= 4;
    }
    return plan;
}
