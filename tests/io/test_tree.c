#include "io/tree.h"
#include "support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cw_error err;

static cw_tree *parse(const char *text) {
    cw_tree *tree;
    assert_ok(cw_tree_parse(text, "a.yaml", &tree, &err), err);
    return tree;
}

static const cw_node *at(const cw_tree *tree, const char *key) {
    return cw_node_get(cw_tree_root(tree), key);
}

static void refused(cw_status status, const char *words) {
    require(status == CW_ERR_INPUT);
    if (!strstr(err.message, words))
        check_failed(__FILE__, __LINE__, "\"%s\" lacks \"%s\"", err.message, words);
}

/* A config whose one key is v. */
static cw_tree *parse_value(const char *value) {
    char text[200];
    snprintf(text, sizeof text, "v: %s", value);
    return parse(text);
}

static void slips_in_yaml_are_named_with_their_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"a:\n\tb: 1\n", "a.yaml:2: YAML forbids tabs"},
        {"a: 1\nb:2\nc: 3\n", "a.yaml:2: put a space after the colon"},
        {"a:1\nb: 2\n", "a.yaml:1: put a space after the colon"},
        {"```yaml\na: 1\n```\n", "a.yaml:1: this line is Markdown"},
        {"k:1\n", "space after the colon"},
        {"a: 1\nb = 2\nc: 3\n", "a.yaml:2: write `key: value`"},
        {"a: 1\nb: [1, 2\nc: 3\nd: 4\n", "a.yaml:2: this is not YAML"},
        {"a: 1\nb: 2\nA: 3\n", "a.yaml:3: `A` is given twice"},
        {"# nothing\n", "a.yaml:1: the config is empty"},
        {"a: 1\n---\nb: 2\n", "a.yaml:3: a second config"},
        {"a: &x [*x]\n", "a.yaml:1: *x refers to no finished"},
        {"a: 1\nb: \x01\n", "a.yaml:2: control characters"},
        {"a: \"x\\0y\"\n", "null character"},
        {"a: [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "nested more than"},
        {"a: &a [1,1,1,1,1,1,1,1,1,1,1,1]\nb: &b [*a,*a,*a,*a,*a,*a,*a,*a,*a,*a]\n"
         "c: &c [*b,*b,*b,*b,*b,*b,*b,*b,*b,*b]\nd: &d [*c,*c,*c,*c,*c,*c,*c,*c,*c,*c]\n"
         "e: &e [*d,*d,*d,*d,*d,*d,*d,*d,*d,*d]\nf: [*e,*e,*e,*e,*e,*e,*e,*e,*e,*e]\n",
         "a.yaml:6: the config holds more than"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_tree *tree;
        refused(cw_tree_parse(cases[i][0], "a.yaml", &tree, &err), cases[i][1]);
        require(!tree);
    }
}

static void numbers_carry_units(void **state) {
    (void)state;
    static const struct {
        const char *text;
        cw_quantity quantity;
        double value; /* NaN if it must be refused */
    } cases[] = {{"1.5 mm", CW_LENGTH, 0.0015},    {"2\u00b5m", CW_LENGTH, 2e-6},
                 {"2 IN", CW_LENGTH, 0.0508},      {"2.4 GHz", CW_FREQUENCY, 2.4e9},
                 {"146 mhz", CW_FREQUENCY, 146e6}, {"\u22121.0D-3", CW_PLAIN, -1e-3},
                 {"2*pi", CW_PLAIN, 2 * M_PI},     {"pi/2 rad", CW_ANGLE, 90.0},
                 {"30\u00b0", CW_ANGLE, 30.0},     {"1 mHz", CW_FREQUENCY, NAN},
                 {"1 mm", CW_PLAIN, NAN},          {"1 GHz", CW_LENGTH, NAN},
                 {"1,5", CW_PLAIN, NAN},           {"1 500", CW_PLAIN, NAN},
                 {".nan", CW_PLAIN, NAN},          {"1e999", CW_PLAIN, NAN},
                 {"1e308 km", CW_LENGTH, NAN},     {"mm", CW_LENGTH, NAN},
                 {"1+2i", CW_PLAIN, NAN},          {"", CW_PLAIN, NAN}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_tree *tree = parse_value(cases[i].text);
        double value = 0.0;
        const cw_status status = cw_node_number(at(tree, "v"), cases[i].quantity, &value, &err);
        if (isnan(cases[i].value))
            refused(status, "a.yaml:1: v ");
        else
            assert_near(value, cases[i].value, 2e-16 * fabs(cases[i].value));
        cw_tree_free(tree);
    }
}

