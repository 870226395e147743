#include "quadrature/paper_examples.h"

#include "base/memory.h"
#include "chebwave/quadrature.h"
#include "quadrature/unit_rule.h"

/* The paper measures L1 errors on a graded mesh of 1024 points. */
enum { NORM_SEGMENTS = 256, MAXIMUM_POINTS = 100000, RING_NODES = 20 };

static double k1_less_terms(double alpha, double offset, int terms) {
    double taylor = 0, term = exp(alpha);
    for (int k = 1; k <= terms; k++) {
        taylor += term;
        term *= offset / k;
    }
    return sin(alpha + offset) + (exp(alpha + offset) - taylor) * log(fabs(offset));
}

/* The integrand peaks at angle 0 with a width of `distance`, so the pieces shrink down to that. */
static cw_complex hallen_kernel(double distance) {
    const double beta = 0.1;
    const cw_unit_rule *gauss;
    if (cw_unit_rule_gauss(RING_NODES, &gauss, NULL) != CW_OK)
        return NAN;
    cw_complex sum = 0;
    double upper = M_PI / 2;
    while (upper > 0) {
        const double lower = upper > distance ? upper / 4 : 0;
        for (size_t j = 0; j < gauss->count; j++) {
            const double r = hypot(distance, sin(lower + (upper - lower) * gauss->nodes[j]));
            const double weight = (upper - lower) * gauss->weights[j] / r;
            sum += weight * CMPLX(cos(2 * beta * r), -sin(2 * beta * r));
        }
        upper = lower;
    }
    return sum / M_PI;
}

static cw_complex hankel(double distance) {
    return CMPLX(j0(distance), y0(distance));
}

cw_complex cw_paper_value(const cw_paper_example *example, double offset) {
    switch (example->function) {
    case CW_PAPER_K2:
        return hankel(fabs(offset));
    case CW_PAPER_K2_HALVED:
        return hankel(fabs(offset) / 2);
    case CW_PAPER_K3:
        return hallen_kernel(fabs(offset));
    case CW_PAPER_K3_HALVED:
        return hallen_kernel(fabs(offset) / 2);
    default:
        return k1_less_terms(example->alpha, offset, (int)example->function - CW_PAPER_K1);
    }
}

cw_complex cw_paper_exact_integral(const cw_paper_example *example) {
    if (example->function == CW_PAPER_K1 && example->alpha == -1)
        return 0.2739541952847627443885167;
    if (example->function == CW_PAPER_K2 && example->alpha == -1)
        return CMPLX(1.425770293197026568974805, -0.2821928500851008412342328);
    if (example->function == CW_PAPER_K2 && example->alpha == 0.25)
        return CMPLX(1.812063318520549813941175, -1.225019431241370271066161);
    return NAN;
}

cw_status cw_paper_rule_create(double alpha, size_t n, size_t n2, cw_self_rule *rule,
                               cw_error *err) {
    if (n2 == 0) {
        const cw_self_rule_choice graded = {
            .kind = CW_SELF_GRADED, .n1 = 4, .n2 = -1, .levels = (int)n};
        return cw_self_rule_create(&graded, alpha, 0, 1, rule, err);
    }
    *rule = (cw_self_rule){0};
    cw_logcheb *plan;
    const cw_status status =
        cw_logcheb_create(-1, 1, alpha, n - n2, n2, CW_LOGCHEB_SPLIT, &plan, err);
    if (!plan)
        return status;
    rule->count = cw_logcheb_size(plan);
    rule->offsets = cw_duplicate(cw_logcheb_offsets(plan), rule->count, sizeof(double));
    rule->weights = cw_duplicate(cw_logcheb_weights(plan), rule->count, sizeof(double));
    cw_logcheb_free(plan);
    if (rule->offsets && rule->weights)
        return CW_OK;
    cw_self_rule_release(rule);
    return cw_fail_memory(err);
}

cw_complex cw_paper_rule_apply(const cw_self_rule *rule, const cw_paper_example *example) {
    cw_complex sum = 0;
    for (size_t j = 0; j < rule->count; j++)
        sum += rule->weights[j] * cw_paper_value(example, rule->offsets[j]);
    return sum;
}

static cw_status fit_example(const cw_paper_example *example, const cw_logcheb *plan,
                             size_t components, cw_logcheb_fit **fit, cw_error *err) {
    double *samples = CW_NEW(double, 2 * cw_logcheb_size(plan));
    if (!samples)
        return cw_fail_memory(err);
    for (size_t j = 0; j < cw_logcheb_size(plan); j++) {
        const cw_complex value = cw_paper_value(example, cw_logcheb_offsets(plan)[j]);
        samples[j * components] = creal(value);
        samples[j * components + 1] = cimag(value); /* if real, the next sample replaces it */
    }
    const cw_status status =
        cw_logcheb_fit_create(plan, samples, components, CW_LOGCHEB_DIRECT, fit, err);
    free(samples);
    return status;
}

static double misfit(const cw_paper_example *example, const cw_logcheb_fit *fit, double x) {
    double value[2] = {0, 0};
    if (cw_logcheb_fit_evaluate(fit, x, value, NULL) != CW_OK)
        return NAN;
    return cabs(cw_paper_value(example, x - example->alpha) - CMPLX(value[0], value[1]));
}

static double largest_misfit(const cw_paper_example *example, const cw_logcheb_fit *fit) {
    double largest = 0;
    for (int j = 1; j <= MAXIMUM_POINTS; j++)
        largest = fmax(largest, misfit(example, fit, 2.0 * j / MAXIMUM_POINTS - 1));
    return largest;
}

static cw_status total_misfit(const cw_paper_example *example, const cw_logcheb_fit *fit,
                              double *total, cw_error *err) {
    cw_self_rule mesh;
    CW_TRY(cw_paper_rule_create(example->alpha, NORM_SEGMENTS, 0, &mesh, err));
    *total = 0;
    for (size_t j = 0; j < mesh.count; j++)
        *total += mesh.weights[j] * misfit(example, fit, example->alpha + mesh.offsets[j]);
    cw_self_rule_release(&mesh);
    return CW_OK;
}

/* Ill conditioning is no failure here: its effect is part of the error that is measured. */
cw_status cw_paper_interpolation_error(const cw_paper_example *example, size_t n1, size_t n2,
                                       bool split, double *error, cw_error *err) {
    cw_logcheb *plan;
    cw_logcheb_fit *fit = NULL;
    const unsigned flags = split ? CW_LOGCHEB_SPLIT : 0;
    cw_status status = cw_logcheb_create(-1, 1, example->alpha, n1, n2, flags, &plan, err);
    if (plan)
        status = fit_example(example, plan, example->function < CW_PAPER_K2 ? 1 : 2, &fit, err);
    cw_logcheb_free(plan);
    if (!fit)
        return status;
    status = CW_OK;
    if (n2 == 0)
        *error = largest_misfit(example, fit);
    else
        status = total_misfit(example, fit, error, err);
    cw_logcheb_fit_free(fit);
    return status;
}
