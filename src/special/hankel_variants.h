/* The Hankel functions, compiled once for each instruction set. */
#ifndef CW_SPECIAL_HANKEL_VARIANTS_H
#define CW_SPECIAL_HANKEL_VARIANTS_H

#include "special/hankel.h"
#include "special/simd.h"

#include <stdbool.h>

typedef void cw_hankel_variant(cw_complex k, size_t count, const double *r, bool with_pole,
                               const cw_hankel_arrays *out);

cw_hankel_variant cw_hankel_portable, cw_hankel_avx2, cw_hankel_avx512;

cw_hankel_variant *cw_hankel_for(cw_simd simd);

#endif
