/* Both trees are walked together, and two boxes are split only if that is cheaper than summing
 * between them directly. So boxes meet only within a level, however the points cluster.
 * Costs are counted in direct evaluations of the kernel. */
#include "base/memory.h"
#include "linalg/fmm_plan.h"

/* Below this, making the translations costs more than they save. */
#define TINY_PROBLEM 20000.0
/* Splitting two neighbours pays once they cost this many transfers. */
#define TRANSFERS_PER_SPLIT 6.0
/* Above these, smaller boxes are tried, however dear translation is at this level. */
#define MOST_FOR_NEIGHBOURS 4000.0
#define MOST_FOR_SEPARATED 30000.0
/* Keeps the memory in proportion to the points when they are many wavelengths apart. */
#define MOST_ORDERS_PER_POINT 8
/* Bounds the work that one thread takes at a time. */
#define MOST_POINTS_PER_EXPANSION 2048
#define COST_PER_POINT_AND_ORDER 0.3

typedef struct {
    size_t target, source;
} pair;

typedef struct {
    pair *items;
    size_t count, capacity;
} pair_list;

typedef struct {
    cw_fmm_plan *plan;
    pair_list direct, transfers;
    double negligible_gap; /* beyond it, loss leaves less than the tolerance */
} walk;

static bool append(pair_list *list, pair p) {
    if (!CW_RESERVE(list->items, list->capacity, list->count + 1))
        return false;
    list->items[list->count++] = p;
    return true;
}

static double translation_cost(const cw_fmm_level *level) {
    const double order = (double)level->order;
    return 30 + (level->spectral ? 4 * order : 0.1 * order * order);
}

typedef enum { IGNORE, SUM_DIRECTLY, TRANSFER, SPLIT } treatment;

static treatment choose(const walk *w, const cw_fmm_box *target, const cw_fmm_box *source) {
    const cw_fmm_level *level = &w->plan->levels[target->level];
    const double steps = cw_fmm_steps(cw_fmm_offset(level, source, target));
    const double pairs = (double)target->count * (double)source->count;
    if (target->level == 0)
        return pairs <= TINY_PROBLEM ? SUM_DIRECTLY : SPLIT;
    if (steps < 2) {
        const cw_fmm_level *finer = target->level + 1 < CW_FMM_LEVELS ? level + 1 : level;
        const double worth =
            fmin(TRANSFERS_PER_SPLIT * translation_cost(finer), MOST_FOR_NEIGHBOURS);
        return pairs <= worth ? SUM_DIRECTLY : SPLIT;
    }
    if ((steps - 1) * level->width > w->negligible_gap)
        return IGNORE;
    const double cost = translation_cost(level) * (steps > CW_FMM_REACH ? 20 : 1);
    if (pairs <= fmin(cost, MOST_FOR_SEPARATED))
        return SUM_DIRECTLY;
    const bool oversized = level->order > MOST_ORDERS_PER_POINT * (target->count + source->count);
    return level->usable && !oversized ? TRANSFER : SPLIT;
}

static bool visit(walk *w, pair p);

static bool visit_children(walk *w, pair p) {
    cw_fmm_tree *targets = &w->plan->targets, *sources = &w->plan->sources;
    if (!cw_fmm_tree_split(targets, p.target) || !cw_fmm_tree_split(sources, p.source))
        return false;
    const cw_fmm_box target = targets->boxes[p.target], source = sources->boxes[p.source];
    if (target.children == 0 || source.children == 0)
        return append(&w->direct, p);
    for (size_t i = 0; i < (size_t)target.children; i++)
        for (size_t j = 0; j < (size_t)source.children; j++)
            if (!visit(w, (pair){target.first_child + i, source.first_child + j}))
                return false;
    return true;
}

static bool visit(walk *w, pair p) {
    cw_fmm_box *target = &w->plan->targets.boxes[p.target];
    cw_fmm_box *source = &w->plan->sources.boxes[p.source];
    switch (choose(w, target, source)) {
    case SUM_DIRECTLY:
        return append(&w->direct, p);
    case TRANSFER:
        target->expanded = source->expanded = true;
        return append(&w->transfers, p);
    case SPLIT:
        return visit_children(w, p);
    default:
        return true;
    }
}

static bool cheaper_via_children(const cw_fmm_level *level, const cw_fmm_box *box) {
    if (level->order > CW_FMM_DENSE_ORDER || box->count > MOST_POINTS_PER_EXPANSION)
        return true;
    if (box->level + 1 == CW_FMM_LEVELS)
        return false;
    const double fewer_orders = (double)level->order - (double)level[1].order;
    return COST_PER_POINT_AND_ORDER * (double)box->count * fewer_orders >
           3 * translation_cost(level);
}

/* Gives each point of an expanded box exactly one expansion to deal with. */
static bool connect_expansions(cw_fmm_tree *tree, const cw_fmm_level *levels) {
    for (size_t b = tree->box_count - 1; b > 0; b--)
        if (tree->boxes[b].expanded || tree->boxes[b].via_children)
            tree->boxes[tree->boxes[b].parent].via_children = true;
    for (size_t b = 0; b < tree->box_count; b++) {
        cw_fmm_box *box = &tree->boxes[b];
        if (!box->expanded ||
            !(box->via_children || cheaper_via_children(&levels[box->level], box)))
            continue;
        if (!cw_fmm_tree_split(tree, b))
            return false;
        box = &tree->boxes[b];
        box->via_children = box->children > 0;
        for (size_t c = 0; c < (size_t)box->children; c++)
            tree->boxes[box->first_child + c].expanded = true;
    }
    return true;
}

static bool group_by_target(const pair_list *pairs, size_t boxes, cw_fmm_lists *lists) {
    lists->start = CW_NEW(size_t, boxes + 2);
    lists->sources = CW_NEW(size_t, pairs->count);
    if (!lists->start || !lists->sources)
        return false;
    for (size_t i = 0; i < pairs->count; i++)
        lists->start[pairs->items[i].target + 2]++;
    for (size_t b = 0; b < boxes; b++)
        lists->start[b + 2] += lists->start[b + 1];
    for (size_t i = 0; i < pairs->count; i++)
        lists->sources[lists->start[pairs->items[i].target + 1]++] = pairs->items[i].source;
    return true;
}

bool cw_fmm_plan_interactions(cw_fmm_plan *plan) {
    const double loss = cimag(plan->levels->k), exponent = 5 - log(plan->levels->tolerance);
    walk w = {.plan = plan, .negligible_gap = loss > 0 ? exponent / loss : INFINITY};
    const bool done = visit(&w, (pair){0, 0}) && connect_expansions(&plan->sources, plan->levels) &&
                      connect_expansions(&plan->targets, plan->levels) &&
                      group_by_target(&w.direct, plan->targets.box_count, &plan->direct) &&
                      group_by_target(&w.transfers, plan->targets.box_count, &plan->transfers);
    free(w.direct.items);
    free(w.transfers.items);
    return done;
}
