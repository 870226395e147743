/* Whether two cells touch, decided by halving them until their bounds tell. */
#include "geometry/contact.h"

#define DEEPEST_JOINT 40

typedef struct {
    double touch;
    cw_complex place;
} comparison;

/* The distance between two chords, and where it is least. */
static double chord_distance(const cw_cell *a, const cw_cell *b, cw_complex *place) {
    const cw_complex along_a = a->end - a->start, along_b = b->end - b->start;
    const double start_side = cw_cross(along_b, a->start - b->start);
    const double end_side = cw_cross(along_b, a->end - b->start);
    const cw_complex ends[] = {a->start, a->end, b->start, b->end};
    double least = INFINITY;
    for (int i = 0; i < 5; i++) {
        if (i == 4 && !(start_side * end_side < 0))
            break;
        const cw_complex point =
            i < 4 ? ends[i] : a->start + start_side / (start_side - end_side) * along_a;
        const double distance = cw_abs2(point - cw_cell_nearest(i == 2 || i == 3 ? a : b, point));
        if (distance < least) {
            least = distance;
            *place = point;
        }
    }
    return sqrt(least);
}

static bool cells_touch(comparison *c, const cw_cell *a, const cw_cell *b) {
    if (chord_distance(a, b, &c->place) > a->sag + b->sag + c->touch)
        return false;
    const cw_divider along_a = cw_cell_divider(a);
    if (cw_cell_side(b, &along_a, a->thickness + c->touch) != 0)
        return false;
    const cw_cell *thick = a->sag > b->sag ? a : b, *thin = a->sag > b->sag ? b : a;
    if (thick->sag <= c->touch / 4 || cw_cell_is_atomic(thick))
        return true;
    cw_cell halves[2];
    cw_cell_halve(thick, halves);
    return cells_touch(c, &halves[0], thin) || cells_touch(c, &halves[1], thin);
}

/* For cells that share a point: whether they meet anywhere else. */
static bool neighbours_touch(comparison *c, const cw_cell *before, const cw_cell *after,
                             int depth) {
    if (cw_dot(before->heading, after->heading) > 0 ||
        fabs(cw_turn(-before->heading, after->heading)) > before->spread + after->spread)
        return false;
    c->place = after->start;
    if (depth == DEEPEST_JOINT)
        return true;
    cw_cell first[2], second[2];
    cw_cell_halve(before, first);
    cw_cell_halve(after, second);
    return cells_touch(c, &first[0], after) || cells_touch(c, &first[1], &second[1]) ||
           neighbours_touch(c, &first[1], &second[0], depth + 1);
}

static double size_of(const cw_placed_curve *placed) {
    return cw_norm(placed->high - placed->low);
}

/* SIZE_MAX at the end of an open curve. */
static size_t next_cell(const cw_layout *layout, const cw_cell *cell) {
    const size_t *first = &layout->index->first_cell[cell->curve];
    if (cell->whole + 1 < first[1])
        return cell->whole + 1;
    return layout->curves[cell->curve].curve.closed ? first[0] : SIZE_MAX;
}

static comparison start_comparison(const cw_layout *layout, const cw_cell *a, const cw_cell *b) {
    const cw_cell *cells = layout->index->cells.cells;
    double touch =
        CW_TOUCHING * fmin(size_of(&layout->curves[a->curve]), size_of(&layout->curves[b->curve]));
    /* Round a tiny feature, a curve is rightly very near to itself. */
    if (a->curve == b->curve)
        touch = fmin(touch,
                     1e-3 * fmin(cw_cell_chord(&cells[a->whole]), cw_cell_chord(&cells[b->whole])));
    return (comparison){.touch = touch + cw_rounding_at(a->start)};
}

static cw_contact contact_at(const cw_cell *a, const cw_cell *b, cw_complex place) {
    return (cw_contact){
        true, {cw_min_size(a->curve, b->curve), cw_max_size(a->curve, b->curve)}, place};
}

void cw_compare_neighbours(const cw_layout *layout, cw_contact *contact) {
    const cw_cell_list *list = &layout->index->cells;
    for (size_t i = 0; i < list->count && !contact->found; i++) {
        const cw_cell *cell = &list->cells[i];
        const size_t next = next_cell(layout, cell);
        if (next == SIZE_MAX || next == i)
            continue;
        comparison c = start_comparison(layout, cell, &list->cells[next]);
        if (neighbours_touch(&c, cell, &list->cells[next], 0))
            *contact = contact_at(cell, cell, c.place);
    }
}

void cw_compare_cells(const cw_layout *layout, const cw_cell *a, const cw_cell *b,
                      cw_contact *contact) {
    if (!cw_boxes_are_near(cw_cell_box(a), cw_cell_box(b), cw_touching_distance(layout, a)) ||
        a->whole == b->whole || next_cell(layout, a) == b->whole ||
        next_cell(layout, b) == a->whole)
        return;
    comparison c = start_comparison(layout, a, b);
    if (cells_touch(&c, a, b))
        *contact = contact_at(a, b, c.place);
}
