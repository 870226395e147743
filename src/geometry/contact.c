/* Finding where curves cross or touch. */
#include "geometry/cell_tree.h"

/* Curves touch if they are closer than this, as a fraction of the smaller one's size. */
#define TOUCHING 1e-10
#define DEEPEST_JOINT 40

typedef struct {
    const cw_layout *layout;
    double widest_touch; /* no pair of curves has a greater `touch` */
    double touch;        /* for the pair of cells in hand */
    cw_contact *contact;
} search;

static double chord_length(const cw_cell *cell) {
    return cw_norm(cell->end - cell->start);
}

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

static bool cells_touch(const search *s, const cw_cell *a, const cw_cell *b) {
    if (chord_distance(a, b, &s->contact->place) > a->sag + b->sag + s->touch)
        return false;
    const cw_cell *thick = a->sag > b->sag ? a : b, *thin = a->sag > b->sag ? b : a;
    if (thick->sag <= s->touch / 4 || cw_cell_is_atomic(thick))
        return true;
    cw_cell halves[2];
    cw_cell_halve(thick, halves);
    return cells_touch(s, &halves[0], thin) || cells_touch(s, &halves[1], thin);
}

/* For cells that share a point: whether they meet anywhere else. */
static bool neighbours_touch(const search *s, const cw_cell *before, const cw_cell *after,
                             int depth) {
    if (cw_dot(before->heading, after->heading) > 0 ||
        fabs(cw_turn(-before->heading, after->heading)) > before->spread + after->spread)
        return false;
    s->contact->place = after->start;
    if (depth == DEEPEST_JOINT)
        return true;
    cw_cell first[2], second[2];
    cw_cell_halve(before, first);
    cw_cell_halve(after, second);
    return cells_touch(s, &first[0], after) || cells_touch(s, &first[1], &second[1]) ||
           neighbours_touch(s, &first[1], &second[0], depth + 1);
}

static double size_of(const cw_placed_curve *placed) {
    return cw_norm(placed->high - placed->low);
}

static bool follows(const cw_layout *layout, size_t before, size_t after) {
    const cw_layout_index *index = layout->index;
    const size_t curve = index->cells.cells[before].curve;
    if (before + 1 < index->first_cell[curve + 1])
        return after == before + 1;
    return layout->curves[curve].curve.closed && after == index->first_cell[curve];
}

static bool pair_touches(search *s, size_t first, size_t second) {
    const cw_layout *layout = s->layout;
    const cw_cell *a = &layout->index->cells.cells[first], *b = &layout->index->cells.cells[second];
    if (!cw_boxes_are_near(cw_cell_box(a), cw_cell_box(b), s->widest_touch))
        return false;
    s->touch =
        TOUCHING * fmin(size_of(&layout->curves[a->curve]), size_of(&layout->curves[b->curve]));
    /* Round a tiny feature, a curve is rightly very near to itself. */
    if (a->curve == b->curve)
        s->touch = fmin(s->touch, 1e-3 * fmin(chord_length(a), chord_length(b)));
    s->touch += cw_rounding_at(a->start);
    s->contact->curves[0] = cw_min_size(a->curve, b->curve);
    s->contact->curves[1] = cw_max_size(a->curve, b->curve);
    if (follows(layout, first, second))
        return neighbours_touch(s, a, b, 0);
    return follows(layout, second, first) ? neighbours_touch(s, b, a, 0) : cells_touch(s, a, b);
}

static bool leaves_touch(search *s, const cw_cell_node *a, const cw_cell_node *b) {
    const size_t *order = s->layout->index->order;
    for (size_t i = a->first; i < a->first + a->count; i++)
        for (size_t j = a == b ? i + 1 : b->first; j < b->first + b->count; j++)
            if (pair_touches(s, order[i], order[j]))
                return true;
    return false;
}

static bool nodes_touch(search *s, const cw_cell_node *a, const cw_cell_node *b) {
    if (!cw_boxes_are_near(a->box, b->box, s->widest_touch) ||
        !cw_planks_are_near(a->plank, b->plank, s->widest_touch))
        return false;
    if (!a->second && !b->second)
        return leaves_touch(s, a, b);
    if (a->count < b->count)
        return nodes_touch(s, b, a);
    const cw_cell_node *first = a + 1, *second = &s->layout->index->nodes[a->second];
    if (a == b)
        return nodes_touch(s, first, first) || nodes_touch(s, second, second) ||
               nodes_touch(s, first, second);
    return nodes_touch(s, first, b) || nodes_touch(s, second, b);
}

bool cw_layout_find_contact(const cw_layout *layout, cw_contact *contact) {
    const cw_cell_node *root = layout->index->nodes;
    search s = {.layout = layout, .contact = contact};
    for (size_t i = 0; i < layout->curve_count; i++)
        s.widest_touch = fmax(s.widest_touch, TOUCHING * size_of(&layout->curves[i]));
    s.widest_touch += cw_rounding_at(cw_box_reach(root->box));
    return nodes_touch(&s, root, root);
}
