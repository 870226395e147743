/* Panels with their Gauss nodes, and the numbering of the unknowns: by panel, by node, and then
 * by the one or two unknowns of a node. */
#ifndef CW_SOLVER_GRID_H
#define CW_SOLVER_GRID_H

#include "solver/kernel.h"

typedef struct {
    const cw_media *media;
    const cw_basis *basis;
    size_t panel_count, node_count, unknowns;
    cw_panel *panels;
    size_t *first; /* unknown of each panel, and one more entry */
    cw_place *places;
    double *x, *y; /* relative to the origin given at creation */
    double *nx, *ny, *weight;
} cw_grid;

/* Takes `panels` over, whether it succeeds or not; NULL counts as a failed allocation. */
cw_status cw_grid_create(const cw_media *media, const cw_basis *basis, cw_panel *panels,
                         size_t panel_count, cw_complex origin, cw_grid *grid, cw_error *err);
void cw_grid_release(cw_grid *grid);

static inline const cw_equation *cw_grid_equation(const cw_grid *grid, size_t panel) {
    return &grid->media->equations[grid->panels[panel].curve];
}

static inline size_t cw_grid_panel_size(const cw_grid *grid, size_t panel) {
    return grid->first[panel + 1] - grid->first[panel];
}

static inline size_t cw_grid_unknown_of_node(const cw_grid *grid, size_t node) {
    const size_t panel = node / grid->basis->order;
    return grid->first[panel] + node % grid->basis->order * cw_grid_equation(grid, panel)->unknowns;
}

size_t cw_grid_panel_of_unknown(const cw_grid *grid, size_t unknown);

/* Adds `count` vectors, taken to the same panels at another order by interpolation or projection.
 */
void cw_grid_transfer_add(const cw_grid *from, const cw_complex *in, const cw_grid *to,
                          cw_complex *out, size_t count);

/* A block of the matrix as Gauss's rule gives it, right only between panels that are apart. Its
 * rows belong to `grid` and its columns to `from`, which has the same origin. */
void cw_grid_fill_plain(const cw_grid *grid, const cw_grid *from, size_t row, size_t rows,
                        size_t column, size_t columns, cw_complex *block, size_t stride);

#endif
