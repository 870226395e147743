/* The nodes of a grid, sorted by the regions that they border on. */
#ifndef CW_SOLVER_REGION_NODES_H
#define CW_SOLVER_REGION_NODES_H

#include "linalg/fmm.h"
#include "solver/grid.h"

/* A node between two regions has an entry in each. A panel's entries are consecutive. */
typedef struct {
    size_t region_count;
    size_t *first; /* entry of each region, and one more */
    size_t *nodes;
    cw_complex *positions, *normals;
} cw_region_nodes;

cw_status cw_region_nodes_create(const cw_grid *grid, cw_region_nodes *sorted, cw_error *err);

static inline cw_fmm_points cw_region_points(const cw_region_nodes *sorted, size_t region) {
    const size_t first = sorted->first[region];
    return (cw_fmm_points){sorted->first[region + 1] - first, sorted->positions + first,
                           sorted->normals + first};
}

/* Which kinds of source and of equation a region has, so that sums can leave out the rest. */
typedef struct {
    bool charges, dipoles, derivatives;
} cw_region_needs;
cw_region_needs cw_region_needs_of(const cw_region_nodes *sorted, const cw_grid *grid,
                                   size_t region);

/* The point sources, weights included, by which a solution radiates into a region. */
void cw_region_strengths(const cw_region_nodes *sorted, const cw_grid *grid, size_t region,
                         const cw_complex *solution, cw_complex *charges, cw_complex *dipoles);

void cw_region_nodes_release(cw_region_nodes *sorted);

#endif
