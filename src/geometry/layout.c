#include "geometry/layout.h"

#include "base/memory.h"
#include "geometry/chain.h"
#include "geometry/contact.h"

/* Smaller curves have too few digits of their own. */
#define SMALLEST_SIZE 1e-40
#define SMALLEST_SIZE_OVER_DISTANCE 1e-9

static cw_status take_curves(cw_layout *layout, cw_curve_list *bodies, cw_error *err) {
    size_t count = 0;
    for (size_t body = 0; body < layout->body_count; body++)
        count += bodies[body].count;
    if (count == 0)
        return cw_fail(err, CW_ERR_INPUT, "the scene has no outline; give at least one body");
    layout->curves = CW_NEW(cw_placed_curve, count);
    layout->index = CW_NEW(cw_layout_index, 1);
    if (!layout->curves || !layout->index)
        return cw_fail_memory(err);
    for (size_t body = 0; body < layout->body_count; body++) {
        for (size_t i = 0; i < bodies[body].count; i++)
            layout->curves[layout->curve_count++] = (cw_placed_curve){
                .curve = bodies[body].curves[i], .body = body, .parent = CW_NO_CURVE};
        bodies[body].count = 0;
    }
    layout->index->first_cell = CW_NEW(size_t, count + 1);
    layout->index->labels = CW_NEW(ptrdiff_t, count);
    return layout->index->first_cell && layout->index->labels ? CW_OK : cw_fail_memory(err);
}

static cw_status place_curve(cw_layout *layout, size_t index, cw_error *err) {
    cw_placed_curve *placed = &layout->curves[index];
    cw_cell_list *cells = &layout->index->cells;
    const size_t first = cells->count;
    const cw_piece_list pieces = {placed->curve.piece_count, 0, placed->curve.pieces};
    cw_box box = cw_pieces_rough_box(&pieces);
    const double size = cw_box_size(box), distance = cw_norm(cw_box_reach(box));
    if (size < SMALLEST_SIZE || size < SMALLEST_SIZE_OVER_DISTANCE * distance)
        return cw_fail(err, CW_ERR_INPUT,
                       "the outline at " CW_PLACE " is only %g across, which is lost in rounding; "
                       "enlarge it, or move it nearer to the origin",
                       CW_XY(CMPLX(box.left, box.bottom)), size);
    CW_TRY(cw_cells_add_curve(cells, &placed->curve, index, &placed->length, &placed->area, err));
    if (placed->area < 0) {
        cw_curve_reverse(&placed->curve);
        cells->count = first;
        CW_TRY(
            cw_cells_add_curve(cells, &placed->curve, index, &placed->length, &placed->area, err));
    }
    for (size_t i = first; i < cells->count; i++)
        box = cw_box_union(box, cw_cell_box(&cells->cells[i]));
    placed->low = CMPLX(box.left, box.bottom);
    placed->high = CMPLX(box.right, box.top);
    layout->index->first_cell[index + 1] = cells->count;
    return CW_OK;
}

static cw_status refuse_contact(const cw_layout *layout, cw_contact contact, size_t *culprit,
                                cw_error *err) {
    const size_t first = layout->curves[contact.curves[0]].body;
    const size_t second = layout->curves[contact.curves[1]].body;
    const cw_placed_curve *placed = &layout->curves[contact.curves[1]];
    const cw_complex place = cw_round_place(contact.place, cw_norm(placed->high - placed->low));
    *culprit = second;
    if (contact.curves[0] == contact.curves[1])
        return cw_fail(err, CW_ERR_INPUT,
                       "the outline of body %zu crosses or touches itself at " CW_PLACE
                       "; give an outline that does not, with any points in order along it",
                       second + 1, CW_XY(place));
    if (first == second)
        return cw_fail(err, CW_ERR_INPUT,
                       "two outlines of body %zu cross or touch at " CW_PLACE
                       "; move them apart, or merge them into one outline",
                       second + 1, CW_XY(place));
    return cw_fail(err, CW_ERR_INPUT,
                   "bodies %zu and %zu cross or touch at " CW_PLACE
                   "; move them apart, or merge them into one outline",
                   first + 1, second + 1, CW_XY(place));
}

