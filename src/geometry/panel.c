#include "geometry/panel.h"

#include "base/vectorize.h"

#include <float.h>

/* The Legendre coefficient of z of degree n >= 1. */
static inline cw_complex position_coefficient(const cw_panel *panel, size_t n) {
    const double m = (double)n;
    const cw_complex above = n + 1 < panel->terms ? panel->slope[n + 1] / (2 * m + 3) : 0;
    return panel->slope[n - 1] / (2 * m - 1) - above;
}

/* Runs the recurrences of P_n(t) and of its divided difference (P_n(t) - P_n(s)) / (t - s). */
CW_VECTORIZED void cw_panel_trace(const cw_panel *panel, double s, size_t count,
                                  const double *offsets, cw_trace *restrict trace) {
    double value[2][CW_TRACE_MOST], quotient[2][CW_TRACE_MOST];
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        value[0][j] = 1;
        value[1][j] = quotient[0][j] = quotient[1][j] = 0;
        trace->x[j] = trace->y[j] = trace->vx[j] = trace->vy[j] = 0;
    }
    double at_s = 1, at_s_before = 0;
    for (size_t n = 0; n < panel->terms; n++) {
        const double up = (2 * (double)n + 1) / ((double)n + 1), down = up - 1;
        const cw_complex slope = panel->slope[n], position = position_coefficient(panel, n + 1);
        const double *restrict p = value[n % 2], *restrict q = quotient[n % 2];
        double *restrict p_next = value[1 - n % 2], *restrict q_next = quotient[1 - n % 2];
#pragma omp simd
        for (size_t j = 0; j < count; j++) {
            const double t = s + offsets[j];
            trace->vx[j] += creal(slope) * p[j];
            trace->vy[j] += cimag(slope) * p[j];
            p_next[j] = up * t * p[j] - down * p_next[j];
            q_next[j] = up * (t * q[j] + at_s) - down * q_next[j];
            trace->x[j] += creal(position) * q_next[j];
            trace->y[j] += cimag(position) * q_next[j];
        }
        const double next = up * s * at_s - down * at_s_before;
        at_s_before = at_s;
        at_s = next;
    }
#pragma omp simd
    for (size_t j = 0; j < count; j++) {
        trace->x[j] *= offsets[j];
        trace->y[j] *= offsets[j];
    }
}

cw_place cw_panel_place(const cw_panel *panel, double t, cw_complex *velocity) {
    const double end = t < 0 ? -1 : 1, offset = t - end;
    cw_trace trace;
    cw_panel_trace(panel, end, 1, &offset, &trace);
    if (velocity)
        *velocity = CMPLX(trace.vx[0], trace.vy[0]);
    cw_place place = panel->ends[t < 0 ? 0 : 1];
    place.shift += CMPLX(trace.x[0], trace.y[0]);
    return place;
}

cw_complex cw_panel_schwarzian(const cw_panel *panel, double t) {
    cw_complex first = 0, second = 0, third = 0;
    double value = 1, before = 0, slope = 0, bend = 0;
    for (size_t n = 0; n < panel->terms; n++) {
        first += panel->slope[n] * value;
        second += panel->slope[n] * slope;
        third += panel->slope[n] * bend;
        const double m = (double)n, next = ((2 * m + 1) * t * value - m * before) / (m + 1);
        bend = t * bend + (m + 2) * slope;
        slope = t * slope + (m + 1) * value;
        before = value;
        value = next;
    }
    return third / first - 1.5 * (second / first) * (second / first);
}

/* Drops the terms that are only rounding, and measures the length. */
static void finish(cw_panel *panel, const cw_basis *basis) {
    const double noise = DBL_EPSILON * cabs(panel->slope[0]);
    while (panel->terms > 1 &&
           cabs(panel->slope[panel->terms - 1]) < noise * sqrt((double)panel->terms))
        panel->terms--;
    cw_complex velocities[CW_MAX_ORDER];
    cw_basis_synthesise(basis, panel->slope, panel->terms, velocities, 1);
    panel->length = 0;
    for (size_t j = 0; j < basis->order; j++)
        panel->length += basis->weights[j] * sqrt(cw_abs2(velocities[j]));
}

/* The mean is taken out first, so that a straight panel gets exactly one term. */
static void interpolate(const cw_basis *basis, cw_complex *velocities, cw_panel *panel) {
    const cw_complex middle = velocities[basis->order / 2];
    for (size_t j = 0; j < basis->order; j++)
        velocities[j] -= middle;
    cw_basis_analyse(basis, velocities, 1, panel->slope);
    panel->slope[0] += middle;
}

