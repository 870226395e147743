#include "quadrature/self_rule.h"

#include "base/memory.h"
#include "quadrature/side_plan.h"
#include "quadrature/unit_rule.h"

#include <math.h>

enum { MAX_DEGREE = 1000, MAX_SEGMENTS = 1024 };

/* Collects nodes side by side, each side being laid out as distances from s. */
typedef struct {
    cw_self_rule *rule;
    size_t capacities[3];
    double direction; /* 1 or -1 */
} builder;

typedef cw_status (*side_maker)(builder *out, const cw_self_rule_choice *choice,
                                const cw_side *side, cw_error *err);

static cw_status append(builder *out, const cw_unit_rule *unit, double from, double length,
                        cw_error *err) {
    cw_self_rule *rule = out->rule;
    if (!CW_RESERVE(rule->offsets, out->capacities[0], rule->count + unit->count) ||
        !CW_RESERVE(rule->weights, out->capacities[1], rule->count + unit->count))
        return cw_fail_memory(err);
    for (size_t j = 0; j < unit->count; j++, rule->count++) {
        rule->offsets[rule->count] = out->direction * (from + length * unit->nodes[j]);
        rule->weights[rule->count] = length * unit->weights[j];
    }
    return CW_OK;
}

static int given_or(int given, double fallback) {
    return given >= 0 ? given : (int)fmin(ceil(fallback), CW_UNIT_RULE_MAX_N1);
}

static cw_status make_logcheb(builder *out, const cw_self_rule_choice *choice, const cw_side *side,
                              cw_error *err) {
    const cw_side_plan plan = cw_side_plan_choose(side, choice->n1, choice->n2, choice->levels);
    const cw_unit_rule *unit;
    double length = 1 - side->s;
    for (int level = 0; level < plan.levels; level++) {
        length /= 4;
        CW_TRY(cw_unit_rule_gauss(plan.gauss_counts[level], &unit, err));
        CW_TRY(append(out, unit, length, 3 * length, err));
    }
    CW_TRY(cw_unit_rule_logcheb(plan.n1, plan.n2, &unit, err));
    return append(out, unit, 0, length, err);
}

/* With the paper's four nodes a segment the error falls as segments^-4. */
static cw_status make_graded(builder *out, const cw_self_rule_choice *choice, const cw_side *side,
                             cw_error *err) {
    const cw_unit_rule *unit;
    CW_TRY(cw_unit_rule_logcheb(given_or(choice->n1, 4), 0, &unit, err));
    const double wanted = (1 + 1.5 * side->degree) * pow(side->tolerance, -0.25);
    const double allowed = (double)CW_SELF_RULE_MAX_SIDE_NODES / (double)unit->count;
    const int segments = given_or(choice->levels, fmin(wanted, allowed));
    double from = 0;
    for (int j = 1; j <= segments; j++) {
        const double to = (1 - side->s) * pow((double)j / segments, 4);
        CW_TRY(append(out, unit, from, to - from, err));
        from = to;
    }
    return CW_OK;
}

/* The control. It ignores the logarithm, so its error falls only as n1^-2. */
static cw_status make_gauss(builder *out, const cw_self_rule_choice *choice, const cw_side *side,
                            cw_error *err) {
    const cw_unit_rule *unit;
    CW_TRY(cw_unit_rule_gauss(given_or(choice->n1, side->degree + 16), &unit, err));
    return append(out, unit, 0, 1 - side->s, err);
}

/* Takahasi and Mori (1974): the midpoint rule in t, where u = 1 / (1 + exp(-pi sinh t)). The range
 * of t ends where the part left out matches the error of the step, or the tolerance. */
static cw_status make_tanh_sinh(builder *out, const cw_self_rule_choice *choice,
                                const cw_side *side, cw_error *err) {
    const double decay = 4 - log(side->tolerance);
    const int count = given_or(choice->n1, decay + 2.2 * cw_side_interpolation_count(side));
    const double reach = asinh(fmin(decay, 2 + count) / M_PI), step = 2 * reach / count;
    for (int j = 0; j < count; j++) {
        const double t = (j + 0.5) * step - reach, ratio = exp(-M_PI * sinh(t));
        const double node = 1 / (1 + ratio), weight = step * M_PI * cosh(t) * ratio * node * node;
        CW_TRY(append(out, &(cw_unit_rule){1, &node, &weight, NULL}, 0, 1 - side->s, err));
    }
    return CW_OK;
}

/* Gauss nodes, with product weights that put right what they do to L(t) log|t - s|. */
static cw_status make_kernel_split(builder *out, const cw_self_rule_choice *choice,
                                   const cw_side *side, cw_error *err) {
    const cw_unit_rule *unit;
    cw_self_rule *rule = out->rule;
    CW_TRY(cw_unit_rule_gauss(given_or(choice->n1, cw_side_interpolation_count(side)), &unit, err));
    if (!CW_RESERVE(rule->log_weights, out->capacities[2], rule->count + unit->count))
        return cw_fail_memory(err);
    for (size_t j = 0; j < unit->count; j++)
        rule->log_weights[rule->count + j] = (1 - side->s) * unit->log_weights[j];
    return append(out, unit, 0, 1 - side->s, err);
}

static cw_status make_custom(builder *out, const cw_self_rule_choice *choice, const cw_side *side,
                             cw_error *err) {
    const cw_unit_rule unit = {choice->custom_count, choice->custom_nodes, choice->custom_weights,
                               NULL};
    return append(out, &unit, 0, 1 - side->s, err);
}

