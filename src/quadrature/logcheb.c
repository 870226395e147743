#include "quadrature/logcheb.h"

#include "base/memory.h"
#include "quadrature/moments.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MAX_N2 = 256, MAX_NUMBERS = 1 << 23, EXACT_CONDITION_NODES = 512, CONDITION_PROBES = 8 };

cw_status cw_logcheb_check_interval(double lower, double upper, double alpha, cw_error *err) {
    if (!(upper - lower >= 1e-200 && upper - lower <= 1e200))
        return cw_fail(err, CW_ERR_INPUT,
                       "the interval is [%g, %g]; give a lower end and then an upper one, from "
                       "1e-200 to 1e200 apart",
                       lower, upper);
    if (!(alpha >= lower && alpha <= upper))
        return cw_fail(err, CW_ERR_INPUT, "the singular point is %.17g; give one in [%g, %g]",
                       alpha, lower, upper);
    return CW_OK;
}

cw_status cw_logcheb_check_components(size_t components, cw_error *err) {
    if (components != 1 && components != 2)
        return cw_fail(err, CW_ERR_INPUT, "components is %zu; give 1 (real) or 2 (complex)",
                       components);
    return CW_OK;
}

cw_status cw_logcheb_check_samples(const cw_logcheb *plan, const double *samples, size_t components,
                                   cw_error *err) {
    if (!plan || !samples)
        return cw_fail(err, CW_ERR_INPUT, "the plan or the samples are NULL");
    CW_TRY(cw_logcheb_check_components(components, err));
    for (size_t j = 0; j < plan->size * components; j++)
        if (!isfinite(samples[j]))
            return cw_logcheb_fail_value(err, plan->nodes[j / components]);
    return CW_OK;
}

static cw_status check_sizes(size_t n1, size_t n2, unsigned flags, cw_error *err) {
    if (n1 < 1 || n2 > MAX_N2 || n1 > MAX_NUMBERS || (n1 + n2) * (n2 + 1) > MAX_NUMBERS)
        return cw_fail(err, CW_ERR_INPUT,
                       "n1 is %zu and n2 is %zu; n1 must be at least 1, n2 at most %d, and "
                       "(n1 + n2) (n2 + 1) at most %d",
                       n1, n2, MAX_N2, MAX_NUMBERS);
    if (flags & ~(unsigned)CW_LOGCHEB_SPLIT)
        return cw_fail(err, CW_ERR_INPUT, "flags is %u; give 0 or CW_LOGCHEB_SPLIT", flags);
    return CW_OK;
}

static void map_pieces(cw_logcheb_layout *layout, bool split) {
    const long double below = (long double)layout->alpha - layout->lower;
    const long double above = (long double)layout->upper - layout->alpha;
    layout->piece_count = split && below > 0 && above > 0 ? 2 : 1;
    if (layout->piece_count == 1) {
        layout->maps[0] = (cw_logcheb_map){(below + above) / 2, (below - above) / (below + above)};
    } else {
        layout->maps[0] = (cw_logcheb_map){below / 2, 1};
        layout->maps[1] = (cw_logcheb_map){above / 2, -1};
    }
}

static cw_status add_piece(cw_logcheb *plan, size_t piece, cw_error *err) {
    const cw_logcheb_layout *layout = &plan->layout;
    const cw_logcheb_map map = layout->maps[piece];
    cw_log_system *system = &plan->systems[piece];
    CW_TRY(cw_log_system_create(layout->n1, layout->n2, map.t0, system, err));
    long double *weights = CW_NEW(long double, system->count);
    if (!weights)
        return cw_fail_memory(err);
    cw_log_system_weights(system, weights);
    for (size_t j = 0; j < system->count; j++) {
        const size_t place = (piece + 1) * system->count - 1 - j;
        plan->nodes[place] = (double)(layout->alpha + map.half_length * system->offsets[j]);
        plan->offsets[place] = (double)(map.half_length * system->offsets[j]);
        plan->weights[place] = (double)(map.half_length * weights[j]);
        plan->amplification += fabs(plan->weights[place]) / (layout->upper - layout->lower);
    }
    free(weights);
    return CW_OK;
}

static cw_status build(cw_logcheb *plan, cw_error *err) {
    const cw_logcheb_layout *layout = &plan->layout;
    plan->size = layout->piece_count * (layout->n1 + layout->n2);
    plan->nodes = CW_NEW(double, 3 * plan->size);
    if (!plan->nodes)
        return cw_fail_memory(err);
    plan->offsets = plan->nodes + plan->size;
    plan->weights = plan->offsets + plan->size;
    for (size_t piece = 0; piece < layout->piece_count; piece++)
        CW_TRY(add_piece(plan, piece, err));
    const double rounding = plan->amplification * DBL_EPSILON;
    if (rounding <= CW_LOGCHEB_ROUNDING_LIMIT)
        return CW_OK;
    const bool inside = fabsl(layout->maps[0].t0) < 1;
    cw_error_set(err,
                 "n1 = %zu with n2 = %zu is ill-conditioned: the weights magnify rounding errors "
                 "%.1e times; lower n2%s",
                 layout->n1, layout->n2, plan->amplification,
                 inside ? ", or split the interval at the singular point" : " or n1");
    return rounding < 0.1 ? CW_INACCURATE : CW_ERR_NUMERIC;
}

