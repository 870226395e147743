/* Airfoil tables. Selig's layout runs from the trailing edge over the upper surface, round the nose
 * and back. Lednicer's gives two counts, then each surface from the nose to the trailing edge. */
#include "io/point_rows.h"

#include "base/memory.h"

#define DEGREE (M_PI / 180.0)
enum { FEWEST_POINTS = 12 };

static cw_extent extent_from(const cw_point_rows *rows, size_t first) {
    cw_extent extent = {0};
    for (size_t i = first; i < rows->count; i++)
        cw_extent_add(&extent, rows->points[i], 0.0, 0);
    return extent;
}

static double chord_of(const cw_extent *extent) {
    return extent->high[0] - extent->low[0];
}

static bool is_slender(const cw_extent *extent) {
    return extent->high[1] - extent->low[1] < 0.7 * chord_of(extent);
}

/* The end of the stretch from `first` on in which x moves only in `direction`. Points round a
 * cambered nose may go back a little. */
static size_t end_of_sweep(const cw_point_rows *rows, size_t first, double direction,
                           double chord) {
    double farthest = direction * creal(rows->points[first]);
    size_t end = first + 1;
    for (; end < rows->count; end++) {
        const double x = direction * creal(rows->points[end]);
        if (x < farthest - 0.01 * chord)
            break;
        farthest = fmax(farthest, x);
    }
    return end;
}

static double turn_at(const cw_complex *point) {
    return fabs(carg((point[1] - point[0]) * conj(point[0] - point[-1])));
}

/* A table may turn by 90 degrees at a round nose, but its neighbours then turn too. */
static bool has_kink(const cw_complex *points, size_t count) {
    for (size_t i = 2; i + 2 < count; i++) {
        const double turn = turn_at(points + i);
        const double beside = fmax(turn_at(points + i - 1), turn_at(points + i + 1));
        if (turn > 10.0 * DEGREE && turn > 10.0 * beside)
            return true;
    }
    return false;
}

static bool is_steep(cw_complex step) {
    return fabs(cimag(step)) > 10.0 * fabs(creal(step));
}

/* One spline over both surfaces, and a straight base if the trailing edge is open. */
static cw_status add_section(const cw_complex *points, size_t count,
                             const cw_geometry_file *request, cw_curve_list *curves,
                             cw_error *err) {
    /* Some tables close a thick trailing edge with points of their own. */
    size_t first = 0, last = count - 1;
    while (first + 1 < last && is_steep(points[first + 1] - points[first]))
        first++;
    while (first + 1 < last && is_steep(points[last] - points[last - 1]))
        last--;
    const cw_complex *surface = points + first;
    const size_t length = last - first + 1;
    const bool is_plain =
        length >= FEWEST_POINTS && creal(points[first]) == creal(points[0]) &&
        creal(points[last]) == creal(points[count - 1]) && !has_kink(surface, length) &&
        fabs(carg((surface[1] - surface[0]) * conj(points[last - 1] - points[last]))) < 60 * DEGREE;
    if (!is_plain || request->interpolate == CW_FILE_LINEAR ||
        (request->interpolate == CW_FILE_AUTO && request->corner_angle > 0.0))
        return cw_curves_add_points(curves, count, points, true, cw_requested_fit(request), err);
    cw_piece_list pieces = {0};
    cw_status status = cw_pieces_add_fit_spline(&pieces, length, surface, false, 0.0, 0.0, err);
    if (status == CW_OK && cabs(points[last] - surface[0]) > 1e-9 * cabs(surface[1] - surface[0]))
        status = cw_pieces_add_segment(&pieces, points[last], surface[0], err);
    if (status == CW_OK)
        return cw_curves_add_chain(curves, &pieces, 0.0, err);
    cw_piece_list_release(&pieces);
    return status;
}

/* The rows before `turn` are taken backwards, down to row 1, and then the rest forwards. */
static cw_status add_airfoil(const cw_point_rows *rows, size_t turn,
                             const cw_geometry_file *request, cw_curve_list *curves,
                             cw_error *err) {
    cw_complex *points = CW_NEW(cw_complex, rows->count);
    if (!points)
        return cw_fail_memory(err);
    size_t count = 0;
    for (size_t i = turn > 0; i < rows->count; i++) {
        const cw_complex point = rows->points[i < turn ? turn - i : i];
        if (count == 0 || point != points[count - 1])
            points[count++] = point;
    }
    const cw_status status = add_section(points, count, request, curves, err);
    free(points);
    return cw_place_failure(status, rows->path, rows->origins[0].line, err);
}