typedef struct {
    int least, most; /* {0, -1} where the number has no meaning */
} range;

static const struct {
    const char *name;
    side_maker make;
    range n1, n2, levels;
} kinds[] = {
    [CW_SELF_LOGCHEB] =
        {"logcheb", make_logcheb, {1, 256}, {0, CW_UNIT_RULE_MAX_N2}, {0, CW_SIDE_MAX_LEVELS}},
    [CW_SELF_GRADED] = {"graded",
                        make_graded,
                        {1, CW_SELF_RULE_MAX_SIDE_NODES / MAX_SEGMENTS},
                        {0, -1},
                        {1, MAX_SEGMENTS}},
    [CW_SELF_GAUSS] = {"gauss", make_gauss, {1, CW_UNIT_RULE_MAX_N1}, {0, -1}, {0, -1}},
    [CW_SELF_TANH_SINH] = {"tanh-sinh", make_tanh_sinh, {1, CW_UNIT_RULE_MAX_N1}, {0, -1}, {0, -1}},
    [CW_SELF_KERNEL_SPLIT] =
        {"kernel-split", make_kernel_split, {1, CW_UNIT_RULE_MAX_N1}, {0, -1}, {0, -1}},
    [CW_SELF_CUSTOM] = {"custom", make_custom, {0, -1}, {0, -1}, {0, -1}},
};

cw_self_rule_choice cw_self_rule_default(void) {
    return (cw_self_rule_choice){.kind = CW_SELF_LOGCHEB, .n1 = -1, .n2 = -1, .levels = -1};
}

const char *cw_self_rule_name(cw_self_rule_kind kind) {
    return kinds[kind].name;
}

bool cw_self_rule_is_hand_set(const cw_self_rule_choice *choice) {
    return choice->kind != CW_SELF_LOGCHEB || choice->n1 >= 0 || choice->n2 >= 0 ||
           choice->levels >= 0;
}

static cw_status check_number(const char *rule, const char *key, int value, range allowed,
                              cw_error *err) {
    if (value < 0 || (value >= allowed.least && value <= allowed.most))
        return CW_OK;
    if (allowed.most < 0)
        return cw_fail(err, CW_ERR_INPUT, "the %s rule has no %s; leave it out", rule, key);
    return cw_fail(err, CW_ERR_INPUT, "%s is %d; the %s rule takes %d to %d", key, value, rule,
                   allowed.least, allowed.most);
}

static cw_status check_custom(const cw_self_rule_choice *choice, cw_error *err) {
    if (choice->custom_count < 1 || choice->custom_count > CW_SELF_RULE_MAX_SIDE_NODES ||
        !choice->custom_nodes || !choice->custom_weights)
        return cw_fail(err, CW_ERR_INPUT, "a custom rule needs from 1 to %d nodes and weights",
                       CW_SELF_RULE_MAX_SIDE_NODES);
    for (size_t j = 0; j < choice->custom_count; j++) {
        const double node = choice->custom_nodes[j];
        if (!(node >= CW_SELF_RULE_LEAST_NODE && node <= 1) || !isfinite(choice->custom_weights[j]))
            return cw_fail(err, CW_ERR_INPUT,
                           "node %zu of the custom rule is %g, with weight %g; give nodes from "
                           "%g to 1, for a singularity at 0, and finite weights",
                           j + 1, node, choice->custom_weights[j], CW_SELF_RULE_LEAST_NODE);
    }
    return CW_OK;
}

cw_status cw_self_rule_check(const cw_self_rule_choice *choice, cw_error *err) {
    if ((size_t)choice->kind >= sizeof kinds / sizeof *kinds)
        return cw_fail(err, CW_ERR_INPUT, "there is no rule of kind %d", (int)choice->kind);
    const char *name = kinds[choice->kind].name;
    CW_TRY(check_number(name, "n1", choice->n1, kinds[choice->kind].n1, err));
    CW_TRY(check_number(name, "n2", choice->n2, kinds[choice->kind].n2, err));
    CW_TRY(check_number(name, "levels", choice->levels, kinds[choice->kind].levels, err));
    return choice->kind == CW_SELF_CUSTOM ? check_custom(choice, err) : CW_OK;
}

cw_status cw_self_rule_create(const cw_self_rule_choice *choice, double s, int degree,
                              double tolerance, cw_self_rule *rule, cw_error *err) {
    *rule = (cw_self_rule){0};
    CW_TRY(cw_self_rule_check(choice, err));
    if (!(fabs(s) <= 1) || degree < 0 || degree > MAX_DEGREE || !(tolerance > 0))
        return cw_fail(err, CW_ERR_INPUT,
                       "there is no self-panel rule for s = %g, degree %d and tolerance %g", s,
                       degree, tolerance);
    builder out = {.rule = rule};
    for (int direction = -1; direction <= 1; direction += 2) {
        const cw_side side = {direction * s, degree, fmin(fmax(tolerance, 1e-16), 0.1) / 2};
        out.direction = direction;
        const cw_status status =
            side.s < 1 ? kinds[choice->kind].make(&out, choice, &side, err) : CW_OK;
        if (status != CW_OK) {
            cw_self_rule_release(rule);
            return status;
        }
    }
    return CW_OK;
}

void cw_self_rule_release(cw_self_rule *rule) {
    free(rule->offsets);
    free(rule->weights);
    free(rule->log_weights);
    *rule = (cw_self_rule){0};
}
