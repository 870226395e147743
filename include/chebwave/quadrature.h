/* Interpolation and integration of functions K(x) = g1(x) + g2(x) log|x - alpha|, from values of K
 * alone, by the log-Chebyshev method of Y. Wang, X. Chen, Y. Li and J. Luo, "Fast non-polynomial
 * interpolation and integration for functions with logarithmic singularities" (2018).
 *
 * No object here changes once it is made, so any number of threads may use one at the same time.
 * After a failure the pointer to a new object is NULL. Every free function accepts NULL.
 *
 * A value has `components` doubles: 1 if it is real, and 2 (real, imaginary) if it is complex. An
 * array of C's double _Complex or C++'s std::complex<double> has that layout. */
#ifndef CHEBWAVE_QUADRATURE_H
#define CHEBWAVE_QUADRATURE_H

#include "chebwave/status.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A plan: the nodes and weights for one interval, singular point and size. */
typedef struct cw_logcheb cw_logcheb;

/* Flags for cw_logcheb_create. */
enum {
    /* Cut the interval at alpha and give each side n1 + n2 nodes of its own. This is far more
     * accurate for an alpha inside the interval, and changes nothing for one at an end. */
    CW_LOGCHEB_SPLIT = 1
};

/* For n1 >= 1 polynomials and n2 >= 0 logarithmic functions on [lower, upper], which holds alpha.
 * CW_ERR_INPUT if alpha is one of the nodes. CW_INACCURATE, with a plan that works, if the weights
 * are so large that rounding alone leaves an integral fewer than six digits, and
 * CW_ERR_NUMERIC if it leaves none. n2 may be 256 at most, and (n1 + n2) (n2 + 1) 2^23. */
CW_API cw_status cw_logcheb_create(double lower, double upper, double alpha, size_t n1, size_t n2,
                                   unsigned flags, cw_logcheb **plan, cw_error *err);
CW_API void cw_logcheb_free(cw_logcheb *plan);

/* 2 if the interval was cut, and otherwise 1. */
CW_API size_t cw_logcheb_piece_count(const cw_logcheb *plan);

/* The number of nodes: n1 + n2 for each piece. */
CW_API size_t cw_logcheb_size(const cw_logcheb *plan);

/* Arrays that belong to the plan. Nodes rise. Offsets are node - alpha, without the rounding error
 * of that subtraction. */
CW_API const double *cw_logcheb_nodes(const cw_logcheb *plan);
CW_API const double *cw_logcheb_offsets(const cw_logcheb *plan);
CW_API const double *cw_logcheb_weights(const cw_logcheb *plan);

/* The sum of |weights| over the interval's length: the factor by which errors in the samples can
 * grow in the integral. It is 1 if no weight is negative. */
CW_API double cw_logcheb_amplification(const cw_logcheb *plan);

/* The condition number, in the 1-norm, of the map from samples to coefficients. Computed on each
 * call. With more than 512 nodes on a piece it is an estimate from below. */
CW_API cw_status cw_logcheb_condition(const cw_logcheb *plan, double *condition, cw_error *err);

/* The integral from the values at the nodes. CW_ERR_INPUT if one of them is not finite. */
CW_API cw_status cw_logcheb_integrate(const cw_logcheb *plan, const double *samples,
                                      size_t components, double *integral, cw_error *err);

/* The integrals over [-1, 1] of T_k(x), and of T_k(x) log|x - alpha|, for k below `count`.
 * Either array may be NULL. */
CW_API cw_status cw_logcheb_moments(double alpha, size_t count, double *plain, double *logarithmic,
                                    cw_error *err);

/* An interpolant. With a piece mapped linearly to t in [-1, 1], and alpha to t0, it is
 *     sum_{j < n1} a_j T_j(t) + log|t - t0| sum_{k < n2} b_k T_k(t). */
typedef struct cw_logcheb_fit cw_logcheb_fit;

typedef enum {
    CW_LOGCHEB_DIRECT = 0, /* by the factors that the plan holds: O(n log n + n2 n) */
    CW_LOGCHEB_GMRES = 1   /* the paper's way, two DCTs an iteration: O(n2 n log n) */
} cw_logcheb_method;

/* From the values at the nodes. The fit does not depend on the plan afterwards. CW_INACCURATE, with
 * a fit, if its coefficients are so large that their sum keeps fewer than six digits. */
CW_API cw_status cw_logcheb_fit_create(const cw_logcheb *plan, const double *samples,
                                       size_t components, cw_logcheb_method method,
                                       cw_logcheb_fit **fit, cw_error *err);
CW_API void cw_logcheb_fit_free(cw_logcheb_fit *fit);

/* Copies n1 values to `a` and n2 values to `b`; either may be NULL. Piece 0 is the lower one. */
CW_API cw_status cw_logcheb_fit_coefficients(const cw_logcheb_fit *fit, size_t piece, double *a,
                                             double *b, cw_error *err);

/* CW_ERR_INPUT if x is outside the interval, or is alpha while n2 > 0. */
CW_API cw_status cw_logcheb_fit_evaluate(const cw_logcheb_fit *fit, double x, double *value,
                                         cw_error *err);

/* The interpolant's integral over the whole interval. */
CW_API void cw_logcheb_fit_integral(const cw_logcheb_fit *fit, double *integral);

/* Puts K(x) in `value`. `offset` is x - alpha to full precision: near alpha, use it in place of
 * that difference. */
typedef void (*cw_integrand_fn)(void *context, double x, double offset, double *value);

/* Integrates K over [lower, upper], splitting at alpha and refining until the error is below
 * `tolerance` times the integral's size, or down to the rounding error of the integral of |K|.
 * `error` (absolute) and `evaluations` may be NULL.
 * CW_INACCURATE comes with the best value found. */
CW_API cw_status cw_logcheb_adaptive(cw_integrand_fn integrand, void *context, size_t components,
                                     double lower, double upper, double alpha, double tolerance,
                                     double *integral, double *error, size_t *evaluations,
                                     cw_error *err);

/* The rule by which a solver integrates its kernel over the panel that holds the singular point. */
typedef struct cw_panel_rule cw_panel_rule;

/* `name` is "logcheb", "graded", "gauss", "tanh-sinh" or "kernel-split". The numbers are those of a
 * config's `quadrature` key; give -1 for one that is to follow from the tolerance. */
CW_API cw_status cw_panel_rule_create(const char *name, int n1, int n2, int levels,
                                      cw_panel_rule **rule, cw_error *err);

/* Your own rule for the integral of K over (0, 1] with the singularity at 0. The solver scales it
 * to each side of the singular point. The arrays are copied. */
CW_API cw_status cw_panel_rule_create_custom(size_t count, const double *nodes,
                                             const double *weights, cw_panel_rule **rule,
                                             cw_error *err);
CW_API void cw_panel_rule_free(cw_panel_rule *rule);

#ifdef __cplusplus
}
#endif
#endif
