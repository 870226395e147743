/* Block elimination for a matrix whose unknowns nest. They fall into parts, and the parts into
 * groups. A part is coupled only to its own group, to the part round that group, and to the group
 * that it encloses. Groups are eliminated from the inside out, so a stack of layers costs only as
 * many small factorisations. No pivot is taken across groups: each, with all that it encloses, must
 * be regular by itself. */
#ifndef CW_LINALG_NESTED_H
#define CW_LINALG_NESTED_H

#include "linalg/dense.h"

#include <stdint.h>

#define CW_NO_GROUP SIZE_MAX

typedef struct {
    size_t first, size; /* of its unknowns; the size may be 0 */
    size_t group;
    size_t inner; /* the group that it encloses, which no other part does; or CW_NO_GROUP */
} cw_part;

typedef struct {
    size_t part_count, group_count;
    cw_part *parts;
} cw_nesting;

typedef struct {
    double size; /* of the one dense matrix that would take as long to factor */
    double bytes;
} cw_direct_cost;

cw_status cw_nested_cost(const cw_nesting *nesting, cw_direct_cost *cost, cw_error *err);

typedef struct cw_nested cw_nested;

/* These are as their namesakes in dense.h, but for one process only, and `options->memory` is what
 * there is to spare beyond the cost. */
cw_status cw_nested_create(const cw_matrix_source *source, const cw_nesting *nesting,
                           const cw_dense_options *options, cw_nested **nested, cw_error *err);
cw_status cw_nested_solve(cw_nested *nested, size_t count, cw_complex *vectors, double accuracy,
                          cw_error *err);
double cw_nested_fill_seconds(const cw_nested *nested);
void cw_nested_free(cw_nested *nested);

#endif
