#include "plot/decibels.h"

#include "plot/scale.h"

static const double polar_depth = 40, cartesian_depth = 80, least_polar_depth = 10;

/* A perfect null is drawn as a very deep one, and not as a gap. */
static const double least_power = 1e-300;

double *cw_to_decibels(double *values, size_t count) {
    for (size_t i = 0; values && i < count; i++)
        values[i] = 10 * log10(values[i] < least_power ? least_power : values[i]);
    return values;
}

static cw_range range_of(const double *values, size_t count) {
    cw_range range = CW_EMPTY_RANGE;
    for (size_t i = 0; values && i < count; i++)
        cw_range_include(&range, values[i]);
    return range;
}

cw_axis cw_level_axis(const cw_view *view, const char *label, const double *levels, size_t count,
                      cw_axes_kind kind) {
    const cw_range range = range_of(levels, count);
    const bool polar = kind != CW_AXES_CARTESIAN;
    if (range.low > range.high)
        return (cw_axis){.label = label};
    double depth = view->options.range;
    if (depth == 0)
        depth = polar ? fmin(fmax(1.3 * (range.high - range.low), least_polar_depth), polar_depth)
                      : fmin(fmax(range.high - range.low, 1), cartesian_depth);
    if (!polar)
        return (cw_axis){label, .low = range.high - 1.05 * depth,
                         .high = range.high + 0.05 * depth};
    const double step = cw_round_step(depth, 5), half = step / 2;
    const double high = half * ceil(range.high / half);
    return (cw_axis){label, .low = high - step * ceil(depth / step), .high = high, .step = step};
}

cw_axis cw_angle_axis(const char *label, const double *degrees, size_t count) {
    cw_range range = range_of(degrees, count);
    const double span = range.high - range.low;
    if (!(span >= 60 && span <= 360))
        return (cw_axis){.label = label};
    const double step = span > 200 ? 45 : span > 100 ? 30 : 15;
    return (cw_axis){label, .low = step * floor(range.low / step),
                     .high = step * ceil(range.high / step), .step = step};
}
