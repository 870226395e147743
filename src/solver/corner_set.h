/* The compressed corners of a whole grid. Congruent ones are worked out once. */
#ifndef CW_SOLVER_CORNER_SET_H
#define CW_SOLVER_CORNER_SET_H

#include "solver/corner.h"

typedef struct {
    size_t count;
    cw_star *stars;
    cw_corner *corners; /* filled in only where original[s] == s */
    size_t *original;
} cw_corner_set;

/* depths[s] is how many halvings of star s the solution is wanted on. */
cw_status cw_corner_set_create(const cw_integrator *integrator, const cw_grid *grid,
                               const cw_mesh *mesh, const size_t *depths,
                               const cw_progress *progress, cw_corner_set *set, cw_error *err);

static inline const cw_corner *cw_corner_of_star(const cw_corner_set *set, size_t star) {
    return &set->corners[set->original[star]];
}

/* The error left by corners too singular for any number of levels; mostly 0. */
double cw_corner_set_unresolved(const cw_corner_set *set);

void cw_corner_set_release(cw_corner_set *set);

#endif
