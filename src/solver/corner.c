#include "solver/corner.h"

#include "base/memory.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { MOST_UNKNOWNS = 4 * 2 * CW_MAX_ORDER };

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

/* One level has six panels: the four of the level below, with n unknowns, which `response` sums
 * up, and two outer ones with h. Each matrix is stored with no gaps. */
typedef struct {
    const cw_integrator *const *integrators;
    const cw_media *media;
    const cw_star *star;
    size_t per_node, n, h;
    cw_complex point;
    const cw_panel *inner, *outer;
    cw_complex *response; /* from a smooth right side to the projected solution */
    cw_complex *drive; /* n x 2h: interpolation to the level below, then the outer panels' field */
    cw_complex *project;  /* h x n: the reverse of that interpolation */
    cw_complex *felt;     /* h x n: the field of the level below on the outer panels */
    cw_complex *own;      /* the outer panels among themselves */
    cw_complex *driven;   /* n x 2h */
    cw_complex *returned; /* h x 2h */
} recursion;

static void build_transfers(recursion *r, const cw_basis *above, const cw_basis *below) {
    const size_t arms = r->star->arms, size = r->h / arms, per_node = r->per_node;
    for (size_t i = 0; i < r->n * r->h; i++)
        r->drive[i] = r->project[i] = 0;
    for (size_t slot = 0; slot < 2 * arms; slot++) {
        const size_t arm = slot < arms ? slot : slot - arms;
        const bool upper_half = (slot < arms) == (r->star->end[arm] == 1);
        for (size_t i = 0; i < below->order; i++) {
            double weights[CW_MAX_ORDER];
            cw_basis_interpolation(above, (below->nodes[i] + (upper_half ? 1 : -1)) / 2, weights);
            for (size_t j = 0; j < size; j++) {
                const size_t fine = (slot * below->order + i) * per_node + j % per_node;
                const size_t coarse = arm * size + j;
                const double weight = weights[j / per_node];
                r->drive[fine + coarse * r->n] = weight;
                r->project[coarse + fine * r->h] =
                    weight * below->weights[i] / (2 * above->weights[j / per_node]);
            }
        }
    }
}

/* The outer panels of a level, after its inner ones if those are wanted. */
static cw_status make_grid(const recursion *r, size_t level, bool with_inner, cw_grid *grid,
                           cw_error *err) {
    const size_t arms = r->star->arms, count = with_inner ? 2 * arms : arms;
    cw_panel *panels = CW_NEW(cw_panel, count);
    for (size_t a = 0; panels && a < arms; a++) {
        panels[a] = r->inner[level * arms + a];
        panels[count - arms + a] = r->outer[level * arms + a];
    }
    return cw_grid_create(r->media, r->integrators[level]->basis, panels, count, r->point, grid,
                          err);
}

static void fill_matrix(const cw_integrator *integrator, const cw_grid *to, const cw_grid *from,
                        cw_complex *matrix) {
    for (size_t target = 0; target < to->panel_count; target++)
        for (size_t source = 0; source < from->panel_count; source++)
            cw_integrate_block(integrator, to, target, from, source,
                               matrix + to->first[target] + from->first[source] * to->unknowns,
                               to->unknowns);
}

static cw_status assemble(recursion *r, size_t level, cw_error *err) {
    cw_grid outer = {0}, below = {0};
    cw_status status = make_grid(r, level, false, &outer, err);
    if (status == CW_OK)
        status = make_grid(r, level + 1, true, &below, err);
    if (status == CW_OK) {
        const bool resized = r->n != below.unknowns || r->h != outer.unknowns;
        r->n = below.unknowns;
        r->h = outer.unknowns;
        if (resized)
            build_transfers(r, outer.basis, below.basis);
        fill_matrix(r->integrators[level], &below, &outer, r->drive + r->h * r->n);
        fill_matrix(r->integrators[level + 1], &outer, &below, r->felt);
        fill_matrix(r->integrators[level], &outer, &outer, r->own);
    }
    cw_grid_release(&outer);
    cw_grid_release(&below);
    return status;
}

static void copy(size_t rows, size_t columns, const cw_complex *from, size_t from_stride,
                 cw_complex *to, size_t to_stride) {
    for (size_t j = 0; j < columns; j++)
        memcpy(to + j * to_stride, from + j * from_stride, rows * sizeof *to);
}

