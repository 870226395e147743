#include "solver/cross_section.h"

#include "base/memory.h"
#include "solver/far_field.h"

enum { ANGLES_TOGETHER = 1024 };

/* Angles times unknowns. For small bodies very far apart, integrating the pattern would take far
 * longer than the solve. */
static double most_work(size_t unknowns) {
    return fmin(3e10, 1e9 + 100 * (double)unknowns * (double)unknowns);
}

/* Enough for the trapezoid rule to be exact on the squared pattern. */
static double angles_needed(const cw_grid *grid, double k) {
    cw_complex centre = 0;
    double square = 0;
    for (size_t node = 0; node < grid->node_count; node++)
        centre += CMPLX(grid->x[node], grid->y[node]) / (double)grid->node_count;
    for (size_t node = 0; node < grid->node_count; node++)
        square = fmax(square, cw_abs2(CMPLX(grid->x[node], grid->y[node]) - centre));
    const double span = 2 * k * sqrt(square);
    return ceil(span + 12 * cbrt(span)) + 12;
}

static cw_status integrate_pattern(const cw_grid *grid, size_t count, const cw_complex *solutions,
                                   size_t angle_count, double *integrals, cw_error *err) {
    cw_complex *amplitudes = CW_NEW(cw_complex, count * ANGLES_TOGETHER);
    cw_status status = amplitudes ? CW_OK : cw_fail_memory(err);
    const double step = 2 * M_PI / (double)angle_count;
    for (size_t first = 0; first < angle_count && status == CW_OK; first += ANGLES_TOGETHER) {
        const size_t together = cw_min_size(ANGLES_TOGETHER, angle_count - first);
        double angles[ANGLES_TOGETHER];
        for (size_t a = 0; a < together; a++)
            angles[a] = step * (double)(first + a);
        status = cw_far_field(grid, count, solutions, together, angles, amplitudes, err);
        for (size_t w = 0; w < count; w++)
            for (size_t a = 0; a < together; a++)
                integrals[w] += step * cw_abs2(amplitudes[w * together + a]);
    }
    free(amplitudes);
    return status;
}

/* The power that flows in through the outermost boundaries. */
static double absorbed(const cw_density *density, size_t solution, double k) {
    const cw_grid *grid = &density->grid;
    double flux = 0;
    for (size_t node = 0; grid->media->lossy && node < grid->node_count; node++) {
        const cw_side *side =
            cw_equation_side(cw_grid_equation(grid, node / grid->basis->order), CW_OUTER_REGION);
        if (!side)
            continue;
        cw_complex value, derivative;
        cw_density_traces(density, solution, node, side, &value, &derivative);
        flux -= side->sign * grid->weight[node] * cw_cross(value, derivative);
    }
    return flux / k;
}

static void balance(cw_complex forward, double k, bool integrated, size_t w, cw_answer *answer) {
    const cw_complex removed = -sqrt(4 * M_PI / k) * CMPLX(1, 1) * forward;
    answer->extinction[w] = creal(removed);
    if (!integrated)
        answer->scattering[w] = answer->extinction[w] - answer->absorption[w];
    /* For a weak scatterer the optical theorem takes a tiny real part, and would lose digits. */
    const double sum = answer->scattering[w] + answer->absorption[w];
    if (cabs(removed) > 100 * sum)
        answer->extinction[w] = sum;
    if (removed != 0)
        answer->error_estimate =
            fmax(answer->error_estimate, fabs(creal(removed) - sum) / cabs(removed));
}

cw_status cw_cross_sections(const cw_grid *grid, const cw_complex *solutions,
                            const cw_density *density, const cw_wave *waves, cw_answer *answer,
                            cw_error *err) {
    const size_t count = density->count;
    const double k = creal(grid->media->regions[CW_OUTER_REGION].k),
                 angles = angles_needed(grid, k);
    bool integrated = false;
    for (size_t w = 0; w < count; w++)
        integrated = integrated || waves[w].kind == CW_WAVE_PLANE;
    integrated = integrated && angles * (double)grid->unknowns <= most_work(grid->unknowns);
    if (integrated)
        CW_TRY(integrate_pattern(grid, count, solutions, (size_t)angles, answer->scattering, err));
    cw_complex *forward = CW_NEW(cw_complex, count);
    const cw_status status =
        forward ? cw_far_field_along(grid, count, solutions, waves, false, forward, err)
                : cw_fail_memory(err);
    for (size_t w = 0; w < count && status == CW_OK; w++) {
        if (waves[w].kind == CW_WAVE_PLANE) {
            answer->absorption[w] = absorbed(density, w, k);
            balance(forward[w], k, integrated, w, answer);
        } else {
            answer->scattering[w] = answer->extinction[w] = answer->absorption[w] = NAN;
        }
    }
    free(forward);
    return status;
}
