#include "solver/operator.h"

#include "base/machine.h"
#include "base/memory.h"
#include "geometry/panel_tree.h"

#include <string.h>

enum { PANELS_BETWEEN_REPORTS = 1024 };

typedef struct {
    cw_operator *matrix;
    size_t target, count, capacity;
    bool failed;
} block_list;

static bool in_one_star(const cw_operator *matrix, size_t a, size_t b) {
    return matrix->star_of[a] != SIZE_MAX && matrix->star_of[a] == matrix->star_of[b];
}

static void append_block(block_list *list, size_t source) {
    cw_operator *matrix = list->matrix;
    if (!CW_RESERVE(matrix->blocks, list->capacity, list->count + 1)) {
        list->failed = true;
        return;
    }
    matrix->blocks[list->count++] = (cw_near_block){source, matrix->entry_count};
    matrix->entry_count +=
        cw_grid_panel_size(&matrix->grid, list->target) * cw_grid_panel_size(&matrix->grid, source);
}

static bool share_a_region(const cw_equation *a, const cw_equation *b) {
    return cw_equation_side(b, a->sides[0].region) ||
           cw_equation_side(b, a->sides[a->side_count - 1].region);
}

static void append_if_near(void *context, size_t source) {
    block_list *list = context;
    const cw_operator *matrix = list->matrix;
    const cw_grid *grid = &matrix->grid;
    if (source == list->target || in_one_star(matrix, source, list->target) ||
        !share_a_region(cw_grid_equation(grid, source), cw_grid_equation(grid, list->target)))
        return;
    const cw_place *nodes = grid->places + list->target * grid->basis->order;
    for (size_t n = 0; n < grid->basis->order; n++) {
        if (cw_panel_ellipse(&grid->panels[source], nodes[n]) < matrix->integrator.near_ellipse) {
            append_block(list, source);
            return;
        }
    }
}

static cw_status list_blocks(cw_operator *matrix, cw_error *err) {
    const cw_grid *grid = &matrix->grid;
    cw_panel_tree *tree =
        cw_panel_tree_create(grid->panels, grid->panel_count, matrix->integrator.near_ellipse);
    block_list list = {.matrix = matrix, .failed = !tree};
    for (size_t target = 0; target < grid->panel_count && !list.failed; target++) {
        list.target = target;
        if (matrix->star_of[target] == SIZE_MAX) {
            append_block(&list, target);
        } else {
            const cw_star *star = &matrix->corners.stars[matrix->star_of[target]];
            for (size_t i = 0; i < 2 * star->arms; i++)
                append_block(&list, star->first + i);
        }
        cw_panel_tree_visit(tree, cw_panel_middle(&grid->panels[target]),
                            grid->panels[target].length / 2, append_if_near, &list);
        matrix->first_block[target + 1] = list.count;
    }
    free(tree);
    /* Long curves packed closely have far more near pairs than the plan allows for. */
    const double bytes = (double)matrix->entry_count * sizeof(cw_complex);
    if (bytes > 1e9 && 2 * bytes > (double)cw_available_memory())
        return cw_fail(
            err, CW_ERR_MEMORY,
            "so many curves lie close together that their integrals need %.3g GB of memory; "
            "use fewer, or loosen the tolerance",
            2 * bytes / 1e9);
    matrix->entries = list.failed ? NULL : CW_NEW(cw_complex, matrix->entry_count);
    return matrix->entries ? CW_OK : cw_fail_memory(err);
}

static void compute_block(cw_operator *matrix, size_t target, const cw_near_block *near) {
    const size_t rows = cw_grid_panel_size(&matrix->grid, target);
    cw_complex *block = matrix->entries + near->offset;
    if (!in_one_star(matrix, target, near->source)) {
        cw_integrate_block(&matrix->integrator, &matrix->grid, target, &matrix->grid, near->source,
                           block, rows);
        return;
    }
    const cw_star *star = &matrix->corners.stars[matrix->star_of[target]];
    const cw_corner *corner = cw_corner_of_star(&matrix->corners, matrix->star_of[target]);
    const cw_complex *from =
        corner->matrix +
        rows * (cw_corner_slot(star, target) + cw_corner_slot(star, near->source) * corner->size);
    for (size_t j = 0; j < rows; j++)
        memcpy(block + j * rows, from + j * corner->size, rows * sizeof *block);
}

