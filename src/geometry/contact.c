/* Finding where curves cross or touch. The cells are parted again and again by straight lines, or
 * by the circle along one of them, which parts long cells that lie side by side. Only the few that
 * stay together are compared in pairs. */
#include "geometry/contact.h"

#include "base/memory.h"

#define FEW_CELLS 12
#define SAMPLED_CELLS 9
#define CURVED_TRIES 6
#define OBLIQUE_TRIES 2
#define WORK_PER_PAIR 4 /* that halving may take before all pairs are compared instead */

/* One side of a divider, within the sides that were taken before it. */
typedef struct region {
    cw_divider divider;
    int side;
    const struct region *outer;
} region;

typedef struct {
    const cw_layout *layout;
    cw_contact *contact;
    uint64_t seed;
    double work, budget; /* in cells looked at; past the budget, searches return unfinished */
    cw_error *err;
} search;

typedef struct {
    const cw_cell **cells;
    size_t count;
} group;

static size_t pick(search *s, size_t count) {
    s->seed = s->seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(s->seed >> 33) % count;
}

static int side_of(const search *s, const cw_cell *cell, const cw_divider *divider) {
    return cw_cell_side(cell, divider, cw_touching_distance(s->layout, cell));
}

/* Through the median of a sample of the cells: across its longer extent, or at a chance angle. */
static cw_divider straight_divider(search *s, group g, bool oblique) {
    cw_complex centers[SAMPLED_CELLS];
    for (size_t i = 0; i < SAMPLED_CELLS; i++) {
        const cw_cell *cell = g.cells[(i * g.count + pick(s, g.count)) / SAMPLED_CELLS];
        centers[i] = (cell->start + cell->end) / 2;
    }
    const cw_box box = cw_box_of_points(SAMPLED_CELLS, centers);
    cw_complex normal = box.top - box.bottom > box.right - box.left ? CW_I : 1;
    if (oblique)
        normal = cexp(CW_I * (double)(1 + pick(s, 1000)));
    for (size_t i = 1; i < SAMPLED_CELLS; i++)
        for (size_t j = i; j > 0 && cw_dot(normal, centers[j] - centers[j - 1]) < 0; j--) {
            const cw_complex kept = centers[j];
            centers[j] = centers[j - 1];
            centers[j - 1] = kept;
        }
    return (cw_divider){centers[SAMPLED_CELLS / 2], normal, 0};
}

/* Cells that the divider meets go to both sides. Fails if that would gain too little. */
static bool divide(const search *s, group g, const cw_divider *divider, group sides[2]) {
    const size_t most = g.count - g.count / 8, most_shared = g.count / 8 + 2;
    sides[0].count = sides[1].count = 0;
    for (size_t i = 0, shared = 0; i < g.count; i++) {
        const int side = side_of(s, g.cells[i], divider);
        shared += side == 0;
        if (side <= 0)
            sides[0].cells[sides[0].count++] = g.cells[i];
        if (side >= 0)
            sides[1].cells[sides[1].count++] = g.cells[i];
        if (shared > most_shared)
            return false;
    }
    return sides[0].count <= most && sides[1].count <= most;
}

static bool may_lie_in(const search *s, const cw_cell *cell, const region *where) {
    for (; where; where = where->outer)
        if (side_of(s, cell, &where->divider) == -where->side)
            return false;
    return true;
}

static bool is_worth_halving(const search *s, const cw_cell *cell, double longest) {
    const double length = cw_cell_chord(cell);
    return length >= longest / 2 && length > 16 * cw_touching_distance(s->layout, cell) &&
           cell->to - cell->from > 16 * DBL_EPSILON;
}

static cw_status search_group(search *s, group g, const region *where);

/* Halving need not end, as along a thin tip, so it gets only the work that all pairs would take. */
static cw_status search_on_budget(search *s, group g, const region *where, bool *searched) {
    const double outer = s->budget;
    s->budget = fmin(outer, s->work + WORK_PER_PAIR * (double)g.count * (double)g.count);
    const cw_status status = search_group(s, g, where);
    *searched = s->work <= s->budget || s->contact->found;
    s->budget = outer;
    return status;
}

