/* GMRES for a complex operator given as a function. */
#ifndef CW_LINALG_GMRES_H
#define CW_LINALG_GMRES_H

#include "base/numbers.h"
#include "base/progress.h"

typedef struct {
    size_t size;
    cw_status (*apply)(void *context, const cw_complex *in, cw_complex *out, cw_error *err);
    void *context;
    double tolerance; /* of the residual's 2-norm, relative to the right-hand side's */
    size_t restart;   /* the most basis vectors kept; 0 for no limit */
    size_t max_iterations;
    const cw_progress *progress;
} cw_gmres_problem;

typedef struct {
    size_t iterations;
    double residual; /* relative; that of the solution returned, not of the recurrence */
} cw_gmres_report;

/* Starts from zero. Missing the tolerance is no failure: `report` tells. */
cw_status cw_gmres(const cw_gmres_problem *problem, const cw_complex *right, cw_complex *solution,
                   cw_gmres_report *report, cw_error *err);

#endif
