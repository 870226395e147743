/* Making loose pieces. Each call appends to a list, which geometry/join.h turns into curves.
 * A piece of no length is left out; a number that is not finite is refused. Angles are radians. */
#ifndef CW_GEOMETRY_PIECES_H
#define CW_GEOMETRY_PIECES_H

#include "geometry/curve.h"

#include <stdint.h>

/* Refuses points that are not finite, or so far out that their products overflow. */
cw_status cw_check_points(size_t count, const cw_complex *points, cw_error *err);

/* A growing list that owns its pieces. Starts as {0}. */
typedef struct {
    size_t count, capacity;
    cw_piece **pieces;
} cw_piece_list;

void cw_piece_list_release(cw_piece_list *list);

/* Maps the pieces from index `first` on. */
void cw_piece_list_transform(cw_piece_list *list, size_t first, cw_affine map);

/* Whether a curve made only of segments is a list of points. */
typedef enum {
    CW_SEGMENT_SAMPLE,         /* it is, if it holds one of these */
    CW_SEGMENT_SAMPLE_IF_MANY, /* or more of these than anyone would draw */
    CW_SEGMENT_SIDE
} cw_segment_role;

/* What a file says of a piece besides its shape, for geometry/join.h. {0} is the default. */
typedef struct {
    cw_segment_role role;
    int64_t entity; /* the curve of the model that a mesh made it from; 0 if unknown */
    double
        slack; /* how far the file's rounding may have moved a computed end from its neighbour's */
} cw_piece_source;

/* For the pieces from index `first` on. */
void cw_piece_list_set_source(cw_piece_list *list, size_t first, cw_piece_source source);

cw_status cw_pieces_add_segment(cw_piece_list *list, cw_complex from, cw_complex to, cw_error *err);

/* center + u cos(a) + v sin(a) for a between `from` and `to`, at most a whole turn apart.
 * A circle of radius r has u = r and v = i r. */
cw_status cw_pieces_add_arc(cw_piece_list *list, cw_complex center, cw_complex u, cw_complex v,
                            double from, double to, cw_error *err);

/* A circular arc; `bulge` is tan(angle / 4), positive if counter-clockwise, and 0 if straight. */
cw_status cw_pieces_add_bulge(cw_piece_list *list, cw_complex from, cw_complex to, double bulge,
                              cw_error *err);

#define CW_MAX_DEGREE 25

/* The polynomial through order + 1 nodes at equal steps of its parameter, listed from one end to
 * the other (Gmsh lists the two ends first). Order 1 gives a segment. */
cw_status cw_pieces_add_element(cw_piece_list *list, size_t order, const cw_complex *nodes,
                                cw_error *err);

typedef struct {
    size_t degree, count;
    const cw_complex *points; /* `count` control points */
    const double *weights;    /* `count` of them, or NULL */
    const double *knots;      /* count + degree + 1 of them; clamped or not */
} cw_nurbs;

cw_status cw_pieces_add_nurbs(cw_piece_list *list, const cw_nurbs *nurbs, cw_error *err);

/* The cubic spline in chord length that CAD programs lay through fit points. A tangent of 0
 * leaves that end free; a closed spline is periodic. Only a tangent's direction counts. */
cw_status cw_pieces_add_fit_spline(cw_piece_list *list, size_t count, const cw_complex *points,
                                   bool closed, cw_complex start_tangent, cw_complex end_tangent,
                                   cw_error *err);

/* A path given by a function, which must be safe across threads. */
typedef struct {
    void (*evaluate)(const void *context, double t, cw_complex *position, cw_complex *velocity);
    void *context;
    void (*release)(void *context); /* may be NULL; is called once, even on failure */
    double from, to;
} cw_path;

/* The path is cut at its kinks and jumps in curvature. Where it stops, jumps or is not finite
 * it is refused. */
cw_status cw_pieces_add_path(cw_piece_list *list, cw_path path, cw_error *err);

#endif
