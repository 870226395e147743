#include "geometry/polyline.h"

#include "base/memory.h"
#include "geometry/box.h"

#define FEWEST_ROUNDED_POINTS 200
#define LONGEST_OVERSHOOT 1e-3 /* of the outline's size */
#define MOST_DIGITS 13         /* beyond this, rounding is as good as none */

static size_t copy_distinct(size_t count, const cw_complex *points, double nearest,
                            cw_complex *copy) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || cw_norm(points[i] - copy[kept - 1]) > nearest)
            copy[kept++] = points[i];
    return kept;
}

static bool ends_meet(size_t count, const cw_complex *points, double nearest) {
    if (count < 3)
        return false;
    const double edge =
        fmin(cw_norm(points[1] - points[0]), cw_norm(points[count - 1] - points[count - 2]));
    return cw_norm(points[count - 1] - points[0]) <= fmax(nearest, 1e-8 * edge);
}

static bool turns_back(cw_complex before, cw_complex after) {
    return cw_dot(before, after) < 0 &&
           fabs(cw_cross(before, after)) < -0.017 * cw_dot(before, after);
}

static bool straddles(cw_complex from, cw_complex to, const cw_complex edge[2]) {
    return cw_cross(to - from, edge[0] - from) * cw_cross(to - from, edge[1] - from) < 0;
}

/* Whether the last point of a loop lies just past the first, as when 2 pi was rounded up: the way
 * back would then make a cusp or a crossing, which no outline may have. */
static bool overshoots(size_t count, const cw_complex *points, double size) {
    const cw_complex *last = points + count - 2, back = points[0] - last[1];
    return cw_norm(back) <= LONGEST_OVERSHOOT * size &&
           (turns_back(last[1] - last[0], back) || turns_back(back, points[1] - points[0]) ||
            (straddles(last[0], last[1], points) && straddles(points[0], points[1], last)));
}

cw_status cw_polyline_create(size_t count, const cw_complex *points, bool closed,
                             cw_polyline *outline, cw_error *err) {
    CW_TRY(cw_check_points(count, points, err));
    cw_complex *copy = CW_NEW(cw_complex, count + 1);
    if (!copy)
        return cw_fail_memory(err);
    const cw_box box = cw_box_of_points(count, points);
    const double nearest = 1e-11 * cw_box_size(box) + cw_rounding_at(cw_box_reach(box));
    size_t kept = copy_distinct(count, points, nearest, copy);
    const double dropped = count ? 1 - (double)kept / (double)count : 0;
    while (closed && kept > 3 && !ends_meet(kept, copy, nearest) &&
           overshoots(kept, copy, cw_box_size(box)))
        kept--;
    if (ends_meet(kept, copy, nearest)) {
        closed = true;
        kept--;
    }
    if (kept < (closed ? 3U : 2U)) {
        free(copy);
        return cw_fail(err, CW_ERR_INPUT,
                       "the %s outline has %zu distinct point%s; give at least %d",
                       closed ? "closed" : "open", kept, kept == 1 ? "" : "s", closed ? 3 : 2);
    }
    if (closed)
        copy[kept++] = copy[0];
    *outline = (cw_polyline){kept, copy, closed, dropped};
    return CW_OK;
}

cw_status cw_pieces_add_edges(cw_piece_list *pieces, const cw_polyline *outline, cw_error *err) {
    for (size_t i = 0; i + 1 < outline->count; i++)
        CW_TRY(cw_pieces_add_segment(pieces, outline->points[i], outline->points[i + 1], err));
    return CW_OK;
}

bool cw_points_are_straight(size_t count, const cw_complex *points) {
    const cw_complex chord = points[count - 1] - points[0];
    const double length = cw_norm(chord);
    const double slack = cw_rounding_at(points[0]) + cw_rounding_at(points[count - 1]);
    for (size_t i = 1; i < count; i++) {
        const cw_complex offset = points[i] - points[0];
        if (fabs(cw_cross(chord, offset)) > slack * length || cw_norm(offset) > length + slack ||
            cw_dot(chord, points[i] - points[i - 1]) < -slack * length)
            return false;
    }
    return true;
}

static double decade_of(double x) {
    return exp10(floor(log10(fabs(x))));
}

/* The coarsest power of ten, no greater than `step`, of which x is a multiple; 0 below `least`. */
static double refine_step(double x, double step, double least) {
    while (step >= least && fabs(x - step * rint(x / step)) > 16 * DBL_EPSILON * fabs(x))
        step /= 10;
    return step >= least ? step : 0;
}

static void account_for(cw_rounding *rounding, double x, double reach) {
    const double finest = exp10(-MOST_DIGITS);
    if (fabs(x) <= finest * reach)
        return;
    if (rounding->step > 0)
        rounding->step = refine_step(x, rounding->step, finest * reach);
    if (rounding->relative > 0)
        rounding->relative = refine_step(x / decade_of(x), rounding->relative, 5 * finest);
    rounding->single = rounding->single && fabs(x) < FLT_MAX && (double)(float)x == x;
}

/* An exact staircase has no repeats, unless it is a list of edges, which has every point twice. */
static bool is_crowded(const cw_polyline *outline, cw_rounding rounding) {
    if (outline->dropped < 0.02 || fabs(outline->dropped - 0.5) < 2 / (double)outline->count)
        return false;
    size_t single_steps = 0;
    for (size_t i = 1; i < outline->count; i++)
        single_steps += cw_norm(outline->points[i] - outline->points[i - 1]) <
                        1.5 * cw_rounding_step(rounding, outline->points[i]);
    return single_steps > outline->count / 10;
}

cw_rounding cw_polyline_rounding(const cw_polyline *outline) {
    if (outline->count < FEWEST_ROUNDED_POINTS)
        return (cw_rounding){0};
    const cw_box box = cw_box_of_points(outline->count, outline->points);
    const double reach = cw_norm(cw_box_reach(box));
    cw_rounding rounding = {.step = decade_of(reach), .relative = 1, .single = true};
    for (size_t i = 0; i < outline->count; i++) {
        account_for(&rounding, creal(outline->points[i]), reach);
        account_for(&rounding, cimag(outline->points[i]), reach);
    }
    /* Fixed decimals explain the digits of the largest coordinates as well. */
    if (rounding.step > 0.005 * rounding.relative * decade_of(reach))
        rounding.relative = 0;
    rounding.crowded = is_crowded(outline, rounding);
    const double coarsest = (rounding.crowded ? 4e-3 : 2e-4) * cw_box_size(box);
    return cw_rounding_step(rounding, cw_box_reach(box)) <= coarsest ? rounding : (cw_rounding){0};
}

double cw_rounding_step(cw_rounding rounding, cw_complex z) {
    const double size = fmax(fabs(creal(z)), fabs(cimag(z)));
    double step = rounding.step;
    if (rounding.relative > 0 && size > 0)
        step = fmax(step, rounding.relative * decade_of(size));
    return rounding.single ? fmax(step, FLT_EPSILON * size) : step;
}
