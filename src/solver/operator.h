/* The matrix of the integral equations on a mesh: Gauss's rule between panels that are apart, and
 * stored blocks between those that are near or in one star. */
#ifndef CW_SOLVER_OPERATOR_H
#define CW_SOLVER_OPERATOR_H

#include "solver/corner_set.h"

typedef struct {
    size_t order;
    double tolerance; /* of the quadrature and the corners */
    cw_self_rule_choice rule;
    const size_t *depths; /* see cw_corner_set_create() */
    const cw_progress *progress;
    size_t near_steps; /* by which the rules for near targets are larger than the tolerance asks */
} cw_operator_options;

typedef struct {
    size_t source; /* panel */
    size_t offset; /* of its entries, column-major */
} cw_near_block;

typedef struct {
    cw_grid grid;
    cw_integrator integrator;
    cw_corner_set corners;
    size_t *star_of;     /* each panel's star, or SIZE_MAX */
    size_t *first_block; /* for each target panel, and one more entry */
    cw_near_block *blocks;
    size_t entry_count;
    cw_complex *entries;
} cw_operator;

/* Whether it succeeds or not, the result is to be released. */
cw_status cw_operator_create(const cw_media *media, const cw_mesh *mesh,
                             const cw_operator_options *options, cw_operator *matrix,
                             cw_error *err);

/* Any block of the cw_operator, in the form that cw_matrix_source asks for. */
void cw_operator_fill(const void *matrix, size_t row, size_t rows, size_t column, size_t columns,
                      cw_complex *block, size_t stride);

void cw_operator_release(cw_operator *matrix);

#endif
