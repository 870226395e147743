/* Rules on (0, 1) for a singularity at 0, made on first use and shared by all threads. */
#ifndef CW_QUADRATURE_UNIT_RULE_H
#define CW_QUADRATURE_UNIT_RULE_H

#include "base/error.h"

#include <stddef.h>

enum { CW_UNIT_RULE_MAX_N1 = 1024, CW_UNIT_RULE_MAX_N2 = 6 };

typedef struct {
    size_t count;
    const double *nodes, *weights;
    /* Gauss only: added to the rule as weights on L, they make it exact for L(u) log u. */
    const double *log_weights;
} cw_unit_rule;

/* The rules live as long as the process. `count` and n1 are from 1 to CW_UNIT_RULE_MAX_N1.
 * With n2 = 0 the log-Chebyshev rule is Fejer's first rule. */
cw_status cw_unit_rule_gauss(int count, const cw_unit_rule **rule, cw_error *err);
cw_status cw_unit_rule_logcheb(int n1, int n2, const cw_unit_rule **rule, cw_error *err);

#endif
