/* From solutions on the boundary to everything that a request asks for. */
#ifndef CW_SOLVER_ANSWER_H
#define CW_SOLVER_ANSWER_H

#include "solver/operator.h"

/* The request's waves, then one plane wave for each monostatic angle, and their solutions. */
typedef struct {
    size_t count;
    cw_wave *waves;
    cw_complex *vectors;
} cw_solutions;

/* Fills in the fields of a zeroed answer, and the cross sections if `with_power`. Whether it
 * succeeds or not, the answer is to be released. */
cw_status cw_answer_fill(const cw_operator *matrix, const cw_request *request,
                         const cw_solutions *solutions, bool with_power, cw_answer *answer,
                         cw_error *err);

#endif
