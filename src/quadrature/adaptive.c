/* Integration to a tolerance. The interval is kept as pieces, and the worst is refined: one that
 * touches alpha (log-Chebyshev rule) gives up its outer three quarters, and any other (Fejer's
 * rule) is halved. */
#include "quadrature/adaptive.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "quadrature/logcheb.h"
#include "quadrature/unit_rule.h"

#include <float.h>

enum { INNER_N1 = 13, INNER_N2 = 3, INNER_COUNT = INNER_N1 + INNER_N2 };
enum { OUTER_COUNT = 32, TAIL_COUNT = 4, MAX_PIECES = 4000 };

/* Errors below this share of the integral of |K| cannot be told from rounding. */
#define ROUNDING (16 * DBL_EPSILON)

/* From alpha + start to alpha + start + length. Both are negative below alpha. */
typedef struct {
    double start, length;
    cw_complex value;
    double size, error; /* the integral of |K|, and the estimated error of `value` */
    double rounding;    /* what the integrand's own rounding may add to that error */
    bool noisy;         /* the error is no more than the rounding of x explains */
    /* At alpha: by how much the last refinements moved the integral, latest first, or NaN. */
    cw_complex changes[3];
} piece;

typedef struct {
    cw_integrand_fn integrand;
    void *context;
    size_t components, evaluations;
    double alpha;
    cw_adaptive_survey survey;
    const cw_unit_rule *inner, *outer;
    double tail_cosines[TAIL_COUNT][OUTER_COUNT];
    piece *pieces;
    size_t count, capacity;
} integration;

/* `rounding` is the part of the value's error that ROUNDING does not allow for. */
static cw_status sample(integration *job, double offset, cw_complex *value, double *rounding,
                        cw_error *err) {
    double x = job->alpha + offset, parts[3] = {0, 0, 0};
    if (x == job->alpha)
        x = nextafter(x, copysign(INFINITY, offset));
    job->integrand(job->context, x, offset, parts);
    job->evaluations++;
    if (!isfinite(parts[0]) || !isfinite(parts[1]))
        return cw_logcheb_fail_value(err, x);
    *value = CMPLX(parts[0], job->components == 2 ? parts[1] : 0);
    *rounding = fmax(0, parts[2] - ROUNDING / 2 * cabs(*value));
    return CW_OK;
}

static void apply(const cw_unit_rule *rule, const cw_complex *values, const double *roundings,
                  piece *part) {
    long double _Complex sum = 0;
    double size = 0, in_step = 0, at_random = 0; /* the samples' errors may be either */
    for (size_t j = 0; j < rule->count; j++) {
        sum += (long double)rule->weights[j] * values[j];
        size += fabs(rule->weights[j]) * cabs(values[j]);
        in_step += rule->weights[j] * roundings[j];
        at_random = hypot(at_random, rule->weights[j] * roundings[j]);
    }
    part->rounding = fmax(fabs(in_step), at_random) * fabs(part->length);
    part->value = (cw_complex)(sum * fabs(part->length));
    part->size = size * fabs(part->length);
}

/* How far rounding x, or a multiple of it inside K, can move the integral over a piece. */
static double rounding_of_x(const integration *job, const piece *part, const cw_complex *values) {
    double variation = 0;
    for (size_t j = 1; j < OUTER_COUNT; j++)
        variation += cabs(values[j] - values[j - 1]);
    return DBL_EPSILON * (fabs(job->alpha + part->start) + fabs(part->length)) * variation;
}

/* The last Chebyshev coefficients give the error. Unlike the difference of two rules, they are not
 * all small by chance at a kink or a jump. */
