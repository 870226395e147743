/* A fast multipole sum as it is kept between applications. */
#ifndef CW_LINALG_FMM_STATE_H
#define CW_LINALG_FMM_STATE_H

#include "linalg/fmm_loops.h"
#include "linalg/fmm_plan.h"

/* Some of the targets of a box without children: one thread's share of the direct sums. */
typedef struct {
    size_t box, first, count;
} cw_fmm_share;

struct cw_fmm {
    cw_fmm_plan plan;
    const cw_fmm_loops *loops;
    bool has_source_normals, has_target_normals;
    cw_fmm_share *shares;
    size_t share_count;

    cw_fmm_strengths strengths;
    cw_complex *sums;       /* values, then derivatives */
    double *spectra;        /* of the multipoles of one level at a time */
    size_t spectrum_length; /* the most doubles in any one spectrum */
};

#endif
