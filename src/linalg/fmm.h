/* Fast multipole sums of G(x, y) = (i/4) H0(k|x - y|), at any frequency:
 *     u(x) = sum over j of charge[j] G(x, y[j]) + dipole[j] dG/dn[j](x, y[j]),
 * where n[j] is the unit normal at y[j]. A source exactly on a target is left out. */
#ifndef CW_LINALG_FMM_H
#define CW_LINALG_FMM_H

#include "base/error.h"
#include "base/numbers.h"

typedef struct {
    size_t count;
    const cw_complex *positions;
    const cw_complex *normals; /* NULL if there are no dipoles, or no derivatives are wanted */
} cw_fmm_points;

typedef struct cw_fmm cw_fmm;

/* k lies in the closed upper half plane. The points are copied. `tolerance` is relative to the
 * size of u, and of its derivative, as they are without cancellation between the terms and
 * without the decay that loss brings. It counts as 1e-14 if it is tighter than that. */
cw_status cw_fmm_create(cw_complex k, cw_fmm_points sources, cw_fmm_points targets,
                        double tolerance, cw_fmm **fmm, cw_error *err);

/* Writes u and its derivative along the targets' normals. Any of the four may be NULL.
 * Uses OpenMP's threads. One `fmm` takes one call at a time. */
cw_status cw_fmm_apply(cw_fmm *fmm, const cw_complex *charges, const cw_complex *dipoles,
                       cw_complex *values, cw_complex *derivatives, cw_error *err);
void cw_fmm_free(cw_fmm *fmm);

#endif