static cw_status integrate_outer(integration *job, piece *part, cw_error *err) {
    cw_complex values[OUTER_COUNT];
    double roundings[OUTER_COUNT];
    for (size_t j = 0; j < OUTER_COUNT; j++)
        CW_TRY(sample(job, part->start + part->length * job->outer->nodes[j], &values[j],
                      &roundings[j], err));
    apply(job->outer, values, roundings, part);
    part->error = 0;
    for (size_t k = 0; k < TAIL_COUNT; k++) {
        cw_complex coefficient = 0;
        for (size_t j = 0; j < OUTER_COUNT; j++)
            coefficient += job->tail_cosines[k][j] * values[j];
        part->error += cabs(coefficient) * 2 / OUTER_COUNT * fabs(part->length);
    }
    part->noisy = part->error <= rounding_of_x(job, part, values);
    return CW_OK;
}

/* Whether doubles near alpha are dense enough to place a point at this distance from it. */
static bool is_resolved(double alpha, double distance) {
    return fabs(distance) >= fmax(64 * DBL_EPSILON * fabs(alpha), 1e-280);
}

/* Rounding x moves a node by a visible share of its distance from alpha, and the weights would
 * magnify that. So K is sampled where x really is, and moved back along its leading logarithm. */
static cw_status integrate_inner(integration *job, piece *part, cw_error *err) {
    cw_complex values[INNER_COUNT];
    double offsets[INNER_COUNT], roundings[INNER_COUNT];
    const double *nodes = job->inner->nodes;
    const bool resolved = is_resolved(job->alpha, part->length * nodes[0]);
    for (size_t j = 0; j < INNER_COUNT; j++) {
        const double wanted = part->length * nodes[j];
        offsets[j] = resolved ? (job->alpha + wanted) - job->alpha : wanted;
        CW_TRY(sample(job, offsets[j], &values[j], &roundings[j], err));
    }
    const cw_complex strength = (values[1] - values[0]) / log(offsets[1] / offsets[0]);
    for (size_t j = 0; j < INNER_COUNT && resolved; j++) {
        const double wanted = part->length * nodes[j];
        values[j] -= strength * log1p((offsets[j] - wanted) / wanted);
    }
    apply(job->inner, values, roundings, part);
    part->error = part->size;
    part->size = cabs(part->value); /* the weights' sizes overstate it */
    return CW_OK;
}

static double geometric_tail(double change, double earlier_change) {
    if (change == 0)
        return 0;
    const double ratio = fmin(change / earlier_change, 0.999);
    return 2 * change * fmax(1, ratio / (1 - ratio));
}

/* Changes that pass through 0, as where two powers cancel, look as if they had died out, but they
 * leave the geometric series of those before. What they miss it by then grows for a while, as j
 * r^j, where r is up to thrice the last ratio before the zero. */
static double drift_tail(const piece *part, double alpha) {
    const cw_complex *changes = part->changes;
    if (cabs(changes[1]) <= 1e-5 * part->size) /* K is logarithmic, or these are rounding */
        return 0;
    if (isnan(creal(changes[2])))
        return 1000 * cabs(changes[1]);
    const cw_complex ratio = cabs(changes[1]) < cabs(changes[2]) ? changes[1] / changes[2] : 1;
    const double r = fmin(3 * cabs(ratio), 0.95);
    const double rounding = 32 * DBL_EPSILON * fabs(alpha / part->length) * part->size;
    return fmax(0, cabs(changes[0] - ratio * changes[1]) - rounding) * 4 * r / ((1 - r) * (1 - r));
}

/* If K is worse than logarithmic at alpha, the changes fall slowly, and their whole series is the
 * error. Until two changes are known the error is unknown. */
static double remaining_error(const piece *part, double alpha) {
    const cw_complex *changes = part->changes;
    if (isnan(creal(changes[1])))
        return INFINITY;
    if (fmax(cabs(changes[0]), cabs(changes[1])) <= 2 * part->rounding) /* they are noise */
        return cabs(changes[0]);
    return geometric_tail(cabs(changes[0]), cabs(changes[1])) + drift_tail(part, alpha);
}

/* K may have underflowed at every node of a piece, and yet be large nearer to alpha. Values that
 * are not finite there are a formula's 0/0, and are passed over. */