static void complex_numbers_come_in_the_usual_forms(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double re, im;
    } cases[] = {{"4+1i", 4, 1},    {"-3 + 0.25j", -3, 0.25}, {"1e-1-2e+1i", 0.1, -20},
                 {"(4+1j)", 4, 1},  {"2-j0.5", 2, -0.5},      {"-i", 0, -1},
                 {"pi", M_PI, 0},   {"1i+1i", NAN, 0},        {"4 1i", NAN, 0},
                 {"4+-1i", NAN, 0}, {"1,5+1i", NAN, 0},       {"(4+1i", NAN, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_tree *tree = parse_value(cases[i].text);
        cw_complex value = NAN;
        const cw_status status = cw_node_complex(at(tree, "v"), &value, &err);
        if (isnan(cases[i].re))
            refused(status, "a.yaml:1: v is");
        else
            assert_near(value, CMPLX(cases[i].re, cases[i].im), 0.0);
        cw_tree_free(tree);
    }
}

static void series_include_both_ends(void **state) {
    (void)state;
    static const struct {
        const char *text;
        size_t count; /* 0 if it must be refused */
        double values[4];
    } cases[] = {{"7", 1, {7}},
                 {"[3, 1]", 2, {3, 1}},
                 {"{from: 9, to: 0, count: 4}", 4, {9, 6, 3, 0}},
                 {"{from: 0, to: 0.3, step: 0.1}", 4, {0, 0.1, 0.2, 0.3}},
                 {"{from: 0, to: 5, step: 2}", 3, {0, 2, 4}},
                 {"{from: 1, to: 100, count: 3, spacing: log}", 3, {1, 10, 100}},
                 {"[]", 0, {0}},
                 {"{from: 0, to: 1, count: 5}", 0, {0}},
                 {"{from: 0, to: 1, count: 1}", 0, {0}},
                 {"{from: 0, to: 1, step: 1e-300}", 0, {0}},
                 {"{from: 0, to: 1, step: -1}", 0, {0}},
                 {"{from: 0, to: 1, count: 2, spacing: log}", 0, {0}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_tree *tree = parse_value(cases[i].text);
        cw_series series = {0};
        const cw_status status = cw_node_series(at(tree, "v"), CW_PLAIN, 4, &series, &err);
        require(status == (cases[i].count ? CW_OK : CW_ERR_INPUT));
        require(series.count == cases[i].count);
        for (size_t j = 0; j < series.count; j++)
            assert_near(series.values[j], cases[i].values[j], 1e-15);
        free(series.values);
        cw_tree_free(tree);
    }
}

static void unknown_keys_get_the_nearest_known_one(void **state) {
    (void)state;
    static const char *const keys[] = {"x", "radius", NULL}, *const more[] = {"center", NULL};
    static const char *const cases[][2] = {
        {"{raduis: 1}", "did you mean `radius`"},      {"{centre: 1}", "did you mean `center`"},
        {"{colour: 1}", "may be x, radius or center"}, {"{x: atan2(t,1)}", "cut off by a comma"},
        {"{radius: 1,5}", "cut off by a comma"},       {"{radius:1}", "a colon and a space"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_tree *tree = parse_value(cases[i][0]);
        refused(cw_node_check_keys(at(tree, "v"), keys, more, &err), cases[i][1]);
        cw_tree_free(tree);
    }
}

static void overrides_change_one_place_and_are_written_back(void **state) {
    (void)state;
    cw_tree *tree = parse("k: 1\nold: 2\nb: [&one {r: 1, c: [0, 0]}, *one, {<<: *one, r: 3}]\n");
    static const char *const sets[] = {"k=[4, 5]", "b.1.r=2", "b[2].c[1]=7", "q.n=a b", "old="};
    for (size_t i = 0; i < sizeof sets / sizeof *sets; i++)
        assert_ok(cw_tree_set(tree, sets[i], &err), err);
    const char *text = "";
    assert_ok(cw_tree_text(tree, &text, &err), err);
    assert_string_equal(text, "k: [4, 5]\nb:\n- r: 1\n  c: [0, 0]\n- r: 2\n  c: [0, 0]\n"
                              "- r: 3\n  c: [0, 7]\nq:\n  n: a b\n");
    double value;
    refused(cw_node_number(cw_node_get(at(tree, "q"), "n"), CW_PLAIN, &value, &err),
            "--set q.n=a b: n is `a b`");
    refused(cw_tree_set(tree, "b.9.r=1", &err), "a list of 3");
    refused(cw_tree_set(tree, "b.r=1", &err), "as in b.0");
    refused(cw_tree_set(tree, "k", &err), "KEY=VALUE");
    refused(cw_tree_set(tree, "gone=", &err), "no `gone` to remove");
    cw_tree_free(tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slips_in_yaml_are_named_with_their_line),
        cmocka_unit_test(numbers_carry_units),
        cmocka_unit_test(complex_numbers_come_in_the_usual_forms),
        cmocka_unit_test(series_include_both_ends),
        cmocka_unit_test(unknown_keys_get_the_nearest_known_one),
        cmocka_unit_test(overrides_change_one_place_and_are_written_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
