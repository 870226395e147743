#include "solver/corner.h"

#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { MOST_UNKNOWNS = 4 * 2 * CW_MAX_ORDER };

double cw_corner_turn(const cw_grid *grid, const cw_star *star) {
    if (star->arms == 1)
        return M_PI;
    cw_complex before, after;
    cw_panel_place(&grid->panels[star->inner[0]], 1, &before);
    cw_panel_place(&grid->panels[star->inner[1]], -1, &after);
    return fabs(carg(after / before));
}

size_t cw_corner_slot(const cw_star *star, size_t panel) {
    for (size_t a = 0; a < star->arms; a++)
        if (panel == star->inner[a])
            return a;
    return star->arms + (panel == star->outer[0] ? 0 : 1);
}

/* Fills inner[level][arm] and outer[level][arm] for levels 0 to `depth`. */
static void descend(const cw_grid *grid, const cw_star *star, size_t depth, cw_panel *inner,
                    cw_panel *outer) {
    const size_t arms = star->arms;
    for (size_t a = 0; a < arms; a++) {
        inner[a] = grid->panels[star->inner[a]];
        outer[a] = grid->panels[star->outer[a]];
        for (size_t at = a; at < depth * arms; at += arms)
            cw_panel_halve(&inner[at], star->end[a], grid->basis, &inner[at + arms],
                           &outer[at + arms]);
    }
}

cw_panel *cw_corner_panels(const cw_grid *grid, const cw_star *star, size_t depth) {
    const size_t arms = star->arms, count = arms * (depth + 1);
    cw_panel *outer = CW_NEW(cw_panel, 2 * count);
    if (!outer)
        return NULL;
    cw_panel *inner = outer + count;
    descend(grid, star, depth, inner, outer);
    memmove(outer, outer + arms, arms * depth * sizeof *outer);
    memcpy(outer + arms * depth, inner + arms * depth, arms * sizeof *outer);
    return outer;
}

/* c = alpha a b + beta c, for a of rows x middle. */
static void multiply(size_t rows, size_t columns, size_t middle, cw_complex alpha,
                     const cw_complex *a, size_t a_stride, const cw_complex *b, size_t b_stride,
                     cw_complex beta, cw_complex *c, size_t c_stride) {
    cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, (int)rows, (int)columns, (int)middle,
                &alpha, a, (int)a_stride, b, (int)b_stride, &beta, c, (int)c_stride);
}

static void set_identity(size_t size, cw_complex *matrix, size_t stride) {
    for (size_t j = 0; j < size; j++)
        for (size_t i = 0; i < size; i++)
            matrix[i + j * stride] = i == j;
}

static cw_status solve(size_t size, cw_complex *matrix, size_t stride, size_t count,
                       cw_complex *sides, size_t sides_stride, cw_error *err) {
    lapack_int pivots[MOST_UNKNOWNS];
    if (LAPACKE_zgesv_work(LAPACK_COL_MAJOR, (int)size, (int)count, matrix, (int)stride, pivots,
                           sides, (int)sides_stride) != 0)
        return cw_fail(err, CW_ERR_NUMERIC, "the equations at a corner are singular");
    return CW_OK;
}

/* One level has six panels: the four of the level below, which `response` sums up, and two outer
 * ones. With h = n / 2, the sizes are as noted. */
typedef struct {
    const cw_integrator *integrator;
    const cw_media *media;
    size_t arms, n, h;
    const cw_panel *inner, *outer;
    cw_complex *response; /* n x n: from a smooth right side to the projected solution */
    cw_complex *drive;   /* n x n: interpolation to the level below, then the outer panels' field */
    cw_complex *project; /* h x n: the reverse of that interpolation */
    cw_complex *blocks;  /* 3h x 3h */
    cw_complex *driven;  /* n x n */
    cw_complex *returned; /* h x n */
} recursion;