static cw_complex start_of(const cw_layout *layout, size_t curve) {
    return layout->index->cells.cells[layout->index->first_cell[curve]].start;
}

typedef struct {
    ptrdiff_t depth;
    size_t curve;
} nested_curve;

static int by_depth(const void *a, const void *b) {
    const ptrdiff_t first = ((const nested_curve *)a)->depth;
    const ptrdiff_t second = ((const nested_curve *)b)->depth;
    return (first > second) - (first < second);
}

/* Each closed curve is labelled with its number less its parent's, counted from 1, so that the
 * labels round a point add up to the number of the innermost. Parents come first. */
static void adopt(cw_layout *layout, size_t curve) {
    cw_placed_curve *placed = &layout->curves[curve];
    placed->parent = cw_layout_locate(layout, start_of(layout, curve));
    if (!placed->curve.closed)
        return;
    layout->index->labels[curve] = (ptrdiff_t)(curve + 1) - (ptrdiff_t)(placed->parent + 1);
    size_t outer = placed->parent;
    while (outer != CW_NO_CURVE && layout->curves[outer].body != placed->body)
        outer = layout->curves[outer].parent;
    placed->hole = outer != CW_NO_CURVE && !layout->curves[outer].hole;
}

static cw_status find_nesting(cw_layout *layout, cw_error *err) {
    const size_t count = layout->curve_count;
    ptrdiff_t *labels = layout->index->labels;
    nested_curve *order = CW_NEW(nested_curve, count);
    if (!order)
        return cw_fail_memory(err);
    for (size_t i = 0; i < count; i++)
        labels[i] = layout->curves[i].curve.closed;
    for (size_t i = 0; i < count; i++) {
        labels[i] = 0;
        order[i] = (nested_curve){cw_layout_sum_labels(layout, start_of(layout, i)), i};
        labels[i] = layout->curves[i].curve.closed;
    }
    qsort(order, count, sizeof *order, by_depth);
    for (size_t i = 0; i < count; i++)
        labels[i] = 0;
    for (size_t i = 0; i < count; i++)
        adopt(layout, order[i].curve);
    free(order);
    return CW_OK;
}

static cw_status arrange(cw_layout *layout, cw_curve_list *bodies, size_t *culprit, cw_error *err) {
    CW_TRY(take_curves(layout, bodies, err));
    for (size_t i = 0; i < layout->curve_count; i++) {
        *culprit = layout->curves[i].body;
        CW_TRY(place_curve(layout, i, err));
    }
    cw_contact contact;
    CW_TRY(cw_layout_find_contact(layout, &contact, err));
    if (contact.found)
        return refuse_contact(layout, contact, culprit, err);
    CW_TRY(cw_layout_build_tree(layout, err));
    return find_nesting(layout, err);
}

cw_status cw_layout_create(cw_curve_list *bodies, size_t body_count, cw_layout **layout,
                           size_t *culprit, cw_error *err) {
    size_t blamed = 0;
    cw_layout *made = CW_NEW(cw_layout, 1);
    if (made)
        made->body_count = body_count;
    const cw_status status = made ? arrange(made, bodies, &blamed, err) : cw_fail_memory(err);
    for (size_t i = 0; i < body_count; i++)
        cw_curve_list_release(&bodies[i]);
    if (culprit)
        *culprit = blamed;
    if (status != CW_OK) {
        cw_layout_free(made);
        made = NULL;
    }
    *layout = made;
    return status;
}

void cw_layout_free(cw_layout *layout) {
    if (!layout)
        return;
    for (size_t i = 0; i < layout->curve_count; i++)
        cw_curve_release(&layout->curves[i].curve);
    if (layout->index) {
        free(layout->index->cells.cells);
        free(layout->index->first_cell);
        free(layout->index->order);
        free(layout->index->nodes);
        free(layout->index->labels);
    }
    free(layout->index);
    free(layout->curves);
    free(layout);
}

size_t cw_layout_locate(const cw_layout *layout, cw_complex point) {
    const size_t curve = (size_t)cw_layout_sum_labels(layout, point) - 1;
    return curve < layout->curve_count ? curve : CW_NO_CURVE;
}
