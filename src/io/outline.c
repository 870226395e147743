#include "io/outline.h"

#include "base/memory.h"
#include "geometry/describe.h"

/* A chord may stray from its curve by this share of the curve's size. */
static const double sag_allowed = 1e-4;

typedef struct {
    cw_outline *outline;
    size_t point_capacity, curve_capacity;
} tracer;

static bool trace_curve(tracer *pen, const cw_layout *layout, size_t curve) {
    cw_outline *outline = pen->outline;
    const double size = cabs(layout->curves[curve].high - layout->curves[curve].low);
    cw_complex *points;
    size_t count;
    if (cw_layout_sample_curve(layout, curve, sag_allowed * size, &points, &count, NULL) != CW_OK)
        return false;
    const bool room =
        CW_RESERVE(outline->points, pen->point_capacity, outline->point_count + count) &&
        CW_RESERVE(outline->curve, pen->curve_capacity, outline->point_count + count);
    for (size_t i = 0; room && i < count; i++) {
        outline->points[outline->point_count] = points[i];
        outline->curve[outline->point_count++] = (int64_t)curve;
    }
    free(points);
    return room;
}

static bool allocate_curves(cw_outline *outline, size_t count) {
    outline->curve_count = count;
    outline->body = CW_NEW(int64_t, count);
    outline->wall = CW_NEW(int64_t, count);
    outline->closed = CW_NEW(int64_t, count);
    return outline->body && outline->wall && outline->closed;
}

cw_status cw_outline_trace(const cw_layout *layout, const cw_material *materials,
                           const cw_plan *plan, cw_outline *outline, cw_error *err) {
    *outline = (cw_outline){0};
    tracer pen = {.outline = outline};
    bool whole = allocate_curves(outline, layout->curve_count);
    for (size_t c = 0; whole && c < layout->curve_count; c++) {
        const cw_placed_curve *placed = &layout->curves[c];
        outline->body[c] = (int64_t)placed->body;
        outline->wall[c] = materials[placed->body].wall;
        outline->closed[c] = placed->curve.closed;
        whole = trace_curve(&pen, layout, c);
    }
    if (whole && plan && plan->panel_count > 0) {
        outline->panel_count = plan->panel_count;
        outline->panel_ends =
            cw_duplicate(plan->panel_ends, 2 * plan->panel_count, sizeof(cw_complex));
        whole = outline->panel_ends != NULL;
    }
    if (whole)
        return CW_OK;
    cw_outline_release(outline);
    return cw_fail_memory(err);
}

cw_status cw_outline_write(cw_store *store, const cw_outline *outline, cw_error *err) {
    const size_t points = outline->point_count;
    const cw_store_shape curves = CW_SHAPE(outline->curve_count);
    const struct {
        cw_dataset dataset;
        const void *values;
    } parts[] = {
        {{"/geometry/points", CW_STORE_REAL, CW_SHAPE(points, 2), "m",
          "x and y along the outlines, for drawing"},
         outline->points},
        {{"/geometry/curve", CW_STORE_INTEGER, CW_SHAPE(points), "1", "the curve of each point"},
         outline->curve},
        {{"/geometry/body", CW_STORE_INTEGER, curves, "1", "the body of each curve, from 0"},
         outline->body},
        {{"/geometry/boundary", CW_STORE_INTEGER, curves, "1",
          "0 soft, 1 hard, 2 impedance, 3 penetrable"},
         outline->wall},
        {{"/geometry/closed", CW_STORE_INTEGER, curves, "1", "1 for a closed curve, 0 for an arc"},
         outline->closed},
        {{"/geometry/panel_ends", CW_STORE_REAL, CW_SHAPE(outline->panel_count, 2, 2), "m",
          "x and y of both ends of each panel, before refinement"},
         outline->panel_ends},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (parts[i].values)
            CW_TRY(cw_store_write(store, &parts[i].dataset, parts[i].values, err));
    return CW_OK;
}

static cw_status read_parts(cw_store *store, cw_outline *outline, cw_error *err) {
    cw_store_shape points, curves, panels = {0};
    CW_TRY(cw_store_load(store, "/geometry/curve", CW_STORE_INTEGER, &points,
                         (void *)&outline->curve, err));
    CW_TRY(cw_store_inspect(store, "/geometry/body", NULL, &curves, err));
    if (cw_store_has(store, "/geometry/panel_ends"))
        CW_TRY(cw_store_inspect(store, "/geometry/panel_ends", NULL, &panels, err));
    outline->point_count = cw_store_shape_count(points);
    outline->panel_count = panels.rank ? cw_store_shape_count(panels) / 4 : 0;
    outline->points = CW_NEW(cw_complex, outline->point_count);
    outline->panel_ends = CW_NEW(cw_complex, 2 * outline->panel_count);
    if (!allocate_curves(outline, cw_store_shape_count(curves)) || !outline->points ||
        !outline->panel_ends)
        return cw_fail_memory(err);
    if (outline->panel_count > 0)
        CW_TRY(cw_store_read(store, "/geometry/panel_ends", CW_STORE_REAL,
                             CW_SHAPE(outline->panel_count, 2, 2), outline->panel_ends, err));
    CW_TRY(cw_store_read(store, "/geometry/points", CW_STORE_REAL,
                         CW_SHAPE(outline->point_count, 2), outline->points, err));
    CW_TRY(cw_store_read(store, "/geometry/body", CW_STORE_INTEGER, curves, outline->body, err));
    CW_TRY(
        cw_store_read(store, "/geometry/boundary", CW_STORE_INTEGER, curves, outline->wall, err));
    return cw_store_read(store, "/geometry/closed", CW_STORE_INTEGER, curves, outline->closed, err);
}

static bool consistent(const cw_outline *outline) {
    for (size_t i = 0; i < outline->point_count; i++)
        if (outline->curve[i] < (i ? outline->curve[i - 1] : 0) ||
            (size_t)outline->curve[i] >= outline->curve_count)
            return false;
    for (size_t c = 0; c < outline->curve_count; c++)
        if (outline->wall[c] < CW_WALL_SOFT || outline->wall[c] > CW_WALL_PENETRABLE)
            return false;
    return true;
}

cw_status cw_outline_read(cw_store *store, cw_outline *outline, cw_error *err) {
    *outline = (cw_outline){0};
    cw_status status = read_parts(store, outline, err);
    if (status == CW_OK && !consistent(outline))
        status = cw_store_damaged(store, "/geometry", "contradicts itself", err);
    if (status != CW_OK)
        cw_outline_release(outline);
    return status;
}

void cw_outline_release(cw_outline *outline) {
    free(outline->points);
    free(outline->curve);
    free(outline->body);
    free(outline->wall);
    free(outline->closed);
    free(outline->panel_ends);
    *outline = (cw_outline){0};
}
