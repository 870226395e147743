/* Far-field amplitudes of solutions on a grid: u_s ~ exp(ikr) / sqrt(r) times the amplitude. */
#ifndef CW_SOLVER_FAR_FIELD_H
#define CW_SOLVER_FAR_FIELD_H

#include "solver/grid.h"

/* Every solution at every angle, with the angle running fastest. */
cw_status cw_far_field(const cw_grid *grid, size_t count, const cw_complex *solutions,
                       size_t angle_count, const double *angles, cw_complex *amplitudes,
                       cw_error *err);

/* Each solution in its own wave's direction of travel, or straight back. */
cw_status cw_far_field_along(const cw_grid *grid, size_t count, const cw_complex *solutions,
                             const cw_wave *waves, bool back, cw_complex *amplitudes,
                             cw_error *err);

#endif
