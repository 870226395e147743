/* Where a requested point stands among the panels. */
#ifndef CW_SOLVER_FIELD_POINT_H
#define CW_SOLVER_FIELD_POINT_H

#include "geometry/panel_tree.h"
#include "solver/grid.h"

typedef struct {
    cw_place place;
    size_t region;
    double distance; /* to the closest panel, if it is near one; else infinite */
    double spacing;  /* of that panel's nodes */
} cw_field_point;

/* The panels follow the curves only to the tolerance, and the field jumps across them. A point
 * between the two is moved to the side of the panel on which it lies of the curve. A point on an
 * impenetrable boundary counts as outside. `tree` reaches at least as far as `ellipse`. */
cw_field_point cw_field_point_at(const cw_grid *grid, const cw_panel_tree *tree, double ellipse,
                                 cw_complex point);

#endif
