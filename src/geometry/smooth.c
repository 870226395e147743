/* A smooth spline for a run of points. The points' own parameter is unknown, so the candidates
 * are tried, and the one by which each point is best predicted from its neighbours wins. */
#include "geometry/polyline.h"

#include "base/memory.h"
#include "geometry/bspline.h"

#define HIGH_DEGREE 5
#define LOW_DEGREE 3
#define FEWEST_SPANS 8
#define FEWEST_POINTS_PER_SPAN 8

typedef enum { BY_ARC_LENGTH, BY_ROOT_OF_LENGTH, BY_INDEX, SPACING_COUNT } spacing;

typedef struct {
    spacing spacing;
    size_t degree;
} recipe;

static cw_complex edge_at(const cw_polyline *outline, size_t index) {
    return outline->points[index + 1] - outline->points[index];
}

/* Of the circle through a point and its neighbours, or through the nearest such three. */
static double curvature_at(const cw_polyline *outline, size_t index) {
    const size_t edges = outline->count - 1;
    if (!outline->closed)
        index = cw_max_size(1, cw_min_size(index, edges - 1));
    const cw_complex before = edge_at(outline, index ? index - 1 : edges - 1);
    const cw_complex after = edge_at(outline, index < edges ? index : 0);
    const double product = cw_norm(before) * cw_norm(after) * cw_norm(before + after);
    return product > 0 ? 2 * cw_cross(before, after) / product : 0;
}

/* Without `bowed`, lengths are those of the chords, which rounding disturbs least. */
static void set_parameters(const cw_polyline *outline, spacing kind, bool bowed,
                           double *parameters) {
    for (size_t i = 0; i + 1 < outline->count; i++) {
        double step = kind == BY_INDEX ? 1 : cw_norm(edge_at(outline, i));
        if (kind == BY_ROOT_OF_LENGTH)
            step = sqrt(step);
        if (kind == BY_ARC_LENGTH && bowed) {
            const double bend = curvature_at(outline, i) + curvature_at(outline, i + 1);
            const double sine = fmin(1, fabs(bend) * step / 4);
            step *= sine > 1e-8 ? asin(sine) / sine : 1;
        }
        parameters[i + 1] = parameters[i] + step;
    }
}

/* How far the middle of degree + 2 samples lies from the polynomial through the others. */
static double prediction_error(const cw_samples *samples, ptrdiff_t first, size_t degree) {
    cw_complex differences[HIGH_DEGREE + 2];
    double s[HIGH_DEGREE + 2], product = 1;
    const size_t count = degree + 2, middle = count / 2;
    for (size_t i = 0; i < count; i++)
        cw_samples_get(samples, first + (ptrdiff_t)i, &differences[i], &s[i]);
    for (size_t order = 1; order < count; order++)
        for (size_t i = 0; i + order < count; i++)
            differences[i] = (differences[i + 1] - differences[i]) *
                             ((s[count - 1] - s[0]) / (s[i + order] - s[i]));
    for (size_t i = 0; i < count; i++)
        product *= i == middle ? 1 : (s[middle] - s[i]) / (s[count - 1] - s[0]);
    return cw_norm(differences[0] * product);
}

static double roughness(const cw_samples *samples, size_t degree) {
    if (!samples->periodic && samples->count < degree + 2)
        return INFINITY;
    const size_t windows = samples->count - (samples->periodic ? 1 : degree + 1);
    double sum = 0;
    for (size_t i = 0; i < windows; i++)
        sum += prediction_error(samples, (ptrdiff_t)i, degree);
    return sum / (double)windows;
}

static recipe smoothest_recipe(const cw_polyline *outline, recipe plain, double *parameters) {
    const cw_samples samples = {outline->count, outline->points, parameters, outline->closed};
    recipe best = plain;
    double least = INFINITY;
    for (spacing kind = 0; kind < SPACING_COUNT; kind++) {
        set_parameters(outline, kind, true, parameters);
        for (size_t degree = LOW_DEGREE; degree <= HIGH_DEGREE; degree += 2) {
            /* A later candidate is less robust, so it has to be clearly better. */
            const double value = roughness(&samples, degree);
            if (value < 0.7 * least) {
                least = value;
                best = (recipe){kind, degree};
            }
        }
    }
    return best;
}

/* The largest turn of the polygon at the four points nearest to an edge. */
static double turn_near(const cw_polyline *outline, size_t edge) {
    const size_t edges = outline->count - 1;
    double largest = 0;
    for (size_t i = edge + edges - 2; i < edge + edges + 2; i++)
        if (outline->closed || (i >= edges && i + 1 < 2 * edges))
            largest =
                fmax(largest,
                     fabs(cw_turn(edge_at(outline, i % edges), edge_at(outline, (i + 1) % edges))));
    return largest;
}

