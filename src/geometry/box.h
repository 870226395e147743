/* Rectangles parallel to the axes. */
#ifndef CW_GEOMETRY_BOX_H
#define CW_GEOMETRY_BOX_H

#include "base/numbers.h"

#include <stdbool.h>

typedef struct {
    double left, right, bottom, top;
} cw_box;

#define CW_EMPTY_BOX ((cw_box){INFINITY, -INFINITY, INFINITY, -INFINITY})

static inline cw_box cw_box_union(cw_box a, cw_box b) {
    return (cw_box){a.left < b.left ? a.left : b.left, a.right > b.right ? a.right : b.right,
                    a.bottom < b.bottom ? a.bottom : b.bottom, a.top > b.top ? a.top : b.top};
}

static inline cw_box cw_box_including(cw_box box, cw_complex z) {
    return cw_box_union(box, (cw_box){creal(z), creal(z), cimag(z), cimag(z)});
}

static inline bool cw_boxes_are_near(cw_box a, cw_box b, double distance) {
    return a.left <= b.right + distance && b.left <= a.right + distance &&
           a.bottom <= b.top + distance && b.bottom <= a.top + distance;
}

/* The longer side. */
static inline double cw_box_size(cw_box box) {
    return fmax(box.right - box.left, box.top - box.bottom);
}

/* The corner farthest from the origin, folded into the first quadrant. */
static inline cw_complex cw_box_reach(cw_box box) {
    return CMPLX(fmax(-box.left, box.right), fmax(-box.bottom, box.top));
}

static inline cw_box cw_box_of_points(size_t count, const cw_complex *points) {
    cw_box box = CW_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box = cw_box_including(box, points[i]);
    return box;
}

#endif
