/* Cosines and sines in vector registers. */
#ifndef CW_SOLVER_PHASE_H
#define CW_SOLVER_PHASE_H

#include <stddef.h>

/* Of kx x[i] + ky y[i], with an error no larger than the rounding of that angle. */
void cw_plane_phases(double kx, double ky, size_t count, const double *x, const double *y,
                     double *cosines, double *sines);

#endif
