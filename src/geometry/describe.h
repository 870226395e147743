/* A layout as people see it: in words, and as lines to draw. */
#ifndef CW_GEOMETRY_DESCRIBE_H
#define CW_GEOMETRY_DESCRIBE_H

#include "geometry/layout.h"

/* Corners leave out kinks below CW_SLIGHT_KINK, which count with the jumps in curvature. */
typedef struct {
    size_t loops, holes, arcs; /* holes are among the loops; an arc has two open ends */
    size_t nested;             /* curves that lie inside another */
    size_t corners, curvature_jumps;
} cw_census;

cw_census cw_layout_census(const cw_layout *layout);

/* One line without a newline, cut short to fit, such as
 * "loop of length 4 and area 1, inside body 1; 4 corners: 90 degrees at (0, 0), ...". */
void cw_layout_describe_curve(const cw_layout *layout, size_t curve, char *text, size_t size);

/* Points along a curve, with every joint among them, whose polyline stays within about
 * `deviation` of it. The last point of a closed curve repeats the first. The caller frees them. */
cw_status cw_layout_sample_curve(const cw_layout *layout, size_t curve, double deviation,
                                 cw_complex **points, size_t *count, cw_error *err);

#endif
