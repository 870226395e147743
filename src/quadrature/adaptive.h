/* Adaptive integration that cannot overlook narrow features, for integrands that are cheap. */
#ifndef CW_QUADRATURE_ADAPTIVE_H
#define CW_QUADRATURE_ADAPTIVE_H

#include "chebwave/quadrature.h"

/* As cw_logcheb_adaptive(), but no piece stays longer than 1 / `least_pieces` of the interval. */
cw_status cw_logcheb_adaptive_finely(cw_integrand_fn integrand, void *context, size_t components,
                                     double lower, double upper, double alpha, double tolerance,
                                     size_t least_pieces, double *integral, double *error,
                                     size_t *evaluations, cw_error *err);

#endif
