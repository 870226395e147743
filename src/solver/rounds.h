/* The rounds of refinement: what no estimate can see, the best answer so far, and when to stop. */
#ifndef CW_SOLVER_ROUNDS_H
#define CW_SOLVER_ROUNDS_H

#include "solver/resolution.h"
#include "solver/system.h"

/* Starts as {0}. */
typedef struct {
    int count, stalls;
    const char *reason; /* why refinement has stopped, once it has */
} cw_rounds;

/* The errors that a second solve may share with the first, and so not show. Two solves can also
 * agree by luck beyond what their quadrature and linear algebra were set to deliver. */
double cw_unseen_error(const cw_system *system, const cw_resolution *resolution,
                       const cw_request *request);

/* Leaves the better of two answers in `best`, with the time of both, and releases the other. */
double cw_rounds_keep_best(cw_rounds *rounds, cw_answer *best, cw_answer *latest);

/* Why refining after this estimate would be in vain, or NULL. */
const char *cw_rounds_reason_to_stop(const cw_rounds *rounds, const cw_problem *problem,
                                     const cw_system *system, const cw_resolution *resolution,
                                     double estimate);

#endif
