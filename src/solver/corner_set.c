#include "solver/corner_set.h"

#include "base/memory.h"
#include "solver/corner_levels.h"

enum { ORIGINALS_TRIED = 32, CORNERS_BETWEEN_REPORTS = 64 };

/* What a node gains on a panel that is one length away from a singularity. */
static const double digits_per_node = 0.765;

static bool same_equation(const cw_grid *grid, size_t a, size_t b, double slack) {
    const cw_equation *first = cw_grid_equation(grid, a), *second = cw_grid_equation(grid, b);
    bool same = first->unknowns == second->unknowns && first->open == second->open;
    for (size_t s = 0; same && s < first->side_count; s++) {
        const cw_side *x = &first->sides[s], *y = &second->sides[s];
        same = grid->media->regions[x->region].k == grid->media->regions[y->region].k;
        for (size_t j = 0; j < 2; j++)
            same = same && x->dipole[j] == y->dipole[j] && x->value[j] == y->value[j] &&
                   cabs(x->charge[j] - y->charge[j]) <= slack * cabs(x->charge[j]) &&
                   cabs(x->slope[j] - y->slope[j]) <= slack * cabs(x->slope[j]);
    }
    return same &&
           !cw_equation_side(first, CW_OUTER_REGION) == !cw_equation_side(second, CW_OUTER_REGION);
}

static bool congruent(const cw_grid *grid, const cw_star *a, const cw_star *b, double slack) {
    if (a->arms != b->arms || a->end[0] != b->end[0] ||
        !same_equation(grid, a->first, b->first, slack))
        return false;
    cw_complex rotation = grid->panels[b->first].slope[0] / grid->panels[a->first].slope[0];
    rotation /= cabs(rotation);
    for (size_t i = 0; i < 2 * a->arms; i++) {
        const cw_panel *x = &grid->panels[a->first + i], *y = &grid->panels[b->first + i];
        for (size_t n = 0; n < cw_max_size(x->terms, y->terms); n++)
            if (cabs(rotation * x->slope[n] - y->slope[n]) > slack * x->length)
                return false;
    }
    return true;
}

static void find_originals(cw_corner_set *set, const cw_grid *grid, const size_t *depths,
                           double slack) {
    size_t recent[ORIGINALS_TRIED], found = 0;
    for (size_t s = 0; s < set->count; s++) {
        set->original[s] = s;
        for (size_t i = 0; i < cw_min_size(found, ORIGINALS_TRIED) && set->original[s] == s; i++)
            if (depths[recent[i]] == depths[s] &&
                congruent(grid, &set->stars[recent[i]], &set->stars[s], slack))
                set->original[s] = recent[i];
        if (set->original[s] == s)
            recent[found++ % ORIGINALS_TRIED] = s;
    }
}

/* Integrators of rising order, up to the grid's own. Deep levels matter less, and so take fewer
 * nodes. */
static const size_t rung_orders[] = {6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 32, 40};
enum { RUNGS = sizeof rung_orders / sizeof *rung_orders };
typedef struct {
    size_t count;
    cw_integrator rungs[RUNGS];
    const cw_integrator *top;
} ladder;

/* A hypersingular row must annul a constant, and what it misses counts alike at every depth. */
static bool is_stiff(const cw_grid *grid, const cw_star *star) {
    return star->arms == 2 && cw_equation_is_hypersingular(cw_grid_equation(grid, star->first));
}

static cw_status build_ladder(ladder *steps, cw_error *err) {
    const cw_integrator *top = steps->top;
    for (size_t i = 0; i < RUNGS && rung_orders[i] < top->basis->order; i++) {
        const cw_basis *basis = cw_basis_of_order(rung_orders[i]);
        if (!basis)
            return cw_fail_memory(err);
        const double order = (double)basis->order;
        const double digits = fmin(top->digits, digits_per_node * order + 1);
        CW_TRY(cw_integrator_create(basis, &top->choice, fmin(top->phase, fmax(1, order - 12)),
                                    pow(10, -digits), &steps->rungs[steps->count++], err));
    }
    return CW_OK;
}

