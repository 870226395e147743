/* Integrates and interpolates sin(x) + exp(x) log(x + 1) on [-1, 1] by the log-Chebyshev method.
 *
 *     cc quadrature.c $(pkg-config --cflags --libs chebwave) -lm */
#include <chebwave/quadrature.h>

#include <math.h>
#include <stdio.h>

enum { N1 = 29, N2 = 3 };

/* `offset` is x + 1, with the digits that the sum would lose. */
static void integrand(void *context, double x, double offset, double *value) {
    (void)context;
    *value = sin(x) + exp(x) * log(offset);
}

static cw_status integrate_to_a_tolerance(cw_error *err) {
    double integral, error;
    const cw_status status =
        cw_logcheb_adaptive(integrand, NULL, 1, -1, 1, -1, 1e-13, &integral, &error, NULL, err);
    if (status == CW_OK)
        printf("adaptive:    %.15f, error below %.0e\n", integral, error);
    return status;
}

/* One plan serves any number of integrands, from any number of threads. */
static cw_status use_plan(const cw_logcheb *plan, cw_error *err) {
    double samples[N1 + N2], integral, value;
    for (size_t j = 0; j < N1 + N2; j++)
        integrand(NULL, cw_logcheb_nodes(plan)[j], cw_logcheb_offsets(plan)[j], &samples[j]);
    cw_status status = cw_logcheb_integrate(plan, samples, 1, &integral, err);
    if (status != CW_OK)
        return status;
    printf("%d nodes:    %.15f\n", N1 + N2, integral);

    cw_logcheb_fit *fit;
    status = cw_logcheb_fit_create(plan, samples, 1, CW_LOGCHEB_DIRECT, &fit, err);
    if (status == CW_OK)
        status = cw_logcheb_fit_evaluate(fit, 0.5, &value, err);
    if (status == CW_OK)
        printf("fit at 0.5:  %.15f\n", value);
    cw_logcheb_fit_free(fit);
    return status;
}

int main(void) {
    cw_error err;
    cw_logcheb *plan = NULL;
    cw_status status = integrate_to_a_tolerance(&err);
    if (status == CW_OK)
        status = cw_logcheb_create(-1, 1, -1, N1, N2, 0, &plan, &err);
    if (status == CW_OK)
        status = use_plan(plan, &err);
    cw_logcheb_free(plan);
    if (status != CW_OK)
        fprintf(stderr, "%s\n", err.message);
    return status != CW_OK;
}
