/* B-spline curves, rational or not, and fitting them to points (de Boor, A Practical Guide to
 * Splines). */
#ifndef CW_GEOMETRY_BSPLINE_H
#define CW_GEOMETRY_BSPLINE_H

#include "geometry/piece.h"

/* Defined from knots[degree] to knots[count]. The first and last spans are not empty. */
typedef struct {
    cw_form form;
    size_t degree, count;
    cw_complex origin; /* the control points are relative to it */
    cw_complex *points;
    double *weights; /* NULL if all are 1 */
    double *knots;   /* count + degree + 1 */
} cw_bspline;

/* Zeroed, or NULL. Released with cw_form_release. */
cw_bspline *cw_bspline_create(size_t degree, size_t count, bool rational);

/* The degree + 1 basis functions that are not zero at s, and their derivatives. Returns the index
 * of the first. */
size_t cw_bspline_basis(const cw_bspline *spline, double s, double *values, double *slopes);

/* Appends the part from `from` to `to`, with its knots. */
cw_status cw_pieces_add_bspline(cw_piece_list *list, cw_bspline *spline, double from, double to,
                                cw_error *err);

/* Points at rising parameters. If `periodic`, the last point repeats the first. */
typedef struct {
    size_t count;
    const cw_complex *points;
    const double *parameters;
    bool periodic;
} cw_samples;

/* Sample `index` of the periodic continuation. */
void cw_samples_get(const cw_samples *samples, ptrdiff_t index, cw_complex *point,
                    double *parameter);

/* The spline through the samples, periodic or with not-a-knot ends. The degree is odd, or
 * count - 1. */
cw_status cw_bspline_interpolate(const cw_samples *samples, size_t degree, cw_bspline **spline,
                                 cw_error *err);

/* The cubic spline with the given end velocities; where one is 0, the curvature is 0 there. */
cw_status cw_bspline_clamp(const cw_samples *samples, cw_complex first, cw_complex last,
                           cw_bspline **spline, cw_error *err);

/* A least-squares fit with `spans` spans of equally many samples, at least 8 each. */
cw_status cw_bspline_approximate(const cw_samples *samples, size_t degree, size_t spans,
                                 cw_bspline **spline, cw_error *err);

#endif
