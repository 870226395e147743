/* The inner loops of the fast multipole sum, compiled once for each instruction set. */
#ifndef CW_LINALG_FMM_LOOPS_H
#define CW_LINALG_FMM_LOOPS_H

#include "linalg/fmm_level.h"
#include "special/simd.h"

/* In tree order, and padded. Charges hold the factor i/4 and dipoles ik/4. */
typedef struct {
    double *charge_re, *charge_im, *dipole_re, *dipole_im;
    bool has_dipoles;
} cw_fmm_strengths;

/* In tree order. Derivatives lack the factor k, and are NULL if not wanted. */
typedef struct {
    cw_complex *values, *derivatives;
} cw_fmm_sums;

#define CW_FMM_BATCH 256

/* Sources gathered for direct sums. */
typedef struct {
    _Alignas(64) double x[CW_FMM_BATCH];
    double y[CW_FMM_BATCH], normal_x[CW_FMM_BATCH], normal_y[CW_FMM_BATCH];
    double charge_re[CW_FMM_BATCH], charge_im[CW_FMM_BATCH];
    double dipole_re[CW_FMM_BATCH], dipole_im[CW_FMM_BATCH];
    size_t count;
    bool has_dipoles;
} cw_fmm_batch;

/* Each adds to its output. */
typedef struct {
    void (*direct)(cw_complex k, cw_fmm_batch *batch, const cw_fmm_tree *targets, size_t first,
                   size_t count, cw_fmm_sums sums);
    void (*form)(const cw_fmm_level *level, const cw_fmm_tree *sources, const cw_fmm_box *box,
                 const cw_fmm_strengths *strengths);
    void (*evaluate)(const cw_fmm_level *level, const cw_fmm_tree *targets, const cw_fmm_box *box,
                     cw_fmm_sums sums);
    void (*translate)(const cw_fmm_matrix *matrix, const double *turn, size_t turn_stride,
                      const double *in, size_t in_stride, double *out, size_t out_stride);
    void (*multiply_spectra)(size_t size, const double *a, const double *b, double *sum);
} cw_fmm_loops;

extern const cw_fmm_loops cw_fmm_loops_portable, cw_fmm_loops_avx2, cw_fmm_loops_avx512;

/* Replaces the widest loops, which a new sum starts with. */
void cw_fmm_use_simd(cw_fmm *fmm, cw_simd simd);

#endif