static bool hides_something(integration *job, const piece *part) {
    double offset = part->length * job->inner->nodes[0] / 16;
    while (part->size == 0 && is_resolved(job->alpha, offset)) {
        cw_complex value = 0;
        double rounding;
        if (sample(job, offset, &value, &rounding, NULL) == CW_OK && value != 0)
            return true;
        offset /= 16;
    }
    return false;
}

static bool can_refine(const integration *job, const piece *part) {
    if (part->start == 0)
        return is_resolved(job->alpha, part->length / 4 * job->inner->nodes[0]);
    return is_resolved(fmax(fabs(part->start), fabs(job->alpha + part->start)), part->length / 64);
}

static cw_status refine(integration *job, size_t index, cw_error *err) {
    if (!CW_RESERVE(job->pieces, job->capacity, job->count + 1))
        return cw_fail_memory(err);
    const piece old = job->pieces[index];
    piece *near = &job->pieces[index], *far = &job->pieces[job->count++];
    near->length = old.length / (old.start == 0 ? 4 : 2);
    *far = (piece){.start = old.start + near->length, .length = old.length - near->length};
    CW_TRY(integrate_outer(job, far, err));
    if (old.start != 0)
        return integrate_outer(job, near, err);
    CW_TRY(integrate_inner(job, near, err));
    near->changes[0] = near->value + far->value - old.value;
    near->changes[1] = old.changes[0];
    near->changes[2] = old.changes[1];
    const double error = hides_something(job, near) ? INFINITY : remaining_error(near, job->alpha);
    if (isfinite(error) || can_refine(job, near))
        near->error = error;
    return CW_OK;
}

static cw_status add_side(integration *job, double length, cw_error *err) {
    if (length == 0)
        return CW_OK;
    if (!CW_RESERVE(job->pieces, job->capacity, job->count + 1))
        return cw_fail_memory(err);
    piece *side = &job->pieces[job->count++];
    *side = (piece){.length = length, .changes = {NAN, NAN, NAN}};
    CW_TRY(integrate_inner(job, side, err));
    if (can_refine(job, side))
        side->error = INFINITY;
    return CW_OK;
}

typedef struct {
    cw_complex value;
    double size, error, fixed_error; /* the last is that of pieces too short to refine */
    double rounding;
    size_t most_rounded;
    size_t worst, worst_refinable; /* the latter is the count if there is none */
    size_t too_long;               /* likewise */
} totals;

static totals add_up(const integration *job) {
    totals sum = {.worst_refinable = job->count, .too_long = job->count};
    long double _Complex value = 0;
    double noise = 0; /* of different pieces is independent, and so adds in squares */
    for (size_t i = 0; i < job->count; i++) {
        const piece *part = &job->pieces[i];
        value += part->value;
        sum.size += part->size;
        sum.rounding = hypot(sum.rounding, part->rounding);
        if (part->rounding > job->pieces[sum.most_rounded].rounding)
            sum.most_rounded = i;
        if (part->noisy && can_refine(job, part))
            noise = hypot(noise, part->error);
        else
            sum.error += part->error;
        const double longest =
            part->start == 0 ? job->survey.longest_at_alpha : job->survey.longest;
        if (fabs(part->length) > longest && can_refine(job, part))
            sum.too_long = i;
        if (part->error > job->pieces[sum.worst].error)
            sum.worst = i;
        if (!can_refine(job, part))
            sum.fixed_error += part->error;
        else if (sum.worst_refinable == job->count ||
                 part->error > job->pieces[sum.worst_refinable].error)
            sum.worst_refinable = i;
    }
    sum.error += noise;
    sum.value = (cw_complex)value;
    return sum;
}

