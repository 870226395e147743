/* Compression of the panels that halve again and again towards a corner or an open end, after
 * Helsing, "Solving integral equations on piecewise smooth boundaries using the RCIP method".
 * It is written as a chain of Schur complements, which suits equations of the first kind too.
 *
 * On a star's inner panels the unknowns become the projection of the true, singular solution on
 * polynomials: all that a smooth kernel can see of it. */
#ifndef CW_SOLVER_CORNER_H
#define CW_SOLVER_CORNER_H

#include "geometry/mesh.h"
#include "solver/integrator.h"

/* Within a star the panels are ordered inner, then outer, each by arm. */
typedef struct {
    size_t levels, kept;
    size_t size;        /* the star's unknowns */
    cw_complex *matrix; /* replaces the star's own block of the system */
    cw_complex *steps;  /* what leads from there down through the kept levels */
    double unresolved;  /* see cw_corner_need */
} cw_corner;

/* Halves `levels` times, and keeps the means to recover the solution on the first `kept`.
 * integrators[l], for l from 0 to `levels`, sets the order of level l: the grid's down to `kept`,
 * and never rising. */
cw_status cw_corner_create(const cw_integrator *const *integrators, const cw_grid *grid,
                           const cw_star *star, size_t levels, size_t kept, cw_corner *corner,
                           cw_error *err);

/* The inner panels after `depth` halvings: arms * (depth + 1) panels, by level and then by arm,
 * with the innermost last. NULL if memory runs out. */
cw_panel *cw_corner_panels(const cw_grid *grid, const cw_star *star, size_t depth);

/* The solution on cw_corner_panels(kept), for kept > 0, from a solution on the grid. */
void cw_corner_unfold(const cw_corner *corner, const cw_grid *grid, const cw_star *star,
                      const cw_complex *solution, cw_complex *unfolded);

/* Where a panel of the star comes in the corner's order. */
size_t cw_corner_slot(const cw_star *star, size_t panel);

void cw_corner_release(cw_corner *corner);

#endif
