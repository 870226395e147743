/* Circles and straight lines that divide the plane, in one form that is exact for both. */
#ifndef CW_GEOMETRY_DIVIDER_H
#define CW_GEOMETRY_DIVIDER_H

#include "base/numbers.h"

typedef struct {
    cw_complex origin; /* a point on it */
    cw_complex normal; /* there, of length 1 */
    double curvature;  /* positive if the centre lies along the normal */
} cw_divider;

/* Positive on the side of the normal. Close to the divider it is the distance from it. */
static inline double cw_divider_level(const cw_divider *divider, cw_complex point) {
    const cw_complex offset = point - divider->origin;
    return cw_dot(divider->normal, offset) - divider->curvature / 2 * cw_abs2(offset);
}

static inline cw_complex cw_divider_gradient(const cw_divider *divider, cw_complex point) {
    return divider->normal - divider->curvature * (point - divider->origin);
}

#endif
