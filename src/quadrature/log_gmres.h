/* The paper's way to the logarithmic coefficients: GMRES, with the matrix applied by two DCTs. */
#ifndef CW_QUADRATURE_LOG_GMRES_H
#define CW_QUADRATURE_LOG_GMRES_H

#include "quadrature/log_system.h"

/* Does what cw_log_system_fit does, without the system's columns and factors. */
cw_status cw_log_gmres_fit(const cw_log_system *system, long double *samples, cw_error *err);

#endif
