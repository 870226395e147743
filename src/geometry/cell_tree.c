#include "geometry/cell_tree.h"

#include "base/memory.h"
#include "geometry/split.h"

#define LEAF_CELLS 4

static void fill_leaf(const cw_layout *layout, const cw_split_item *items, cw_cell_node *node) {
    for (size_t i = node->first; i < node->first + node->count; i++) {
        const cw_cell *cell = &layout->index->cells.cells[items[i].index];
        const cw_placed_curve *placed = &layout->curves[cell->curve];
        layout->index->order[i] = items[i].index;
        node->box = cw_box_union(node->box, cw_cell_box(cell));
        if (placed->curve.closed)
            node->leftmost = fmin(node->leftmost, creal(placed->low));
    }
}

/* Returns the index of the next free node. */
static size_t build(const cw_layout *layout, cw_split_item *items, size_t first, size_t count,
                    size_t index) {
    cw_cell_node *nodes = layout->index->nodes, *node = &nodes[index];
    *node =
        (cw_cell_node){.box = CW_EMPTY_BOX, .leftmost = INFINITY, .first = first, .count = count};
    if (count <= LEAF_CELLS) {
        fill_leaf(layout, items, node);
        return index + 1;
    }
    const size_t half = (count / LEAF_CELLS + 1) / 2 * LEAF_CELLS;
    cw_split_at(items + first, count, half);
    node->second = build(layout, items, first, half, index + 1);
    const size_t next = build(layout, items, first + half, count - half, node->second);
    node->box = cw_box_union(node[1].box, nodes[node->second].box);
    node->leftmost = fmin(node[1].leftmost, nodes[node->second].leftmost);
    return next;
}

cw_status cw_layout_build_tree(cw_layout *layout, cw_error *err) {
    cw_layout_index *index = layout->index;
    const size_t count = index->cells.count;
    index->order = CW_NEW(size_t, count);
    index->nodes = CW_NEW(cw_cell_node, 2 * (count / LEAF_CELLS + 1));
    if (!index->order || !index->nodes)
        return cw_fail_memory(err);
    cw_split_item *items = CW_NEW(cw_split_item, count);
    if (!items)
        return cw_fail_memory(err);
    for (size_t i = 0; i < count; i++) {
        const cw_complex center = (index->cells.cells[i].start + index->cells.cells[i].end) / 2;
        items[i] = (cw_split_item){{creal(center), cimag(center)}, i};
    }
    build(layout, items, 0, count, 0);
    free(items);
    return CW_OK;
}

static bool meets_ray(cw_box box, cw_complex point) {
    return box.bottom <= cimag(point) && cimag(point) <= box.top && creal(point) <= box.right;
}

/* Whether the cell may pass the point on another side than its arc does, or the point is so near
 * the chord that its side of that is in doubt. */
static bool is_too_near(const cw_cell *cell, cw_complex point, double level, double across) {
    return fabs(level) <= 2 * cell->thickness ||
           fabs(across) <= 4 * cw_rounding_at(point) * cw_cell_chord(cell);
}

/* How often the cell crosses the ray from `point` towards +x: upwards counts 1, downwards -1. */
static int crossings(const cw_cell *cell, cw_complex point) {
    const double across = cw_cross(cell->end - cell->start, point - cell->start);
    const int rise = (cimag(cell->end) > cimag(point)) - (cimag(cell->start) > cimag(point));
    const int of_chord = rise * across > 0 ? rise : 0;
    if (!(cw_abs2(point - cw_cell_nearest(cell, point)) <= cell->sag * cell->sag) ||
        cw_cell_is_atomic(cell))
        return of_chord;
    const cw_divider arc = cw_cell_divider(cell);
    const double level = cw_divider_level(&arc, point);
    /* The arc, and the chord back, wind once round the points between them. */
    if (!is_too_near(cell, point, level, across))
        return of_chord - (cell->bulge > 0 && across > 0 && level < 0) +
               (cell->bulge < 0 && across < 0 && level > 0);
    cw_cell halves[2];
    cw_cell_halve(cell, halves);
    return crossings(&halves[0], point) + crossings(&halves[1], point);
}

static ptrdiff_t sum_labels(const cw_layout *layout, const cw_cell_node *node, cw_complex point) {
    const cw_layout_index *index = layout->index;
    /* A curve that lies wholly to the right is crossed as often up as down. */
    if (creal(point) < node->leftmost || !meets_ray(node->box, point))
        return 0;
    if (node->second)
        return sum_labels(layout, node + 1, point) +
               sum_labels(layout, &index->nodes[node->second], point);
    ptrdiff_t sum = 0;
    for (size_t i = node->first; i < node->first + node->count; i++) {
        const cw_cell *cell = &index->cells.cells[index->order[i]];
        const ptrdiff_t label = index->labels[cell->curve];
        if (label && creal(point) >= creal(layout->curves[cell->curve].low))
            sum += label * crossings(cell, point);
    }
    return sum;
}

ptrdiff_t cw_layout_sum_labels(const cw_layout *layout, cw_complex point) {
    return sum_labels(layout, layout->index->nodes, point);
}
