/* What `run` and `check` print about a scattering problem. */
#ifndef CW_CLI_SUMMARY_H
#define CW_CLI_SUMMARY_H

#include "api/scattering_job.h"
#include "cli/options.h"
#include "geometry/describe.h"

/* Warnings, and what was understood. */
void cw_summary_before(const cw_scattering_job *job, const cw_run_options *options);
void cw_summary_after(const cw_scattering_job *job, const cw_run_options *options, double seconds);

/* What the geometry has found in one body. */
typedef struct {
    const char *name, *shape, *boundary; /* as the config spells them; name may be "" */
    cw_census census;
    size_t inside; /* the body round it, or CW_NO_CURVE */
    double length;
} cw_body_facts;

/* Of the next body. `*curve` starts at 0, and moves past the body's curves. */
cw_body_facts cw_body_facts_next(const cw_scattering_config *config, size_t *curve);

/* The most unknowns, the largest estimate, and whether all rows are accurate. */
cw_sweep_row cw_worst_of_sweep(const cw_scattering_job *job);

/* One object: the plan, and the results if there are any. */
void cw_summary_json(const cw_scattering_job *job, const char *output, double seconds);

#endif
