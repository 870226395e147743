/* Vectors of doubles, as wide as the compiler flags of the including file allow. */
#ifndef CW_SPECIAL_LANES_H
#define CW_SPECIAL_LANES_H

#include "base/numbers.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#include <immintrin.h>
#define LANES 8
#elif defined(__AVX2__)
#include <immintrin.h>
#define LANES 4
#else
#define LANES 2
#endif

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef uint64_t vec_bits __attribute__((vector_size(8 * LANES)));
typedef struct {
    vec re, im;
} cvec;

/* Each pair of lanes is replaced by its members a and b. */
#if LANES == 8
#define VEC_FROM_PAIRS(v, a, b) _mm512_permute_pd(v, 0x55 * ((a) + 2 * (b)))
#elif LANES == 4
#define VEC_FROM_PAIRS(v, a, b) _mm256_permute_pd(v, 0x5 * ((a) + 2 * (b)))
#else
#define VEC_FROM_PAIRS(v, a, b) ((vec){(v)[a], (v)[b]})
#endif

#define LANES_INLINE static inline __attribute__((always_inline))

LANES_INLINE vec vec_all(double x) {
    return x - (vec){0};
}

LANES_INLINE vec vec_load(const double *from) {
    vec v;
    memcpy(&v, from, sizeof v);
    return v;
}

LANES_INLINE void vec_store(double *to, vec v) {
    memcpy(to, &v, sizeof v);
}

/* All ones in the lanes where x < bound. */
LANES_INLINE vec_bits vec_below(vec x, double bound) {
    return (vec_bits)(x < vec_all(bound));
}

LANES_INLINE vec vec_select(vec_bits mask, vec yes, vec no) {
    return (vec)((mask & (vec_bits)yes) | (~mask & (vec_bits)no));
}

/* One bit for each lane where x < bound. */
LANES_INLINE unsigned vec_lanes_below(vec x, double bound) {
#if LANES == 8
    return _mm512_cmp_pd_mask(x, vec_all(bound), _CMP_LT_OQ);
#elif LANES == 4
    return (unsigned)_mm256_movemask_pd((vec)vec_below(x, bound));
#else
    return (x[0] < bound ? 1U : 0U) | (x[1] < bound ? 2U : 0U);
#endif
}

LANES_INLINE bool vec_any_below(vec x, double bound) {
    return vec_lanes_below(x, bound) != 0;
}

LANES_INLINE bool vec_all_below(vec x, double bound) {
    return vec_lanes_below(x, bound) == (1U << LANES) - 1;
}

LANES_INLINE vec vec_sqrt(vec x) {
#if LANES == 8
    return _mm512_sqrt_pd(x);
#elif LANES == 4
    return _mm256_sqrt_pd(x);
#else
    return (vec){sqrt(x[0]), sqrt(x[1])};
#endif
}

LANES_INLINE double vec_sum(vec x) {
#if LANES == 8
    return _mm512_reduce_add_pd(x);
#elif LANES == 4
    return (x[0] + x[2]) + (x[1] + x[3]);
#else
    return x[0] + x[1];
#endif
}

LANES_INLINE cvec cvec_all(cw_complex z) {
    return (cvec){vec_all(creal(z)), vec_all(cimag(z))};
}

LANES_INLINE cvec cvec_load(const double *re, const double *im) {
    return (cvec){vec_load(re), vec_load(im)};
}

LANES_INLINE cvec cvec_conj(cvec a) {
    return (cvec){a.re, -a.im};
}

LANES_INLINE cvec cvec_scale(cvec a, vec factor) {
    return (cvec){a.re * factor, a.im * factor};
}

LANES_INLINE cvec cvec_mul(cvec a, cvec b) {
    return (cvec){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* sum + a factor */
LANES_INLINE cvec cvec_add_scaled(cvec sum, cvec a, vec factor) {
    return (cvec){sum.re + a.re * factor, sum.im + a.im * factor};
}

/* sum + a b */
LANES_INLINE cvec cvec_add_product(cvec sum, cvec a, cvec b) {
    return (cvec){sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}

LANES_INLINE vec cvec_abs2(cvec a) {
    return a.re * a.re + a.im * a.im;
}

LANES_INLINE cvec cvec_select(vec_bits mask, cvec yes, cvec no) {
    return (cvec){vec_select(mask, yes.re, no.re), vec_select(mask, yes.im, no.im)};
}

LANES_INLINE cw_complex cvec_sum(cvec a) {
    return CMPLX(vec_sum(a.re), vec_sum(a.im));
}

#endif
