/* A panel: a stretch of curve as a polynomial z(t), t in [-1, 1]. It holds z' and its two ends, so
 * that short chords never come from subtracting positions. */
#ifndef CW_GEOMETRY_PANEL_H
#define CW_GEOMETRY_PANEL_H

#include "geometry/curve.h"
#include "geometry/panel_basis.h"

/* The point anchor + shift. Places that share an anchor subtract without loss. */
typedef struct {
    cw_complex anchor, shift;
} cw_place;

static inline cw_complex cw_place_position(cw_place place) {
    return place.anchor + place.shift;
}

static inline cw_complex cw_place_minus(cw_place a, cw_place b) {
    return (a.anchor - b.anchor) + (a.shift - b.shift);
}

typedef struct {
    size_t curve, terms;
    cw_place ends[2];
    double length;
    cw_complex slope[CW_MAX_ORDER]; /* Legendre coefficients of z' */
} cw_panel;

/* The knots of a piece that lie strictly between two parameters. */
size_t cw_knots_between(const cw_piece *piece, double from, double to, const double **knots);

/* Fits the part [from, to] of a piece, which runs between the two given points. Across knots the
 * fit is a projection, whose error has no low moments and so is nearly invisible to the wave. */
void cw_panel_fit(const cw_piece *piece, double from, double to, const cw_complex ends[2],
                  const cw_basis *basis, cw_panel *panel);

/* Chords z(s + offsets[j]) - z(s), and z' at the same parameters. */
enum { CW_TRACE_MOST = 128 };
typedef struct {
    double x[CW_TRACE_MOST], y[CW_TRACE_MOST], vx[CW_TRACE_MOST], vy[CW_TRACE_MOST];
} cw_trace;
void cw_panel_trace(const cw_panel *panel, double s, size_t count, const double *offsets,
                    cw_trace *trace);

/* z(t), relative to the nearer end, and z'(t). */
cw_place cw_panel_place(const cw_panel *panel, double t, cw_complex *velocity);

/* z''' / z' - (3/2) (z'' / z')^2. */
cw_complex cw_panel_schwarzian(const cw_panel *panel, double t);

/* The halves that touch the given end (0 or 1) and that do not. */
void cw_panel_halve(const cw_panel *panel, size_t end, const cw_basis *basis, cw_panel *touching,
                    cw_panel *other);

typedef struct {
    double t;
    cw_complex away, velocity; /* from z(t) to the point; z'(t) */
} cw_foot;
cw_foot cw_panel_closest(const cw_panel *panel, cw_place point);

/* Which ellipse round the panel's ends holds the point: the sum of the distances to them over the
 * length. It is (rho + 1/rho) / 2 for Bernstein's rho, and errs low on a curved panel. */
static inline double cw_panel_ellipse(const cw_panel *panel, cw_place point) {
    return (sqrt(cw_abs2(cw_place_minus(point, panel->ends[0]))) +
            sqrt(cw_abs2(cw_place_minus(point, panel->ends[1])))) /
           panel->length;
}

static inline double cw_ellipse_of_rho(double rho) {
    return (rho + 1 / rho) / 2;
}

static inline cw_complex cw_panel_middle(const cw_panel *panel) {
    return (cw_place_position(panel->ends[0]) + cw_place_position(panel->ends[1])) / 2;
}

#endif
