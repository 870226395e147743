/* Sizing a sweep before it starts. */
#include "api/sweep.h"

#include "base/memory.h"
#include "linalg/ranks.h"

#include <omp.h>

/* Past these, the surface solution is written only if the config asks for it. */
#define SURFACE_BYTES_AT_MOST 1e8
enum { SURFACE_WAVENUMBERS_AT_MOST = 500 };

/* Room for a side-by-side problem to refine itself to four times the unknowns. */
enum { REFINEMENT_HEADROOM = 16 };

void cw_sweep_locate(const cw_sweep *sweep, size_t index, cw_error *err) {
    const cw_scattering_config *config = sweep->config;
    if (config->sweep.count > 1)
        cw_error_prefix(err, "at %s %.10g: ", cw_axis_names[config->axis],
                        config->sweep.values[index]);
    cw_node_locate(config->axis_node, err);
}

cw_status cw_sweep_scatterer(const cw_sweep *sweep, size_t index, size_t memory,
                             cw_progress progress, cw_scatterer **scatterer, cw_error *err) {
    const cw_scattering_config *config = sweep->config;
    cw_material *materials = CW_NEW(cw_material, config->body_count);
    if (!materials)
        return cw_fail_memory(err);
    const cw_problem problem = {.layout = config->layout,
                                .materials = materials,
                                .wavenumber = cw_config_wavenumber(config, index),
                                .tolerance = config->tolerance,
                                .method = sweep->method,
                                .rule = config->rule.choice,
                                .order = config->order,
                                .panels = config->panels,
                                .memory = memory,
                                .progress = progress};
    cw_status status = cw_config_materials(config, index, materials, err);
    if (status == CW_OK)
        status = cw_scatterer_create(&problem, scatterer, err);
    free(materials);
    return status;
}

static cw_status make_request(cw_sweep *sweep, cw_error *err) {
    const cw_scattering_config *config = sweep->config;
    const size_t far = config->angles.count, back = config->monostatic.count;
    if (!(sweep->radians = CW_NEW(double, far + back)))
        return cw_fail_memory(err);
    for (size_t i = 0; i < far + back; i++)
        sweep->radians[i] = cw_config_radians(i < far ? config->angles.values[i]
                                                      : config->monostatic.values[i - far]);
    sweep->request = (cw_request){.wave_count = config->wave_count,
                                  .angle_count = far,
                                  .monostatic_count = back,
                                  .point_count = config->point_count,
                                  .waves = config->waves,
                                  .angles = sweep->radians,
                                  .monostatic_angles = sweep->radians + far,
                                  .points = config->points};
    return CW_OK;
}

static void forget_plan(cw_sweep *sweep) {
    cw_scatterer_free(sweep->planned);
    free(sweep->plan.panel_ends);
    sweep->planned = NULL;
    sweep->plan = (cw_plan){0};
}

static cw_status plan_with(cw_sweep *sweep, cw_method method, cw_error *err) {
    forget_plan(sweep);
    sweep->method = method;
    cw_status status = cw_sweep_scatterer(sweep, sweep->highest, sweep->memory, sweep->progress,
                                          &sweep->planned, err);
    if (status == CW_OK)
        status = cw_scatterer_plan(sweep->planned, &sweep->request, &sweep->plan, err);
    if (status == CW_ERR_INPUT)
        cw_sweep_locate(sweep, sweep->highest, err);
    return status;
}

/* Ranks that each take whole wavenumbers hardly need to talk, so that is preferred where one
 * problem fits on one and most ranks get work. The method is then fixed, lest a rank that works
 * alone should choose to distribute. */
static cw_status share_among_ranks(cw_sweep *sweep, cw_error *err) {
    const size_t count = sweep->config->sweep.count;
    if (sweep->plan.method == CW_METHOD_DISTRIBUTED && count > 1 &&
        2 * count >= (size_t)cw_rank_count()) {
        const cw_status alone = plan_with(sweep, CW_METHOD_DENSE, err);
        CW_TRY(alone == CW_ERR_INPUT ? plan_with(sweep, CW_METHOD_DISTRIBUTED, err) : alone);
    }
    return sweep->method == sweep->plan.method ? CW_OK : plan_with(sweep, sweep->plan.method, err);
}

static void size_records(cw_sweep *sweep) {
    const cw_scattering_config *config = sweep->config;
    const double waves = (double)config->wave_count, count = (double)config->sweep.count;
    const double nodes = (double)sweep->plan.panel_count * sweep->plan.order;
    const double surface_bytes = nodes * (48.0 + 32.0 * waves);
    const bool small =
        count * surface_bytes <= SURFACE_BYTES_AT_MOST && count <= SURFACE_WAVENUMBERS_AT_MOST;
    sweep->request.surface =
        config->wave_count > 0 &&
        (config->surface == CW_SURFACE_AUTO ? small : config->surface == CW_SURFACE_ALWAYS);
    const double values = waves * (double)(config->angles.count + 2 * config->point_count) +
                          (double)config->monostatic.count;
    sweep->record_bytes = 16.0 * values + (sweep->request.surface ? surface_bytes : 0.0);
}

/* Threads gain little within a small problem, so each takes a wavenumber of its own. With larger
 * ones that pays only if there are enough to keep all threads busy to the end. */
static size_t choose_workers(const cw_sweep *sweep) {
    const size_t threads = (size_t)omp_get_max_threads(), ranks = (size_t)cw_rank_count();
    const size_t each = (sweep->config->sweep.count + ranks - 1) / ranks;
    const size_t workers = cw_min_size(threads, each), unknowns = sweep->plan.unknowns;
    const bool small = unknowns <= 1500 || (unknowns <= 4000 && each >= 8 * threads);
    const double bytes = REFINEMENT_HEADROOM * sweep->plan.bytes + 3.0 * sweep->record_bytes;
    const bool fits = bytes * (double)workers <= (double)sweep->memory;
    const bool together = ranks > 1 && sweep->method == CW_METHOD_DISTRIBUTED;
    return small && fits && !together ? workers : 1;
}

cw_status cw_sweep_plan(const cw_scattering_config *config, cw_progress progress, cw_sweep *sweep,
                        cw_error *err) {
    *sweep = (cw_sweep){.config = config,
                        .memory = cw_ranks_memory(),
                        .progress = progress,
                        .highest = cw_config_highest_wavenumber(config)};
    CW_TRY(make_request(sweep, err));
    CW_TRY(plan_with(sweep, config->method, err));
    if (cw_rank_count() > 1)
        CW_TRY(share_among_ranks(sweep, err));
    size_records(sweep);
    if (2.0 * sweep->record_bytes > (double)sweep->memory)
        return cw_node_fail(config->axis_node, err,
                            "the answers at one wavenumber need %.0f MB of memory and %.0f MB is "
                            "available; ask for fewer sources, angles or points",
                            2e-6 * sweep->record_bytes, 1e-6 * (double)sweep->memory);
    sweep->workers = choose_workers(sweep);
    return CW_OK;
}

void cw_sweep_release(cw_sweep *sweep) {
    forget_plan(sweep);
    free(sweep->radians);
    *sweep = (cw_sweep){0};
}
