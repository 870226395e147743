/* Dividing a list of points into curves, and telling which of them are closed. */
#include "io/point_rows.h"

/* With fewer points than this, the size of a step says little about the next one. */
enum { DENSE = 8 };

typedef struct {
    const cw_complex *points;
    size_t count;
} run;

static cw_complex last_of(run r) {
    return r.points[r.count - 1];
}

static double gap_of(run r) {
    return cabs(last_of(r) - r.points[0]);
}

static double first_step(run r) {
    return cabs(r.points[1] - r.points[0]);
}

static double last_step(run r) {
    return cabs(last_of(r) - r.points[r.count - 2]);
}

static bool returns_to_start(run r) {
    return r.count >= 4 && gap_of(r) <= 1e-9 * fmin(first_step(r), last_step(r));
}

static bool is_surely_loop(run r) {
    return returns_to_start(r) ||
           (r.count >= DENSE && gap_of(r) <= 1.5 * fmin(first_step(r), last_step(r)));
}

/* The way back to the start is like any other step, and the points are not all in line. */
static bool looks_closed(run r) {
    double longest = 0.0, twice_area = 0.0, length = 0.0;
    for (size_t i = 1; i < r.count; i++) {
        const double step = cabs(r.points[i] - r.points[i - 1]);
        longest = fmax(longest, step);
        length += step;
        twice_area += fabs(cw_cross(r.points[i - 1] - r.points[0], r.points[i] - r.points[0]));
    }
    return gap_of(r) <= 2.0 * longest && twice_area > 1e-12 * length * length;
}

static cw_extent extent_of(run r) {
    cw_extent extent = {0};
    for (size_t i = 0; i < r.count; i++)
        cw_extent_add(&extent, r.points[i], 0.0, 0);
    return extent;
}

static bool surrounds(const cw_extent *outer, const cw_extent *inner) {
    return outer->low[0] < inner->low[0] && outer->low[1] < inner->low[1] &&
           outer->high[0] > inner->high[0] && outer->high[1] > inner->high[1];
}

static bool are_two_polygons(run a, run b) {
    if (a.count < 3 || b.count < 3)
        return false;
    if (gap_of(a) + gap_of(b) < cabs(b.points[0] - last_of(a)) + cabs(a.points[0] - last_of(b)))
        return true;
    const cw_extent round_a = extent_of(a), round_b = extent_of(b);
    return surrounds(&round_a, &round_b) || surrounds(&round_b, &round_a);
}

typedef enum { GOES_ON, ENDS, UNCLEAR } verdict;

/* A blank line may part two curves or be a stray. `curve` is all of the curve so far, `before` its
 * part since the last break, and `after` reaches to the next break. */
static verdict judge_break(cw_row_break kind, run curve, run before, run after) {
    if (kind == CW_BREAK_NAN)
        return ENDS;
    if (curve.count < 2 || after.count < 2)
        return GOES_ON;
    if (is_surely_loop(curve) || is_surely_loop(after))
        return ENDS;
    const double jump = cabs(after.points[0] - last_of(curve));
    const double step = fmax(last_step(curve), first_step(after));
    if (curve.count + after.count >= 3 * DENSE && jump <= 1.5 * step)
        return GOES_ON;
    const bool parted = jump > 3.0 * step || are_two_polygons(before, after);
    if (kind == CW_BREAK_COMMENT)
        return parted ? UNCLEAR : GOES_ON;
    return parted ? ENDS : UNCLEAR;
}

/* A point that repeats the one before it goes, and so does the break before it: the curve goes on
 * there. A row of NaN still parts two curves. */
static void drop_repeats(cw_point_rows *rows) {
    size_t kept = 1;
    for (size_t i = 1; i < rows->count; i++) {
        if (rows->points[i] == rows->points[kept - 1] && rows->origins[i].before != CW_BREAK_NAN)
            continue;
        rows->points[kept] = rows->points[i];
        rows->origins[kept++] = rows->origins[i];
    }
    rows->count = kept;
}

static run block_at(const cw_point_rows *rows, size_t first) {
    size_t end = first + 1;
    while (end < rows->count && rows->origins[end].before == CW_BREAK_NONE)
        end++;
    return (run){rows->points + first, end - first};
}

static cw_status find_curve(const cw_point_rows *rows, size_t first, run *curve, cw_error *err) {
    *curve = (run){rows->points + first, 1};
    for (size_t block = first, i = first + 1; i < rows->count; i++, curve->count++) {
        if (returns_to_start(*curve))
            break;
        const cw_point_origin origin = rows->origins[i];
        if (origin.before == CW_BREAK_NONE)
            continue;
        const run before = {rows->points + block, i - block};
        const verdict found = judge_break(origin.before, *curve, before, block_at(rows, i));
        if (found == ENDS)
            break;
        if (found == UNCLEAR)
            return cw_fail_at(err, rows->path, origin.line,
                              "it is unclear whether the blank line "
                              "or comment above starts a new curve; remove it if not, or else "
                              "put a row of NaN there");
        block = i;
    }
    return CW_OK;
}

static cw_status add_curve(run curve, double dropped, const cw_geometry_file *request,
                           cw_curve_list *curves, cw_error *err) {
    if (curve.count < 2)
        return cw_fail(err, CW_ERR_INPUT, "this point stands alone; a curve needs two or more");
    const bool repeats = returns_to_start(curve);
    if (repeats && request->closure == CW_CLOSURE_OPEN)
        return cw_fail(err, CW_ERR_INPUT,
                       "the curve that starts here returns to its first point; "
                       "remove 'closed: false' or the last point");
    const bool closed = repeats || request->closure == CW_CLOSURE_CLOSED ||
                        (request->closure == CW_CLOSURE_AUTO && looks_closed(curve));
    cw_interpolation fit = cw_requested_fit(request);
    fit.dropped = dropped;
    return cw_curves_add_points(curves, curve.count - repeats, curve.points, closed, fit, err);
}

static cw_status add_curves(cw_point_rows *rows, const cw_geometry_file *request,
                            cw_curve_list *curves, cw_error *err) {
    bool is_airfoil;
    CW_TRY(cw_airfoil_read(rows, request, &is_airfoil, curves, err));
    if (is_airfoil)
        return CW_OK;
    /* Repeats are the sign of coarse rounding, which the fit must know of. */
    const size_t listed = rows->count;
    drop_repeats(rows);
    const double dropped = 1 - (double)rows->count / (double)listed;
    for (size_t first = 0; first < rows->count;) {
        run curve;
        CW_TRY(find_curve(rows, first, &curve, err));
        CW_TRY(cw_place_failure(add_curve(curve, dropped, request, curves, err), rows->path,
                                rows->origins[first].line, err));
        first += curve.count;
    }
    return CW_OK;
}

cw_status cw_point_list_read(const cw_text *text, const cw_geometry_file *request,
                             cw_curve_list *curves, cw_error *err) {
    cw_point_rows rows;
    cw_status status = cw_point_rows_read(text, &rows, err);
    if (status == CW_OK)
        status = add_curves(&rows, request, curves, err);
    cw_point_rows_release(&rows);
    return status;
}
