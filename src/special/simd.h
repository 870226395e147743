/* Choosing a vector instruction set at run time. */
#ifndef CW_SPECIAL_SIMD_H
#define CW_SPECIAL_SIMD_H

typedef enum { CW_SIMD_PORTABLE, CW_SIMD_AVX2, CW_SIMD_AVX512 } cw_simd;

/* The widest set this processor runs. It runs the narrower ones too. */
static inline cw_simd cw_simd_widest(void) {
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return CW_SIMD_PORTABLE;
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return CW_SIMD_AVX512;
    return CW_SIMD_AVX2;
#else
    return CW_SIMD_PORTABLE;
#endif
}

#endif