static bool is_count(double value) {
    return value >= 3.0 && value <= CW_MAX_TABLE_ROWS && value == floor(value);
}

static cw_status read_lednicer(const cw_point_rows *rows, const cw_geometry_file *request,
                               bool *found, cw_curve_list *curves, cw_error *err) {
    const double upper = creal(rows->points[0]), lower = cimag(rows->points[0]);
    if (!is_count(upper) || !is_count(lower))
        return CW_OK;
    const cw_extent extent = extent_from(rows, 1);
    const double chord = chord_of(&extent), given = (double)(rows->count - 1);
    /* The counts are often in the wrong order, so the surfaces part where x starts again. */
    const size_t turn = end_of_sweep(rows, 1, 1.0, chord);
    const bool two_surfaces = turn < rows->count &&
                              creal(rows->points[turn]) < extent.low[0] + 0.05 * chord &&
                              end_of_sweep(rows, turn, 1.0, chord) == rows->count;
    const bool stands_apart = cw_has_extension(rows->path, ".dat") &&
                              lower > extent.high[1] + 2.0 * (extent.high[1] - extent.low[1]) &&
                              fabs(creal(rows->points[1])) < 0.05 &&
                              fabs(cimag(rows->points[1])) < 0.05;
    *found =
        two_surfaces ? stands_apart || given == upper + lower : stands_apart && turn == rows->count;
    if (!*found)
        return CW_OK;
    if (!two_surfaces || given < upper + lower)
        return cw_fail_at(err, rows->path, rows->origins[rows->count - 1].line,
                          "line %zu promises "
                          "two surfaces of %.0f and %.0f points, but the airfoil ends here after "
                          "%.0f; is the file cut short?",
                          rows->origins[0].line, upper, lower, given);
    if (request->closure == CW_CLOSURE_OPEN)
        return cw_fail_at(err, rows->path, rows->origins[0].line,
                          "an airfoil in Lednicer's layout "
                          "is closed; remove 'closed: false'");
    return add_airfoil(rows, turn, request, curves, err);
}

static cw_status read_selig(const cw_point_rows *rows, const cw_geometry_file *request, bool *found,
                            cw_curve_list *curves, cw_error *err) {
    const cw_extent extent = extent_from(rows, 0);
    const double chord = chord_of(&extent);
    const cw_complex *points = rows->points;
    if (!cw_has_extension(rows->path, ".dat") || request->closure == CW_CLOSURE_OPEN ||
        !is_slender(&extent) || creal(points[0]) < extent.high[0] - 0.01 * chord)
        return CW_OK;
    const size_t nose = end_of_sweep(rows, 0, -1.0, chord) - 1;
    if (end_of_sweep(rows, nose, 1.0, chord) < rows->count)
        return CW_OK;
    size_t second = 1;
    while (second + 1 < rows->count && creal(points[second]) == creal(points[0]))
        second++;
    const double end = creal(points[rows->count - 1]);
    const double allowed = fmax(1.5 * creal(points[0] - points[second]), 0.002 * chord);
    if (nose + 1 < rows->count && creal(points[0]) - end <= allowed) {
        /* A deep dish also starts and ends at its largest x, but is widest there. */
        const double base = cabs(points[rows->count - 1] - points[0]);
        *found = rows->count >= FEWEST_POINTS && base < 0.7 * (extent.high[1] - extent.low[1]);
        return *found ? add_airfoil(rows, 0, request, curves, err) : CW_OK;
    }
    const bool has_unit_chord = cabs(points[0] - 1.0) < 0.02 && extent.low[0] > -0.02;
    if (has_unit_chord && rows->count > 4 && request->closure == CW_CLOSURE_AUTO)
        return cw_fail_at(err, rows->path, rows->origins[rows->count - 1].line,
                          "the airfoil ends "
                          "at x = %g, short of its trailing edge; is the file cut short? If the "
                          "curve is meant so, set 'closed' to true or false",
                          end);
    return CW_OK;
}

cw_status cw_airfoil_read(const cw_point_rows *rows, const cw_geometry_file *request, bool *found,
                          cw_curve_list *curves, cw_error *err) {
    *found = false;
    if (rows->count < 2)
        return CW_OK;
    for (size_t i = 1; i < rows->count; i++)
        if (rows->origins[i].before == CW_BREAK_NAN)
            return CW_OK;
    CW_TRY(read_lednicer(rows, request, found, curves, err));
    return *found ? CW_OK : read_selig(rows, request, found, curves, err);
}