static cw_status compress(const ladder *steps, const cw_grid *grid, const cw_star *star,
                          size_t depth, cw_corner *corner, cw_error *err) {
    const cw_integrator *top = steps->top, *integrators[CW_MOST_LEVELS + 1];
    const cw_corner_need need = cw_corner_need_of(grid, star, top->digits, depth);
    const size_t levels = need.levels, kept = need.kept;
    double phase =
        cw_grid_equation(grid, star->first)->wavenumber * grid->panels[star->inner[0]].length / 2;
    for (size_t level = 0; level <= levels; level++) {
        integrators[level] = top;
        if (level > kept) {
            const double share =
                is_stiff(grid, star) ? 1 : (double)(levels - level) / (double)(levels - kept);
            const double order = fmax(share * top->digits / digits_per_node + 2 + 1.6 * phase,
                                      (double)top->basis->order - 8 * (double)level);
            for (size_t i = steps->count; i-- > 0 && (double)rung_orders[i] >= order;)
                integrators[level] = &steps->rungs[i];
        }
        phase /= 2;
    }
    const cw_status status = cw_corner_create(integrators, grid, star, levels, kept, corner, err);
    corner->unresolved = need.unresolved;
    return status;
}

static cw_status compress_originals(const ladder *steps, const cw_grid *grid, const size_t *depths,
                                    const cw_progress *progress, cw_corner_set *set,
                                    cw_error *err) {
    const size_t count = set->count;
    cw_status status = CW_OK;
    for (size_t first = 0; first < count && status == CW_OK; first += CORNERS_BETWEEN_REPORTS) {
        CW_TRY(cw_progress_report(progress, "corners", (double)first / (double)count, err));
#pragma omp parallel for schedule(dynamic)
        for (size_t s = first; s < cw_min_size(count, first + CORNERS_BETWEEN_REPORTS); s++) {
            if (set->original[s] != s)
                continue;
            cw_error own;
            const cw_status made =
                compress(steps, grid, &set->stars[s], depths[s], &set->corners[s], &own);
            if (made != CW_OK) {
#pragma omp critical(cw_corner_failure)
                status = cw_fail(err, made, "%s", own.message);
            }
        }
    }
    return status;
}

cw_status cw_corner_set_create(const cw_integrator *integrator, const cw_grid *grid,
                               const cw_mesh *mesh, const size_t *depths,
                               const cw_progress *progress, cw_corner_set *set, cw_error *err) {
    const size_t count = mesh->star_count;
    *set = (cw_corner_set){count, cw_duplicate(mesh->stars, count, sizeof(cw_star)),
                           CW_NEW(cw_corner, count), CW_NEW(size_t, count)};
    if (!set->stars || !set->corners || !set->original)
        return cw_fail_memory(err);
    if (count == 0)
        return CW_OK;
    find_originals(set, grid, depths, pow(10, -integrator->digits) / 4);
    ladder steps = {.top = integrator};
    cw_status status = build_ladder(&steps, err);
    if (status == CW_OK)
        status = compress_originals(&steps, grid, depths, progress, set, err);
    for (size_t i = 0; i < steps.count; i++)
        cw_integrator_release(&steps.rungs[i]);
    return status;
}

double cw_corner_set_unresolved(const cw_corner_set *set) {
    double worst = 0;
    for (size_t s = 0; s < set->count; s++)
        worst = fmax(worst, set->corners[s].unresolved);
    return worst;
}

void cw_corner_set_release(cw_corner_set *set) {
    for (size_t s = 0; set->corners && s < set->count; s++)
        cw_corner_release(&set->corners[s]);
    free(set->stars);
    free(set->corners);
    free(set->original);
    *set = (cw_corner_set){0};
}
