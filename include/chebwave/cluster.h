/* Sharing work among the processes that mpirun or srun has started; see docs/clusters.md.
 *
 * Between cw_cluster_start and cw_cluster_finish, every rank makes the same calls, in the same
 * order and from the thread that started, of cw_job_run and of any solver with
 * CW_SOLVER_DISTRIBUTED. Other objects stay each rank's own. After a failure go straight to
 * cw_cluster_finish, which lets the other ranks know. */
#ifndef CHEBWAVE_CLUSTER_H
#define CHEBWAVE_CLUSTER_H

#include "chebwave/status.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Without a launcher there is one rank, and MPI is not loaded. A program that uses MPI itself
 * initialises it first, and finalises it after cw_cluster_finish. */
CW_API cw_status cw_cluster_start(cw_error *err);

/* This process's rank, from 0; also after a failure to start and after the finish. */
CW_API int cw_cluster_rank(void);

/* The ranks that share the work now; 1 before the start and after the finish. */
CW_API int cw_cluster_size(void);

/* Takes this rank's `status`, with its message in `err`. Gives every rank the status and message of
 * the lowest that failed; failing that, of the lowest with CW_INACCURATE; failing that, CW_OK. */
CW_API cw_status cw_cluster_finish(cw_status status, cw_error *err);

#ifdef __cplusplus
}
#endif
#endif
