/* The kernel by which one curve's unknowns act on another's equations, or on a field point. */
#ifndef CW_SOLVER_KERNEL_H
#define CW_SOLVER_KERNEL_H

#include "geometry/panel.h"
#include "solver/media.h"

/* Factors of G, dG/dn_y, dG/dn_x and d2G/dn_x dn_y, for target x and source y. */
typedef struct {
    cw_complex single, dipole, adjoint, hyper;
} cw_layers;

typedef struct {
    size_t rows, columns;
    size_t region_count; /* that both border on */
    cw_complex k[2];
    cw_layers layers[2][2][2]; /* [region][row][column] */
    cw_complex laplace[2][2];  /* the factor of the 1/r^2 singularity that is left in the sum */
    bool hypersingular, cancels;
} cw_coupling;

/* Signed so that it adds to the matrix. */
cw_coupling cw_coupling_of_curves(const cw_media *media, size_t target, size_t source);
cw_coupling cw_coupling_to_field(const cw_media *media, size_t region, size_t source);

enum { CW_BATCH = CW_TRACE_MOST };

/* Pairs of points: d = x - y, the unit normals at both, and a quadrature weight. */
typedef struct {
    size_t count;
    double dx[CW_BATCH], dy[CW_BATCH], weight[CW_BATCH];
    double target_nx[CW_BATCH], target_ny[CW_BATCH], source_nx[CW_BATCH], source_ny[CW_BATCH];
} cw_pairs;

typedef struct {
    double re[2][2][CW_BATCH], im[2][2][CW_BATCH];
} cw_entries;

typedef enum {
    CW_KERNEL_WHOLE,
    CW_KERNEL_WEAK, /* less the 1/r^2 part, which is Laplace's; the rest is only log-singular */
    CW_KERNEL_LOG   /* the factor of log r; for real k */
} cw_kernel_part;

/* Weighted kernel values. A pair of equal points gives 0. */
void cw_kernel_evaluate(const cw_coupling *coupling, cw_kernel_part part, const cw_pairs *pairs,
                        cw_entries *entries);

#endif
