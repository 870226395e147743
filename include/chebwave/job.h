/* Running a config, as `chebwave run` does. Separate jobs may be used on separate threads. */
#ifndef CHEBWAVE_JOB_H
#define CHEBWAVE_JOB_H

#include "chebwave/quadrature.h"
#include "chebwave/status.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cw_job cw_job;

/* From a YAML config, a NEC-2 deck (.nec) or an earlier result. On failure *job is NULL. */
CW_API cw_status cw_job_load(const char *path, cw_job **job, cw_error *err);

/* From YAML in UTF-8. `name` stands in messages, and paths are relative to its folder. */
CW_API cw_status cw_job_parse(const char *text, const char *name, cw_job **job, cw_error *err);

/* Overrides one key: "wavenumber=20", "bodies.0.radius=2". "KEY=" removes it. */
CW_API cw_status cw_job_set(cw_job *job, const char *assignment, cw_error *err);

/* Overrides the key `quadrature`; NULL gives the default. The rule is copied, also into the result.
 */
CW_API cw_status cw_job_set_rule(cw_job *job, const cw_panel_rule *rule, cw_error *err);

/* `report` may be called from any thread of the run, but never from two at once. */
CW_API void cw_job_set_progress(cw_job *job, cw_progress_fn report, void *context);

/* Finds what cw_job_run would refuse in the config, without solving. */
CW_API cw_status cw_job_check(cw_job *job, cw_error *err);

/* Goes on from what a stopped run has kept in OUTPUT.resume. */
#define CW_JOB_RESUME 1u

/* Solves and writes the HDF5 file `output`. `flags` is 0 or CW_JOB_RESUME. The file is written
 * with CW_OK and with CW_INACCURATE; otherwise an earlier one is left as it was. In a cluster
 * the ranks share the work, the first writes the file, and all get its status. */
CW_API cw_status cw_job_run(cw_job *job, const char *output, unsigned flags, cw_error *err);

/* NULL is allowed. */
CW_API void cw_job_free(cw_job *job);

#ifdef __cplusplus
}
#endif
#endif
