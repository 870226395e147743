/* The solved responses of a wire sweep in OUT.resume, so that a stopped run can go on. */
#ifndef CW_IO_WIRE_JOURNAL_H
#define CW_IO_WIRE_JOURNAL_H

#include "wire/keeper.h"

#include <stdint.h>

typedef struct cw_wire_journal cw_wire_journal;

/* As cw_journal_open. */
cw_status cw_wire_journal_open(const char *output, uint64_t fingerprint, bool resume,
                               cw_wire_journal **out, cw_error *err);

/* Lasts as long as the journal. */
const cw_wire_keeper *cw_wire_journal_keeper(const cw_wire_journal *journal);

size_t cw_wire_journal_kept(const cw_wire_journal *journal);

/* As cw_journal_close. */
void cw_wire_journal_close(cw_wire_journal *journal, bool finished);

#endif
