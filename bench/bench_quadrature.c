/* The growth of the time to fit, and a prepared log-Chebyshev rule against its rivals. */
#include "base/memory.h"
#include "base/progress.h"
#include "chebwave/quadrature.h"
#include "quadrature/dct.h"
#include "quadrature/paper_examples.h"

#include <gsl/gsl_integration.h>
#include <stdio.h>

enum { ROUNDS = 40, CALLS = 100, QAGS_PIECES = 200 };
#define TARGET_ERROR 1e-10

static void check(bool fine, const char *what) {
    if (fine)
        return;
    fprintf(stderr, "bench_quadrature: %s\n", what);
    exit(1);
}

/* With n2 = 1, as larger n2 is too ill-conditioned to be of use at these sizes. */
static double seconds_to_fit(int power, cw_logcheb_method method) {
    const size_t n = (size_t)1 << power;
    const cw_paper_example example = {CW_PAPER_K1, -1};
    cw_logcheb *plan;
    cw_error err;
    check(cw_logcheb_create(-1, 1, -1, n - 1, 1, 0, &plan, &err) == CW_OK, err.message);
    double *samples = CW_NEW(double, n), best = INFINITY, value;
    check(samples, "out of memory");
    for (size_t j = 0; j < n; j++)
        samples[j] = creal(cw_paper_value(&example, cw_logcheb_offsets(plan)[j]));
    for (size_t round = 0; round < 2 + (1 << 17) / n; round++) {
        cw_logcheb_fit *fit;
        const double start = cw_seconds();
        check(cw_logcheb_fit_create(plan, samples, 1, method, &fit, &err) == CW_OK, err.message);
        best = fmin(best, cw_seconds() - start);
        check(cw_logcheb_fit_evaluate(fit, 0, &value, &err) == CW_OK, err.message);
        check(fabs(value) < TARGET_ERROR, "the fit is wrong");
        cw_logcheb_fit_free(fit);
    }
    free(samples);
    cw_logcheb_free(plan);
    return best;
}

/* One transform of the same size, which is n log n by construction and meets the same caches. */
static double seconds_to_transform(int power) {
    const size_t n = (size_t)1 << power;
    cw_dct *dct = cw_dct_create(n);
    long double *values = CW_NEW(long double, n);
    check(dct && values, "out of memory");
    double best = INFINITY;
    for (size_t round = 0; round < 2 + (1 << 17) / n; round++) {
        for (size_t j = 0; j < n; j++)
            values[j] = (long double)(j % 7);
        const double start = cw_seconds();
        cw_dct_to_coefficients(dct, values);
        best = fmin(best, cw_seconds() - start);
    }
    free(values);
    cw_dct_free(dct);
    return best;
}

static void measure_growth(const char *name, cw_logcheb_method method) {
    const double small = seconds_to_fit(10, method), middle = seconds_to_fit(15, method);
    const double large = seconds_to_fit(20, method);
    printf("time to fit (%s) over n log n, at 2^20 against 2^10 | %.2f (%.3g, %.3g, %.3g ms at "
           "2^10, 2^15, 2^20) | about 1; quadratic growth gives 512\n",
           name, large / small / 2048, 1e3 * small, 1e3 * middle, 1e3 * large);
    const double few = small / seconds_to_transform(10), many = large / seconds_to_transform(20);
    printf("time to fit (%s) over one DCT, at 2^20 against 2^10 | %.2f (%.1f and %.1f DCTs) | "
           "about 1\n",
           name, many / few, many, few);
}

typedef struct {
    cw_paper_example example;
    cw_self_rule rule; /* if empty, qags is used */
    double qags_tolerance;
    gsl_integration_workspace *space;
} contender;

static double real_k1(double offset, void *example) {
    return creal(cw_paper_value(example, offset));
}

static double real_k2(double offset, void *unused) {
    (void)unused;
    return j0(offset);
}

static double imaginary_k2(double offset, void *unused) {
    (void)unused;
    return y0(offset);
}

static double qags(contender *way, double (*function)(double, void *)) {
    double value, error;
    gsl_integration_qags(&(gsl_function){function, &way->example}, 0, 2, way->qags_tolerance, 0,
                         QAGS_PIECES, way->space, &value, &error);
    return value;
}

static double error_of(contender *way) {
    cw_complex value;
    if (way->rule.count > 0)
        value = cw_paper_rule_apply(&way->rule, &way->example);
    else if (way->example.function == CW_PAPER_K1)
        value = qags(way, real_k1);
    else
        value = CMPLX(qags(way, real_k2), qags(way, imaginary_k2));
    return cabs(value - cw_paper_exact_integral(&way->example));
}

/* Each contender gets the cheapest setting whose true error meets the target. */
static contender smallest_rule(cw_paper_example example, size_t n2) {
    contender way = {.example = example};
    for (size_t n = 4; n == 4 || !(error_of(&way) <= TARGET_ERROR); n++) {
        cw_error err;
        cw_self_rule_release(&way.rule);
        check(cw_paper_rule_create(-1, n, n2, &way.rule, &err) == CW_OK, err.message);
    }
    return way;
}

static contender loosest_qags(cw_paper_example example) {
    contender way = {example, {0}, 0.1, gsl_integration_workspace_alloc(QAGS_PIECES)};
    while (!(error_of(&way) <= TARGET_ERROR))
        way.qags_tolerance /= 10;
    return way;
}

static void measure_integral(const char *name, cw_paper_example example) {
    contender ways[] = {smallest_rule(example, 3), smallest_rule(example, 0),
                        loosest_qags(example)};
    double best[] = {INFINITY, INFINITY, INFINITY};
    for (int turn = 0; turn < 3 * ROUNDS; turn++) {
        const double start = cw_seconds();
        for (int call = 0; call < CALLS; call++)
            check(error_of(&ways[turn % 3]) <= TARGET_ERROR, "an integral is wrong");
        best[turn % 3] = fmin(best[turn % 3], 1e6 * (cw_seconds() - start) / CALLS);
    }
    printf("%s to 1e-10, prepared rule over graded mesh | %.3f (%.2f us for %zu nodes, %.2f us for "
           "%zu) | at most 0.1\n",
           name, best[0] / best[1], best[0], ways[0].rule.count, best[1], ways[1].rule.count);
    printf("%s to 1e-10, prepared rule over GSL qags | %.3f (%.2f us, %.2f us) | at most 0.333\n",
           name, best[0] / best[2], best[0], best[2]);
    cw_self_rule_release(&ways[0].rule);
    cw_self_rule_release(&ways[1].rule);
    gsl_integration_workspace_free(ways[2].space);
}

int main(void) {
    measure_growth("GMRES", CW_LOGCHEB_GMRES);
    measure_growth("direct", CW_LOGCHEB_DIRECT);
    measure_integral("I1", (cw_paper_example){CW_PAPER_K1, -1});
    measure_integral("I2(-1)", (cw_paper_example){CW_PAPER_K2, -1});
    return 0;
}
