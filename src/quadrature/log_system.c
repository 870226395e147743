#include "quadrature/log_system.h"

#include "base/memory.h"
#include "quadrature/moments.h"

#include <float.h>
#include <math.h>
#include <string.h>

static long double node_angle(size_t count, size_t index) {
    return M_PIl * ((long double)index + 0.5L) / (long double)count;
}

/* cos(angle) - alpha, measured from the end nearer to alpha so that nothing cancels there. */
static long double node_offset(size_t count, size_t index, long double alpha) {
    const long double half = sinl(node_angle(count, alpha < 0 ? count - 1 - index : index) / 2);
    return alpha < 0 ? 2 * half * half - (1 + alpha) : (1 - alpha) - 2 * half * half;
}

static cw_status place_nodes(cw_log_system *system, cw_error *err) {
    for (size_t j = 0; j < system->count; j++) {
        const long double offset = node_offset(system->count, j, system->alpha);
        if (fabsl(offset) <= 4 * DBL_EPSILON)
            return cw_fail(err, CW_ERR_INPUT,
                           "the singular point is one of the %zu nodes; change n1 or n2, or split "
                           "the interval there",
                           system->count);
        system->offsets[j] = offset;
        system->logs[j] = logl(fabsl(offset));
    }
    return CW_OK;
}

static void fill_columns(cw_log_system *system) {
    const size_t count = system->count;
    for (size_t j = 0; j < count; j++) {
        const long double x = system->alpha + system->offsets[j];
        long double previous = x, current = 1;
        for (size_t k = 0; k < system->n2; k++) {
            system->columns[k * count + j] = current * system->logs[j];
            const long double next = 2 * x * current - previous;
            previous = current;
            current = next;
        }
    }
    for (size_t k = 0; k < system->n2; k++)
        cw_dct_to_coefficients(system->dct, system->columns + k * count);
}

static void swap(long double *a, long double *b) {
    const long double kept = *a;
    *a = *b;
    *b = kept;
}

/* Gaussian elimination with row pivoting; LAPACK has none in this precision. */
static bool factor(cw_log_system *system) {
    const size_t n = system->n2;
    long double *a = system->factors;
    for (size_t i = 0; i < n; i++)
        for (size_t k = 0; k < n; k++)
            a[i * n + k] = system->columns[k * system->count + system->n1 + i];
    for (size_t k = 0; k < n; k++) {
        size_t pivot = k;
        for (size_t i = k + 1; i < n; i++)
            if (fabsl(a[i * n + k]) > fabsl(a[pivot * n + k]))
                pivot = i;
        system->pivots[k] = pivot;
        for (size_t j = 0; j < n; j++)
            swap(&a[k * n + j], &a[pivot * n + j]);
        if (a[k * n + k] == 0)
            return false;
        for (size_t i = k + 1; i < n; i++) {
            a[i * n + k] /= a[k * n + k];
            for (size_t j = k + 1; j < n; j++)
                a[i * n + j] -= a[i * n + k] * a[k * n + j];
        }
    }
    return true;
}

static cw_status build(cw_log_system *system, cw_error *err) {
    system->dct = cw_dct_create(system->count);
    system->offsets = CW_NEW(long double, system->count);
    system->logs = CW_NEW(long double, system->count);
    system->columns = CW_NEW(long double, (system->n2 * system->count));
    system->factors = CW_NEW(long double, (system->n2 * system->n2));
    system->pivots = CW_NEW(size_t, system->n2);
    if (!system->dct || !system->offsets || !system->logs || !system->columns || !system->factors ||
        !system->pivots)
        return cw_fail_memory(err);
    CW_TRY(place_nodes(system, err));
    fill_columns(system);
    if (!factor(system))
        return cw_fail(err, CW_ERR_NUMERIC,
                       "n1 = %zu and n2 = %zu give no unique interpolant; lower n2, or split the "
                       "interval at the singular point",
                       system->n1, system->n2);
    return CW_OK;
}

cw_status cw_log_system_create(size_t n1, size_t n2, long double alpha, cw_log_system *system,
                               cw_error *err) {
    *system = (cw_log_system){.n1 = n1, .n2 = n2, .count = n1 + n2, .alpha = alpha};
    const cw_status status = build(system, err);
    if (status != CW_OK)
        cw_log_system_release(system);
    return status;
}

void cw_log_system_release(cw_log_system *system) {
    cw_dct_free(system->dct);
    free(system->offsets);
    free(system->logs);
    free(system->columns);
    free(system->factors);
    free(system->pivots);
    *system = (cw_log_system){0};
}

static void solve(const cw_log_system *system, long double *tail) {
    const size_t n = system->n2;
    const long double *a = system->factors;
    for (size_t i = 0; i < n; i++)
        swap(&tail[i], &tail[system->pivots[i]]);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            tail[i] -= a[i * n + j] * tail[j];
    for (size_t i = n; i-- > 0;) {
        for (size_t j = i + 1; j < n; j++)
            tail[i] -= a[i * n + j] * tail[j];
        tail[i] /= a[i * n + i];
    }
}

void cw_log_system_log_part(const cw_log_system *system, const long double *b,
                            long double *values) {
    memset(values, 0, system->count * sizeof *values);
    memcpy(values, b, system->n2 * sizeof *values);
    cw_dct_to_values(system->dct, values);
    for (size_t j = 0; j < system->count; j++)
        values[j] *= system->logs[j];
}

void cw_log_system_fit(const cw_log_system *system, long double *samples) {
    cw_dct_to_coefficients(system->dct, samples);
    solve(system, samples + system->n1);
    for (size_t k = 0; k < system->n2; k++)
        for (size_t j = 0; j < system->n1; j++)
            samples[j] -= samples[system->n1 + k] * system->columns[k * system->count + j];
}

static void solve_transposed(const cw_log_system *system, long double *x) {
    const size_t n = system->n2;
    const long double *a = system->factors;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = 0; j < i; j++)
            x[i] -= a[j * n + i] * x[j];
        x[i] /= a[i * n + i];
    }
    for (size_t i = n; i-- > 0;)
        for (size_t j = i + 1; j < n; j++)
            x[i] -= a[j * n + i] * x[j];
    for (size_t i = n; i-- > 0;)
        swap(&x[i], &x[system->pivots[i]]);
}

/* A rule is fixed by what it gives for T_0 ... T_{n-1}. The first n1 of these are the true moments,
 * and the rest are chosen to make it exact for the n2 logarithmic functions. */
void cw_log_system_weights(const cw_log_system *system, long double *weights) {
    long double *tail = weights + system->n1;
    for (size_t j = 0; j < system->n1; j++)
        weights[j] = cw_chebyshev_moment(j);
    cw_chebyshev_log_moments(system->alpha, system->n2, tail);
    for (size_t k = 0; k < system->n2; k++)
        for (size_t j = system->n1; j-- > 0;)
            tail[k] -= system->columns[k * system->count + j] * weights[j];
    solve_transposed(system, tail);
    for (size_t j = 0; j < system->count; j++)
        weights[j] *= (j == 0 ? 1 : 2) / (long double)system->count;
    cw_dct_to_values(system->dct, weights);
}
