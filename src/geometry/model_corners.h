/* The corners of a meshed outline that are known from the model that it was made from. */
#ifndef CW_GEOMETRY_MODEL_CORNERS_H
#define CW_GEOMETRY_MODEL_CORNERS_H

#include "geometry/pieces.h"

/* Sets corners[i] if segment i starts where two entities meet at an angle. */
void cw_find_model_corners(const cw_piece_list *chain, bool closed, bool *corners);

#endif
