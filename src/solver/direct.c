#include "solver/direct.h"

#include "base/memory.h"

/* Elimination by regions is used if it halves the work, on a matrix that has any to speak of. */
enum { LEAST_NESTED = 400 };
static const double most_size_share = 0.8;

/* What a region encloses is solved as if that region had no end. That always has one solution if
 * waves can leave through it, but a lossless metal may hold bound states. */
static bool lets_waves_out(const cw_region *region) {
    return creal(region->k) > 1e-3 * cabs(region->k);
}

/* Curves are the parts, and regions the groups. The caller frees the parts, which are NULL where
 * one dense matrix serves better. */
static cw_status choose_nesting(const cw_media *media, const cw_mesh *mesh, size_t order,
                                bool distributed, cw_nesting *nesting, cw_direct_cost *cost,
                                cw_error *err) {
    const size_t curves = media->layout->curve_count;
    *nesting = (cw_nesting){curves, curves + 1, CW_NEW(cw_part, curves)};
    if (!nesting->parts)
        return cw_fail_memory(err);
    size_t unknowns = 0;
    bool possible = !distributed;
    for (size_t i = 0; i < mesh->count; i++) {
        const cw_equation *equation = &media->equations[mesh->spans[i].curve];
        cw_part *part = &nesting->parts[mesh->spans[i].curve];
        if (part->size == 0)
            *part = (cw_part){unknowns, 0, equation->sides[0].region,
                              equation->side_count == 2 ? equation->sides[1].region : CW_NO_GROUP};
        part->size += order * equation->unknowns;
        unknowns += order * equation->unknowns;
        possible = possible && lets_waves_out(&media->regions[part->group]);
    }
    *cost = (cw_direct_cost){(double)unknowns, cw_dense_bytes(unknowns, distributed)};
    cw_direct_cost nested = *cost;
    const cw_status status =
        possible && unknowns >= LEAST_NESTED ? cw_nested_cost(nesting, &nested, err) : CW_OK;
    if (nested.size < most_size_share * cost->size) {
        *cost = nested;
    } else {
        free(nesting->parts);
        nesting->parts = NULL;
    }
    return status;
}

cw_status cw_direct_cost_of(const cw_media *media, const cw_mesh *mesh, size_t order,
                            bool distributed, cw_direct_cost *cost, cw_error *err) {
    cw_nesting nesting;
    const cw_status status = choose_nesting(media, mesh, order, distributed, &nesting, cost, err);
    free(nesting.parts);
    return status;
}

cw_status cw_direct_create(const cw_operator *matrix, const cw_mesh *mesh,
                           const cw_dense_options *options, cw_direct *direct, cw_error *err) {
    const cw_grid *grid = &matrix->grid;
    const cw_matrix_source source = {grid->unknowns, grid->basis->order, cw_operator_fill, matrix};
    cw_nesting nesting;
    cw_direct_cost cost = {0};
    cw_status status = choose_nesting(grid->media, mesh, grid->basis->order, options->distributed,
                                      &nesting, &cost, err);
    cw_dense_options own = *options;
    own.memory += 1 + (nesting.parts ? 0 : (size_t)cost.bytes); /* 0 would be no limit */
    if (status == CW_OK)
        status = nesting.parts ? cw_nested_create(&source, &nesting, &own, &direct->nested, err)
                               : cw_dense_create(&source, &own, &direct->dense, err);
    free(nesting.parts);
    return status;
}

cw_status cw_direct_solve(const cw_direct *direct, size_t count, cw_complex *vectors,
                          double accuracy, cw_error *err) {
    return direct->nested ? cw_nested_solve(direct->nested, count, vectors, accuracy, err)
                          : cw_dense_solve(direct->dense, count, vectors, accuracy, err);
}

double cw_direct_fill_seconds(const cw_direct *direct) {
    return direct->nested ? cw_nested_fill_seconds(direct->nested)
                          : cw_dense_fill_seconds(direct->dense);
}

void cw_direct_release(cw_direct *direct) {
    cw_dense_free(direct->dense);
    cw_nested_free(direct->nested);
    *direct = (cw_direct){0};
}
