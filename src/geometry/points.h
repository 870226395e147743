/* A curve through a list of points. */
#ifndef CW_GEOMETRY_POINTS_H
#define CW_GEOMETRY_POINTS_H

#include "geometry/curve.h"

typedef enum {
    CW_INTERPOLATE_AUTO,   /* splines between corners */
    CW_INTERPOLATE_SPLINE, /* one spline, with no corner */
    CW_INTERPOLATE_LINEAR  /* straight from point to point */
} cw_interpolate;

/* {0} is the default. */
typedef struct {
    cw_interpolate kind;
    double corner_angle; /* degrees: a greater turn is a corner; 0 stands for 30 */
    double dropped;      /* the share of the points that the caller has dropped as repeats */
    const bool *corners; /* for each point, whether it is known to be one; may be NULL */
} cw_interpolation;

cw_status cw_check_corner_angle(double degrees, cw_error *err);

/* Appends one curve. A point that repeats the one before it is dropped, and a last point that
 * repeats the first closes the curve whatever `closed` says. */
cw_status cw_curves_add_points(cw_curve_list *curves, size_t count, const cw_complex *points,
                               bool closed, cw_interpolation fit, cw_error *err);

#endif
