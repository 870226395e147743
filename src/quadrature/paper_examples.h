/* The numerical examples of Wang, Chen, Li and Luo (2018), on [-1, 1]. */
#ifndef CW_QUADRATURE_PAPER_EXAMPLES_H
#define CW_QUADRATURE_PAPER_EXAMPLES_H

#include "base/numbers.h"
#include "quadrature/self_rule.h"

typedef enum {
    CW_PAPER_K1, /* sin x + exp(x) log|x - alpha| */
    CW_PAPER_S1, /* K1 less the first 1, 2 or 3 terms of its logarithm's factor */
    CW_PAPER_S2,
    CW_PAPER_S3,
    CW_PAPER_K2,        /* H0(|x - alpha|) */
    CW_PAPER_K3,        /* the kernel of Hallen's equation at |x - alpha|, with beta = 0.1 */
    CW_PAPER_K2_HALVED, /* the same two at |x - alpha| / 2 */
    CW_PAPER_K3_HALVED
} cw_paper_function;

typedef struct {
    cw_paper_function function;
    double alpha;
} cw_paper_example;

/* The function at alpha + offset. */
cw_complex cw_paper_value(const cw_paper_example *example, double offset);

/* Its integral, known for K1 with alpha = -1 and for K2 with alpha = -1 or 1/4; otherwise NaN. */
cw_complex cw_paper_exact_integral(const cw_paper_example *example);

/* The interpolant's error: in L1, or for n2 = 0 the largest at 100000 points. */
cw_status cw_paper_interpolation_error(const cw_paper_example *example, size_t n1, size_t n2,
                                       bool split, double *error, cw_error *err);

/* With n2 > 0, the log-Chebyshev rule of n nodes on each side of alpha. With n2 = 0, the graded
 * mesh of n segments on each side. */
cw_status cw_paper_rule_create(double alpha, size_t n, size_t n2, cw_self_rule *rule,
                               cw_error *err);
cw_complex cw_paper_rule_apply(const cw_self_rule *rule, const cw_paper_example *example);

#endif
