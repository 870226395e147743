/* Curves of the plane as chains of pieces. Points are complex numbers x + iy. */
#ifndef CW_GEOMETRY_CURVE_H
#define CW_GEOMETRY_CURVE_H

#include "base/error.h"
#include "base/numbers.h"

#include <stdbool.h>

/* A path z(t), t in [0, 1], with no corner and z' != 0. */
typedef struct cw_piece cw_piece;

/* Position and dz/dt, both to rounding. Safe across threads. */
void cw_piece_evaluate(const cw_piece *piece, double t, cw_complex *position, cw_complex *velocity);

/* The rising parameters inside (0, 1) where the piece is not analytic, such as a spline's knots.
 * z' is continuous there, or very nearly. */
size_t cw_piece_knots(const cw_piece *piece, const double **knots);

/* Radians. A kink below this may be a knot, and is not what a user would call a corner. */
#define CW_SLIGHT_KINK 1e-3

typedef enum {
    CW_JOINT_SMOOTH,    /* tangent and curvature go on; the speed |z'| may jump */
    CW_JOINT_CURVATURE, /* the tangent goes on, the curvature jumps */
    CW_JOINT_CORNER,
    CW_JOINT_END /* the start of an open curve */
} cw_joint;

typedef struct {
    size_t piece_count;
    cw_piece **pieces;
    cw_joint *joints; /* joints[i] lies at the start of pieces[i] */
    bool closed;
} cw_curve;

/* A growing list that owns its curves. Starts as {0}. */
typedef struct {
    size_t count, capacity;
    cw_curve *curves;
} cw_curve_list;

void cw_curve_list_release(cw_curve_list *list);

/* The map z -> shift + x Re z + y Im z. It may mirror, or scale unevenly, but not flatten. */
typedef struct {
    cw_complex x, y, shift;
} cw_affine;

#define CW_IDENTITY ((cw_affine){1, CW_I, 0})

static inline cw_complex cw_affine_apply(cw_affine map, cw_complex z) {
    return map.shift + (map.x * creal(z) + map.y * cimag(z));
}

/* `inner` first, then `outer`. */
cw_affine cw_affine_compose(cw_affine outer, cw_affine inner);

/* Scales, then rotates by `degrees`, then shifts. Quarter turns are exact. */
cw_affine cw_affine_placement(double scale, double degrees, cw_complex shift);

void cw_curve_list_transform(cw_curve_list *list, cw_affine map);

/* Appends mapped copies of all the curves of `source` to another list. */
cw_status cw_curve_list_add_copies(cw_curve_list *list, const cw_curve_list *source, cw_affine map,
                                   cw_error *err);

#endif
