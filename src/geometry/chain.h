/* What joining loose pieces shares with chaining ordered ones. */
#ifndef CW_GEOMETRY_CHAIN_H
#define CW_GEOMETRY_CHAIN_H

#include "geometry/box.h"
#include "geometry/piece.h"

/* A box round a few points of every piece. */
cw_box cw_pieces_rough_box(const cw_piece_list *pieces);

/* `gap`, or the distance that rounding alone may open in `box` if that is more. */
double cw_effective_gap(cw_box box, double gap);

/* Makes one segment of neighbours that lie on a line. The list is not empty. */
void cw_drop_collinear_vertices(cw_piece_list *list, bool closed);

/* As cw_curves_add_chain, for a caller that knows that the pieces meet and whether they close.
 * `status` is that of making the pieces: a failure is passed on once they are released. */
cw_status cw_curves_finish(cw_curve_list *curves, cw_piece_list *pieces, cw_status status,
                           bool closed, cw_error *err);

#endif
