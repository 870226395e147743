/* The named shapes, about the origin. Each call checks its arguments and appends one curve. */
#ifndef CW_GEOMETRY_SHAPES_H
#define CW_GEOMETRY_SHAPES_H

#include "geometry/pieces.h"

#define CW_MAX_VERTICES 1000000
#define CW_MAX_COPIES 100000

/* Refuses a length or a scale that is not above 0, or is absurdly small or large. */
cw_status cw_check_length(const char *name, double value, cw_error *err);

cw_status cw_shape_circle(cw_curve_list *curves, double radius, cw_error *err);
cw_status cw_shape_ellipse(cw_curve_list *curves, double a, double b, cw_error *err);

/* (cos t + 0.65 cos 2t - 0.65, 1.5 sin t) */
cw_status cw_shape_kite(cw_curve_list *curves, cw_error *err);

/* r = radius (1 + amplitude cos(arms t)) */
cw_status cw_shape_star(cw_curve_list *curves, double radius, double amplitude, int arms,
                        cw_error *err);

/* Closed if its ends meet. */
cw_status cw_shape_path(cw_curve_list *curves, cw_path path, cw_error *err);

/* x and y are formulas in t. */
cw_status cw_shape_formula(cw_curve_list *curves, const char *x, const char *y, double from,
                           double to, cw_error *err);

/* A polygon, or a polyline if not `closed`. Here and below, a `rounding` above 0 is the radius of
 * the arcs that replace the corners. */
cw_status cw_shape_polygon(cw_curve_list *curves, size_t count, const cw_complex *vertices,
                           bool closed, double rounding, cw_error *err);
cw_status cw_shape_rectangle(cw_curve_list *curves, double width, double height, double rounding,
                             cw_error *err);

/* The vertices lie at `radius`, the first on the +x axis. */
cw_status cw_shape_regular_polygon(cw_curve_list *curves, int sides, double radius, double rounding,
                                   cw_error *err);

/* A NACA four-digit section such as "2412", from its nose at the origin to (chord, 0). The
 * trailing edge is sharp, or with `blunt` has the original definition's small flat base. */
cw_status cw_shape_naca(cw_curve_list *curves, const char *digits, double chord, bool blunt,
                        cw_error *err);

/* Adds shifted copies of all the curves, so that they stand in `columns` by `rows` places, with
 * steps of Re spacing along x and Im spacing along y. */
cw_status cw_shape_repeat(cw_curve_list *curves, int columns, int rows, cw_complex spacing,
                          cw_error *err);

#endif
