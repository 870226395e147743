/* Open ends that lie so near each other that they were probably meant to meet. */
#ifndef CW_GEOMETRY_NEAR_ENDS_H
#define CW_GEOMETRY_NEAR_ENDS_H

#include "geometry/layout.h"

typedef struct {
    size_t count; /* of such gaps; the rest describes the widest */
    size_t body;
    cw_complex place;
    double gap;
} cw_near_ends;

/* Leaves out the bodies for which `meant_open` is set. */
cw_status cw_layout_find_near_ends(const cw_layout *layout, const bool *meant_open,
                                   cw_near_ends *found, cw_error *err);

#endif
