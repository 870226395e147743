/* A tree of boxes over the cells of a layout, which tells the curves round a point. */
#ifndef CW_GEOMETRY_CELL_TREE_H
#define CW_GEOMETRY_CELL_TREE_H

#include "geometry/cell.h"
#include "geometry/layout.h"

typedef struct {
    cw_box box;
    double leftmost;     /* x of the closed curves that its cells belong to */
    size_t first, count; /* in `order` */
    size_t second;       /* child, or 0 in a leaf; the first child is the next node */
} cw_cell_node;

struct cw_layout_index {
    cw_cell_list cells;
    size_t *first_cell; /* of each curve, and then the number of cells */
    size_t *order;
    cw_cell_node *nodes;
    ptrdiff_t *labels; /* of each curve, for cw_layout_sum_labels */
};

/* Fills in `order` and `nodes`. */
cw_status cw_layout_build_tree(cw_layout *layout, cw_error *err);

/* The sum of the labels of the closed curves round `point`. */
ptrdiff_t cw_layout_sum_labels(const cw_layout *layout, cw_complex point);

#endif
