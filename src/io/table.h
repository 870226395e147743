/* Tables of a result, written as CSV. A table has a row for each combination of up to four axes,
 * and each column repeats a dataset along the axes that it lacks. */
#ifndef CW_IO_TABLE_H
#define CW_IO_TABLE_H

#include "io/selection.h"

enum { CW_MAX_COLUMNS = 16 };

typedef enum {
    CW_CELL_VALUE,    /* a complex dataset gives NAME_re and NAME_im */
    CW_CELL_DECIBELS, /* 10 log10 of the value */
    CW_CELL_FROM_ONE, /* an index that is stored from 0 */
    CW_CELL_POINT,    /* a last axis of 2 gives NAMEx and NAMEy */
    CW_CELL_COUNTER   /* the place along one axis, from 1; has no dataset */
} cw_cell;

typedef struct {
    const char *name;
    /* Left out if the result lacks it. A path that does not start with / lies in the step's own
     * group, /boundary/kN, and the dataset then has no axis for the sweep. */
    const char *path;
    const char *axes; /* letters of the table's axes, in the dataset's order */
    cw_cell cell;
    const char *const *words; /* if not NULL, written for the values 0, 1, ...; ends with NULL */
} cw_column;

typedef struct {
    const char *name;
    /* One letter each, slowest first. 'f' is the sweep, and comes first if at all; it brings its
     * own columns. 's' is the source. */
    const char *axes;
    const char *main;                  /* a dataset that has all the axes */
    cw_column columns[CW_MAX_COLUMNS]; /* up to one with no name */
} cw_table;

/* The tables of a kind of result, up to one with no name. Those that share a name differ in rank.
 */
const cw_table *cw_tables_of(cw_result_kind kind);

bool cw_table_is_in(const cw_table *table, cw_store *store);
cw_status cw_table_write(const cw_table *table, cw_store *store, const cw_selection *selection,
                         const char *path, cw_error *err);

#endif
