/* The expansions at one size of box, and the translations between them.
 *
 * An expansion is the sum over n = 0..order of Z_n(k rho) (A_n cos n phi + B_n sin n phi), where
 * Z_n is H_n scale^n in a multipole and J_n / scale^n in a local expansion. It is stored as four
 * rows of `stride` doubles: the real and the imaginary parts of A, then those of B.
 *
 * A translation is dense (turn to the line of centres, multiply by a matrix, turn back), or, in
 * boxes large enough for that to be stable, spectral: a convolution of coefficients by FFT. */
#ifndef CW_LINALG_FMM_LEVEL_H
#define CW_LINALG_FMM_LEVEL_H

#include "linalg/fmm_tree.h"

#include <fftw3.h>

/* Dense translations, and expansions formed from points or evaluated at them, go this far. */
#define CW_FMM_DENSE_ORDER 175
/* Translations by up to this many widths either way are stored. */
#define CW_FMM_REACH 3
#define CW_FMM_OFFSETS (2 * CW_FMM_REACH + 1)

static inline size_t cw_fmm_stride(size_t order) {
    return (order / CW_FMM_PADDING + 1) * CW_FMM_PADDING;
}

/* A translation along the x axis. Each input order has a column laid out like an expansion. */
typedef struct {
    size_t in_order, out_order;
    double *columns;
} cw_fmm_matrix;

typedef struct {
    size_t size;
    fftw_plan forward, backward;
} cw_fmm_transform;

typedef enum { CW_FMM_UP, CW_FMM_DOWN } cw_fmm_direction;

typedef struct {
    cw_complex k;
    double tolerance, width, scale;
    size_t order, stride;
    size_t bandwidth; /* the highest order of H that a spectral transfer keeps */
    bool usable, spectral;

    /* Transfers, from multipole to local. A table holds a turn or a spectrum. */
    double *transfer_tables[CW_FMM_OFFSETS][CW_FMM_OFFSETS];
    cw_fmm_matrix transfer_matrices[CW_FMM_REACH + 1][CW_FMM_REACH + 1];
    cw_fmm_transform transfer_transform;

    /* Shifts between this level and the next finer, by the quadrant that they point to. */
    double *shift_tables[4];
    cw_fmm_matrix shift_matrices[2];
    cw_fmm_transform shift_transform;
} cw_fmm_level;

/* Chooses the order and the kind of translation for CW_FMM_LEVELS levels. */
void cw_fmm_levels_choose(cw_fmm_level *levels, cw_complex k, double width, double tolerance);
void cw_fmm_level_release(cw_fmm_level *level);

/* The order needed between two boxes `offset` widths apart. */
size_t cw_fmm_order_between(const cw_fmm_level *level, cw_complex offset);

/* Zeroed and aligned for vectors and for FFTW; released with free(). NULL when out of memory. */
double *cw_fmm_allocate(size_t doubles);

/* Dense translations. A turn is a row of cos n theta and a row of sin n theta. */
double *cw_fmm_turn(const cw_fmm_level *level, cw_complex offset);
bool cw_fmm_transfer_matrix(const cw_fmm_level *level, cw_complex offset, cw_fmm_matrix *matrix);
bool cw_fmm_shift_matrix(const cw_fmm_level *parent, cw_fmm_direction direction,
                         cw_fmm_matrix *matrix);

/* Spectral translations. A spectrum is `size` complex numbers, and `work` has room for one. */
bool cw_fmm_transform_create(cw_fmm_transform *transform, size_t least_size);
void cw_fmm_transform_release(cw_fmm_transform *transform);
double *cw_fmm_transfer_spectrum(const cw_fmm_level *level, cw_complex offset);
double *cw_fmm_shift_spectrum(const cw_fmm_level *parent, cw_complex offset);
void cw_fmm_to_spectrum(const cw_fmm_transform *transform, const cw_fmm_level *level,
                        const double *expansion, double *spectrum, double *work);
void cw_fmm_add_from_spectrum(const cw_fmm_transform *transform, const cw_fmm_level *level,
                              double *spectrum, double *expansion, double *work);

#endif
