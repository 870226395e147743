#include "solver/product.h"

#include "base/memory.h"
#include "solver/region_nodes.h"

#include <cblas.h>
#include <omp.h>
#include <string.h>

enum { TILE_ROWS = CW_BATCH, TILE_COLUMNS = 64 };

struct cw_product {
    const cw_operator *matrix;
    cw_region_nodes sorted;
    cw_fmm **sums;           /* one for each region; NULL for the plain product */
    cw_complex *corrections; /* the near blocks, less what the sums put there */
    cw_complex *work;
};

static void find_corrections(cw_product *product) {
    const cw_operator *matrix = product->matrix;
    const cw_grid *grid = &matrix->grid;
#pragma omp parallel for schedule(dynamic, 8)
    for (size_t target = 0; target < grid->panel_count; target++) {
        const size_t rows = cw_grid_panel_size(grid, target);
        for (size_t b = matrix->first_block[target]; b < matrix->first_block[target + 1]; b++) {
            const cw_near_block *near = &matrix->blocks[b];
            const size_t columns = cw_grid_panel_size(grid, near->source);
            cw_complex *block = product->corrections + near->offset;
            cw_grid_fill_plain(grid, grid, grid->first[target], rows, grid->first[near->source],
                               columns, block, rows);
            for (size_t i = 0; i < rows * columns; i++)
                block[i] = matrix->entries[near->offset + i] - block[i];
        }
    }
}

static cw_status prepare_sums(cw_product *product, double tolerance, cw_error *err) {
    const cw_grid *grid = &product->matrix->grid;
    CW_TRY(cw_region_nodes_create(grid, &product->sorted, err));
    product->sums = cw_allocate(product->sorted.region_count, sizeof(void *));
    product->corrections = CW_NEW(cw_complex, product->matrix->entry_count);
    product->work = CW_NEW(cw_complex, 4 * grid->node_count);
    if (!product->sums || !product->corrections || !product->work)
        return cw_fail_memory(err);
    for (size_t region = 0; region < product->sorted.region_count; region++) {
        cw_fmm_points sources = cw_region_points(&product->sorted, region), targets = sources;
        const cw_region_needs needs = cw_region_needs_of(&product->sorted, grid, region);
        sources.normals = needs.dipoles ? sources.normals : NULL;
        targets.normals = needs.derivatives ? targets.normals : NULL;
        if (sources.count > 0)
            CW_TRY(cw_fmm_create(grid->media->regions[region].k, sources, targets, tolerance,
                                 &product->sums[region], err));
    }
    find_corrections(product);
    return CW_OK;
}

cw_status cw_product_create(const cw_operator *matrix, bool fast, double tolerance,
                            cw_product **product, cw_error *err) {
    *product = CW_NEW(cw_product, 1);
    if (!*product)
        return cw_fail_memory(err);
    (*product)->matrix = matrix;
    const cw_status status = fast ? prepare_sums(*product, tolerance, err) : CW_OK;
    if (status != CW_OK) {
        cw_product_free(*product);
        *product = NULL;
    }
    return status;
}

static cw_status add_region(cw_product *product, size_t region, const cw_complex *in,
                            cw_complex *out, cw_error *err) {
    const cw_grid *grid = &product->matrix->grid;
    const size_t first = product->sorted.first[region], order = grid->basis->order;
    const size_t count = product->sorted.first[region + 1] - first;
    const cw_region_needs needs = cw_region_needs_of(&product->sorted, grid, region);
    cw_complex *charges = product->work, *dipoles = charges + count;
    cw_complex *values = dipoles + count, *slopes = values + count;
    cw_region_strengths(&product->sorted, grid, region, in, charges, dipoles);
    CW_TRY(cw_fmm_apply(product->sums[region], needs.charges ? charges : NULL,
                        needs.dipoles ? dipoles : NULL, values, needs.derivatives ? slopes : NULL,
                        err));
    for (size_t at = 0; at < count; at += order) {
        const size_t panel = product->sorted.nodes[first + at] / order;
        const cw_equation *equation = cw_grid_equation(grid, panel);
        const cw_side *side = cw_equation_side(equation, region);
        for (size_t j = 0; j < order; j++)
            for (size_t i = 0; i < equation->unknowns; i++)
                out[grid->first[panel] + j * equation->unknowns + i] -=
                    side->value[i] * values[at + j] +
                    (needs.derivatives ? side->slope[i] * slopes[at + j] : 0);
    }
    return CW_OK;
}

