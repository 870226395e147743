/* Cells: stretches of a curve so nearly straight that a thin sleeve round the chord holds them.
 * Questions about the exact curve are answered by halving cells until their sleeves decide. */
#ifndef CW_GEOMETRY_CELL_H
#define CW_GEOMETRY_CELL_H

#include "geometry/piece.h"
#include "geometry/plank.h"

typedef struct {
    const cw_piece *piece;
    double from, to;
    cw_complex start, end; /* exactly the ends of the neighbouring cells */
    cw_complex heading;    /* the unit tangent in the middle */
    double spread;         /* bounds the angle between any tangent and the heading */
    double sag;            /* bounds the distance from the chord */
    size_t curve;
} cw_cell;

typedef struct {
    size_t count, capacity;
    cw_cell *cells;
} cw_cell_list;

/* Appends the curve's cells in order, labelled `label`, and gives its length and signed area. */
cw_status cw_cells_add_curve(cw_cell_list *list, const cw_curve *curve, size_t label,
                             double *length, double *area, cw_error *err);

void cw_cell_halve(const cw_cell *cell, cw_cell halves[2]);

/* Whether halving the cell would tell nothing more in double precision. */
bool cw_cell_is_atomic(const cw_cell *cell);

/* The point of the chord that is nearest to `point`. */
cw_complex cw_cell_nearest(const cw_cell *cell, cw_complex point);

cw_box cw_cell_box(const cw_cell *cell);
cw_plank cw_cell_plank(const cw_cell *cell);

#endif
