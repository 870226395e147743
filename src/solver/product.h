/* Products with an operator's matrix, without ever holding it. */
#ifndef CW_SOLVER_PRODUCT_H
#define CW_SOLVER_PRODUCT_H

#include "solver/operator.h"

typedef struct cw_product cw_product;

/* By multipole sums to `tolerance` if `fast`, otherwise entry by entry. */
cw_status cw_product_create(const cw_operator *matrix, bool fast, double tolerance,
                            cw_product **product, cw_error *err);

cw_status cw_product_apply(cw_product *product, size_t count, const cw_complex *in, cw_complex *out,
                           cw_error *err);

void cw_product_free(cw_product *product);

#endif
