/* The eight tables of Wang, Chen, Li and Luo (2018), numbered in the order in which they appear:
 * the printed values, and the same computed afresh. */
#ifndef CW_QUADRATURE_PAPER_TABLES_H
#define CW_QUADRATURE_PAPER_TABLES_H

#include "base/error.h"

#include <stddef.h>

enum { CW_PAPER_TABLES = 8, CW_PAPER_MAX_ENTRIES = 48 };

typedef enum {
    CW_PAPER_AGREES,   /* to three digits */
    CW_PAPER_ROUNDING, /* in size; the difference is no more than rounding error */
    CW_PAPER_DIFFERS,
    CW_PAPER_TIMING /* not comparable between machines */
} cw_paper_verdict;

typedef struct {
    char column[48];
    size_t n;
    double printed, computed;
    cw_paper_verdict verdict;
} cw_paper_entry;

typedef struct {
    const char *title, *remark; /* the remark may be NULL */
    size_t count;
    cw_paper_entry entries[CW_PAPER_MAX_ENTRIES];
} cw_paper_table;

/* `number` is from 1 to CW_PAPER_TABLES. */
cw_status cw_paper_table_compute(int number, cw_paper_table *table, cw_error *err);

#endif