static void build_transfers(recursion *r, const cw_star *star) {
    const cw_basis *basis = r->integrator->basis;
    const size_t order = basis->order, size = r->h / r->arms, per_node = size / order;
    for (size_t slot = 0; slot < 2 * r->arms; slot++) {
        const size_t arm = slot % r->arms;
        const bool upper_half = (slot < r->arms) == (star->end[arm] == 1);
        for (size_t i = 0; i < order; i++) {
            double weights[CW_MAX_ORDER];
            cw_basis_interpolation(basis, (basis->nodes[i] + (upper_half ? 1 : -1)) / 2, weights);
            for (size_t j = 0; j < size; j++) {
                const size_t fine = slot * size + i * per_node + j % per_node;
                const size_t coarse = arm * size + j;
                const double weight = weights[j / per_node];
                r->drive[fine + coarse * r->n] = weight;
                r->project[coarse + fine * r->h] =
                    weight * basis->weights[i] / (2 * basis->weights[j / per_node]);
            }
        }
    }
}

/* The blocks among a level's panels and, unless it is the deepest, those of the level below. */
static cw_status assemble(recursion *r, size_t level, bool deepest, cw_complex corner,
                          cw_error *err) {
    const size_t arms = r->arms, count = (deepest ? 2 : 3) * arms, stride = 3 * r->h;
    const size_t below = deepest ? level : level + 1;
    cw_panel *panels = CW_NEW(cw_panel, 3 * arms);
    for (size_t a = 0; panels && a < arms; a++) {
        panels[a] = r->inner[below * arms + a];
        panels[arms + a] = r->outer[below * arms + a];
        panels[2 * arms + a] = r->outer[level * arms + a];
    }
    cw_grid grid;
    CW_TRY(cw_grid_create(r->media, r->integrator->basis, panels, count, corner, &grid, err));
    for (size_t target = 0; target < count; target++)
        for (size_t source = 0; source < count; source++)
            if (deepest || target >= 2 * arms || source >= 2 * arms)
                cw_integrate_block(r->integrator, &grid, target, source,
                                   r->blocks + grid.first[target] + grid.first[source] * stride,
                                   stride);
    cw_grid_release(&grid);
    return CW_OK;
}

static void copy(size_t rows, size_t columns, const cw_complex *from, size_t from_stride,
                 cw_complex *to, size_t to_stride) {
    for (size_t j = 0; j < columns; j++)
        memcpy(to + j * to_stride, from + j * from_stride, rows * sizeof *to);
}

/* Takes `response` up one level. A `step` of 3h x n gets the map from this level's right side to
 * the right side of the level below and, under that, to the solution on the outer panels. */
static cw_status climb(recursion *r, cw_complex *step, cw_error *err) {
    const size_t n = r->n, h = r->h, stride = 3 * h;
    cw_complex *outer_block = r->blocks + n + n * stride, *outer = r->response + h;
    copy(n, h, r->blocks + n * stride, stride, r->drive + h * n, n);
    multiply(n, n, n, 1, r->response, n, r->drive, n, 0, r->driven, n);
    multiply(h, n, n, -1, r->blocks + n, stride, r->driven, n, 0, outer, n);
    for (size_t j = 0; j < h; j++)
        for (size_t i = 0; i < h; i++)
            outer_block[i + j * stride] += outer[i + (h + j) * n];
    set_identity(h, outer + h * n, n);
    CW_TRY(solve(h, outer_block, stride, n, outer, n, err));
    multiply(h, n, n, 1, r->project, h, r->driven, n, 0, r->returned, h);
    multiply(h, n, h, -1, r->returned + h * h, h, outer, n, 0, r->response, n);
    for (size_t j = 0; j < h; j++)
        for (size_t i = 0; i < h; i++)
            r->response[i + j * n] += r->returned[i + j * h];
    if (step) {
        copy(n, h, r->drive, n, step, stride);
        multiply(n, n, h, -1, r->drive + h * n, n, outer, n, 1, step, stride);
        copy(h, n, outer, n, step + n, stride);
    }
    return CW_OK;
}

