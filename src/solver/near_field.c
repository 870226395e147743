#include "solver/near_field.h"

#include "base/memory.h"
#include "solver/field_point.h"
#include "solver/incident.h"
#include "solver/region_nodes.h"

#include <float.h>

/* Multipole sums pay for their set-up from about this many points and nodes on. */
enum { FAST_LEAST_POINTS = 1500, FAST_LEAST_NODES = 200 };

typedef struct {
    const cw_density *density;
    const cw_integrator *integrator;
    const cw_panel_tree *tree;
    size_t count;
    cw_field_point *points;
    bool *summed;       /* whether a multipole sum has dealt with the point */
    cw_complex *fields; /* what the boundary radiates, by solution and point */
} evaluation;

static void add_row(const evaluation *e, size_t point, size_t unknown, size_t size,
                    const cw_complex *row) {
    for (size_t v = 0; v < e->density->count; v++) {
        const cw_complex *values = e->density->values + v * e->density->grid.unknowns + unknown;
        double re = 0, im = 0;
        for (size_t j = 0; j < size; j++) {
            re += creal(row[j]) * creal(values[j]) - cimag(row[j]) * cimag(values[j]);
            im += creal(row[j]) * cimag(values[j]) + cimag(row[j]) * creal(values[j]);
        }
        e->fields[v * e->count + point] += CMPLX(re, im);
    }
}

/* Gauss's rule over consecutive panels of one curve. A multipole sum knows only rounded positions,
 * so what is to cancel its terms must use the same. */
static void add_plain(const evaluation *e, size_t point, const cw_coupling *coupling, size_t panel,
                      size_t panel_count, bool cancel) {
    const cw_grid *grid = &e->density->grid;
    const cw_place place = e->points[point].place;
    cw_pairs pairs;
    cw_entries entries;
    pairs.count = panel_count * grid->basis->order;
    for (size_t j = 0; j < pairs.count; j++) {
        const size_t node = panel * grid->basis->order + j;
        const cw_complex away = cancel ? place.anchor - CMPLX(grid->x[node], grid->y[node])
                                       : cw_place_minus(place, grid->places[node]);
        pairs.dx[j] = creal(away);
        pairs.dy[j] = cimag(away);
        pairs.target_nx[j] = pairs.target_ny[j] = 0;
        pairs.source_nx[j] = grid->nx[node];
        pairs.source_ny[j] = grid->ny[node];
        pairs.weight[j] = cancel ? -grid->weight[node] : grid->weight[node];
    }
    cw_kernel_evaluate(coupling, CW_KERNEL_WHOLE, &pairs, &entries);
    cw_complex row[2 * CW_BATCH];
    for (size_t c = 0; c < coupling->columns; c++)
        for (size_t j = 0; j < pairs.count; j++)
            row[j * coupling->columns + c] = CMPLX(entries.re[0][c][j], entries.im[0][c][j]);
    add_row(e, point, grid->first[panel], pairs.count * coupling->columns, row);
}

static bool is_near(const evaluation *e, size_t point, size_t panel) {
    return isfinite(e->points[point].distance) &&
           cw_panel_ellipse(&e->density->grid.panels[panel], e->points[point].place) <
               e->integrator->near_ellipse;
}

static void add_near(const evaluation *e, size_t point, const cw_coupling *coupling, size_t panel) {
    const cw_grid *grid = &e->density->grid;
    cw_complex row[2 * CW_MAX_ORDER];
    cw_integrate_near(e->integrator, coupling, &grid->panels[panel], e->points[point].place, 0, row,
                      1);
    add_row(e, point, grid->first[panel], cw_grid_panel_size(grid, panel), row);
}

static void sum_directly(const evaluation *e, const cw_region_nodes *sorted, size_t point) {
    const cw_grid *grid = &e->density->grid;
    const size_t region = e->points[point].region, order = grid->basis->order;
    for (size_t entry = sorted->first[region]; entry < sorted->first[region + 1];) {
        const size_t panel = sorted->nodes[entry] / order, curve = grid->panels[panel].curve;
        const cw_coupling coupling = cw_coupling_to_field(grid->media, region, curve);
        size_t run = 0;
        while (panel + run < grid->panel_count && (run + 1) * order <= CW_BATCH &&
               grid->panels[panel + run].curve == curve && !is_near(e, point, panel + run))
            run++;
        if (run > 0)
            add_plain(e, point, &coupling, panel, run, false);
        else
            add_near(e, point, &coupling, panel);
        entry += cw_max_size(run, 1) * order;
    }
}

typedef struct {
    const evaluation *e;
    size_t point;
} correction;

static void correct_if_near(void *context, size_t panel) {
    const correction *c = context;
    const cw_grid *grid = &c->e->density->grid;
    if (!is_near(c->e, c->point, panel))
        return;
    const cw_coupling coupling =
        cw_coupling_to_field(grid->media, c->e->points[c->point].region, grid->panels[panel].curve);
    if (coupling.region_count == 0)
        return;
    add_plain(c->e, c->point, &coupling, panel, 1, true);
    add_near(c->e, c->point, &coupling, panel);
}

/* Very close to the boundary, cancelling a sum's terms would cost digits. */
static bool suits_multipoles(const cw_field_point *point, double tolerance) {
    return point->distance > 0.01 * point->spacing &&
           point->distance * tolerance > DBL_EPSILON * cabs(point->place.anchor);
}

