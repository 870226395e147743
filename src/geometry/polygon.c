/* Polygons and polylines, with sharp or rounded corners. */
#include "geometry/shapes.h"

#include "base/memory.h"
#include "geometry/chain.h"
#include "geometry/points.h"
#include "geometry/polyline.h"

#define MOST_SIDES 100000

typedef struct {
    cw_complex start, end; /* of the arc */
    double bulge;
} fillet;

/* `curve` is made of segments. `index` may be the piece count, for the last vertex. */
static fillet fillet_at(const cw_curve *curve, size_t index, double radius) {
    const size_t count = curve->piece_count;
    const cw_piece *before = curve->pieces[index ? index - 1 : count - 1];
    const cw_piece *after = curve->pieces[index < count ? index : 0];
    const cw_complex vertex = index ? cw_piece_position(before, 1) : cw_piece_position(after, 0);
    if (!curve->closed && (index == 0 || index == count))
        return (fillet){vertex, vertex, 0};
    const cw_complex in = cw_piece_velocity(before, 1), out = cw_piece_velocity(after, 0);
    const double turn = cw_turn(in, out), setback = radius * tan(fabs(turn) / 2);
    return (fillet){vertex - setback * in / cw_norm(in), vertex + setback * out / cw_norm(out),
                    tan(turn / 4)};
}

static cw_status add_rounded(cw_piece_list *pieces, const cw_curve *sharp, double radius,
                             cw_error *err) {
    for (size_t i = 0; i < sharp->piece_count; i++) {
        const fillet first = fillet_at(sharp, i, radius), second = fillet_at(sharp, i + 1, radius);
        const cw_complex from = cw_piece_position(sharp->pieces[i], 0);
        const cw_complex to = cw_piece_position(sharp->pieces[i], 1);
        const double side = cw_norm(to - from), slack = 1e-9 * side + 4 * cw_rounding_at(from);
        const double straight = cw_dot(second.start - first.end, to - from) / side;
        if (straight < -slack)
            return cw_fail(err, CW_ERR_INPUT,
                           "a corner radius of %g does not fit on the side from " CW_PLACE
                           " to " CW_PLACE "; give at most %.6g",
                           radius, CW_XY(from), CW_XY(to), radius * side / (side - straight));
        if (straight > slack)
            CW_TRY(cw_pieces_add_segment(pieces, first.end, second.start, err));
        CW_TRY(cw_pieces_add_bulge(pieces, second.start, second.end, second.bulge, err));
    }
    return CW_OK;
}

static cw_status add_rounded_outline(cw_curve_list *curves, const cw_polyline *outline,
                                     double radius, cw_error *err) {
    cw_piece_list sides = {0}, pieces = {0};
    cw_status status = cw_pieces_add_edges(&sides, outline, err);
    if (status == CW_OK) {
        cw_drop_collinear_vertices(&sides, outline->closed);
        const cw_curve sharp = {sides.count, sides.pieces, NULL, outline->closed};
        status = add_rounded(&pieces, &sharp, radius, err);
    }
    cw_piece_list_release(&sides);
    return cw_curves_finish(curves, &pieces, status, outline->closed, err);
}

cw_status cw_shape_polygon(cw_curve_list *curves, size_t count, const cw_complex *vertices,
                           bool closed, double rounding, cw_error *err) {
    if (rounding == 0)
        return cw_curves_add_points(curves, count, vertices, closed,
                                    (cw_interpolation){.kind = CW_INTERPOLATE_LINEAR}, err);
    CW_TRY(cw_check_length("the corner radius", rounding, err));
    cw_polyline outline;
    CW_TRY(cw_polyline_create(count, vertices, closed, &outline, err));
    const cw_status status = add_rounded_outline(curves, &outline, rounding, err);
    free(outline.points);
    return status;
}

cw_status cw_shape_rectangle(cw_curve_list *curves, double width, double height, double rounding,
                             cw_error *err) {
    CW_TRY(cw_check_length("the width", width, err));
    CW_TRY(cw_check_length("the height", height, err));
    const cw_complex corner = CMPLX(width, height) / 2;
    const cw_complex vertices[] = {-corner, conj(corner), corner, -conj(corner)};
    return cw_shape_polygon(curves, 4, vertices, true, rounding, err);
}

cw_status cw_shape_regular_polygon(cw_curve_list *curves, int sides, double radius, double rounding,
                                   cw_error *err) {
    CW_TRY(cw_check_length("radius", radius, err));
    if (sides < 3 || sides > MOST_SIDES)
        return cw_fail(err, CW_ERR_INPUT, "sides is %d; give from 3 to %d", sides, MOST_SIDES);
    cw_complex *vertices = CW_NEW(cw_complex, (size_t)sides);
    if (!vertices)
        return cw_fail_memory(err);
    for (int i = 0; i < sides; i++)
        vertices[i] = cw_affine_placement(radius, 360.0 * i / sides, 0).x;
    const cw_status status = cw_shape_polygon(curves, (size_t)sides, vertices, true, rounding, err);
    free(vertices);
    return status;
}
