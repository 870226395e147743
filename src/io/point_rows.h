/* The points of a table, before they are divided into curves. */
#ifndef CW_IO_POINT_ROWS_H
#define CW_IO_POINT_ROWS_H

#include "io/geometry_readers.h"
#include "io/number_table.h"

typedef struct {
    size_t line;
    cw_row_break before; /* a change in a column that names the curve counts as CW_BREAK_NAN */
} cw_point_origin;

typedef struct {
    const char *path;
    size_t count;
    cw_complex *points;
    cw_point_origin *origins;
} cw_point_rows;

/* Finds the columns of x and y, and refuses points that leave the plane. The caller releases
 * `rows` even after a failure. */
cw_status cw_point_rows_read(const cw_text *text, cw_point_rows *rows, cw_error *err);
void cw_point_rows_release(cw_point_rows *rows);

/* If the rows are an airfoil in Selig's or Lednicer's layout, appends it and sets *found. */
cw_status cw_airfoil_read(const cw_point_rows *rows, const cw_geometry_file *request, bool *found,
                          cw_curve_list *curves, cw_error *err);

#endif
