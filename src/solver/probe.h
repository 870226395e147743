/* The part of a request that is solved a second time to estimate the error, and the comparison. */
#ifndef CW_SOLVER_PROBE_H
#define CW_SOLVER_PROBE_H

#include "solver/answer.h"

enum { CW_MOST_PROBES = 32 };

typedef struct {
    cw_request request;
    size_t count;                          /* waves and monostatic angles together */
    size_t chosen[2 * CW_MOST_PROBES + 2]; /* indices into the whole request's solutions */
    cw_wave waves[2 * CW_MOST_PROBES + 2];
    double *angles;
    cw_complex *points;
    size_t *angle_indices, *point_indices;
} cw_probe;

/* All of a small request. Of a large one: `most` waves spread evenly, with the one that scatters
 * least; angles spread evenly; and points both spread evenly and from close to the boundary. */
cw_status cw_probe_choose(const cw_operator *matrix, const cw_request *request,
                          const cw_solutions *solutions, const cw_answer *answer, size_t most,
                          cw_probe *probe, cw_error *err);

/* The largest relative difference between the whole request's answer and the probe's. */
double cw_probe_compare(const cw_probe *probe, const cw_request *request, const cw_answer *answer,
                        const cw_answer *better);

void cw_probe_release(cw_probe *probe);

#endif
