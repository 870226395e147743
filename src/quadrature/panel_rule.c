#include "quadrature/panel_rule.h"

#include "base/memory.h"

#include <string.h>

cw_status cw_panel_rule_assign(cw_panel_rule *rule, const cw_self_rule_choice *choice,
                               cw_error *err) {
    CW_TRY(cw_self_rule_check(choice, err));
    cw_panel_rule copy = {.choice = *choice};
    if (choice->kind == CW_SELF_CUSTOM) {
        const size_t count = choice->custom_count;
        copy.numbers = CW_NEW(double, 2 * count);
        if (!copy.numbers)
            return cw_fail_memory(err);
        memcpy(copy.numbers, choice->custom_nodes, count * sizeof(double));
        memcpy(copy.numbers + count, choice->custom_weights, count * sizeof(double));
        copy.choice.custom_nodes = copy.numbers;
        copy.choice.custom_weights = copy.numbers + count;
    }
    free(rule->numbers);
    *rule = copy;
    return CW_OK;
}

void cw_panel_rule_release(cw_panel_rule *rule) {
    free(rule->numbers);
    *rule = (cw_panel_rule){.choice = cw_self_rule_default()};
}

static cw_status create(const cw_self_rule_choice *choice, cw_panel_rule **rule, cw_error *err) {
    cw_panel_rule made = {0};
    CW_TRY(cw_panel_rule_assign(&made, choice, err));
    *rule = cw_duplicate(&made, 1, sizeof made);
    if (*rule)
        return CW_OK;
    cw_panel_rule_release(&made);
    return cw_fail_memory(err);
}

cw_status cw_panel_rule_create(const char *name, int n1, int n2, int levels, cw_panel_rule **rule,
                               cw_error *err) {
    if (!rule)
        return cw_fail(err, CW_ERR_INPUT, "`rule` is NULL; give a place for the result");
    *rule = NULL;
    for (cw_self_rule_kind kind = CW_SELF_LOGCHEB; name && kind < CW_SELF_CUSTOM; kind++)
        if (strcmp(name, cw_self_rule_name(kind)) == 0)
            return create(
                &(cw_self_rule_choice){.kind = kind, .n1 = n1, .n2 = n2, .levels = levels}, rule,
                err);
    return cw_fail(
        err, CW_ERR_INPUT,
        "there is no rule '%.40s'; use logcheb, graded, gauss, tanh-sinh or kernel-split",
        name ? name : "");
}

cw_status cw_panel_rule_create_custom(size_t count, const double *nodes, const double *weights,
                                      cw_panel_rule **rule, cw_error *err) {
    if (!rule)
        return cw_fail(err, CW_ERR_INPUT, "`rule` is NULL; give a place for the result");
    *rule = NULL;
    const cw_self_rule_choice choice = {CW_SELF_CUSTOM, -1, -1, -1, count, nodes, weights};
    return create(&choice, rule, err);
}

void cw_panel_rule_free(cw_panel_rule *rule) {
    if (rule)
        free(rule->numbers);
    free(rule);
}
