#include "solver/incident.h"

#include "solver/phase.h"
#include "special/hankel.h"

static void add_plane_wave(double k, double direction, double amplitude,
                           const cw_incident_points *points, cw_complex *values,
                           cw_complex *derivatives) {
    const double kx = k * cos(direction), ky = k * sin(direction);
    double cosines[CW_BATCH], sines[CW_BATCH];
    cw_plane_phases(kx, ky, points->count, points->x, points->y, cosines, sines);
    for (size_t i = 0; i < points->count; i++)
        values[i] += amplitude * CMPLX(cosines[i], sines[i]);
    for (size_t i = 0; points->nx && i < points->count; i++)
        derivatives[i] +=
            amplitude * (kx * points->nx[i] + ky * points->ny[i]) * CMPLX(-sines[i], cosines[i]);
}

/* Plane waves weighted by exp(b (cos angle - 1)), b = (k waist)^2 / 2: an exact solution, with no
 * singularity anywhere, that is 1 at the focus and tends to a Gaussian beam as b grows. The
 * trapezoid rule is exact once it outnumbers the harmonics of the integrand. */
static void add_beam(double k, const cw_wave *wave, const cw_incident_points *points,
                     cw_complex *values, cw_complex *derivatives) {
    double x[CW_BATCH], y[CW_BATCH], farthest = 0;
    for (size_t i = 0; i < points->count; i++) {
        x[i] = points->x[i] - creal(wave->position);
        y[i] = points->y[i] - cimag(wave->position);
        farthest = fmax(farthest, k * sqrt(x[i] * x[i] + y[i] * y[i]));
    }
    const cw_incident_points shifted = {points->count, x, y, points->nx, points->ny};
    const double b = pow(k * wave->waist, 2) / 2, negligible = 40;
    const double half = ceil((farthest + 12 * cbrt(farthest) + sqrt(2 * negligible * b)) / 2) + 12;
    const double step = M_PI / (half + 0.5);
    const double widest = 2 * asin(fmin(1, sqrt(negligible / (2 * b))));
    const long reach = (long)fmin(half, widest / step);
    double total = 0;
    for (long j = -reach; j <= reach; j++)
        total += exp(-2 * b * pow(sin((double)j * step / 2), 2));
    for (long j = -reach; j <= reach; j++)
        add_plane_wave(k, wave->direction + (double)j * step,
                       exp(-2 * b * pow(sin((double)j * step / 2), 2)) / total, &shifted, values,
                       derivatives);
}

static void set_line_source(cw_complex k, cw_complex source, const cw_incident_points *points,
                            cw_complex *values, cw_complex *derivatives) {
    double r[CW_BATCH] = {0}, h[4][CW_BATCH];
    for (size_t i = 0; i < points->count; i++) {
        const double distance = cabs(CMPLX(points->x[i], points->y[i]) - source);
        r[i] = distance > 0 ? distance : 1;
    }
    cw_hankel(k, points->count, r, (cw_hankel_arrays){h[0], h[1], h[2], h[3]});
    for (size_t i = 0; i < points->count; i++) {
        const cw_complex away = CMPLX(points->x[i], points->y[i]) - source;
        values[i] = away == 0 ? CMPLX(NAN, NAN) : CMPLX(-h[1][i], h[0][i]) / 4;
        if (points->nx)
            derivatives[i] = k * CMPLX(h[3][i], -h[2][i]) *
                             (cw_dot(away, CMPLX(points->nx[i], points->ny[i])) / (4 * r[i]));
    }
}

void cw_incident_field(const cw_wave *wave, cw_complex k, const cw_incident_points *points,
                       cw_complex *values, cw_complex *derivatives) {
    for (size_t i = 0; i < points->count; i++) {
        values[i] = 0;
        if (points->nx)
            derivatives[i] = 0;
    }
    if (wave->kind == CW_WAVE_PLANE)
        add_plane_wave(creal(k), wave->direction, 1, points, values, derivatives);
    else if (wave->kind == CW_WAVE_BEAM)
        add_beam(creal(k), wave, points, values, derivatives);
    else
        set_line_source(k, wave->position, points, values, derivatives);
}

static void fill_right_side(const cw_grid *grid, const cw_wave *wave, cw_complex *vector) {
    const size_t region = cw_media_region_of_wave(grid->media, wave), order = grid->basis->order;
    for (size_t panel = 0; panel < grid->panel_count; panel++) {
        const cw_equation *equation = cw_grid_equation(grid, panel);
        const cw_side *side = cw_equation_side(equation, region);
        const size_t node = panel * order;
        const cw_incident_points points = {order, grid->x + node, grid->y + node, grid->nx + node,
                                           grid->ny + node};
        cw_complex values[CW_MAX_ORDER], derivatives[CW_MAX_ORDER];
        if (side)
            cw_incident_field(wave, grid->media->regions[region].k, &points, values, derivatives);
        for (size_t j = 0; j < order; j++)
            for (size_t i = 0; i < equation->unknowns; i++)
                vector[grid->first[panel] + j * equation->unknowns + i] =
                    side ? side->value[i] * values[j] + side->slope[i] * derivatives[j] : 0;
    }
}

void cw_incident_right_sides(const cw_grid *grid, size_t count, const cw_wave *waves,
                             cw_complex *vectors) {
#pragma omp parallel for schedule(dynamic) if (count > 1)
    for (size_t w = 0; w < count; w++)
        fill_right_side(grid, &waves[w], vectors + w * grid->unknowns);
}
