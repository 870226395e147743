/* One piece with knots in place of a run of pieces that meet almost smoothly. */
#ifndef CW_GEOMETRY_RUN_H
#define CW_GEOMETRY_RUN_H

#include "geometry/piece.h"

/* Whether the piece has no knots and a speed even enough to be part of a run. */
bool cw_piece_suits_run(const cw_piece *piece);

/* Appends the run, whose parameter is close to arc length. Members that it takes become NULL. */
cw_status cw_pieces_add_run(cw_piece_list *list, size_t count, cw_piece **members, cw_error *err);

#endif
