/* The processes of a run under mpirun or srun. With one process every call is trivial, and MPI is
 * never loaded. Call these from the main thread only, outside parallel regions. */
#ifndef CW_LINALG_RANKS_H
#define CW_LINALG_RANKS_H

#include "base/error.h"

#include <stddef.h>

/* Starts MPI if a launcher started several processes. */
cw_status cw_ranks_start(cw_error *err);

/* Every rank ends with this, however early it failed: until all have arrived it answers the
 * others' cw_ranks_agree with its failure. Returns what cw_ranks_agree would, and leaves this
 * process on its own again. */
cw_status cw_ranks_finish(cw_status status, cw_error *err);

/* Among those that work together now: 0 and 1 unless the ranks have started and not finished. */
int cw_rank(void);
int cw_rank_count(void);

/* Right even after a failure to start and after the finish, so that one process can report. */
int cw_launched_rank(void);

/* Bytes available to each rank: the same number on all of them, so that they decide alike. */
size_t cw_ranks_memory(void);

/* Called by all ranks. Gives all of them the status and message of the lowest rank that failed;
 * failing that, of the lowest with CW_INACCURATE; failing that, CW_OK. */
cw_status cw_ranks_agree(cw_status status, cw_error *err);

/* These wait for the other side and cannot learn of its failure. So allocate, call cw_ranks_agree,
 * and then transfer with nothing in between that can fail. Both sides give the same size. */
void cw_ranks_send(int to, const void *bytes, size_t size);
void cw_ranks_receive(int from, void *bytes, size_t size);
void cw_ranks_broadcast(int from, void *bytes, size_t size);

#endif
