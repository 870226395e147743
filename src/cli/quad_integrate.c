/* `chebwave quad integrate`: a formula with a logarithmic singularity. */
#include "base/memory.h"
#include "chebwave/quadrature.h"
#include "cli/quad.h"
#include "quadrature/adaptive.h"
#include "special/expression.h"

#include <stdio.h>

typedef struct {
    cw_expression *formula;
    double lower, upper, alpha, tolerance;
    long long n1, n2;
} request;

typedef struct {
    double value[2], error;
    size_t evaluations;
} result;

static cw_status read_number(const char *option, const char *text, double *value, cw_error *err) {
    const cw_expression_syntax syntax = {.dialect = CW_EXPRESSION_REAL};
    const cw_status status = text ? cw_expression_constant(text, &syntax, value, err) : CW_OK;
    if (status != CW_OK)
        cw_error_prefix(err, "%s: ", option);
    return status;
}

static cw_status read_request(const cw_quad_arguments *arguments, request *asked, cw_error *err) {
    if (!arguments->at)
        return cw_fail(err, CW_ERR_INPUT, "say where the singularity is, as in --at -1");
    if (!arguments->n1 != !arguments->n2)
        return cw_fail(err, CW_ERR_INPUT, "give both --n1 and --n2, or neither");
    CW_TRY(read_number("--at", arguments->at, &asked->alpha, err));
    CW_TRY(read_number("--from", arguments->from, &asked->lower, err));
    CW_TRY(read_number("--to", arguments->to, &asked->upper, err));
    CW_TRY(read_number("--tolerance", arguments->tolerance, &asked->tolerance, err));
    if (!(asked->tolerance >= 1e-15 && asked->tolerance <= 0.1))
        return cw_fail(err, CW_ERR_INPUT, "--tolerance is %g; give a value from 1e-15 to 0.1",
                       asked->tolerance);
    CW_TRY(cw_quad_whole_number("--n1", arguments->n1, 1, 1 << 23, &asked->n1, err));
    CW_TRY(cw_quad_whole_number("--n2", arguments->n2, 0, 256, &asked->n2, err));
    const cw_expression_syntax syntax = {.dialect = CW_EXPRESSION_COMPLEX,
                                         .variables = (const char *const[]){"x"},
                                         .variable_count = 1};
    return cw_expression_parse(arguments->operand, &syntax, &asked->formula, err);
}

static void evaluate(void *formula, double x, double offset, double *value) {
    (void)offset;
    const cw_complex z = cw_expression_complex_value(formula, &(cw_complex){x}, &value[2]);
    value[0] = creal(z);
    value[1] = cimag(z);
}

static cw_status integrate(const request *asked, double tolerance, cw_adaptive_survey lengths,
                           result *found, cw_error *err) {
    return cw_logcheb_adaptive_finely(evaluate, asked->formula, 2, asked->lower, asked->upper,
                                      asked->alpha, tolerance, lengths, found->value, &found->error,
                                      &found->evaluations, err);
}

static cw_status survey(const request *asked, double tolerance, double scale_at_alpha,
                        result *dense, cw_error *err) {
    enum { PIECES = 500 };
    const cw_adaptive_survey lengths = {(asked->upper - asked->lower) / PIECES,
                                        scale_at_alpha / PIECES};
    return integrate(asked, tolerance, lengths, dense, err);
}

static double distance(const result *a, const result *b) {
    return hypot(a->value[0] - b->value[0], a->value[1] - b->value[1]);
}

/* On a long interval a formula still tends to vary within 1 of alpha. If its own scale is long
 * instead, it may be mere rounding there, which shows in a survey that fails to converge. */
static cw_status survey_near_alpha(const request *asked, double tolerance, result *found,
                                   cw_error *err) {
    result deep = {0};
    cw_error cause;
    const cw_status status = survey(asked, fmin(tolerance, 1e-12), 1, &deep, &cause);
    if (status != CW_OK && status != CW_INACCURATE)
        return CW_OK;
    if (distance(&deep, found) <= found->error + (status == CW_OK ? 1 : 1000) * deep.error)
        return CW_OK;
    *found = deep;
    if (status == CW_OK || deep.error <= tolerance * hypot(deep.value[0], deep.value[1]))
        return CW_OK;
    return cw_fail(err, status, "%s", cause.message);
}