cw_status cw_logcheb_create(double lower, double upper, double alpha, size_t n1, size_t n2,
                            unsigned flags, cw_logcheb **plan, cw_error *err) {
    if (!plan)
        return cw_logcheb_fail_null(err);
    *plan = NULL;
    CW_TRY(cw_logcheb_check_interval(lower, upper, alpha, err));
    CW_TRY(check_sizes(n1, n2, flags, err));
    cw_logcheb *made = CW_NEW(cw_logcheb, 1);
    if (!made)
        return cw_fail_memory(err);
    made->layout =
        (cw_logcheb_layout){.lower = lower, .upper = upper, .alpha = alpha, .n1 = n1, .n2 = n2};
    map_pieces(&made->layout, flags & CW_LOGCHEB_SPLIT);
    const cw_status status = build(made, err);
    if (status == CW_OK || status == CW_INACCURATE)
        *plan = made;
    else
        cw_logcheb_free(made);
    return status;
}

void cw_logcheb_free(cw_logcheb *plan) {
    if (!plan)
        return;
    cw_log_system_release(&plan->systems[0]);
    cw_log_system_release(&plan->systems[1]);
    free(plan->nodes);
    free(plan);
}

size_t cw_logcheb_piece_count(const cw_logcheb *plan) {
    return plan->layout.piece_count;
}

size_t cw_logcheb_size(const cw_logcheb *plan) {
    return plan->size;
}

const double *cw_logcheb_nodes(const cw_logcheb *plan) {
    return plan->nodes;
}

const double *cw_logcheb_offsets(const cw_logcheb *plan) {
    return plan->offsets;
}

const double *cw_logcheb_weights(const cw_logcheb *plan) {
    return plan->weights;
}

double cw_logcheb_amplification(const cw_logcheb *plan) {
    return plan->amplification;
}

static long double sum_of_sizes(size_t count, const long double *values) {
    long double sum = 0;
    for (size_t j = 0; j < count; j++)
        sum += fabsl(values[j]);
    return sum;
}

/* The largest columns of the inverse belong to nodes near alpha; a few others are tried too. */
static bool is_probed(const cw_log_system *system, size_t node) {
    const double nearest = acos((double)system->alpha) / M_PI * (double)system->count;
    return system->count <= EXACT_CONDITION_NODES ||
           fabs((double)node - nearest) <= CONDITION_PROBES ||
           node % (system->count / CONDITION_PROBES) == 0;
}

/* No |T_k| exceeds T_0, so the matrix's largest column is that of 1 or that of the logarithm. */
cw_status cw_logcheb_condition(const cw_logcheb *plan, double *condition, cw_error *err) {
    if (!plan || !condition)
        return cw_logcheb_fail_null(err);
    const cw_log_system *system = &plan->systems[0]; /* a second piece is its mirror image */
    long double *column = CW_NEW(long double, system->count);
    if (!column)
        return cw_fail_memory(err);
    long double inverse_norm = 0;
    for (size_t node = 0; node < system->count; node++) {
        if (!is_probed(system, node))
            continue;
        memset(column, 0, system->count * sizeof *column);
        column[node] = 1;
        cw_log_system_fit(system, column);
        inverse_norm = fmaxl(inverse_norm, sum_of_sizes(system->count, column));
    }
    free(column);
    const long double log_norm = system->n2 ? sum_of_sizes(system->count, system->logs) : 0;
    *condition = (double)(inverse_norm * fmaxl((long double)system->count, log_norm));
    return CW_OK;
}

cw_status cw_logcheb_integrate(const cw_logcheb *plan, const double *samples, size_t components,
                               double *integral, cw_error *err) {
    CW_TRY(cw_logcheb_check_samples(plan, samples, components, err));
    if (!integral)
        return cw_logcheb_fail_null(err);
    for (size_t part = 0; part < components; part++) {
        long double sum = 0;
        for (size_t j = 0; j < plan->size; j++)
            sum += (long double)plan->weights[j] * samples[j * components + part];
        integral[part] = (double)sum;
        if (!isfinite(integral[part]))
            return cw_fail(err, CW_ERR_NUMERIC, "the integral overflows; scale the integrand down");
    }
    return CW_OK;
}

cw_status cw_logcheb_moments(double alpha, size_t count, double *plain, double *logarithmic,
                             cw_error *err) {
    CW_TRY(cw_logcheb_check_interval(-1, 1, alpha, err));
    long double *moments = CW_NEW(long double, count);
    if (!moments)
        return cw_fail_memory(err);
    cw_chebyshev_log_moments(alpha, count, moments);
    for (size_t k = 0; k < count; k++) {
        if (plain)
            plain[k] = (double)cw_chebyshev_moment(k);
        if (logarithmic)
            logarithmic[k] = (double)moments[k];
    }
    free(moments);
    return CW_OK;
}
