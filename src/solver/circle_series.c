#include "solver/circle_series.h"

#include "base/memory.h"

/* Extended precision has the range for Hankel functions of high order at small arguments. */
typedef long double _Complex wide;

enum { MAX_ORDER = 10000000 };

static size_t orders_to_converge(double size) {
    return (size_t)fmin(size + 16 * cbrt(size) + 20, MAX_ORDER + 1.0);
}

/* J_n'(z) / J_n(z), by the recurrence that is stable downwards. */
static void fill_log_derivatives(wide z, size_t count, wide *ratios) {
    wide ratio = 0;
    for (size_t n = cw_max_size(count, orders_to_converge((double)cabsl(z))) + 16; n > 0; n--) {
        ratio = (long double)(n - 1) / z - 1 / (ratio + (long double)n / z);
        if (n <= count)
            ratios[n - 1] = ratio;
    }
}

static void fill_hankels(double x, size_t count, wide *hankels) {
    hankels[0] = CMPLX(j0(x), y0(x));
    hankels[1] = CMPLX(j1(x), y1(x));
    for (size_t n = 1; n + 1 < count; n++)
        hankels[n + 1] = 2 * (long double)n / x * hankels[n] - hankels[n - 1];
}

/* The multiple of H_n that the circle adds to an incident J_n, at x = k radius. */
static wide reflection(const cw_material *material, double x, wide hankel, wide hankel_slope,
                       wide outer_ratio, wide inner_ratio) {
    const wide bessel = 2 * CW_I / (M_PIl * x) / (hankel_slope - outer_ratio * hankel);
    if (material->wall == CW_WALL_SOFT)
        return -bessel / hankel;
    wide ratio = 0; /* of the total field's slope in k r to its value, on the circle */
    if (material->wall == CW_WALL_IMPEDANCE)
        ratio = -CW_I * material->admittance;
    if (material->wall == CW_WALL_PENETRABLE)
        ratio = inner_ratio * material->index / material->density;
    return -bessel * (outer_ratio - ratio) / (hankel_slope - ratio * hankel);
}

/* Leaves at the start of `work` the terms of a cosine series about the wave's axis. */
static void fill_terms(const cw_circle *circle, double wavenumber, const cw_wave *wave,
                       size_t count, wide *work) {
    wide *terms = work, *outer = work + count, *inner = outer + count, *hankels = inner + count;
    const double x = wavenumber * circle->radius;
    fill_hankels(x, count + 1, hankels);
    fill_log_derivatives(x, count, outer);
    if (circle->material.wall == CW_WALL_PENETRABLE)
        fill_log_derivatives((wide)circle->material.index * x, count, inner);
    if (wave->kind == CW_WAVE_LINE)
        fill_hankels(wavenumber * cabs(wave->position - circle->center), count, terms);
    wide turn = CW_I / 4;
    for (size_t n = 0; n < count; n++) {
        const wide slope = (long double)n / x * hankels[n] - hankels[n + 1];
        const wide incident = wave->kind == CW_WAVE_LINE ? turn * terms[n] : 1;
        terms[n] = (n == 0 ? 1 : 2) * incident *
                   reflection(&circle->material, x, hankels[n], slope, outer[n], inner[n]);
        turn *= -CW_I;
    }
}

bool cw_circle_series_covers(const cw_circle *circle, const cw_wave *wave) {
    return wave->kind == CW_WAVE_PLANE ||
           (wave->kind == CW_WAVE_LINE && cabs(wave->position - circle->center) > circle->radius);
}

cw_status cw_circle_series_far_field(const cw_circle *circle, double wavenumber,
                                     const cw_wave *wave, size_t count, const double *angles,
                                     cw_complex *far_field, cw_error *err) {
    const double size = wavenumber * circle->radius;
    const bool penetrable = circle->material.wall == CW_WALL_PENETRABLE;
    if (orders_to_converge(size * (penetrable ? fmax(1, cabs(circle->material.index)) : 1)) >
        MAX_ORDER)
        return cw_fail(err, CW_ERR_INPUT,
                       "the circle is too large for its series; lower the wavenumber");
    const size_t orders = orders_to_converge(size);
    wide *work = CW_NEW(wide, 4 * orders + 1);
    if (!work)
        return cw_fail_memory(err);
    fill_terms(circle, wavenumber, wave, orders, work);
    const bool plane = wave->kind == CW_WAVE_PLANE;
    const double axis = plane ? wave->direction : carg(wave->position - circle->center);
    const double lead = plane ? cw_dot(cexp(CW_I * axis), circle->center) : 0;
    for (size_t i = 0; i < count; i++) {
        const wide step = cexpl(CW_I * ((long double)angles[i] - axis));
        wide sum = 0, power = 1;
        for (size_t n = 0; n < orders; n++) {
            sum += work[n] * creall(power);
            power *= step;
        }
        const double phase = wavenumber * (lead - cw_dot(cexp(CW_I * angles[i]), circle->center));
        far_field[i] =
            sqrt(2 / (M_PI * wavenumber)) * cexp(CW_I * (phase - M_PI / 4)) * (cw_complex)sum;
    }
    free(work);
    return CW_OK;
}