static void project_interval(const cw_piece *piece, double from, double to, double low, double high,
                             const cw_basis *basis, cw_panel *panel) {
    const double half = (to - from) / 2;
    const double a = fmax((low - from) / half - 1, -1), b = fmin((high - from) / half - 1, 1);
    const double wanted = 5 + 1.5 * (double)basis->order * (acos(a) - acos(b));
    const cw_basis *rule = wanted < 8 ? cw_basis_of_order(8) : basis;
    rule = rule ? rule : basis;
    for (size_t j = 0; j < rule->order; j++) {
        const double fraction = (1 + rule->nodes[j]) / 2;
        cw_complex position, velocity;
        cw_piece_evaluate(piece, low + (high - low) * fraction, &position, &velocity);
        velocity *= (high - low) / 2 * rule->weights[j];
        double legendre[CW_MAX_ORDER];
        cw_legendre_values(basis->order, a + (b - a) * fraction, legendre);
        for (size_t n = 0; n < basis->order; n++)
            panel->slope[n] += ((double)n + 0.5) * legendre[n] * velocity;
    }
}

size_t cw_knots_between(const cw_piece *piece, double from, double to, const double **knots) {
    const size_t count = cw_piece_knots(piece, knots);
    size_t bounds[2];
    for (size_t side = 0; side < 2; side++) {
        size_t low = 0, high = count;
        while (low < high) {
            const size_t middle = (low + high) / 2;
            if (side == 0 ? (*knots)[middle] <= from : (*knots)[middle] < to)
                low = middle + 1;
            else
                high = middle;
        }
        bounds[side] = low;
    }
    if (bounds[1] <= bounds[0])
        return 0;
    *knots += bounds[0];
    return bounds[1] - bounds[0];
}

void cw_panel_fit(const cw_piece *piece, double from, double to, const cw_complex ends[2],
                  const cw_basis *basis, cw_panel *panel) {
    *panel = (cw_panel){.terms = basis->order, .ends = {{ends[0], 0}, {ends[1], 0}}};
    const double *knots, half = (to - from) / 2;
    const size_t knot_count = cw_knots_between(piece, from, to, &knots);
    if (knot_count == 0) {
        cw_complex position, velocities[CW_MAX_ORDER];
        for (size_t j = 0; j < basis->order; j++) {
            cw_piece_evaluate(piece, from + half * (1 + basis->nodes[j]), &position,
                              &velocities[j]);
            velocities[j] *= half;
        }
        interpolate(basis, velocities, panel);
    } else {
        for (size_t i = 0; i <= knot_count; i++)
            project_interval(piece, from, to, i ? knots[i - 1] : from,
                             i < knot_count ? knots[i] : to, basis, panel);
    }
    /* Close a true gap to the far end, but not one that is only the rounding of the ends. */
    const cw_complex mean = (ends[1] - ends[0]) / 2;
    if (cabs(mean - panel->slope[0]) > 8 * DBL_EPSILON * (cabs(ends[0]) + cabs(ends[1])))
        panel->slope[0] = mean;
    finish(panel, basis);
}

void cw_panel_halve(const cw_panel *panel, size_t end, const cw_basis *basis, cw_panel *touching,
                    cw_panel *other) {
    const double side = end ? 1 : -1, to_middle = -side;
    cw_trace trace;
    cw_panel_trace(panel, side, 1, &to_middle, &trace);
    cw_place middle = panel->ends[end];
    middle.shift += CMPLX(trace.x[0], trace.y[0]);
    for (size_t half = 0; half < 2; half++) {
        cw_panel *child = half == end ? touching : other;
        double offsets[CW_MAX_ORDER];
        cw_complex velocities[CW_MAX_ORDER];
        for (size_t j = 0; j < basis->order; j++)
            offsets[j] = basis->nodes[j] / 2;
        cw_panel_trace(panel, half ? 0.5 : -0.5, basis->order, offsets, &trace);
        for (size_t j = 0; j < basis->order; j++)
            velocities[j] = CMPLX(trace.vx[j], trace.vy[j]) / 2;
        child->curve = panel->curve;
        child->terms = panel->terms;
        child->ends[half] = panel->ends[half];
        child->ends[1 - half] = middle;
        interpolate(basis, velocities, child);
        finish(child, basis);
    }
}

cw_foot cw_panel_closest(const cw_panel *panel, cw_place point) {
    const double bend = (panel->terms > 1 ? cabs(panel->slope[1]) : 0) +
                        (panel->terms > 2 ? 3 * cabs(panel->slope[2]) : 0);
    const cw_complex from_start = cw_place_minus(point, panel->ends[0]);
    double t = cw_dot(from_start, panel->slope[0]) / cw_abs2(panel->slope[0]) - 1;
    cw_foot foot;
    for (int iteration = 0;; iteration++) {
        foot.t = fmax(-1, fmin(1, t));
        foot.away = cw_place_minus(point, cw_panel_place(panel, foot.t, &foot.velocity));
        const double distance = sqrt(cw_abs2(foot.away)), speed2 = cw_abs2(foot.velocity);
        /* Newton's step, damped by a bound on the curvature term so that it cannot overshoot. */
        t = foot.t + cw_dot(foot.away, foot.velocity) / (speed2 + distance * bend);
        const double step = fabs(fmax(-1, fmin(1, t)) - foot.t);
        if (step * sqrt(speed2) <= 0.02 * distance || step < DBL_EPSILON || iteration == 30)
            return foot;
    }
}