static size_t step_size(size_t n) {
    return 3 * n / 2 * n;
}

static cw_status recurse(recursion *r, cw_complex point, cw_corner *corner, cw_error *err) {
    const size_t n = r->n;
    CW_TRY(assemble(r, corner->levels, true, point, err));
    set_identity(n, r->response, n);
    CW_TRY(solve(n, r->blocks, 3 * r->h, n, r->response, n, err));
    for (size_t level = corner->levels; level-- > 0;) {
        if (level + 1 == corner->kept)
            copy(n, n, r->response, n, corner->steps + corner->kept * step_size(n), n);
        CW_TRY(assemble(r, level, false, point, err));
        CW_TRY(climb(r, level < corner->kept ? corner->steps + level * step_size(n) : NULL, err));
    }
    set_identity(n, corner->matrix, n);
    return solve(n, r->response, n, n, corner->matrix, n, err);
}

cw_status cw_corner_create(const cw_integrator *integrator, const cw_grid *grid,
                           const cw_star *star, size_t levels, size_t kept, cw_corner *corner,
                           cw_error *err) {
    const size_t h = star->arms * cw_grid_panel_size(grid, star->first), n = 2 * h;
    const size_t panel_count = star->arms * (levels + 1);
    *corner = (cw_corner){levels, kept, n, CW_NEW(cw_complex, n * n),
                          CW_NEW(cw_complex, kept ? kept * step_size(n) + n * n : 0)};
    cw_panel *panels = CW_NEW(cw_panel, 2 * panel_count);
    cw_complex *work = CW_NEW(cw_complex, 4 * n * n + 9 * h * h);
    cw_status status;
    if (corner->matrix && corner->steps && panels && work) {
        recursion r = {.integrator = integrator,
                       .media = grid->media,
                       .arms = star->arms,
                       .n = n,
                       .h = h,
                       .inner = panels,
                       .outer = panels + panel_count,
                       .response = work,
                       .drive = work + n * n,
                       .driven = work + 2 * n * n,
                       .project = work + 3 * n * n,
                       .returned = work + 3 * n * n + h * n,
                       .blocks = work + 4 * n * n};
        descend(grid, star, levels, panels, panels + panel_count);
        build_transfers(&r, star);
        status = recurse(&r, panels[0].ends[star->end[0]].anchor, corner, err);
    } else {
        status = cw_fail_memory(err);
    }
    free(panels);
    free(work);
    return status;
}

void cw_corner_unfold(const cw_corner *corner, const cw_grid *grid, const cw_star *star,
                      const cw_complex *solution, cw_complex *unfolded) {
    const size_t n = corner->size, h = n / 2, size = h / star->arms;
    cw_complex right[MOST_UNKNOWNS], next[3 * MOST_UNKNOWNS / 2];
    for (size_t panel = star->first; panel < star->first + 2 * star->arms; panel++)
        memcpy(next + cw_corner_slot(star, panel) * size, solution + grid->first[panel],
               size * sizeof *next);
    multiply(n, 1, n, 1, corner->matrix, n, next, n, 0, right, n);
    for (size_t level = 0; level < corner->kept; level++) {
        multiply(3 * h, 1, n, 1, corner->steps + level * step_size(n), 3 * h, right, n, 0, next,
                 3 * h);
        memcpy(right, next, n * sizeof *next);
        if (level > 0)
            memcpy(unfolded + (level - 1) * h, next + n, h * sizeof *next);
    }
    multiply(n, 1, n, 1, corner->steps + corner->kept * step_size(n), n, right, n, 0, next, n);
    memcpy(unfolded + (corner->kept - 1) * h, next + h, h * sizeof *next);
    memcpy(unfolded + corner->kept * h, next, h * sizeof *next);
}

void cw_corner_release(cw_corner *corner) {
    free(corner->matrix);
    free(corner->steps);
    *corner = (cw_corner){0};
}
