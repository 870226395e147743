/* Whether the curves of a layout cross or touch, themselves or each other. */
#ifndef CW_GEOMETRY_CONTACT_H
#define CW_GEOMETRY_CONTACT_H

#include "geometry/cell_tree.h"

typedef struct {
    bool found;
    size_t curves[2];
    cw_complex place;
} cw_contact;

cw_status cw_layout_find_contact(const cw_layout *layout, cw_contact *contact, cw_error *err);

/* What the search is made of. The two comparisons set `contact` if they find one. */

/* Curves touch if they are closer than this, as a fraction of the smaller one's size. */
#define CW_TOUCHING 1e-10

/* Nothing that is farther from the cell than this touches it. */
static inline double cw_touching_distance(const cw_layout *layout, const cw_cell *cell) {
    const cw_placed_curve *placed = &layout->curves[cell->curve];
    const cw_complex diagonal = placed->high - placed->low;
    return CW_TOUCHING * (creal(diagonal) + cimag(diagonal)) + cw_rounding_at(cell->start);
}

/* Compares each cell with the next one along its curve. */
void cw_compare_neighbours(const cw_layout *layout, cw_contact *contact);

/* Compares two cells or parts of cells, unless they come from one cell or from neighbours. */
void cw_compare_cells(const cw_layout *layout, const cw_cell *a, const cw_cell *b,
                      cw_contact *contact);

#endif
