/* Solving a scattering config at each of its wavenumbers, over the threads and ranks at hand. */
#ifndef CW_API_SWEEP_H
#define CW_API_SWEEP_H

#include "io/journal.h"
#include "io/scattering_config.h"
#include "solver/scatterer.h"

typedef struct {
    const cw_scattering_config *config;
    cw_request request;
    cw_plan plan;        /* at the highest wavenumber */
    cw_method method;    /* what the solver is told */
    size_t memory;       /* of one rank */
    size_t workers;      /* wavenumbers that one rank solves at a time */
    double record_bytes; /* of one answer, roughly */
    cw_progress progress;

    size_t highest;
    cw_scatterer *planned; /* at the highest wavenumber, kept for a run that has no other */
    double *radians;       /* behind the request's angles */
} cw_sweep;

/* Discretises the hardest problem and decides how to share the work. The sweep must not move.
 * Release it even after a failure. */
cw_status cw_sweep_plan(const cw_scattering_config *config, cw_progress progress, cw_sweep *sweep,
                        cw_error *err);

/* Appends to the journal each answer that it lacks. All ranks call it; only the first has a
 * journal. A missed tolerance is recorded there, and is no failure. */
cw_status cw_sweep_solve(cw_sweep *sweep, cw_journal *journal, cw_error *err);

void cw_sweep_release(cw_sweep *sweep);

/* Puts "file:line: at wavenumber 5: " in front of a message. */
void cw_sweep_locate(const cw_sweep *sweep, size_t index, cw_error *err);

/* For the files of the sweep only. */
cw_status cw_sweep_scatterer(const cw_sweep *sweep, size_t index, size_t memory,
                             cw_progress progress, cw_scatterer **scatterer, cw_error *err);

#endif
