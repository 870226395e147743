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

#endif