/* Takes `response` up one level. A `step` of 3h x 2h gets the map from this level's right side to
 * the right side of the level below and, under that, to the solution on the outer panels. */
static cw_status climb(recursion *r, cw_complex *step, cw_error *err) {
    const size_t n = r->n, h = r->h, m = 2 * h;
    cw_complex *outer = r->response + h;
    multiply(n, m, n, 1, r->response, n, r->drive, n, 0, r->driven, n);
    multiply(h, m, n, -1, r->felt, h, r->driven, n, 0, outer, m);
    for (size_t j = 0; j < h; j++)
        for (size_t i = 0; i < h; i++)
            r->own[i + j * h] += outer[i + (h + j) * m];
    set_identity(h, outer + h * m, m);
    CW_TRY(solve(h, r->own, h, m, outer, m, err));
    multiply(h, m, n, 1, r->project, h, r->driven, n, 0, r->returned, h);
    multiply(h, m, h, -1, r->returned + h * h, h, outer, m, 0, r->response, m);
    for (size_t j = 0; j < h; j++)
        for (size_t i = 0; i < h; i++)
            r->response[i + j * m] += r->returned[i + j * h];
    if (step) {
        copy(n, h, r->drive, n, step, 3 * h);
        multiply(n, m, h, -1, r->drive + h * n, n, outer, m, 1, step, 3 * h);
        copy(h, m, outer, m, step + n, 3 * h);
    }
    return CW_OK;
}

static size_t step_size(size_t n) {
    return 3 * n / 2 * n;
}

static cw_status start_at_the_bottom(recursion *r, size_t level, cw_error *err) {
    cw_grid grid;
    CW_TRY(make_grid(r, level, true, &grid, err));
    const size_t n = grid.unknowns;
    fill_matrix(r->integrators[level], &grid, &grid, r->driven);
    cw_grid_release(&grid);
    set_identity(n, r->response, n);
    return solve(n, r->driven, n, n, r->response, n, err);
}

static cw_status recurse(recursion *r, cw_corner *corner, cw_error *err) {
    const size_t n = corner->size;
    CW_TRY(start_at_the_bottom(r, corner->levels, err));
    for (size_t level = corner->levels; level-- > 0;) {
        if (level + 1 == corner->kept)
            copy(n, n, r->response, n, corner->steps + corner->kept * step_size(n), n);
        CW_TRY(assemble(r, level, err));
        CW_TRY(climb(r, level < corner->kept ? corner->steps + level * step_size(n) : NULL, err));
    }
    set_identity(n, corner->matrix, n);
    return solve(n, r->response, n, n, corner->matrix, n, err);
}

cw_status cw_corner_create(const cw_integrator *const *integrators, const cw_grid *grid,
                           const cw_star *star, size_t levels, size_t kept, cw_corner *corner,
                           cw_error *err) {
    const size_t n = 2 * star->arms * cw_grid_panel_size(grid, star->first);
    const size_t panel_count = star->arms * (levels + 1);
    *corner = (cw_corner){levels,
                          kept,
                          n,
                          CW_NEW(cw_complex, n * n),
                          CW_NEW(cw_complex, kept ? kept * step_size(n) + n * n : 0),
                          0};
    cw_panel *panels = CW_NEW(cw_panel, 2 * panel_count);
    cw_complex *work = CW_NEW(cw_complex, 5 * n * n);
    cw_status status;
    if (corner->matrix && corner->steps && panels && work) {
        const size_t half = n * n / 2;
        recursion r = {.integrators = integrators,
                       .media = grid->media,
                       .star = star,
                       .per_node = cw_grid_equation(grid, star->first)->unknowns,
                       .point = grid->panels[star->inner[0]].ends[star->end[0]].anchor,
                       .inner = panels,
                       .outer = panels + panel_count,
                       .response = work,
                       .drive = work + 2 * half,
                       .driven = work + 4 * half,
                       .project = work + 6 * half,
                       .felt = work + 7 * half,
                       .returned = work + 8 * half,
                       .own = work + 9 * half};
        descend(grid, star, levels, panels, panels + panel_count);
        status = recurse(&r, corner, err);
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
