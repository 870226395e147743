#include "io/rule_config.h"
#include "support/check.h"

#include <string.h>

static cw_status read_rule(const char *config, const char *file, cw_panel_rule *rule,
                           cw_error *err) {
    cw_files *files;
    cw_tree *tree;
    assert_ok(cw_files_create_in_memory("c.yaml", &files, err), *err);
    assert_ok(cw_files_add(files, "rule.txt", file, strlen(file), err), *err);
    assert_ok(cw_tree_parse_with(config, "c.yaml", files, &tree, err), *err);
    const cw_status status =
        cw_rule_config_read(cw_node_get(cw_tree_root(tree), "quadrature"), rule, err);
    cw_tree_free(tree);
    return status;
}

static void expect_refusal(const char *config, const char *file, const char *place,
                           const char *cause) {
    cw_panel_rule rule;
    cw_error err;
    assert_int_equal(read_rule(config, file, &rule, &err), CW_ERR_INPUT);
    if (!strstr(err.message, place) || !strstr(err.message, cause))
        fail_msg("%s", err.message);
    cw_panel_rule_release(&rule);
}

static void numbers_left_out_follow_from_the_tolerance(void **state) {
    (void)state;
    cw_panel_rule rule;
    cw_error err;
    assert_ok(read_rule("tolerance: 1e-8", "", &rule, &err), err);
    assert_false(cw_self_rule_is_hand_set(&rule.choice));
    assert_ok(read_rule("quadrature: {rule: graded, levels: 9}", "", &rule, &err), err);
    assert_int_equal(rule.choice.kind, CW_SELF_GRADED);
    assert_int_equal(rule.choice.levels, 9);
    assert_true(rule.choice.n1 < 0);
    cw_panel_rule_release(&rule);
}

static void a_rule_file_reads_the_same_however_it_was_saved(void **state) {
    (void)state;
    static const char *const files[] = {
        "0.125 0.25\n0.75 0.75", "# mine\nnode,weight\r\n1.25e-1,0.25\r\n0.75,0.75\r\n\r\n",
        "\xEF\xBB\xBFMy rule of 2 nodes\nu;w\n0,125;0,25\n0,75;0,75\n",
        "0.125\t0.25\n0.75\t0.75\n"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        cw_panel_rule rule;
        cw_error err;
        assert_ok(read_rule("quadrature: {path: rule.txt}", files[i], &rule, &err), err);
        require(rule.choice.kind == CW_SELF_CUSTOM && rule.choice.custom_count == 2);
        assert_near(rule.choice.custom_nodes[0], 0.125, 0);
        assert_near(rule.choice.custom_weights[1], 0.75, 0);
        cw_panel_rule_release(&rule);
    }
}

static void faults_are_named_with_their_line(void **state) {
    (void)state;
    expect_refusal("quadrature:\n  rule: gaus", "", "c.yaml:2:", "gauss");
    expect_refusal("quadrature:\n  rule: gauss\n  n2: 2", "", "c.yaml:3:", "has no n2");
    expect_refusal("quadrature:\n  n1: 0", "", "c.yaml:2:", "1 to 256");
    expect_refusal("quadrature:\n  levels: -1", "", "c.yaml:2:", "levels");
    expect_refusal("quadrature: {rule: custom}", "", "c.yaml:1:", "path");
    expect_refusal("quadrature: {rule: gauss, path: rule.txt}", "", "c.yaml:1:", "reads no file");
    expect_refusal("quadrature: {n1: 3, path: rule.txt}", "", "c.yaml:1:", "has no n1");
    const char *config = "quadrature: {rule: custom, path: rule.txt}";
    expect_refusal(config, "0.5 1\n-0.5 1\n", "rule.txt:2:", "(0, 1]");
    expect_refusal(config, "0.25 1\n0.75 1\n", "rule.txt:2:", "add up to 2");
    expect_refusal(config, "0.25 0.5 1\n0.75 0.5 1\n", "rule.txt:1:", "two numbers");
    expect_refusal(config, "0.25 0.9\n0.75 O.1\n", "rule.txt:2:", "");
    expect_refusal(config, "", "rule.txt", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_left_out_follow_from_the_tolerance),
        cmocka_unit_test(a_rule_file_reads_the_same_however_it_was_saved),
        cmocka_unit_test(faults_are_named_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
