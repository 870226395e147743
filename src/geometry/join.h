/* Turning pieces into curves. Joints are classified from the geometry, runs of pieces that meet
 * smoothly become one piece with knots, and cusps are refused with the place.
 *
 * Both calls release `pieces`, whether they succeed or not, and append to `curves`. Ends that lie
 * within `gap` of each other, or within rounding, are made to meet exactly. */
#ifndef CW_GEOMETRY_JOIN_H
#define CW_GEOMETRY_JOIN_H

#include "geometry/pieces.h"
#include "geometry/points.h"

/* One curve from pieces that follow one another. It is closed if its ends meet. */
cw_status cw_curves_add_chain(cw_curve_list *curves, cw_piece_list *pieces, double gap,
                              cw_error *err);

/* Curves from pieces in any order and direction. A piece given twice counts once; a place where
 * three ends meet is refused. Ends left over are joined within the slack of their pieces. With
 * `fit` not NULL, a curve made only of segments is taken as a list of points, as in
 * geometry/points.h, if their roles say so. */
cw_status cw_curves_add_joined(cw_curve_list *curves, cw_piece_list *pieces, double gap,
                               const cw_interpolation *fit, cw_error *err);

#endif
