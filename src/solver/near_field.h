/* The field at points, in every region and right up to the boundary. */
#ifndef CW_SOLVER_NEAR_FIELD_H
#define CW_SOLVER_NEAR_FIELD_H

#include "solver/density.h"

/* One row of `count` points for each of the density's solutions, which `waves` gave rise to. */
cw_status cw_near_field(const cw_density *density, const cw_integrator *integrator,
                        const cw_wave *waves, size_t count, const cw_complex *points,
                        cw_complex *total, cw_complex *scattered, cw_error *err);

#endif
