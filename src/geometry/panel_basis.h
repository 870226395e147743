/* Polynomials on a panel, held as values at Gauss nodes or as Legendre coefficients. */
#ifndef CW_GEOMETRY_PANEL_BASIS_H
#define CW_GEOMETRY_PANEL_BASIS_H

#include "base/numbers.h"

enum { CW_MAX_ORDER = 64 };

typedef struct {
    size_t order;
    double nodes[CW_MAX_ORDER], weights[CW_MAX_ORDER];
    /* Coefficient n is the sum over j of to_legendre[n][j] times the value at node j. */
    double to_legendre[CW_MAX_ORDER][CW_MAX_ORDER];
    double legendre_at_node[CW_MAX_ORDER][CW_MAX_ORDER]; /* [j][n] */
    /* Row i gives Hadamard's finite part of the integral of f(t) / (t - nodes[i])^2. */
    double finite_part[CW_MAX_ORDER][CW_MAX_ORDER];
} cw_basis;

/* Shared and never changed, so safe across threads. NULL if memory runs out. */
const cw_basis *cw_basis_of_order(size_t order);

/* P_0(t) .. P_{count-1}(t). */
void cw_legendre_values(size_t count, double t, double *values);

/* `stride` is the distance between the values of successive nodes. */
void cw_basis_analyse(const cw_basis *basis, const cw_complex *values, size_t stride,
                      cw_complex *coefficients);
void cw_basis_synthesise(const cw_basis *basis, const cw_complex *coefficients, size_t terms,
                         cw_complex *values, size_t stride);

/* The weights by which the nodes' values give the value at t. */
void cw_basis_interpolation(const cw_basis *basis, double t, double *weights);

#endif
