/* Splines that come to rest at an end, as those of drawing programs do where a handle has no
 * length. The path is kept exactly, in a parameter that does not stop. */
#ifndef CW_GEOMETRY_STALL_H
#define CW_GEOMETRY_STALL_H

#include "geometry/piece.h"

/* Replaces the last piece of the list, which is at rest at its start, its end or both. */
cw_status cw_pieces_unstall_last(cw_piece_list *list, bool at_start, bool at_end, cw_error *err);

#endif
