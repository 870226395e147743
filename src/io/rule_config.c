#include "io/rule_config.h"

#include "io/rule_file.h"

static cw_status read_kind(const cw_node *node, cw_self_rule_kind *kind, cw_error *err) {
    const char *names[CW_SELF_CUSTOM + 2] = {NULL};
    for (cw_self_rule_kind known = CW_SELF_LOGCHEB; known <= CW_SELF_CUSTOM; known++)
        names[known] = cw_self_rule_name(known);
    int index = (int)*kind;
    CW_TRY(cw_node_choice(node, names, &index, err));
    *kind = (cw_self_rule_kind)index;
    return CW_OK;
}

/* The whole choice is checked after each number, so that a fault is shown on its own line. */
static cw_status read_number(const cw_node *node, const cw_self_rule_choice *choice, int *number,
                             cw_error *err) {
    if (!node)
        return CW_OK;
    if (choice->kind == CW_SELF_CUSTOM)
        return cw_node_fail(node, err, "a rule from a file has no %s; leave it out",
                            cw_node_key(node));
    CW_TRY(cw_node_integer(node, 0, 1000000, number, err));
    const cw_status status = cw_self_rule_check(choice, err);
    if (status != CW_OK)
        cw_node_locate(node, err);
    return status;
}

static cw_status read_custom(const cw_node *node, cw_panel_rule *rule, cw_error *err) {
    const cw_node *path;
    const char *name = NULL;
    CW_TRY(cw_node_require(node, "path", "path: rule.txt", &path, err));
    CW_TRY(cw_node_path(path, &name, err));
    return cw_rule_file_read(cw_node_files(node), name, rule, err);
}

cw_status cw_rule_config_read(const cw_node *node, cw_panel_rule *rule, cw_error *err) {
    static const char *const keys[] = {"rule", "n1", "n2", "levels", "path", NULL};
    *rule = (cw_panel_rule){.choice = cw_self_rule_default()};
    if (!node)
        return CW_OK;
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    const cw_node *path = cw_node_get(node, "path");
    cw_self_rule_choice choice = rule->choice;
    choice.kind = path ? CW_SELF_CUSTOM : CW_SELF_LOGCHEB;
    CW_TRY(read_kind(cw_node_get(node, "rule"), &choice.kind, err));
    if (path && choice.kind != CW_SELF_CUSTOM)
        return cw_node_fail(path, err, "the %s rule reads no file; drop path, or use rule: custom",
                            cw_self_rule_name(choice.kind));
    CW_TRY(read_number(cw_node_get(node, "n1"), &choice, &choice.n1, err));
    CW_TRY(read_number(cw_node_get(node, "n2"), &choice, &choice.n2, err));
    CW_TRY(read_number(cw_node_get(node, "levels"), &choice, &choice.levels, err));
    if (choice.kind == CW_SELF_CUSTOM)
        return read_custom(node, rule, err);
    rule->choice = choice;
    return CW_OK;
}
