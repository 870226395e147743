/* The error estimate: solve again on the same panels with more nodes, a closer fit to the curves,
 * deeper corners and the default quadrature, and see how far the answer moves. The finer matrix is
 * never held or factored. The factors at hand correct its residual, as in a two-grid method. */
#ifndef CW_SOLVER_ESTIMATE_H
#define CW_SOLVER_ESTIMATE_H

#include "solver/answer.h"
#include "solver/system.h"

/* How many more nodes a panel gets. */
size_t cw_estimate_order(size_t order);

/* `options` are those of the system's operator. `indicators` gets, for each panel, the size of
 * what its polynomials could not hold. */
cw_status cw_estimate_error(cw_system *system, const cw_mesh *mesh,
                            const cw_operator_options *options, const cw_request *request,
                            const cw_solutions *solutions, cw_answer *answer, double *indicators,
                            cw_error *err);

#endif
