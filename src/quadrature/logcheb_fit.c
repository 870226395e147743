/* The log-Chebyshev interpolant of a set of samples. */
#include "base/memory.h"
#include "quadrature/log_gmres.h"
#include "quadrature/logcheb.h"

#include <float.h>
#include <math.h>

struct cw_logcheb_fit {
    cw_logcheb_layout layout;
    size_t components;
    long double integral[2];
    long double coefficients[]; /* for each piece and each component: a, then b */
};

static size_t series_start(const cw_logcheb_fit *fit, size_t piece, size_t part) {
    return (piece * fit->components + part) * (fit->layout.n1 + fit->layout.n2);
}

static cw_status fit_series(const cw_logcheb *plan, const double *samples, cw_logcheb_method method,
                            size_t piece, size_t part, cw_logcheb_fit *fit, cw_error *err) {
    const cw_log_system *system = &plan->systems[piece];
    long double *series = fit->coefficients + series_start(fit, piece, part);
    for (size_t j = 0; j < system->count; j++) {
        const size_t place = (piece + 1) * system->count - 1 - j;
        series[j] = samples[place * fit->components + part];
        /* The weights give the interpolant's integral without its large coefficients. */
        fit->integral[part] += plan->weights[place] * series[j];
    }
    if (method == CW_LOGCHEB_GMRES)
        return cw_log_gmres_fit(system, series, err);
    cw_log_system_fit(system, series);
    return CW_OK;
}

static cw_status check_cancellation(const cw_logcheb_fit *fit, size_t count, const double *samples,
                                    cw_error *err) {
    long double total = 0;
    double largest = 0;
    for (size_t j = 0; j < count; j++) {
        total += fabsl(fit->coefficients[j]);
        largest = fmax(largest, fabs(samples[j]));
    }
    if (total * DBL_EPSILON <= CW_LOGCHEB_ROUNDING_LIMIT * (long double)largest)
        return CW_OK;
    return cw_fail(err, CW_INACCURATE,
                   "the fit is ill-conditioned: its coefficients are %.1e times the samples; "
                   "lower n2, or split the interval at the singular point",
                   (double)(total / largest));
}

cw_status cw_logcheb_fit_create(const cw_logcheb *plan, const double *samples, size_t components,
                                cw_logcheb_method method, cw_logcheb_fit **fit, cw_error *err) {
    if (!fit)
        return cw_logcheb_fail_null(err);
    *fit = NULL;
    CW_TRY(cw_logcheb_check_samples(plan, samples, components, err));
    if (method != CW_LOGCHEB_DIRECT && method != CW_LOGCHEB_GMRES)
        return cw_fail(err, CW_ERR_INPUT,
                       "method is %d; give CW_LOGCHEB_DIRECT or CW_LOGCHEB_GMRES", (int)method);
    const size_t count = plan->size * components;
    cw_logcheb_fit *made = cw_allocate(1, sizeof *made + count * sizeof(long double));
    if (!made)
        return cw_fail_memory(err);
    made->layout = plan->layout;
    made->components = components;
    for (size_t i = 0; i < plan->layout.piece_count * components; i++) {
        const cw_status status =
            fit_series(plan, samples, method, i / components, i % components, made, err);
        if (status != CW_OK) {
            free(made);
            return status;
        }
    }
    *fit = made;
    return check_cancellation(made, count, samples, err);
}

void cw_logcheb_fit_free(cw_logcheb_fit *fit) {
    free(fit);
}

cw_status cw_logcheb_fit_coefficients(const cw_logcheb_fit *fit, size_t piece, double *a, double *b,
                                      cw_error *err) {
    if (!fit)
        return cw_logcheb_fail_null(err);
    if (piece >= fit->layout.piece_count)
        return cw_fail(err, CW_ERR_INPUT, "piece is %zu; give one below %zu", piece,
                       fit->layout.piece_count);
    for (size_t part = 0; part < fit->components; part++) {
        const long double *series = fit->coefficients + series_start(fit, piece, part);
        for (size_t j = 0; a && j < fit->layout.n1; j++)
            a[j * fit->components + part] = (double)series[j];
        for (size_t k = 0; b && k < fit->layout.n2; k++)
            b[k * fit->components + part] = (double)series[fit->layout.n1 + k];
    }
    return CW_OK;
}

/* Clenshaw's recurrence. */
static long double sum_series(size_t count, const long double *series, long double t) {
    long double next = 0, after = 0;
    for (size_t j = count; j-- > 1;) {
        const long double current = series[j] + 2 * t * next - after;
        after = next;
        next = current;
    }
    return series[0] + t * next - after;
}

cw_status cw_logcheb_fit_evaluate(const cw_logcheb_fit *fit, double x, double *value,
                                  cw_error *err) {
    if (!fit || !value)
        return cw_logcheb_fail_null(err);
    const cw_logcheb_layout *layout = &fit->layout;
    if (!(x >= layout->lower && x <= layout->upper) || (x == layout->alpha && layout->n2 > 0))
        return cw_fail(err, CW_ERR_INPUT,
                       "x is %.17g; give a point of [%g, %g] other than the singular one", x,
                       layout->lower, layout->upper);
    const size_t piece = layout->piece_count == 2 && x > layout->alpha;
    const long double offset = ((long double)x - layout->alpha) / layout->maps[piece].half_length;
    const long double t = layout->maps[piece].t0 + offset;
    for (size_t part = 0; part < fit->components; part++) {
        const long double *series = fit->coefficients + series_start(fit, piece, part);
        long double sum = sum_series(layout->n1, series, t);
        if (layout->n2 > 0)
            sum += logl(fabsl(offset)) * sum_series(layout->n2, series + layout->n1, t);
        value[part] = (double)sum;
    }
    return CW_OK;
}

void cw_logcheb_fit_integral(const cw_logcheb_fit *fit, double *integral) {
    for (size_t part = 0; part < fit->components; part++)
        integral[part] = (double)fit->integral[part];
}
