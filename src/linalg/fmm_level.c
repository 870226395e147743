#include "linalg/fmm_level.h"

#include "special/bessel.h"

#include <float.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define ALIGNMENT (CW_FMM_PADDING * sizeof(double))
/* Below this order a matrix is quicker than FFTs. */
#define LEAST_SPECTRAL_ORDER 28

double *cw_fmm_allocate(size_t doubles) {
    if (doubles > SIZE_MAX / ALIGNMENT)
        return NULL;
    const size_t bytes = cw_fmm_stride(doubles) * sizeof(double);
    double *memory = aligned_alloc(ALIGNMENT, bytes);
    return memory ? memset(memory, 0, bytes) : NULL;
}

/* The size of the term J_n(inner) H_n(outer) of Graf's series beside their sum. Up to two
 * derivatives are taken, and in small boxes each multiplies the term by about n. */
static double term_size(size_t order, double inner, double outer) {
    const double n = (double)order;
    return exp(cw_bessel_exponent(n, outer) - cw_bessel_exponent(n, inner)) *
           fmax(1, n / (1 + inner));
}

/* Loss only makes the terms smaller, so the arguments are moduli. */
static size_t order_for(double inner, double outer, double tolerance) {
    size_t too_low = (size_t)inner + 1, step = 16;
    for (; term_size(too_low + step, inner, outer) > tolerance; step *= 2)
        too_low += step;
    for (step /= 2; step > 0; step /= 2)
        if (term_size(too_low + step, inner, outer) > tolerance)
            too_low += step;
    return too_low + 1;
}

size_t cw_fmm_order_between(const cw_fmm_level *level, cw_complex offset) {
    const double size = cabs(level->k) * level->width;
    const double nearest =
        hypot(fmax(fabs(creal(offset)) - 0.5, 0), fmax(fabs(cimag(offset)) - 0.5, 0));
    return order_for(size * M_SQRT1_2, size * nearest, level->tolerance);
}

/* An FFT spreads the rounding error of the largest H_n over every coefficient. */
static void consider_spectral(cw_fmm_level *level) {
    const cw_complex size = level->k * level->width;
    if (level->order < LEAST_SPECTRAL_ORDER || cabs(size) < 4)
        return;
    level->bandwidth = cw_min_size(
        2 * level->order, order_for(cabs(size) * M_SQRT2, cabs(size) * 2, level->tolerance));
    const double growth =
        cw_bessel_exponent((double)level->bandwidth, 2 * size) + M_SQRT2 * cimag(size);
    level->spectral = growth <= log(level->tolerance / (4 * DBL_EPSILON));
}

void cw_fmm_levels_choose(cw_fmm_level *levels, cw_complex k, double width, double tolerance) {
    for (int l = CW_FMM_LEVELS - 1; l >= 0; l--) {
        cw_fmm_level *level = &levels[l];
        const cw_fmm_level *finer = l + 1 < CW_FMM_LEVELS ? level + 1 : NULL;
        *level = (cw_fmm_level){.k = k, .tolerance = tolerance, .width = ldexp(width, -l)};
        level->scale = fmin(1, cabs(k) * level->width);
        /* Far below the wavelength the order no longer depends on the size. */
        level->order = finer && level->scale < 1e-3 ? finer->order : cw_fmm_order_between(level, 2);
        level->stride = cw_fmm_stride(level->order);
        consider_spectral(level);
        /* A dense level would magnify the rounding noise of a spectral one below it. */
        level->usable =
            !finer || (finer->usable && (level->spectral ||
                                         (!finer->spectral && level->order <= CW_FMM_DENSE_ORDER)));
    }
}

void cw_fmm_level_release(cw_fmm_level *level) {
    for (int i = 0; i < CW_FMM_OFFSETS; i++)
        for (int j = 0; j < CW_FMM_OFFSETS; j++)
            free(level->transfer_tables[i][j]);
    for (int i = 0; i <= CW_FMM_REACH; i++)
        for (int j = 0; j <= CW_FMM_REACH; j++)
            free(level->transfer_matrices[i][j].columns);
    for (int quadrant = 0; quadrant < 4; quadrant++)
        free(level->shift_tables[quadrant]);
    free(level->shift_matrices[CW_FMM_UP].columns);
    free(level->shift_matrices[CW_FMM_DOWN].columns);
    cw_fmm_transform_release(&level->transfer_transform);
    cw_fmm_transform_release(&level->shift_transform);
}
