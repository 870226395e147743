/* Cells: stretches of a curve so nearly straight that a thin sleeve round the chord holds them, and
 * a thinner one round a circular arc. Questions about the exact curve are answered by halving cells
 * until their sleeves decide. */
#ifndef CW_GEOMETRY_CELL_H
#define CW_GEOMETRY_CELL_H

#include "geometry/box.h"
#include "geometry/divider.h"
#include "geometry/piece.h"

typedef struct {
    const cw_piece *piece;
    double from, to;
    cw_complex start, end; /* exactly the ends of the neighbouring cells */
    cw_complex heading;    /* the unit tangent in the middle */
    double spread;         /* bounds the angle between any tangent and the heading */
    double sag;            /* bounds the distance from the chord */
    double bulge;          /* the arc's height, to the left of the chord, over half the chord */
    double thickness;      /* bounds the distance from the arc */
    size_t curve;
    size_t whole; /* the index in the list of the cell itself, or of the one that it is part of */
} cw_cell;

typedef struct {
    size_t count, capacity;
    cw_cell *cells;
} cw_cell_list;

/* Appends the curve's cells in order, labelled `label`, and gives its length and signed area. */
cw_status cw_cells_add_curve(cw_cell_list *list, const cw_curve *curve, size_t label,
                             double *length, double *area, cw_error *err);

/* Refuses more cells than a list may hold. */
cw_status cw_cells_check_count(size_t count, cw_error *err);

void cw_cell_halve(const cw_cell *cell, cw_cell halves[2]);

/* Whether halving the cell would tell nothing more in double precision. */
bool cw_cell_is_atomic(const cw_cell *cell);

/* The point of the chord that is nearest to `point`. */
cw_complex cw_cell_nearest(const cw_cell *cell, cw_complex point);

static inline double cw_cell_chord(const cw_cell *cell) {
    return cw_norm(cell->end - cell->start);
}

cw_box cw_cell_box(const cw_cell *cell);

/* The circle or line of the cell's arc, with its normal to the left. */
cw_divider cw_cell_divider(const cw_cell *cell);

/* The sign of the divider's level at all points within `margin` of the cell; 0 if in doubt. */
int cw_cell_side(const cw_cell *cell, const cw_divider *divider, double margin);

#endif