static cw_status converge(integration *job, double tolerance, totals *sum, cw_error *err) {
    for (;;) {
        *sum = add_up(job);
        if (!isfinite(sum->size) || isnan(sum->error))
            return cw_fail(err, CW_ERR_NUMERIC,
                           "the integral overflows; check that it exists, or scale the integrand");
        if (sum->too_long < job->count) {
            CW_TRY(refine(job, sum->too_long, err));
            continue;
        }
        const double allowed = fmax(tolerance * cabs(sum->value), ROUNDING * sum->size);
        if (sum->error + sum->rounding <= allowed)
            return CW_OK;
        if (sum->error <= 2 * sum->rounding && 2 * sum->rounding > allowed)
            return cw_fail(err, CW_INACCURATE,
                           "the tolerance was not reached: the formula loses digits to rounding, "
                           "most of all near x = %.6g; write it so that no terms cancel, as "
                           "2*sin(x/2)^2 for 1 - cos(x)",
                           job->alpha + job->pieces[sum->most_rounded].start);
        const bool stuck = sum->fixed_error > allowed && sum->error <= 1.5 * sum->fixed_error;
        if (stuck || sum->worst_refinable == job->count || job->count == MAX_PIECES)
            break;
        CW_TRY(refine(job, sum->worst_refinable, err));
    }
    return cw_fail(
        err, CW_INACCURATE,
        "the tolerance was not reached: the error may be %.1e, most of it near x = %.6g; "
        "the integrand should be smooth but for a logarithm at x = %g",
        sum->error + sum->rounding, job->alpha + job->pieces[sum->worst].start, job->alpha);
}

static cw_status run(integration *job, double lower, double upper, double tolerance, totals *sum,
                     cw_error *err) {
    CW_TRY(cw_unit_rule_logcheb(INNER_N1, INNER_N2, &job->inner, err));
    CW_TRY(cw_unit_rule_logcheb(OUTER_COUNT, 0, &job->outer, err));
    for (int k = 0; k < TAIL_COUNT; k++)
        for (int j = 0; j < OUTER_COUNT; j++) {
            const int turns = (OUTER_COUNT - 1 - k) * (2 * j + 1) % (4 * OUTER_COUNT);
            job->tail_cosines[k][j] = cos(M_PI * turns / (2 * OUTER_COUNT));
        }
    CW_TRY(add_side(job, lower - job->alpha, err));
    CW_TRY(add_side(job, upper - job->alpha, err));
    return converge(job, tolerance, sum, err);
}

cw_status cw_logcheb_adaptive_finely(cw_integrand_fn integrand, void *context, size_t components,
                                     double lower, double upper, double alpha, double tolerance,
                                     cw_adaptive_survey survey, double *integral, double *error,
                                     size_t *evaluations, cw_error *err) {
    if (!integrand || !integral)
        return cw_logcheb_fail_null(err);
    CW_TRY(cw_logcheb_check_components(components, err));
    CW_TRY(cw_logcheb_check_interval(lower, upper, alpha, err));
    if (!(tolerance >= 1e-15 && tolerance <= 0.1))
        return cw_fail(err, CW_ERR_INPUT, "the tolerance is %g; give one from 1e-15 to 0.1",
                       tolerance);
    integration job = {.integrand = integrand,
                       .context = context,
                       .components = components,
                       .alpha = alpha,
                       .survey = survey};
    totals sum = {0};
    const cw_status status = run(&job, lower, upper, tolerance, &sum, err);
    free(job.pieces);
    if (status != CW_OK && status != CW_INACCURATE)
        return status;
    integral[0] = creal(sum.value);
    if (components == 2)
        integral[1] = cimag(sum.value);
    if (error)
        *error = fmax(sum.error + sum.rounding, 2 * DBL_EPSILON * sum.size);
    if (evaluations)
        *evaluations = job.evaluations;
    return status;
}

cw_status cw_logcheb_adaptive(cw_integrand_fn integrand, void *context, size_t components,
                              double lower, double upper, double alpha, double tolerance,
                              double *integral, double *error, size_t *evaluations, cw_error *err) {
    return cw_logcheb_adaptive_finely(integrand, context, components, lower, upper, alpha,
                                      tolerance, (cw_adaptive_survey){INFINITY, INFINITY}, integral,
                                      error, evaluations, err);
}
