/* The inside of the public log-Chebyshev plan, and the checks that its callers share. */
#ifndef CW_QUADRATURE_LOGCHEB_H
#define CW_QUADRATURE_LOGCHEB_H

#include "chebwave/quadrature.h"
#include "quadrature/log_system.h"

/* A result whose rounding error may pass this share of its size is reported as inaccurate. */
#define CW_LOGCHEB_ROUNDING_LIMIT 1e-6

/* On a piece, x = alpha + half_length (t - t0) for t in [-1, 1]. */
typedef struct {
    long double half_length, t0;
} cw_logcheb_map;

typedef struct {
    double lower, upper, alpha;
    size_t n1, n2, piece_count;
    cw_logcheb_map maps[2];
} cw_logcheb_layout;

struct cw_logcheb {
    cw_logcheb_layout layout;
    cw_log_system systems[2]; /* their nodes fall, whereas the plan's rise */
    size_t size;
    double *nodes, *offsets, *weights;
    double amplification;
};

cw_status cw_logcheb_check_interval(double lower, double upper, double alpha, cw_error *err);
cw_status cw_logcheb_check_components(size_t components, cw_error *err);

/* Also refuses NULL, and names the first sample that is not finite. */
cw_status cw_logcheb_check_samples(const cw_logcheb *plan, const double *samples, size_t components,
                                   cw_error *err);

#define cw_logcheb_fail_null(err) cw_fail((err), CW_ERR_INPUT, "%s: an argument is NULL", __func__)
#define cw_logcheb_fail_value(err, x)                                                              \
    cw_fail((err), CW_ERR_INPUT,                                                                   \
            "the integrand is not finite at x = %.17g; it may be singular at alpha only", (x))

#endif