static void add_product(size_t rows, size_t columns, const cw_complex *block, size_t count,
                        const cw_complex *in, cw_complex *out, size_t stride) {
    const cw_complex one = 1;
    if (count == 1)
        cblas_zgemv(CblasColMajor, CblasNoTrans, (int)rows, (int)columns, &one, block, (int)rows,
                    in, 1, &one, out, 1);
    else
        cblas_zgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, (int)rows, (int)count, (int)columns,
                    &one, block, (int)rows, in, (int)stride, &one, out, (int)stride);
}

static cw_status apply_fast(cw_product *product, const cw_complex *in, cw_complex *out,
                            cw_error *err) {
    const cw_operator *matrix = product->matrix;
    const cw_grid *grid = &matrix->grid;
#pragma omp parallel for schedule(dynamic, 16)
    for (size_t target = 0; target < grid->panel_count; target++) {
        for (size_t b = matrix->first_block[target]; b < matrix->first_block[target + 1]; b++) {
            const cw_near_block *near = &matrix->blocks[b];
            add_product(cw_grid_panel_size(grid, target), cw_grid_panel_size(grid, near->source),
                        product->corrections + near->offset, 1, in + grid->first[near->source],
                        out + grid->first[target], grid->unknowns);
        }
    }
    for (size_t region = 0; region < product->sorted.region_count; region++)
        if (product->sums[region])
            CW_TRY(add_region(product, region, in, out, err));
    return CW_OK;
}

static cw_status apply_plain(const cw_operator *matrix, size_t count, const cw_complex *in,
                             cw_complex *out, cw_error *err) {
    const size_t size = matrix->grid.unknowns, tile_size = (size_t)TILE_ROWS * TILE_COLUMNS;
    cw_complex *tiles = CW_NEW(cw_complex, (size_t)omp_get_max_threads() * tile_size);
    if (!tiles)
        return cw_fail_memory(err);
#pragma omp parallel for schedule(dynamic)
    for (size_t row = 0; row < size; row += TILE_ROWS) {
        cw_complex *tile = tiles + (size_t)omp_get_thread_num() * tile_size;
        const size_t rows = cw_min_size(TILE_ROWS, size - row);
        for (size_t column = 0; column < size; column += TILE_COLUMNS) {
            const size_t columns = cw_min_size(TILE_COLUMNS, size - column);
            cw_operator_fill(matrix, row, rows, column, columns, tile, rows);
            add_product(rows, columns, tile, count, in + column, out + row, size);
        }
    }
    free(tiles);
    return CW_OK;
}

cw_status cw_product_apply(cw_product *product, size_t count, const cw_complex *in, cw_complex *out,
                           cw_error *err) {
    const size_t size = product->matrix->grid.unknowns;
    memset(out, 0, count * size * sizeof *out);
    if (!product->sums)
        return apply_plain(product->matrix, count, in, out, err);
    for (size_t v = 0; v < count; v++)
        CW_TRY(apply_fast(product, in + v * size, out + v * size, err));
    return CW_OK;
}

void cw_product_free(cw_product *product) {
    if (!product)
        return;
    for (size_t region = 0; product->sums && region < product->sorted.region_count; region++)
        cw_fmm_free(product->sums[region]);
    cw_region_nodes_release(&product->sorted);
    free(product->sums);
    free(product->corrections);
    free(product->work);
    free(product);
}
