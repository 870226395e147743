/* The inside of a job, from which the command makes its summaries. */
#ifndef CW_API_JOB_H
#define CW_API_JOB_H

#include "api/scattering_job.h"
#include "chebwave/job.h"

typedef enum { CW_JOB_SCATTERING, CW_JOB_WIRE } cw_job_kind;

struct cw_job {
    cw_tree *tree;
    char *source; /* the config's own file, if any, which a result must not replace */
    cw_progress progress;
    bool prepared;
    cw_scattering_job scattering;
};

cw_status cw_job_find_kind(const cw_job *job, cw_job_kind *kind, cw_error *err);

/* Refuses a path that cannot be written, or that is one of the job's inputs. */
cw_status cw_job_check_output(const cw_job *job, const char *output, cw_error *err);

#endif
