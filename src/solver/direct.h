/* The direct solver: one dense matrix or, where media nest, a smaller one for each region. */
#ifndef CW_SOLVER_DIRECT_H
#define CW_SOLVER_DIRECT_H

#include "linalg/nested.h"
#include "solver/operator.h"

/* One of the two is set once there are factors. Starts as {0}. */
typedef struct {
    cw_dense *dense;
    cw_nested *nested;
} cw_direct;

/* Bytes are those of each process. */
cw_status cw_direct_cost_of(const cw_media *media, const cw_mesh *mesh, size_t order,
                            bool distributed, cw_direct_cost *cost, cw_error *err);

/* `options->memory` is what there is to spare beyond the cost. */
cw_status cw_direct_create(const cw_operator *matrix, const cw_mesh *mesh,
                           const cw_dense_options *options, cw_direct *direct, cw_error *err);

static inline bool cw_direct_is_factored(const cw_direct *direct) {
    return direct->dense || direct->nested;
}

cw_status cw_direct_solve(const cw_direct *direct, size_t count, cw_complex *vectors,
                          double accuracy, cw_error *err);
double cw_direct_fill_seconds(const cw_direct *direct);
void cw_direct_release(cw_direct *direct);

#endif