/* Whether the spline swings further from an edge than the points give it cause to. */
static bool oscillates(const cw_bspline *spline, const cw_polyline *outline,
                       const double *parameters) {
    for (size_t i = 0; i + 1 < outline->count; i++) {
        const cw_complex edge = edge_at(outline, i);
        for (int step = 0; step < 3; step++) {
            const double width = parameters[i + 1] - parameters[i];
            cw_complex position, velocity;
            spline->form.evaluate(&spline->form, parameters[i] + width * step / 2, &position,
                                  &velocity);
            const double along = cw_dot(velocity, edge), across = fabs(cw_cross(velocity, edge));
            if (!(along * width > 0.1 * cw_abs2(edge)) ||
                (across > 0.02 * along && atan2(across, along) > 0.02 + turn_near(outline, i)))
                return true;
        }
    }
    return false;
}

static cw_status interpolate(const cw_polyline *outline, double *parameters, cw_bspline **spline,
                             cw_error *err) {
    const cw_samples samples = {outline->count, outline->points, parameters, outline->closed};
    const size_t low = outline->closed ? LOW_DEGREE : cw_min_size(LOW_DEGREE, outline->count - 1);
    const recipe plain = {BY_ARC_LENGTH, low};
    const recipe recipes[] = {smoothest_recipe(outline, plain, parameters), plain};
    for (int i = 0; i < 2; i++) {
        set_parameters(outline, recipes[i].spacing, true, parameters);
        CW_TRY(cw_bspline_interpolate(&samples, recipes[i].degree, spline, err));
        if (!oscillates(*spline, outline, parameters))
            return CW_OK;
        cw_form_release(&(*spline)->form);
    }
    /* The last resort is the centripetal spline with free ends, which keeps closest to the edges.
     */
    set_parameters(outline, BY_ROOT_OF_LENGTH, true, parameters);
    return outline->closed ? cw_bspline_interpolate(&samples, LOW_DEGREE, spline, err)
                           : cw_bspline_clamp(&samples, 0, 0, spline, err);
}

static bool within_rounding(const cw_bspline *spline, const cw_samples *samples,
                            cw_rounding rounding) {
    for (size_t i = 0; i < samples->count; i++) {
        cw_complex position, velocity;
        spline->form.evaluate(&spline->form, samples->parameters[i], &position, &velocity);
        const cw_complex miss = samples->points[i] - position;
        const double allowed = cw_rounding_step(rounding, samples->points[i]) * cw_norm(velocity);
        if (!(fabs(cw_cross(velocity, miss)) <= allowed &&
              fabs(cw_dot(velocity, miss)) <= 8 * allowed))
            return false;
    }
    return true;
}

/* The spline of fewest spans that passes within rounding of every point, or NULL. Passing through
 * dense rounded points would turn their rounding into ripples. */
static cw_status approximate(const cw_polyline *outline, cw_rounding rounding, double *parameters,
                             cw_bspline **spline, cw_error *err) {
    const cw_samples samples = {outline->count, outline->points, parameters, outline->closed};
    for (size_t spans = FEWEST_SPANS; spans * FEWEST_POINTS_PER_SPAN < outline->count; spans *= 2) {
        for (int even = 1; even >= 0; even--) {
            set_parameters(outline, even ? BY_INDEX : BY_ARC_LENGTH, false, parameters);
            CW_TRY(cw_bspline_approximate(&samples, HIGH_DEGREE, spans, spline, err));
            if (within_rounding(*spline, &samples, rounding))
                return CW_OK;
            cw_form_release(&(*spline)->form);
        }
    }
    *spline = NULL;
    return CW_OK;
}

static cw_status add_spline(cw_piece_list *list, const cw_polyline *outline, cw_rounding rounding,
                            double *parameters, cw_error *err) {
    cw_bspline *spline = NULL;
    if (rounding.step > 0 || rounding.relative > 0 || rounding.single)
        CW_TRY(approximate(outline, rounding, parameters, &spline, err));
    if (!spline)
        CW_TRY(interpolate(outline, parameters, &spline, err));
    const cw_status status =
        cw_pieces_add_bspline(list, spline, 0, parameters[outline->count - 1], err);
    cw_form_release(&spline->form);
    return status;
}

cw_status cw_pieces_add_smooth(cw_piece_list *list, const cw_polyline *outline,
                               cw_rounding rounding, cw_error *err) {
    if (cw_points_are_straight(outline->count, outline->points))
        return cw_pieces_add_segment(list, outline->points[0], outline->points[outline->count - 1],
                                     err);
    double *parameters = CW_NEW(double, outline->count);
    if (!parameters)
        return cw_fail_memory(err);
    const cw_status status = add_spline(list, outline, rounding, parameters, err);
    free(parameters);
    return status;
}
