/* A quadtree over one set of points, whose boxes are split on demand. */
#ifndef CW_LINALG_FMM_TREE_H
#define CW_LINALG_FMM_TREE_H

#include "linalg/fmm.h"

#include <stdbool.h>

#define CW_FMM_LEVELS 128
/* The doubles in the widest vector. Arrays read in whole vectors are padded by this much. */
#define CW_FMM_PADDING 8

typedef struct {
    cw_complex centre;
    size_t first, count; /* its points, in tree order */
    size_t parent, first_child;
    int level, children;
    bool expanded;     /* it has an expansion: multipole for sources, local for targets */
    bool via_children; /* which passes through its children's, and not straight to the points */
    double *expansion;
    size_t slot; /* its place among the expanded boxes of its level */
} cw_fmm_box;

typedef struct {
    size_t count;
    size_t *original; /* the caller's index of each point */
    double *x, *y, *normal_x, *normal_y;

    double width;      /* of the root */
    cw_fmm_box *boxes; /* parents come before their children */
    size_t box_count, box_capacity;

    /* The expanded boxes of level l are by_level[level_start[l] .. level_start[l + 1]). */
    size_t *by_level, level_start[CW_FMM_LEVELS + 1];
    double *expansions;

    const cw_complex *positions; /* the caller's; this and `spare` serve while splitting */
    size_t *spare;
} cw_fmm_tree;

/* All of these return false when out of memory. */
bool cw_fmm_tree_start(cw_fmm_tree *tree, cw_fmm_points points, cw_complex centre, double width);

/* Leaves alone a box that has children, or is as small as its coordinates allow. Moves `boxes`. */
bool cw_fmm_tree_split(cw_fmm_tree *tree, size_t box);

/* Ends the splitting: copies the points in tree order and lists the expanded boxes. */
bool cw_fmm_tree_finish(cw_fmm_tree *tree, cw_fmm_points points);

void cw_fmm_tree_release(cw_fmm_tree *tree);

/* 0 to 3: bit 0 is set on the right of the centre, bit 1 above it. */
static inline int cw_fmm_quadrant(cw_complex point, cw_complex centre) {
    return (creal(point) >= creal(centre) ? 1 : 0) + (cimag(point) >= cimag(centre) ? 2 : 0);
}

/* From a box's centre to a child's, in widths of the box. */
static inline cw_complex cw_fmm_quadrant_offset(int quadrant) {
    return CMPLX(quadrant & 1 ? 0.25 : -0.25, quadrant & 2 ? 0.25 : -0.25);
}

#endif
