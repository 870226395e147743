/* Adaptive integration that cannot overlook narrow features, for integrands that are cheap. */
#ifndef CW_QUADRATURE_ADAPTIVE_H
#define CW_QUADRATURE_ADAPTIVE_H

#include "chebwave/quadrature.h"

/* The longest that a piece may stay: any, and one that touches alpha. */
typedef struct {
    double longest, longest_at_alpha;
} cw_adaptive_survey;

/* As cw_logcheb_adaptive(), but on pieces at least as short as the survey's. The integrand may put
 * a bound on the rounding error of its value in value[2]. */
cw_status cw_logcheb_adaptive_finely(cw_integrand_fn integrand, void *context, size_t components,
                                     double lower, double upper, double alpha, double tolerance,
                                     cw_adaptive_survey survey, double *integral, double *error,
                                     size_t *evaluations, cw_error *err);

#endif
