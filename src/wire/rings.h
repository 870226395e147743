/* The exact kernel: exp(-jkR)/R averaged over two rings, one on each of two tubes.
 *
 * With the rings u apart along the axis, R^2 = u^2 + r^2, where r is the distance across the axis
 * between a point of each. */
#ifndef CW_WIRE_RINGS_H
#define CW_WIRE_RINGS_H

#include "wire/structure.h"

/* Gauss rules for the distribution of r^2, at a ladder of sizes. */
typedef struct {
    cw_tube_pair pair;
    double nearest, farthest; /* the range of r */
    size_t least_rung, rung_count;
    double *rules;
} cw_rings;

typedef struct {
    size_t count;
    const double *squares, *weights;
} cw_ring_rule;

/* Makes the rules that reach `accuracy` for all |u| >= separation. Free `rules` afterwards. */
cw_status cw_rings_create(const cw_tube_pair *pair, double separation, double wavenumber,
                          double accuracy, cw_rings *rings, cw_error *err);

/* The smallest of those rules that serves for all |u| >= separation. */
cw_ring_rule cw_rings_rule(const cw_rings *rings, double separation, double accuracy);

/* The means of R^(m-1) for m below count, which is at least 3. Lengths are multiplied by `scale`
 * first. For tubes in line these are elliptic integrals, and u may be as small as it likes. */
void cw_rings_powers(const cw_rings *rings, double u, double scale, double accuracy, size_t count,
                     double *powers);

/* For a tube with itself: the factors of log|u| in those means. */
void cw_rings_log_factors(double radius, double u, double scale, size_t count, double *factors);

#endif
