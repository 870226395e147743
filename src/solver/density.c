#include "solver/density.h"

#include "base/memory.h"

#include <string.h>

/* How many panels replace this one, and, if more than one, which arm of its star it is. */
static size_t unfolded_count(const cw_operator *matrix, size_t panel, size_t *arm) {
    const size_t index = matrix->star_of[panel];
    if (index == SIZE_MAX)
        return 1;
    *arm = cw_corner_slot(&matrix->corners.stars[index], panel);
    return *arm < matrix->corners.stars[index].arms
               ? cw_corner_of_star(&matrix->corners, index)->kept + 1
               : 1;
}

/* Where the i-th of an arm's unfolded panels, in order along the curve, is in the corner's list. */
static size_t unfolded_index(const cw_star *star, size_t arm, size_t count, size_t i) {
    return (star->end[arm] ? i : count - 1 - i) * star->arms + arm;
}

static cw_panel *unfold_panels(const cw_operator *matrix, size_t *total) {
    const cw_grid *grid = &matrix->grid;
    size_t arm = 0, at = 0;
    *total = 0;
    for (size_t panel = 0; panel < grid->panel_count; panel++)
        *total += unfolded_count(matrix, panel, &arm);
    cw_panel *panels = CW_NEW(cw_panel, *total);
    for (size_t panel = 0; panels && panel < grid->panel_count; panel++) {
        const size_t count = unfolded_count(matrix, panel, &arm);
        if (count == 1) {
            panels[at++] = grid->panels[panel];
            continue;
        }
        const cw_star *star = &matrix->corners.stars[matrix->star_of[panel]];
        cw_panel *fine = cw_corner_panels(grid, star, count - 1);
        if (!fine) {
            free(panels);
            return NULL;
        }
        for (size_t i = 0; i < count; i++)
            panels[at++] = fine[unfolded_index(star, arm, count, i)];
        free(fine);
    }
    return panels;
}

static void unfold_solution(const cw_operator *matrix, const cw_complex *solution,
                            cw_complex *scratch, cw_complex *out) {
    const cw_grid *grid = &matrix->grid;
    for (size_t panel = 0; panel < grid->panel_count; panel++) {
        size_t arm = 0;
        const size_t count = unfolded_count(matrix, panel, &arm), index = matrix->star_of[panel];
        const size_t size = cw_grid_panel_size(grid, panel);
        if (count == 1) {
            memcpy(out, solution + grid->first[panel], size * sizeof *out);
        } else {
            const cw_star *star = &matrix->corners.stars[index];
            if (arm == 0)
                cw_corner_unfold(cw_corner_of_star(&matrix->corners, index), grid, star, solution,
                                 scratch);
            for (size_t i = 0; i < count; i++)
                memcpy(out + i * size, scratch + unfolded_index(star, arm, count, i) * size,
                       size * sizeof *out);
        }
        out += count * size;
    }
}

cw_status cw_density_create(const cw_operator *matrix, size_t count, const cw_complex *solutions,
                            cw_density *density, cw_error *err) {
    *density = (cw_density){.count = count};
    size_t panel_count;
    cw_panel *panels = unfold_panels(matrix, &panel_count);
    CW_TRY(cw_grid_create(matrix->grid.media, matrix->grid.basis, panels, panel_count, 0,
                          &density->grid, err));
    const size_t size = density->grid.unknowns;
    density->values = CW_NEW(cw_complex, (count + 1) * size);
    if (!density->values)
        return cw_fail_memory(err);
    for (size_t v = 0; v < count; v++)
        unfold_solution(matrix, solutions + v * matrix->grid.unknowns,
                        density->values + count * size, density->values + v * size);
    return CW_OK;
}

void cw_density_traces(const cw_density *density, size_t solution, size_t node, const cw_side *side,
                       cw_complex *value, cw_complex *derivative) {
    const cw_grid *grid = &density->grid;
    const cw_equation *equation = cw_grid_equation(grid, node / grid->basis->order);
    const cw_complex *unknowns =
        density->values + solution * grid->unknowns + cw_grid_unknown_of_node(grid, node);
    *value = side->sign * cw_combine(equation, side->dipole, unknowns);
    *derivative = -side->sign * cw_combine(equation, side->charge, unknowns);
}

cw_status cw_density_surface(const cw_density *density, cw_surface *surface, cw_error *err) {
    const cw_grid *grid = &density->grid;
    const size_t count = grid->node_count;
    *surface = (cw_surface){.count = count,
                            .curve = CW_NEW(size_t, count),
                            .position = CW_NEW(cw_complex, count),
                            .normal = CW_NEW(cw_complex, count),
                            .weight = cw_duplicate(grid->weight, count, sizeof(double)),
                            .value = CW_NEW(cw_complex, density->count * count),
                            .derivative = CW_NEW(cw_complex, density->count * count)};
    if (!surface->curve || !surface->position || !surface->normal || !surface->weight ||
        !surface->value || !surface->derivative)
        return cw_fail_memory(err);
    for (size_t node = 0; node < count; node++) {
        const size_t curve = grid->panels[node / grid->basis->order].curve;
        const cw_equation *equation = &grid->media->equations[curve];
        /* The normal out of a body points into its holes. */
        const bool hole = grid->media->layout->curves[curve].hole;
        const cw_side *side = &equation->sides[hole ? equation->side_count - 1 : 0];
        surface->curve[node] = curve;
        surface->position[node] = CMPLX(grid->x[node], grid->y[node]);
        surface->normal[node] = side->sign * CMPLX(grid->nx[node], grid->ny[node]);
        for (size_t v = 0; v < density->count; v++) {
            const size_t at = v * count + node;
            cw_density_traces(density, v, node, side, &surface->value[at],
                              &surface->derivative[at]);
            surface->derivative[at] *= side->sign;
        }
    }
    return CW_OK;
}

void cw_density_release(cw_density *density) {
    cw_grid_release(&density->grid);
    free(density->values);
    density->values = NULL;
}
