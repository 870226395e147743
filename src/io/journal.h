/* The results of a run as they come, in OUT.resume, so that a stopped run can go on. Records are
 * appended with a checksum, and one that a kill has cut short is dropped. Only the release that
 * wrote a journal reads it. One thread at a time may use it. */
#ifndef CW_IO_JOURNAL_H
#define CW_IO_JOURNAL_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct cw_journal cw_journal;

/* For records numbered 0 to count - 1. With `resume` the records of an earlier run are kept, and
 * another fingerprint is refused; without, they stay on disk until the first new one comes.
 * A second run towards the same output is refused while this one lasts. */
cw_status cw_journal_open(const char *output, uint64_t fingerprint, size_t count, bool resume,
                          cw_journal **journal, cw_error *err);

bool cw_journal_has(const cw_journal *journal, size_t index);
size_t cw_journal_kept(const cw_journal *journal);

/* Refuses a run that needs `bytes` more than the disk has free. */
cw_status cw_journal_check_room(const cw_journal *journal, double bytes, cw_error *err);

cw_status cw_journal_append(cw_journal *journal, size_t index, const void *bytes, size_t size,
                            cw_error *err);

/* The caller frees `*bytes`. */
cw_status cw_journal_read(const cw_journal *journal, size_t index, void **bytes, size_t *size,
                          cw_error *err);

/* Removes the file if the run is `finished` or nothing is in it. NULL is allowed. */
void cw_journal_close(cw_journal *journal, bool finished);

#endif
