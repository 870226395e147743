/* An operator made ready to solve with: factored, or set up for iteration. */
#ifndef CW_SOLVER_SYSTEM_H
#define CW_SOLVER_SYSTEM_H

#include "solver/coarse_solver.h"
#include "solver/direct.h"
#include "solver/product.h"

typedef struct {
    cw_operator matrix;
    cw_method method;
    const cw_progress *progress;
    size_t memory; /* to spare, beyond cw_system_bytes() */
    cw_direct direct;
    cw_product *product;
    cw_local_solver *local;
    cw_coarse_solver *coarse;
    double fill_seconds; /* spent on entries while factoring */
    double shortfall;    /* the largest residual of an iteration that did not converge, or 0 */
} cw_system;

typedef struct {
    size_t unknowns, order, right_sides;
    double phase; /* a bound on k times half a panel's length */
    cw_direct_cost direct;
} cw_system_size;

/* About how much memory a method takes in each process, checks and solutions included. */
double cw_system_bytes(cw_method method, const cw_system_size *size);

/* Dense or fast, whichever should be quicker and fits. */
cw_method cw_system_choose(const cw_media *media, const cw_system_size *size, size_t memory);

/* The first four members are the caller's to fill in. */
cw_status cw_system_prepare(cw_system *system, const cw_mesh *mesh, double tolerance,
                            cw_error *err);

/* Replaces right sides by solutions. */
cw_status cw_system_solve(cw_system *system, size_t count, cw_complex *vectors, double accuracy,
                          cw_error *err);

void cw_system_release(cw_system *system);

#endif