static cw_status compute_blocks(cw_operator *matrix, const cw_progress *progress, cw_error *err) {
    const size_t count = matrix->grid.panel_count;
    for (size_t first = 0; first < count; first += PANELS_BETWEEN_REPORTS) {
        CW_TRY(cw_progress_report(progress, "near panels", (double)first / (double)count, err));
#pragma omp parallel for schedule(dynamic)
        for (size_t target = first; target < cw_min_size(count, first + PANELS_BETWEEN_REPORTS);
             target++)
            for (size_t b = matrix->first_block[target]; b < matrix->first_block[target + 1]; b++)
                compute_block(matrix, target, &matrix->blocks[b]);
    }
    return CW_OK;
}

static double largest_phase(const cw_grid *grid) {
    double phase = 0;
    for (size_t i = 0; i < grid->panel_count; i++)
        phase = fmax(phase, cw_grid_equation(grid, i)->wavenumber * grid->panels[i].length / 2);
    return phase;
}

cw_status cw_operator_create(const cw_media *media, const cw_mesh *mesh,
                             const cw_operator_options *options, cw_operator *matrix,
                             cw_error *err) {
    *matrix = (cw_operator){.star_of = CW_NEW(size_t, mesh->count),
                            .first_block = CW_NEW(size_t, mesh->count + 1)};
    const cw_basis *basis = cw_basis_of_order(options->order);
    if (!basis || !matrix->star_of || !matrix->first_block)
        return cw_fail_memory(err);
    for (size_t i = 0; i < mesh->count; i++)
        matrix->star_of[i] = SIZE_MAX;
    for (size_t s = 0; s < mesh->star_count; s++)
        for (size_t i = 0; i < 2 * mesh->stars[s].arms; i++)
            matrix->star_of[mesh->stars[s].first + i] = s;
    CW_TRY(cw_grid_create(media, basis, cw_mesh_panels(mesh, basis), mesh->count, 0, &matrix->grid,
                          err));
    CW_TRY(cw_integrator_create(basis, &options->rule, largest_phase(&matrix->grid),
                                options->tolerance, &matrix->integrator, err));
    matrix->integrator.near_digits += (double)(CW_NEAR_RULE_STEP * options->near_steps);
    CW_TRY(cw_corner_set_create(&matrix->integrator, &matrix->grid, mesh, options->depths,
                                options->progress, &matrix->corners, err));
    CW_TRY(list_blocks(matrix, err));
    return compute_blocks(matrix, options->progress, err);
}

void cw_operator_fill(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                      cw_complex *block, size_t stride) {
    const cw_operator *matrix = context;
    const cw_grid *grid = &matrix->grid;
    cw_grid_fill_plain(grid, grid, row, rows, column, columns, block, stride);
    for (size_t target = cw_grid_panel_of_unknown(grid, row);
         target < grid->panel_count && grid->first[target] < row + rows; target++) {
        const size_t top = cw_max_size(row, grid->first[target]);
        const size_t height = cw_min_size(row + rows, grid->first[target + 1]) - top;
        for (size_t b = matrix->first_block[target]; b < matrix->first_block[target + 1]; b++) {
            const size_t source = matrix->blocks[b].source, left = grid->first[source];
            const size_t right = cw_min_size(column + columns, grid->first[source + 1]);
            const cw_complex *from =
                matrix->entries + matrix->blocks[b].offset + (top - grid->first[target]);
            for (size_t j = cw_max_size(column, left); j < right; j++)
                memcpy(block + (top - row) + (j - column) * stride,
                       from + (j - left) * cw_grid_panel_size(grid, target),
                       height * sizeof *block);
        }
    }
}

void cw_operator_release(cw_operator *matrix) {
    cw_grid_release(&matrix->grid);
    cw_integrator_release(&matrix->integrator);
    cw_corner_set_release(&matrix->corners);
    free(matrix->star_of);
    free(matrix->first_block);
    free(matrix->blocks);
    free(matrix->entries);
    *matrix = (cw_operator){0};
}
