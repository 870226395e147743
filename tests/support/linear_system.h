/* Linear systems with known solutions. */
#ifndef CW_TESTS_LINEAR_SYSTEM_H
#define CW_TESTS_LINEAR_SYSTEM_H

#include "linalg/dense.h"

/* A shifted permutation plus noise: well conditioned, but not without pivoting. */
typedef struct {
    size_t size;
    double decades;    /* rows and columns are scaled by up to this many powers of ten */
    double dependence; /* if not 0, the last row is the first plus this much of its own */
    cw_complex flaw;   /* added to the last entry */
} linear_system;

cw_complex system_entry(const linear_system *system, size_t row, size_t column);
cw_matrix_source system_source(const linear_system *system);

/* `count` right-hand sides; free them. */
cw_complex *system_rights(const linear_system *system, size_t count);

/* The largest error in `count` solutions, each unknown measured on its own scale. */
double system_error(const linear_system *system, size_t count, const cw_complex *solutions);

/* The error of a solve with `dense`, or infinity if it fails. */
double system_solve_error(const linear_system *system, cw_dense *dense, size_t count,
                          double accuracy);

#endif
