/* Solves with the diagonal blocks of an operator alone: a preconditioner, and a smoother. */
#ifndef CW_SOLVER_LOCAL_SOLVER_H
#define CW_SOLVER_LOCAL_SOLVER_H

#include "solver/operator.h"

typedef struct cw_local_solver cw_local_solver;

/* A block is a run of one curve's panels with up to `most` unknowns, but at least one panel or
 * one whole star. */
cw_status cw_local_solver_create(const cw_operator *matrix, size_t most, cw_local_solver **solver,
                                 cw_error *err);

void cw_local_solve(const cw_local_solver *solver, size_t count, cw_complex *vectors);
void cw_local_solver_free(cw_local_solver *solver);

#endif
