/* Rectangles at any angle. Long slanting cells that lie side by side all share one upright box,
 * and only these keep the search for contact among them from being quadratic. */
#ifndef CW_GEOMETRY_PLANK_H
#define CW_GEOMETRY_PLANK_H

#include "geometry/box.h"

/* The points axis * z for z in the box. */
typedef struct {
    cw_complex axis; /* of length 1 */
    cw_box box;
} cw_plank;

/* The box of a plank along `axis` that holds `plank`. */
static inline cw_box cw_plank_seen_along(cw_plank plank, cw_complex axis) {
    const double cosine = cw_dot(axis, plank.axis), sine = cw_cross(axis, plank.axis);
    const cw_box box = plank.box;
    const double x = (box.left + box.right) / 2, y = (box.bottom + box.top) / 2;
    const double width = (box.right - box.left) / 2, height = (box.top - box.bottom) / 2;
    const double along = x * cosine - y * sine, across = x * sine + y * cosine;
    const double rounding = 1e-15 * (fabs(x) + fabs(y) + width + height);
    const double length = width * fabs(cosine) + height * fabs(sine) + rounding;
    const double breadth = width * fabs(sine) + height * fabs(cosine) + rounding;
    return (cw_box){along - length, along + length, across - breadth, across + breadth};
}

/* Lies along the longer of the two. */
static inline cw_plank cw_plank_union(cw_plank a, cw_plank b) {
    const bool first = a.box.right - a.box.left > b.box.right - b.box.left;
    const cw_plank longer = first ? a : b;
    return (cw_plank){longer.axis,
                      cw_box_union(longer.box, cw_plank_seen_along(first ? b : a, longer.axis))};
}

static inline bool cw_planks_are_near(cw_plank a, cw_plank b, double distance) {
    return cw_boxes_are_near(a.box, cw_plank_seen_along(b, a.axis), distance) &&
           cw_boxes_are_near(b.box, cw_plank_seen_along(a, b.axis), distance);
}

#endif
