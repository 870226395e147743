/* The answer at one wavenumber as one run of bytes, for the journal and for other ranks. */
#ifndef CW_IO_ANSWER_RECORD_H
#define CW_IO_ANSWER_RECORD_H

#include "solver/problem.h"

typedef struct {
    cw_answer answer;
    const char *shortfall; /* why the tolerance was missed; NULL if it was met */
} cw_answer_record;

/* The caller frees `*bytes`. */
cw_status cw_answer_pack(const cw_request *request, const cw_answer_record *record, void **bytes,
                         size_t *size, cw_error *err);

/* The record points into `bytes`, and is not to be released. */
cw_status cw_answer_unpack(const cw_request *request, void *bytes, size_t size,
                           cw_answer_record *record, cw_error *err);

#endif
