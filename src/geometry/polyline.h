/* A list of points made ready for fitting: no repeats, and its rounding and corners known. */
#ifndef CW_GEOMETRY_POLYLINE_H
#define CW_GEOMETRY_POLYLINE_H

#include "geometry/piece.h"

typedef struct {
    size_t count;
    cw_complex *points; /* the caller frees them; if closed, the last repeats the first */
    bool closed;
    double dropped; /* the share of the given points that were repeats */
} cw_polyline;

/* Copies the points without their repeats. Refuses too few. */
cw_status cw_polyline_create(size_t count, const cw_complex *points, bool closed,
                             cw_polyline *outline, cw_error *err);

/* Appends a segment from each point to the next. */
cw_status cw_pieces_add_edges(cw_piece_list *pieces, const cw_polyline *outline, cw_error *err);

/* Whether the points lie in order on one segment, to rounding. */
bool cw_points_are_straight(size_t count, const cw_complex *points);

/* How coordinates were rounded when they were written. {0} means not at all. */
typedef struct {
    double step;     /* of a fixed number of decimals */
    double relative; /* the step between 1 and 10, for a fixed number of significant digits */
    bool single;     /* to single precision */
    bool crowded;    /* points lie closer than the step, and so form a staircase */
} cw_rounding;

/* Round numbers count as exact unless there are many of them, on a grid that is fine for the
 * outline's size. */
cw_rounding cw_polyline_rounding(const cw_polyline *outline);

/* The step of the rounding near z. */
double cw_rounding_step(cw_rounding rounding, cw_complex z);

/* Sets corners[i] for each point where a spline should end, and clears none. `limit` is in radians.
 */
cw_status cw_polyline_find_corners(const cw_polyline *outline, cw_rounding rounding, double limit,
                                   bool *corners, cw_error *err);

/* Appends the smoothest spline that follows the points, periodic if the outline is closed. It
 * passes through them or, if they are dense and rounded, within their rounding. */
cw_status cw_pieces_add_smooth(cw_piece_list *list, const cw_polyline *outline,
                               cw_rounding rounding, cw_error *err);

#endif