/* Halves the longest cells, and searches what is then left in the region. */
static cw_status search_finer(search *s, group g, const region *where, bool *searched) {
    double longest = 0;
    size_t long_count = 0;
    for (size_t i = 0; i < g.count; i++)
        if (is_worth_halving(s, g.cells[i], 0))
            longest = fmax(longest, cw_cell_chord(g.cells[i]));
    for (size_t i = 0; i < g.count; i++)
        long_count += is_worth_halving(s, g.cells[i], longest);
    *searched = long_count > 0;
    if (!*searched)
        return CW_OK;
    cw_cell *halves = CW_NEW(cw_cell, 2 * long_count), *next = halves;
    group finer = {CW_NEW(const cw_cell *, g.count + long_count), 0};
    for (size_t i = 0; halves && finer.cells && i < g.count; i++) {
        if (!is_worth_halving(s, g.cells[i], longest)) {
            finer.cells[finer.count++] = g.cells[i];
            continue;
        }
        cw_cell_halve(g.cells[i], next);
        for (const cw_cell *end = next + 2; next < end; next++)
            if (may_lie_in(s, next, where))
                finer.cells[finer.count++] = next;
    }
    const cw_status status = halves && finer.cells ? search_on_budget(s, finer, where, searched)
                                                   : cw_fail_memory(s->err);
    free(finer.cells);
    free(halves);
    return status;
}

static cw_status search_sides(search *s, group g, const region *where, bool *searched) {
    const cw_cell **room = CW_NEW(const cw_cell *, 2 * g.count);
    if (!room)
        return cw_fail_memory(s->err);
    group sides[2] = {{room, 0}, {room + g.count, 0}};
    region inner = {straight_divider(s, g, false), -1, where};
    *searched = divide(s, g, &inner.divider, sides);
    for (int i = 0; i < CURVED_TRIES && !*searched; i++) {
        const cw_cell *a = g.cells[pick(s, g.count)], *b = g.cells[pick(s, g.count)];
        inner.divider = cw_cell_divider(cw_cell_chord(a) > cw_cell_chord(b) ? a : b);
        *searched = divide(s, g, &inner.divider, sides);
    }
    /* If most cells lie on one side of a polygon, all those dividers may have run along it. */
    for (int i = 0; i < OBLIQUE_TRIES && !*searched; i++) {
        inner.divider = straight_divider(s, g, true);
        *searched = divide(s, g, &inner.divider, sides);
    }
    cw_status status = CW_OK;
    for (int i = 0; i < 2 && *searched && status == CW_OK && !s->contact->found; i++) {
        inner.side = 2 * i - 1;
        status = search_group(s, sides[i], &inner);
    }
    free(room);
    return status;
}

/* Compares one cell with the others, and takes it out of the group. */
static void settle_one(search *s, group *g) {
    const size_t chosen = pick(s, g->count);
    const cw_cell *cell = g->cells[chosen];
    g->cells[chosen] = g->cells[--g->count];
    s->work += (double)g->count;
    for (size_t i = 0; i < g->count && !s->contact->found; i++)
        cw_compare_cells(s->layout, cell, g->cells[i], s->contact);
}

static bool goes_on(const search *s) {
    return !s->contact->found && s->work <= s->budget;
}

static cw_status search_group(search *s, group g, const region *where) {
    bool searched = false;
    s->work += (double)g.count;
    if (g.count > FEW_CELLS && goes_on(s)) {
        CW_TRY(search_sides(s, g, where, &searched));
        /* Nothing parts cells that all cross, and any one of them then shows it. */
        if (!searched)
            settle_one(s, &g);
        if (!searched && goes_on(s))
            CW_TRY(search_finer(s, g, where, &searched));
    }
    while (!searched && g.count > 1 && goes_on(s))
        settle_one(s, &g);
    return CW_OK;
}

cw_status cw_layout_find_contact(const cw_layout *layout, cw_contact *contact, cw_error *err) {
    *contact = (cw_contact){0};
    cw_compare_neighbours(layout, contact);
    if (contact->found)
        return CW_OK;
    const cw_cell_list *list = &layout->index->cells;
    const group all = {CW_NEW(const cw_cell *, list->count), list->count};
    if (!all.cells)
        return cw_fail_memory(err);
    for (size_t i = 0; i < all.count; i++)
        all.cells[i] = &list->cells[i];
    search s = {.layout = layout, .contact = contact, .budget = INFINITY, .err = err};
    const cw_status status = search_group(&s, all, NULL);
    free(all.cells);
    return status;
}
