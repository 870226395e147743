/* CW_VECTORIZED compiles a function for several instruction sets, chosen when the program loads. */
#ifndef CW_BASE_VECTORIZE_H
#define CW_BASE_VECTORIZE_H

#if defined(__x86_64__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define CW_VECTORIZED                                                                              \
    __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default"),                   \
                   optimize("fp-contract=fast")))
#else
#define CW_VECTORIZED
#endif

#endif
