/* A scattering config on its way to a result file. */
#ifndef CW_API_SCATTERING_JOB_H
#define CW_API_SCATTERING_JOB_H

#include "api/sweep.h"
#include "io/outline.h"

/* What a summary tells of one wavenumber. Cross sections are those of the first source. */
typedef struct {
    size_t unknowns;
    cw_method method;
    bool accurate;
    double error_estimate, scattering, extinction, absorption;
} cw_sweep_row;

typedef struct {
    cw_tree *tree; /* borrowed */
    cw_scattering_config config;
    cw_sweep sweep;
    /* After a run, on the first rank: */
    cw_sweep_row *rows;
    size_t resumed;
} cw_scattering_job;

/* Reads the config and plans the sweep. Release the job even after a failure. */
cw_status cw_scattering_job_prepare(cw_tree *tree, cw_progress progress, cw_scattering_job *job,
                                    cw_error *err);

cw_status cw_scattering_job_outline(const cw_scattering_job *job, cw_outline *outline,
                                    cw_error *err);
cw_status cw_scattering_job_run(cw_scattering_job *job, const char *output, bool resume,
                                cw_error *err);
void cw_scattering_job_release(cw_scattering_job *job);

#endif
