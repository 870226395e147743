/* Scattering at one wavenumber: discretise, solve, estimate the error, refine. */
#ifndef CW_SOLVER_SCATTERER_H
#define CW_SOLVER_SCATTERER_H

#include "solver/problem.h"

typedef struct cw_scatterer cw_scatterer;

/* Cheap. Copies `problem` and its materials; the layout must outlive the result. */
cw_status cw_scatterer_create(const cw_problem *problem, cw_scatterer **scatterer, cw_error *err);

/* CW_ERR_INPUT, with the size, if the problem does not fit in memory. */
cw_status cw_scatterer_plan(cw_scatterer *scatterer, const cw_request *request, cw_plan *plan,
                            cw_error *err);

/* Factors on the first call, and again only if a request needs finer panels. With CW_INACCURATE
 * the answer is whole and `err` says why the tolerance was missed. Uses OpenMP's threads. */
cw_status cw_scatterer_solve(cw_scatterer *scatterer, const cw_request *request, cw_answer *answer,
                             cw_error *err);

void cw_scatterer_free(cw_scatterer *scatterer);
void cw_answer_release(cw_answer *answer);

#endif