static cw_status sum_region(const evaluation *e, const cw_region_nodes *sorted, size_t region,
                            size_t count, const size_t *members, cw_error *err) {
    const cw_grid *grid = &e->density->grid;
    const cw_region_needs needs = cw_region_needs_of(sorted, grid, region);
    const cw_fmm_points sources = cw_region_points(sorted, region);
    cw_complex *work = CW_NEW(cw_complex, count + 2 * sources.count);
    if (!work)
        return cw_fail_memory(err);
    cw_complex *charges = work + count, *dipoles = charges + sources.count;
    for (size_t i = 0; i < count; i++) {
        work[i] = e->points[members[i]].place.anchor;
        e->summed[members[i]] = true;
    }
    cw_fmm *sum = NULL;
    cw_status status =
        cw_fmm_create(grid->media->regions[region].k, sources, (cw_fmm_points){count, work, NULL},
                      pow(10, -e->integrator->digits), &sum, err);
    for (size_t v = 0; v < e->density->count && status == CW_OK; v++) {
        cw_region_strengths(sorted, grid, region, e->density->values + v * grid->unknowns, charges,
                            dipoles);
        status = cw_fmm_apply(sum, needs.charges ? charges : NULL, needs.dipoles ? dipoles : NULL,
                              work, NULL, err);
        for (size_t i = 0; i < count; i++)
            e->fields[v * e->count + members[i]] = work[i];
    }
    cw_fmm_free(sum);
    free(work);
    return status;
}

static cw_status sum_large_regions(const evaluation *e, const cw_region_nodes *sorted,
                                   cw_error *err) {
    size_t *members = CW_NEW(size_t, e->count);
    cw_status status = members ? CW_OK : cw_fail_memory(err);
    const double tolerance = 10 * pow(10, -e->integrator->digits);
    for (size_t region = 0; region < sorted->region_count && status == CW_OK; region++) {
        if (cw_region_points(sorted, region).count < FAST_LEAST_NODES)
            continue;
        size_t count = 0;
        for (size_t i = 0; i < e->count; i++)
            if (e->points[i].region == region && suits_multipoles(&e->points[i], tolerance))
                members[count++] = i;
        if (count >= FAST_LEAST_POINTS)
            status = sum_region(e, sorted, region, count, members, err);
    }
    free(members);
    return status;
}

static cw_status radiate(const evaluation *e, const cw_complex *points, cw_error *err) {
    const cw_grid *grid = &e->density->grid;
#pragma omp parallel for schedule(dynamic, 256)
    for (size_t i = 0; i < e->count; i++)
        e->points[i] = cw_field_point_at(grid, e->tree, e->integrator->near_ellipse, points[i]);
    cw_region_nodes sorted;
    cw_status status = cw_region_nodes_create(grid, &sorted, err);
    if (status == CW_OK)
        status = sum_large_regions(e, &sorted, err);
    if (status == CW_OK) {
#pragma omp parallel for schedule(dynamic, 16)
        for (size_t i = 0; i < e->count; i++) {
            if (!e->summed[i])
                sum_directly(e, &sorted, i);
            else if (isfinite(e->points[i].distance))
                cw_panel_tree_visit(e->tree, points[i], 0, correct_if_near, &(correction){e, i});
        }
    }
    cw_region_nodes_release(&sorted);
    return status;
}

/* A wave of the outermost medium counts as incident everywhere; one inside a body, only there. */
static void add_incident(const evaluation *e, const cw_wave *wave, const cw_complex *points,
                         cw_complex *total, cw_complex *scattered) {
    const cw_media *media = e->density->grid.media;
    const size_t home = cw_media_region_of_wave(media, wave);
#pragma omp parallel for schedule(dynamic, 16) if (e->count > 4096)
    for (size_t first = 0; first < e->count; first += CW_BATCH) {
        double x[CW_BATCH], y[CW_BATCH];
        cw_complex incident[CW_BATCH];
        const cw_incident_points batch = {cw_min_size(CW_BATCH, e->count - first), x, y, NULL,
                                          NULL};
        for (size_t j = 0; j < batch.count; j++) {
            x[j] = creal(points[first + j]);
            y[j] = cimag(points[first + j]);
        }
        cw_incident_field(wave, media->regions[home].k, &batch, incident, NULL);
        for (size_t j = 0; j < batch.count; j++) {
            const size_t i = first + j, region = e->points[i].region;
            total[i] = scattered[i];
            if (media->regions[region].solid)
                total[i] = scattered[i] = CMPLX(NAN, NAN);
            else if (region == home)
                total[i] += incident[j];
            else if (home == CW_OUTER_REGION)
                scattered[i] -= incident[j];
        }
    }
}

cw_status cw_near_field(const cw_density *density, const cw_integrator *integrator,
                        const cw_wave *waves, size_t count, const cw_complex *points,
                        cw_complex *total, cw_complex *scattered, cw_error *err) {
    if (count == 0 || density->count == 0)
        return CW_OK;
    cw_panel_tree *tree = cw_panel_tree_create(density->grid.panels, density->grid.panel_count,
                                               integrator->near_ellipse);
    const evaluation e = {
        density,  integrator, tree, count, CW_NEW(cw_field_point, count), CW_NEW(bool, count),
        scattered};
    for (size_t i = 0; i < density->count * count; i++)
        scattered[i] = 0;
    const cw_status status =
        tree && e.points && e.summed ? radiate(&e, points, err) : cw_fail_memory(err);
    for (size_t v = 0; v < density->count && status == CW_OK; v++)
        add_incident(&e, &waves[v], points, total + v * count, scattered + v * count);
    free(tree);
    free(e.points);
    free(e.summed);
    return status;
}
