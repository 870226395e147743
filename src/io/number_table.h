/* Rows of numbers in a text file, among titles, headers and comments. The separator and the
 * decimal mark are found from the first row, and every later row must have the same form. */
#ifndef CW_IO_NUMBER_TABLE_H
#define CW_IO_NUMBER_TABLE_H

#include "io/fields.h"
#include "io/skim.h"

enum { CW_MAX_TABLE_ROWS = 1000000 };

/* What stands between a row and the one before it, from the weakest to the strongest. */
typedef enum { CW_BREAK_NONE, CW_BREAK_COMMENT, CW_BREAK_BLANK, CW_BREAK_NAN } cw_row_break;

/* Starts as {.text = text}. */
typedef struct {
    const cw_text *text;
    bool done;
    cw_line line; /* of the row */
    cw_fields row;
    cw_row_break before;
    cw_text heading; /* the lines since the row before; borrowed, and with no NUL at its end */

    char separator; /* ' ' stands for any run of blanks */
    size_t row_count;
    uint32_t numeric;
    size_t point_line, comma_line; /* the last with a decimal point, and with a decimal comma */
    bool comma_is_decimal;         /* one was seen that cannot mark thousands */
} cw_number_table;

/* Moves to the next row, or sets `done`. A file with no row at all is refused. */
cw_status cw_number_table_next(cw_number_table *table, cw_error *err);

/* Splits a line of the heading, which may be a comment, into the names of columns. */
void cw_number_table_names(const cw_number_table *table, cw_span line, cw_fields *names);

/* Refuses a file with too many rows. */
cw_status cw_number_table_skim(cw_skimmer *skimmer, const char *path, cw_error *err);

#endif
