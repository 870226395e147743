/* The far field of one circle by separation of variables: a truth that owes nothing to the solver.
 */
#ifndef CW_SOLVER_CIRCLE_SERIES_H
#define CW_SOLVER_CIRCLE_SERIES_H

#include "solver/problem.h"

typedef struct {
    cw_complex center;
    double radius;
    cw_material material;
} cw_circle;

/* True for a plane wave, and for a line source outside the circle. */
bool cw_circle_series_covers(const cw_circle *circle, const cw_wave *wave);

cw_status cw_circle_series_far_field(const cw_circle *circle, double wavenumber,
                                     const cw_wave *wave, size_t count, const double *angles,
                                     cw_complex *far_field, cw_error *err);

#endif
