/* How many nodes the integral from a singular point s to one end of [-1, 1] needs. The model
 * integrand is T_degree(t) log|t - s|, the worst that the degree allows. */
#ifndef CW_QUADRATURE_SIDE_PLAN_H
#define CW_QUADRATURE_SIDE_PLAN_H

enum { CW_SIDE_MAX_LEVELS = 30 };

/* The side from s to 1. The other side is the same as that from -s to 1. */
typedef struct {
    double s;
    int degree;
    double tolerance;
} cw_side;

/* Piece i < levels is the outer three quarters of the side's innermost 4^-i, and has Gauss nodes.
 * The innermost 4^-levels has the log-Chebyshev rule. */
typedef struct {
    int n1, n2, levels;
    int gauss_counts[CW_SIDE_MAX_LEVELS];
} cw_side_plan;

/* Keeps each of n1, n2 and levels that is not negative, and chooses the others to meet the
 * tolerance with the fewest nodes or, failing that, to come closest. */
cw_side_plan cw_side_plan_choose(const cw_side *side, int n1, int n2, int levels);

/* The number of points that interpolate a polynomial of the side's degree on the side. */
int cw_side_interpolation_count(const cw_side *side);

#endif
