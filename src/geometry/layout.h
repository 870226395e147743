/* All the curves of a scene, checked not to cross or touch, and which lies inside which. */
#ifndef CW_GEOMETRY_LAYOUT_H
#define CW_GEOMETRY_LAYOUT_H

#include "geometry/curve.h"

#include <stdint.h>

#define CW_NO_CURVE SIZE_MAX

typedef struct {
    cw_curve curve;       /* counter-clockwise if closed */
    size_t body;          /* index of the body that it came from */
    size_t parent;        /* the innermost closed curve round it, or CW_NO_CURVE */
    bool hole;            /* closed, and inside an odd number of its own body's closed curves */
    double length, area;  /* to about six digits; an open curve has no area */
    cw_complex low, high; /* a bounding box */
} cw_placed_curve;

typedef struct cw_layout_index cw_layout_index;

typedef struct {
    size_t curve_count, body_count;
    cw_placed_curve *curves;
    cw_layout_index *index;
} cw_layout;

/* Takes the curves out of bodies[0 .. body_count), whether it succeeds or not. Curves that cross
 * or touch are refused with the place, and *culprit is then the later of the bodies concerned. */
cw_status cw_layout_create(cw_curve_list *bodies, size_t body_count, cw_layout **layout,
                           size_t *culprit, cw_error *err);
void cw_layout_free(cw_layout *layout);

/* The innermost closed curve round `point`, or CW_NO_CURVE. Right for the exact curves down to
 * rounding distance. Safe across threads. */
size_t cw_layout_locate(const cw_layout *layout, cw_complex point);

#endif
