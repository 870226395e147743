/* Rules for the integral over [-1, 1] of K(t) = L(t) log|t - s| + M(t), with L and M smooth:
 * what a panel needs to act on one of its own points s. */
#ifndef CW_QUADRATURE_SELF_RULE_H
#define CW_QUADRATURE_SELF_RULE_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

enum { CW_SELF_RULE_MAX_SIDE_NODES = 16384 };

/* A custom rule's nodes stay above this, so that a squared distance cannot underflow. */
#define CW_SELF_RULE_LEAST_NODE 1e-100

typedef enum {
    CW_SELF_LOGCHEB,
    CW_SELF_GRADED,
    CW_SELF_GAUSS,
    CW_SELF_TANH_SINH,
    CW_SELF_KERNEL_SPLIT,
    CW_SELF_CUSTOM
} cw_self_rule_kind;

/* A choice of rule. A negative number means "follow from the tolerance". On each side of s:
 *   log-Chebyshev  `levels` Gauss pieces, then n1 polynomials and n2 logarithms on the innermost;
 *   graded         `levels` segments that end at (j / levels)^4, with n1 Fejer nodes on each;
 *   Gauss, tanh-sinh and kernel-split: n1 nodes. */
typedef struct {
    cw_self_rule_kind kind;
    int n1, n2, levels;
    /* CW_SELF_CUSTOM: a rule on (0, 1] for a singularity at 0, used on each side of s. Borrowed. */
    size_t custom_count;
    const double *custom_nodes, *custom_weights;
} cw_self_rule_choice;

/* Log-Chebyshev, with everything following from the tolerance. */
cw_self_rule_choice cw_self_rule_default(void);

/* The name in a config, such as "tanh-sinh". */
const char *cw_self_rule_name(cw_self_rule_kind kind);

/* CW_ERR_INPUT if a number is out of range or has no meaning for the kind. */
cw_status cw_self_rule_check(const cw_self_rule_choice *choice, cw_error *err);

/* True unless the choice is the default one. Nothing then promises the tolerance, so a solver has
 * to measure the rule's error, for instance against the default rule. */
bool cw_self_rule_is_hand_set(const cw_self_rule_choice *choice);

/* The integral is the sum of weights[j] K(s + offsets[j]), plus, where log_weights is not NULL,
 * the sum of log_weights[j] L(s + offsets[j]). No offset is 0. */
typedef struct {
    size_t count;
    double *offsets, *weights, *log_weights;
} cw_self_rule;

/* For s in [-1, 1]. `degree` is the polynomial degree that resolves L and M on [-1, 1], and
 * `tolerance` the error allowed relative to the integral of |K|. Safe across threads. */
cw_status cw_self_rule_create(const cw_self_rule_choice *choice, double s, int degree,
                              double tolerance, cw_self_rule *rule, cw_error *err);
void cw_self_rule_release(cw_self_rule *rule);

#endif
