#include "solver/region_nodes.h"

#include "base/memory.h"

cw_status cw_region_nodes_create(const cw_grid *grid, cw_region_nodes *sorted, cw_error *err) {
    const size_t regions = grid->media->layout->curve_count + 1, order = grid->basis->order;
    *sorted =
        (cw_region_nodes){regions, CW_NEW(size_t, regions + 2), CW_NEW(size_t, grid->unknowns),
                          CW_NEW(cw_complex, grid->unknowns), CW_NEW(cw_complex, grid->unknowns)};
    if (!sorted->first || !sorted->nodes || !sorted->positions || !sorted->normals)
        return cw_fail_memory(err);
    for (size_t panel = 0; panel < grid->panel_count; panel++)
        for (size_t s = 0; s < cw_grid_equation(grid, panel)->side_count; s++)
            sorted->first[cw_grid_equation(grid, panel)->sides[s].region + 2] += order;
    for (size_t region = 0; region < regions; region++)
        sorted->first[region + 2] += sorted->first[region + 1];
    for (size_t node = 0; node < grid->node_count; node++) {
        const cw_equation *equation = cw_grid_equation(grid, node / order);
        for (size_t s = 0; s < equation->side_count; s++) {
            const size_t entry = sorted->first[equation->sides[s].region + 1]++;
            sorted->nodes[entry] = node;
            sorted->positions[entry] = CMPLX(grid->x[node], grid->y[node]);
            sorted->normals[entry] = CMPLX(grid->nx[node], grid->ny[node]);
        }
    }
    return CW_OK;
}

cw_region_needs cw_region_needs_of(const cw_region_nodes *sorted, const cw_grid *grid,
                                   size_t region) {
    cw_region_needs needs = {false, false, false};
    const size_t order = grid->basis->order;
    for (size_t entry = sorted->first[region]; entry < sorted->first[region + 1]; entry += order) {
        const cw_side *side =
            cw_equation_side(cw_grid_equation(grid, sorted->nodes[entry] / order), region);
        for (size_t j = 0; j < 2; j++) {
            needs.charges = needs.charges || side->charge[j] != 0;
            needs.dipoles = needs.dipoles || side->dipole[j] != 0;
            needs.derivatives = needs.derivatives || side->slope[j] != 0;
        }
    }
    return needs;
}

void cw_region_strengths(const cw_region_nodes *sorted, const cw_grid *grid, size_t region,
                         const cw_complex *solution, cw_complex *charges, cw_complex *dipoles) {
    const size_t first = sorted->first[region], order = grid->basis->order;
    for (size_t at = 0; at < sorted->first[region + 1] - first; at += order) {
        const size_t node = sorted->nodes[first + at], panel = node / order;
        const cw_equation *equation = cw_grid_equation(grid, panel);
        const cw_side *side = cw_equation_side(equation, region);
        for (size_t j = 0; j < order; j++) {
            const cw_complex *unknowns = solution + grid->first[panel] + j * equation->unknowns;
            charges[at + j] = grid->weight[node + j] * cw_combine(equation, side->charge, unknowns);
            dipoles[at + j] = grid->weight[node + j] * cw_combine(equation, side->dipole, unknowns);
        }
    }
}

void cw_region_nodes_release(cw_region_nodes *sorted) {
    free(sorted->first);
    free(sorted->nodes);
    free(sorted->positions);
    free(sorted->normals);
    *sorted = (cw_region_nodes){0};
}
