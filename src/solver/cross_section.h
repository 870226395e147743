/* Cross sections, each from its own formula, so that their balance is a check. */
#ifndef CW_SOLVER_CROSS_SECTION_H
#define CW_SOLVER_CROSS_SECTION_H

#include "solver/density.h"

/* Fills in the answer's three arrays, and raises its estimate to their imbalance. `density` holds
 * the same solutions, unfolded. */
cw_status cw_cross_sections(const cw_grid *grid, const cw_complex *solutions,
                            const cw_density *density, const cw_wave *waves, cw_answer *answer,
                            cw_error *err);

#endif
