/* From a wire config to its result file. */
#ifndef CW_IO_WIRE_JOB_H
#define CW_IO_WIRE_JOB_H

#include "io/wire_config.h"
#include "wire/sweep.h"

/* The size of the work, or the reason that it is refused. */
cw_status cw_wire_job_plan(const cw_wire_config *config, cw_wire_plan *plan, cw_error *err);

/* Solves a config that was read from `tree`, and writes the file at `path`. After CW_OK and
 * CW_INACCURATE the caller frees `*result`; otherwise it is NULL, and what was solved stays in
 * PATH.resume for a run with `resume`. */
cw_status cw_wire_job_solve(cw_wire_config *config, cw_tree *tree, const char *path, bool resume,
                            const cw_progress *progress, cw_antenna_result **result, cw_error *err);

/* Reads the config too, and returns no result. */
cw_status cw_wire_job_run(cw_tree *tree, const char *path, bool resume, const cw_progress *progress,
                          cw_error *err);

/* Writes a result alone, with no config to repeat it from. */
cw_status cw_wire_result_write(const cw_antenna_result *result, const char *path, cw_error *err);

#endif
