/* The splines and polynomials of CAD and mesh files. */
#include "geometry/bspline.h"

#include "base/memory.h"
#include "geometry/polyline.h"
#include "geometry/stall.h"

#include <string.h>

static cw_status check_degree(size_t degree, cw_error *err) {
    if (degree < 1 || degree > CW_MAX_DEGREE)
        return cw_fail(err, CW_ERR_INPUT, "the curve has degree %zu; give one from 1 to %d", degree,
                       CW_MAX_DEGREE);
    return CW_OK;
}

static bool is_at_rest(const cw_piece *piece, double t, double length) {
    return !(cw_norm(cw_piece_velocity(piece, t)) > 1e-7 * length);
}

static cw_status check_moving(const cw_piece *piece, double length, cw_error *err) {
    for (size_t i = 0; i < piece->knot_count + 2; i++) {
        const double t = i < 2 ? (double)i : piece->knots[i - 2];
        if (is_at_rest(piece, t, length)) {
            const cw_complex place = cw_piece_position(piece, t);
            return cw_fail(err, CW_ERR_INPUT,
                           "the curve comes to a stop at " CW_PLACE ", where control points or "
                           "nodes coincide; move them apart, or export it as a polyline",
                           CW_XY(place));
        }
    }
    return CW_OK;
}

/* Appends the spline from `from` to `to`, and releases it. */
static cw_status hand_over(cw_piece_list *list, cw_bspline *spline, double from, double to,
                           cw_error *err) {
    const cw_status status = cw_pieces_add_bspline(list, spline, from, to, err);
    cw_form_release(&spline->form);
    CW_TRY(status);
    const cw_piece *piece = cw_last_piece(list);
    const double length = cw_piece_length(piece);
    const bool at_start = cw_piece_velocity(piece, 0) == 0;
    const bool at_end = cw_piece_velocity(piece, 1) == 0;
    if (at_start || at_end)
        CW_TRY(cw_pieces_unstall_last(list, at_start, at_end, err));
    return check_moving(cw_last_piece(list), length, err);
}

cw_status cw_pieces_add_element(cw_piece_list *list, size_t order, const cw_complex *nodes,
                                cw_error *err) {
    CW_TRY(check_degree(order, err));
    CW_TRY(cw_check_points(order + 1, nodes, err));
    if (cw_points_are_straight(order + 1, nodes))
        return cw_pieces_add_segment(list, nodes[0], nodes[order], err);
    double parameters[CW_MAX_DEGREE + 1];
    for (size_t i = 0; i <= order; i++)
        parameters[i] = (double)i;
    cw_bspline *spline;
    CW_TRY(cw_bspline_interpolate(&(cw_samples){order + 1, nodes, parameters, false}, order,
                                  &spline, err));
    return hand_over(list, spline, 0, (double)order, err);
}

static cw_status check_nurbs(const cw_nurbs *nurbs, cw_error *err) {
    CW_TRY(check_degree(nurbs->degree, err));
    if (nurbs->count <= nurbs->degree)
        return cw_fail(err, CW_ERR_INPUT,
                       "the spline has %zu control points; degree %zu needs at least %zu",
                       nurbs->count, nurbs->degree, nurbs->degree + 1);
    CW_TRY(cw_check_points(nurbs->count, nurbs->points, err));
    for (size_t i = 0; nurbs->weights && i < nurbs->count; i++)
        if (!(nurbs->weights[i] > 1e-30 && nurbs->weights[i] < 1e30))
            return cw_fail(err, CW_ERR_INPUT, "the spline has a weight of %g; give weights above 0",
                           nurbs->weights[i]);
    for (size_t i = 0; i <= nurbs->count + nurbs->degree; i++)
        if (!(fabs(nurbs->knots[i]) < 1e30) || (i && nurbs->knots[i] < nurbs->knots[i - 1]))
            return cw_fail(err, CW_ERR_INPUT,
                           "knot %zu of the spline is %g; give finite knots that never fall", i + 1,
                           nurbs->knots[i]);
    if (!(nurbs->knots[nurbs->count] - nurbs->knots[nurbs->degree] > 1e-30))
        return cw_fail(err, CW_ERR_INPUT, "the spline's knots span no range; give rising knots");
    return CW_OK;
}

