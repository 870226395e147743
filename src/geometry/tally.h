/* A running count of a scene's outlines, which refuses too many before they are laid out. */
#ifndef CW_GEOMETRY_TALLY_H
#define CW_GEOMETRY_TALLY_H

#include "geometry/curve.h"

/* No solve takes more panels than this, and each curve and each corner needs some of its own. */
enum { CW_MOST_PANELS = 250000 };

/* The counts start at 0. */
typedef struct {
    bool by_hand;  /* the panels are set by hand, so that a curve may have only one */
    size_t panels; /* at the least */
    size_t spans;
} cw_tally;

/* Pieces, and the knots in them. */
size_t cw_count_spans(const cw_curve_list *curves);

cw_status cw_tally_add(cw_tally *tally, const cw_curve_list *curves, cw_error *err);

#endif
