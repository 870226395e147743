/* The same equations with a few nodes a panel, factored. Among many small bodies it settles the
 * waves that pass between them, which would take GMRES hundreds of steps. */
#ifndef CW_SOLVER_COARSE_SOLVER_H
#define CW_SOLVER_COARSE_SOLVER_H

#include "solver/local_solver.h"

typedef struct cw_coarse_solver cw_coarse_solver;

/* Its nodes on a panel, or 0 if it would not pay. `phase` is as for an integrator. */
size_t cw_coarse_order(const cw_media *media, size_t unknowns, size_t fine_order, double phase);

/* Leaves *solver NULL if it would not pay, or not fit in `memory` bytes. */
cw_status cw_coarse_solver_create(const cw_operator *matrix, const cw_mesh *mesh, size_t memory,
                                  cw_coarse_solver **solver, cw_error *err);

/* Solves roughly: the low modes of `vector` all together, and the rest block by block. */
cw_status cw_coarse_solve(cw_coarse_solver *solver, const cw_local_solver *local,
                          cw_complex *vector, cw_error *err);

void cw_coarse_solver_free(cw_coarse_solver *solver);

#endif
