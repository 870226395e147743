#include "solver/answer.h"

#include "base/memory.h"
#include "solver/cross_section.h"
#include "solver/far_field.h"
#include "solver/near_field.h"
#include "solver/scatterer.h"

static cw_status allocate(const cw_request *request, cw_answer *answer, cw_error *err) {
    const size_t waves = request->wave_count;
    answer->far_field = CW_NEW(cw_complex, waves * request->angle_count);
    answer->monostatic = CW_NEW(cw_complex, request->monostatic_count);
    answer->total = CW_NEW(cw_complex, waves * request->point_count);
    answer->scattered = CW_NEW(cw_complex, waves * request->point_count);
    answer->scattering = CW_NEW(double, waves);
    answer->extinction = CW_NEW(double, waves);
    answer->absorption = CW_NEW(double, waves);
    const bool whole = answer->far_field && answer->monostatic && answer->total &&
                       answer->scattered && answer->scattering && answer->extinction &&
                       answer->absorption;
    return whole ? CW_OK : cw_fail_memory(err);
}

cw_status cw_answer_fill(const cw_operator *matrix, const cw_request *request,
                         const cw_solutions *solutions, bool with_power, cw_answer *answer,
                         cw_error *err) {
    const cw_grid *grid = &matrix->grid;
    const size_t waves = request->wave_count;
    CW_TRY(allocate(request, answer, err));
    CW_TRY(cw_far_field(grid, waves, solutions->vectors, request->angle_count, request->angles,
                        answer->far_field, err));
    CW_TRY(cw_far_field_along(grid, request->monostatic_count,
                              solutions->vectors + waves * grid->unknowns, solutions->waves + waves,
                              true, answer->monostatic, err));
    if (!with_power && !request->surface && request->point_count == 0)
        return CW_OK;
    cw_density density;
    cw_status status = cw_density_create(matrix, waves, solutions->vectors, &density, err);
    if (status == CW_OK)
        status = cw_near_field(&density, &matrix->integrator, request->waves, request->point_count,
                               request->points, answer->total, answer->scattered, err);
    if (status == CW_OK && with_power)
        status = cw_cross_sections(grid, solutions->vectors, &density, request->waves, answer, err);
    if (status == CW_OK && request->surface)
        status = cw_density_surface(&density, &answer->surface, err);
    cw_density_release(&density);
    return status;
}

void cw_answer_release(cw_answer *answer) {
    void *arrays[] = {answer->far_field,         answer->monostatic,     answer->total,
                      answer->scattered,         answer->scattering,     answer->extinction,
                      answer->absorption,        answer->surface.curve,  answer->surface.position,
                      answer->surface.normal,    answer->surface.weight, answer->surface.value,
                      answer->surface.derivative};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        free(arrays[i]);
    *answer = (cw_answer){0};
}