/* A formula is cheap, so a dense survey checks that the sparse samples stepped over no spike. */
static cw_status integrate_adaptively(const request *asked, double tolerance, result *found,
                                      cw_error *err) {
    const cw_status status =
        integrate(asked, tolerance, (cw_adaptive_survey){INFINITY, INFINITY}, found, err);
    if (status != CW_OK && status != CW_INACCURATE)
        return status;
    const double length = asked->upper - asked->lower;
    result dense = *found;
    cw_error cause;
    const cw_status surveyed = survey(asked, tolerance, length, &dense, &cause);
    const bool finished = surveyed == CW_OK || surveyed == CW_INACCURATE;
    if (finished ? distance(&dense, found) > dense.error + found->error : status == CW_OK) {
        *found = dense;
        if (surveyed != CW_OK)
            return cw_fail(err, surveyed, "%s", cause.message);
    }
    CW_TRY(status);
    return length > 4 ? survey_near_alpha(asked, tolerance, found, err) : CW_OK;
}

static void print_result(const result *found) {
    printf("%#.17g", found->value[0]);
    if (found->value[1] != 0)
        printf("%+#.17gi", found->value[1]);
    if (isfinite(found->error))
        printf("\nerror estimate    %.1e\n", found->error);
    else
        printf("\nerror estimate    unknown\n");
    printf("evaluations       %zu\n", found->evaluations);
}

static cw_status apply_plan(const request *asked, const cw_logcheb *plan, result *found,
                            cw_error *err) {
    found->evaluations = cw_logcheb_size(plan);
    double *samples = CW_NEW(double, 2 * found->evaluations);
    if (!samples)
        return cw_fail_memory(err);
    for (size_t j = 0; j < found->evaluations; j++) {
        const cw_complex x = cw_logcheb_nodes(plan)[j];
        const cw_complex z = cw_expression_complex_value(asked->formula, &x, NULL);
        samples[2 * j] = creal(z);
        samples[2 * j + 1] = cimag(z);
    }
    const cw_status status = cw_logcheb_integrate(plan, samples, 2, found->value, err);
    free(samples);
    return status;
}

/* One rule cannot tell its own error, so it is measured against the adaptive result. */
static cw_status report_plan(const request *asked, const cw_logcheb *plan, bool check_tolerance,
                             cw_error *err) {
    result found = {.error = INFINITY}, truth = {0};
    CW_TRY(apply_plan(asked, plan, &found, err));
    const cw_status status = integrate_adaptively(asked, 1e-14, &truth, NULL);
    if (status == CW_OK || status == CW_INACCURATE)
        found.error =
            truth.error + hypot(found.value[0] - truth.value[0], found.value[1] - truth.value[1]);
    print_result(&found);
    printf("amplification     %.3g\n", cw_logcheb_amplification(plan));
    const double allowed = asked->tolerance * hypot(truth.value[0], truth.value[1]);
    if (check_tolerance &&
        !(found.error <= allowed || (status == CW_OK && found.error <= 2 * truth.error)))
        return cw_fail(err, CW_INACCURATE,
                       "this rule misses the tolerance; leave out --n1 and --n2 to refine until "
                       "it is met");
    return CW_OK;
}

static cw_status run_rule(const cw_quad_arguments *arguments, const request *asked, cw_error *err) {
    cw_logcheb *plan;
    const cw_status made =
        cw_logcheb_create(asked->lower, asked->upper, asked->alpha, (size_t)asked->n1,
                          (size_t)asked->n2, arguments->split ? CW_LOGCHEB_SPLIT : 0, &plan, err);
    if (!plan)
        return made == CW_ERR_NUMERIC ? CW_ERR_INPUT : made; /* the sizes given are at fault */
    const cw_status status = report_plan(asked, plan, made == CW_OK && arguments->tolerance, err);
    cw_logcheb_free(plan);
    return status == CW_OK ? made : status;
}

static cw_status run_adaptive(const request *asked, cw_error *err) {
    result found = {0};
    const cw_status status = integrate_adaptively(asked, asked->tolerance, &found, err);
    if (status == CW_OK || status == CW_INACCURATE)
        print_result(&found);
    return status;
}

cw_status cw_quad_integrate(const cw_quad_arguments *arguments, cw_error *err) {
    request asked = {.lower = -1, .upper = 1, .tolerance = 1e-12};
    CW_TRY(read_request(arguments, &asked, err));
    const cw_status status =
        arguments->n1 ? run_rule(arguments, &asked, err) : run_adaptive(&asked, err);
    cw_expression_free(asked.formula);
    return status;
}
