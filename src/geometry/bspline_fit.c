/* Fitting B-splines. Every system is banded and needs no pivoting. A periodic spline is cut from
 * an open one through several turns of the data, whose ends have no effect so far in. */
#include "geometry/bspline.h"

#include "base/memory.h"

#define PERIODIC_MARGIN 100 /* spans */
#define SAMPLES_PER_SPAN 64 /* more add little to a least-squares fit */

/* The right-hand side, and then the solution, are the spline's control points. */
typedef struct {
    cw_bspline *spline;
    double *entries;
} band_system;

static double *entry(const band_system *system, size_t row, size_t column) {
    const size_t reach = system->spline->degree;
    return &system->entries[row * (2 * reach + 1) + reach + column - row];
}

static cw_status create_system(size_t degree, size_t count, cw_complex origin, band_system *system,
                               cw_error *err) {
    system->spline = cw_bspline_create(degree, count, false);
    if (!system->spline)
        return cw_fail_memory(err);
    system->spline->origin = origin;
    system->entries = CW_NEW(double, (2 * degree + 1) * count);
    if (system->entries)
        return CW_OK;
    cw_form_release(&system->spline->form);
    return cw_fail_memory(err);
}

static cw_bspline *solve_system(band_system *system) {
    const size_t count = system->spline->count, reach = system->spline->degree;
    cw_complex *points = system->spline->points;
    for (size_t pivot = 0; pivot < count; pivot++) {
        const size_t end = cw_min_size(count, pivot + reach + 1);
        for (size_t row = pivot + 1; row < end; row++) {
            const double factor = *entry(system, row, pivot) / *entry(system, pivot, pivot);
            for (size_t column = pivot + 1; column < end; column++)
                *entry(system, row, column) -= factor * *entry(system, pivot, column);
            points[row] -= factor * points[pivot];
        }
    }
    for (size_t row = count; row-- > 0;) {
        for (size_t column = row + 1; column < cw_min_size(count, row + reach + 1); column++)
            points[row] -= *entry(system, row, column) * points[column];
        points[row] /= *entry(system, row, row);
    }
    free(system->entries);
    return system->spline;
}

static ptrdiff_t floor_divide(ptrdiff_t a, ptrdiff_t b) {
    return a >= 0 ? a / b : -((b - 1 - a) / b);
}

void cw_samples_get(const cw_samples *samples, ptrdiff_t index, cw_complex *point,
                    double *parameter) {
    const ptrdiff_t last = (ptrdiff_t)samples->count - 1;
    const ptrdiff_t turns = index >= 0 && index <= last ? 0 : floor_divide(index, last);
    *point = samples->points[index - turns * last];
    *parameter = samples->parameters[index - turns * last] +
                 (double)turns * (samples->parameters[last] - samples->parameters[0]);
}

static double parameter_at(const cw_samples *samples, ptrdiff_t index) {
    cw_complex point;
    double parameter;
    cw_samples_get(samples, index, &point, &parameter);
    return parameter;
}

static void set_end_knots(cw_bspline *spline, double from, double to) {
    for (size_t i = 0; i <= spline->degree; i++) {
        spline->knots[i] = from;
        spline->knots[spline->count + i] = to;
    }
}

static void pass_through(band_system *system, size_t row, const cw_samples *samples,
                         ptrdiff_t index) {
    double parameter, values[CW_MAX_DEGREE + 1], slopes[CW_MAX_DEGREE + 1];
    cw_complex point;
    cw_samples_get(samples, index, &point, &parameter);
    const size_t first = cw_bspline_basis(system->spline, parameter, values, slopes);
    for (size_t i = 0; i <= system->spline->degree; i++)
        *entry(system, row, first + i) = values[i];
    system->spline->points[row] = point - system->spline->origin;
}

cw_status cw_bspline_interpolate(const cw_samples *samples, size_t degree, cw_bspline **spline,
                                 cw_error *err) {
    const ptrdiff_t margin = samples->periodic ? PERIODIC_MARGIN : 0;
    const size_t count = samples->count + 2 * (size_t)margin;
    band_system system;
    CW_TRY(create_system(degree, count, samples->points[0], &system, err));
    set_end_knots(system.spline, parameter_at(samples, -margin),
                  parameter_at(samples, (ptrdiff_t)count - 1 - margin));
    for (size_t i = degree + 1; i < count; i++)
        system.spline->knots[i] = parameter_at(samples, (ptrdiff_t)(i - (degree + 1) / 2) - margin);
    for (size_t row = 0; row < count; row++)
        pass_through(&system, row, samples, (ptrdiff_t)row - margin);
    *spline = solve_system(&system);
    return CW_OK;
}