/* The spans that start at knots `first` to `last`, as a spline of their own. */
static cw_status add_spans(cw_piece_list *list, const cw_nurbs *nurbs, size_t first, size_t last,
                           cw_error *err) {
    const size_t degree = nurbs->degree, offset = first - degree, count = last + 1 - offset;
    const cw_complex *points = nurbs->points + offset;
    cw_bspline *spline = cw_bspline_create(degree, count, nurbs->weights != NULL);
    if (!spline)
        return cw_fail_memory(err);
    memcpy(spline->points, points, count * sizeof *points);
    if (nurbs->weights)
        memcpy(spline->weights, nurbs->weights + offset, count * sizeof(double));
    for (size_t i = 0; i <= count + degree; i++)
        spline->knots[i] = nurbs->knots[offset + i] - nurbs->knots[first];
    const double range = spline->knots[count];
    if (!cw_points_are_straight(count, points))
        return hand_over(list, spline, 0, range, err);
    cw_complex from, to, velocity;
    spline->form.evaluate(&spline->form, 0, &from, &velocity);
    spline->form.evaluate(&spline->form, range, &to, &velocity);
    cw_form_release(&spline->form);
    if (cw_norm(to - from) <= cw_rounding_at(from))
        return CW_OK;
    return cw_pieces_add_segment(list, from, to, err);
}

cw_status cw_pieces_add_nurbs(cw_piece_list *list, const cw_nurbs *nurbs, cw_error *err) {
    CW_TRY(check_nurbs(nurbs, err));
    const double *knots = nurbs->knots;
    size_t first = nurbs->degree;
    while (knots[first + 1] == knots[first])
        first++;
    for (size_t span = first; span < nurbs->count;) {
        size_t next = span + 1;
        while (next < nurbs->count && knots[next + 1] == knots[next])
            next++;
        /* Across a knot repeated degree - 1 times or more, the curvature may jump. */
        if (next == nurbs->count || next - span + 1 >= nurbs->degree) {
            CW_TRY(add_spans(list, nurbs, first, span, err));
            first = next;
        }
        span = next;
    }
    return CW_OK;
}

static cw_complex direction(cw_complex z) {
    return z == 0 ? 0 : z / cabs(z);
}

static cw_status add_chord_spline(cw_piece_list *list, const cw_polyline *outline,
                                  const cw_complex tangents[2], double *parameters, cw_error *err) {
    const size_t count = outline->count;
    for (size_t i = 1; i < count; i++)
        parameters[i] = parameters[i - 1] + cw_norm(outline->points[i] - outline->points[i - 1]);
    const bool unclamped = tangents[0] == 0 && tangents[1] == 0;
    if (unclamped && cw_points_are_straight(count, outline->points))
        return cw_pieces_add_segment(list, outline->points[0], outline->points[count - 1], err);
    const cw_samples samples = {count, outline->points, parameters, outline->closed};
    cw_bspline *spline;
    CW_TRY(outline->closed ? cw_bspline_interpolate(&samples, 3, &spline, err)
                           : cw_bspline_clamp(&samples, direction(tangents[0]),
                                              direction(tangents[1]), &spline, err));
    return hand_over(list, spline, 0, parameters[count - 1], err);
}

cw_status cw_pieces_add_fit_spline(cw_piece_list *list, size_t count, const cw_complex *points,
                                   bool closed, cw_complex start_tangent, cw_complex end_tangent,
                                   cw_error *err) {
    const cw_complex tangents[] = {start_tangent, end_tangent};
    CW_TRY(cw_check_points(2, tangents, err));
    cw_polyline outline;
    CW_TRY(cw_polyline_create(count, points, closed, &outline, err));
    outline.closed = closed; /* ends that merely meet may do so at a corner */
    double *parameters = CW_NEW(double, outline.count);
    const cw_status status = parameters
                                 ? add_chord_spline(list, &outline, tangents, parameters, err)
                                 : cw_fail_memory(err);
    free(parameters);
    free(outline.points);
    return status;
}
