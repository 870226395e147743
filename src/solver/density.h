/* Solutions with their corners unfolded, so that they hold point by point. */
#ifndef CW_SOLVER_DENSITY_H
#define CW_SOLVER_DENSITY_H

#include "solver/operator.h"

typedef struct {
    cw_grid grid;
    size_t count;
    cw_complex *values; /* `count` vectors of the grid's unknowns */
} cw_density;

/* Whether it succeeds or not, the result is to be released. */
cw_status cw_density_create(const cw_operator *matrix, size_t count, const cw_complex *solutions,
                            cw_density *density, cw_error *err);

/* u and du/dn of one solution at a node, on one side. */
void cw_density_traces(const cw_density *density, size_t solution, size_t node, const cw_side *side,
                       cw_complex *value, cw_complex *derivative);

cw_status cw_density_surface(const cw_density *density, cw_surface *surface, cw_error *err);

void cw_density_release(cw_density *density);

#endif