/* The equation for the control point `next` to the end one. `near` and `far` are the signed
 * distances in the parameter from the end to the next two samples. */
static void set_end_condition(band_system *system, size_t end, size_t next, double near, double far,
                              cw_complex velocity) {
    if (velocity != 0) {
        *entry(system, next, next) = 1;
        *entry(system, next, end) = -1;
        system->spline->points[next] = velocity * near / 3;
    } else {
        *entry(system, next, next) = 1 + near / far;
        *entry(system, next, end) = -1;
        *entry(system, next, 2 * next - end) = -near / far;
    }
}

cw_status cw_bspline_clamp(const cw_samples *samples, cw_complex first, cw_complex last,
                           cw_bspline **spline, cw_error *err) {
    const size_t count = samples->count + 2, end = samples->count - 1;
    band_system system;
    CW_TRY(create_system(3, count, samples->points[0], &system, err));
    double *knots = system.spline->knots;
    set_end_knots(system.spline, samples->parameters[0], samples->parameters[end]);
    for (size_t i = 1; i < end; i++)
        knots[i + 3] = samples->parameters[i];
    for (size_t i = 0; i <= end; i++)
        pass_through(&system, i + (i > 0) + (i == end), samples, (ptrdiff_t)i);
    set_end_condition(&system, 0, 1, knots[4] - knots[0], knots[5] - knots[0], first);
    set_end_condition(&system, count - 1, count - 2, knots[count - 1] - knots[count],
                      knots[count - 2] - knots[count], last);
    *spline = solve_system(&system);
    return CW_OK;
}

static void add_to_normal_equations(band_system *system, const cw_samples *samples,
                                    ptrdiff_t index) {
    double parameter, values[CW_MAX_DEGREE + 1], slopes[CW_MAX_DEGREE + 1];
    cw_complex point;
    cw_samples_get(samples, index, &point, &parameter);
    const size_t first = cw_bspline_basis(system->spline, parameter, values, slopes);
    for (size_t i = 0; i <= system->spline->degree; i++) {
        for (size_t j = 0; j <= system->spline->degree; j++)
            *entry(system, first + i, first + j) += values[i] * values[j];
        system->spline->points[first + i] += values[i] * (point - system->spline->origin);
    }
}

static void pin(band_system *system, size_t row, cw_complex point) {
    const size_t reach = system->spline->degree;
    for (size_t i = 0; i <= 2 * reach; i++)
        system->entries[row * (2 * reach + 1) + i] = i == reach;
    system->spline->points[row] = point - system->spline->origin;
}

cw_status cw_bspline_approximate(const cw_samples *samples, size_t degree, size_t spans,
                                 cw_bspline **spline, cw_error *err) {
    const ptrdiff_t margin = samples->periodic ? PERIODIC_MARGIN : 0;
    const ptrdiff_t last = (ptrdiff_t)samples->count - 1, own = (ptrdiff_t)spans;
    const size_t count = spans + 2 * (size_t)margin + degree;
    band_system system;
    CW_TRY(create_system(degree, count, samples->points[0], &system, err));
    set_end_knots(system.spline, parameter_at(samples, floor_divide(-margin * last, own)),
                  parameter_at(samples, floor_divide((own + margin) * last, own)));
    for (ptrdiff_t span = -margin; span < own + margin; span++)
        system.spline->knots[degree + (size_t)(span + margin)] =
            parameter_at(samples, floor_divide(span * last, own));
    const ptrdiff_t stride = 1 + last / (own * SAMPLES_PER_SPAN);
    for (ptrdiff_t span = -margin; span < own + margin; span++)
        for (ptrdiff_t i = floor_divide(span * last, own); i < floor_divide((span + 1) * last, own);
             i += stride)
            add_to_normal_equations(&system, samples, i);
    if (!samples->periodic) {
        pin(&system, 0, samples->points[0]);
        pin(&system, count - 1, samples->points[last]);
    }
    *spline = solve_system(&system);
    return CW_OK;
}
