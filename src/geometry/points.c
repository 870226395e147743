#include "geometry/points.h"

#include "base/memory.h"
#include "geometry/chain.h"
#include "geometry/polyline.h"

#define DEFAULT_CORNER_DEGREES 30

/* `run` has room for all the points. */
static cw_status add_runs(cw_piece_list *pieces, const cw_polyline *outline, double degrees,
                          bool *corners, cw_polyline run, cw_error *err) {
    const cw_rounding rounding = cw_polyline_rounding(outline);
    CW_TRY(cw_polyline_find_corners(outline, rounding, degrees * M_PI / 180, corners, err));
    const size_t edges = outline->count - 1;
    size_t start = 0;
    while (start < edges && !corners[start])
        start++;
    if (start == edges)
        return cw_pieces_add_smooth(pieces, outline, rounding, err);
    run.points[run.count++] = outline->points[start];
    for (size_t i = start + 1; i <= start + edges; i++) {
        const size_t index = outline->closed && i >= edges ? i - edges : i;
        run.points[run.count++] = outline->points[index];
        if (corners[index]) {
            CW_TRY(cw_pieces_add_smooth(pieces, &run, rounding, err));
            run.points[0] = outline->points[index];
            run.count = 1;
        }
    }
    return CW_OK;
}

/* The outline holds the given points in order, but for the repeats. */
static void mark_known_corners(const cw_polyline *outline, size_t count, const cw_complex *points,
                               const bool *known, bool *corners) {
    for (size_t i = 0, kept = 0; i < count; i++) {
        kept += kept + 1 < outline->count && points[i] == outline->points[kept + 1];
        corners[kept] |= known[i];
    }
}

static cw_status add_between_corners(cw_piece_list *pieces, const cw_polyline *outline,
                                     size_t count, const cw_complex *points, cw_interpolation fit,
                                     cw_error *err) {
    const double degrees = fit.corner_angle > 0 ? fit.corner_angle : DEFAULT_CORNER_DEGREES;
    bool *corners = CW_NEW(bool, outline->count);
    if (corners && fit.corners)
        mark_known_corners(outline, count, points, fit.corners, corners);
    const cw_polyline run = {.points = CW_NEW(cw_complex, outline->count)};
    const cw_status status = corners && run.points
                                 ? add_runs(pieces, outline, degrees, corners, run, err)
                                 : cw_fail_memory(err);
    free(run.points);
    free(corners);
    return status;
}

cw_status cw_check_corner_angle(double degrees, cw_error *err) {
    if (!(degrees >= 0 && degrees <= 180))
        return cw_fail(err, CW_ERR_INPUT, "corner_angle is %g; give degrees between 0 and 180",
                       degrees);
    return CW_OK;
}

cw_status cw_curves_add_points(cw_curve_list *curves, size_t count, const cw_complex *points,
                               bool closed, cw_interpolation fit, cw_error *err) {
    CW_TRY(cw_check_corner_angle(fit.corner_angle, err));
    cw_polyline outline;
    CW_TRY(cw_polyline_create(count, points, closed, &outline, err));
    outline.dropped = fmax(outline.dropped, fit.dropped);
    cw_piece_list pieces = {0};
    cw_status status;
    if (fit.kind == CW_INTERPOLATE_LINEAR)
        status = cw_pieces_add_edges(&pieces, &outline, err);
    else if (fit.kind == CW_INTERPOLATE_SPLINE)
        status = cw_pieces_add_smooth(&pieces, &outline, (cw_rounding){0}, err);
    else
        status = add_between_corners(&pieces, &outline, count, points, fit, err);
    free(outline.points);
    return cw_curves_finish(curves, &pieces, status, outline.closed, err);
}
