/* How often a corner's panels must halve, from the strength of its singularity. */
#ifndef CW_SOLVER_CORNER_LEVELS_H
#define CW_SOLVER_CORNER_LEVELS_H

#include "geometry/mesh.h"
#include "solver/grid.h"

/* The squares of distances at this depth are still far from underflow. */
enum { CW_MOST_LEVELS = 320 };

typedef struct {
    size_t levels;
    size_t kept;       /* on which the solution itself is needed */
    double unresolved; /* the error that is left if the most levels are too few, or 0 */
} cw_corner_need;

/* For `digits` in the far field, and at points as close as `depth` halvings. */
cw_corner_need cw_corner_need_of(const cw_grid *grid, const cw_star *star, double digits,
                                 size_t depth);

#endif
