#include "geometry/bspline.h"

#include "base/memory.h"

size_t cw_bspline_basis(const cw_bspline *spline, double s, double *values, double *slopes) {
    const size_t degree = spline->degree;
    const size_t first = cw_find_interval(spline->knots + degree, spline->count - degree, s);
    const double *knots = spline->knots + first + degree + 1; /* just after the span */
    values[0] = 1;
    slopes[0] = 0;
    for (size_t order = 1; order <= degree; order++) {
        const double *lower = knots - order;
        double value = 0, slope = 0;
        for (size_t i = 0; i < order; i++) {
            const double share = values[i] / (knots[i] - lower[i]);
            values[i] = value + (knots[i] - s) * share;
            value = (s - lower[i]) * share;
            slopes[i] = slope - (double)order * share;
            slope = (double)order * share;
        }
        values[order] = value;
        slopes[order] = slope;
    }
    return first;
}

static void evaluate_bspline(const cw_form *form, double s, cw_complex *position,
                             cw_complex *velocity) {
    const cw_bspline *spline = (const cw_bspline *)form;
    double values[CW_MAX_DEGREE + 1], slopes[CW_MAX_DEGREE + 1];
    const size_t first = cw_bspline_basis(spline, s, values, slopes);
    /* Summing about a nearby point keeps the velocity's digits on a short span. */
    size_t nearest = 0;
    for (size_t i = 1; i <= spline->degree; i++)
        nearest = values[i] > values[nearest] ? i : nearest;
    const cw_complex base = spline->points[first + nearest];
    cw_complex sum = 0, sum_slope = 0;
    double total = 0, total_slope = 0;
    for (size_t i = 0; i <= spline->degree; i++) {
        const double weight = spline->weights ? spline->weights[first + i] : 1;
        const cw_complex offset = weight * (spline->points[first + i] - base);
        sum += values[i] * offset;
        sum_slope += slopes[i] * offset;
        total += values[i] * weight;
        total_slope += slopes[i] * weight;
    }
    if (spline->weights) {
        sum /= total;
        sum_slope = (sum_slope - sum * total_slope) / total;
    }
    *position = spline->origin + (base + sum);
    *velocity = sum_slope;
}

static void destroy_bspline(cw_form *form) {
    cw_bspline *spline = (cw_bspline *)form;
    free(spline->points);
    free(spline->weights);
    free(spline->knots);
    free(spline);
}

cw_bspline *cw_bspline_create(size_t degree, size_t count, bool rational) {
    cw_bspline *spline = CW_NEW(cw_bspline, 1);
    if (!spline)
        return NULL;
    spline->form = (cw_form){evaluate_bspline, destroy_bspline, 1};
    spline->degree = degree;
    spline->count = count;
    spline->points = CW_NEW(cw_complex, count);
    spline->weights = rational ? CW_NEW(double, count) : NULL;
    spline->knots = CW_NEW(double, count + degree + 1);
    if (spline->points && spline->knots && (spline->weights || !rational))
        return spline;
    destroy_bspline(&spline->form);
    return NULL;
}

cw_status cw_pieces_add_bspline(cw_piece_list *list, cw_bspline *spline, double from, double to,
                                cw_error *err) {
    CW_TRY(cw_pieces_add_form(list, &spline->form, from, to, err));
    if (spline->count == spline->degree + 1)
        return CW_OK;
    cw_piece *piece = cw_last_piece(list);
    piece->knots = CW_NEW(double, spline->count);
    if (!piece->knots)
        return cw_fail_memory(err);
    double previous = 0;
    for (size_t i = spline->degree + 1; i < spline->count; i++) {
        const double t = (spline->knots[i] - from) / (to - from);
        if (t > previous + 4 * DBL_EPSILON && t < 1 - 4 * DBL_EPSILON)
            piece->knots[piece->knot_count++] = previous = t;
    }
    return CW_OK;
}
