#include "support/check.h"

#include "base/number_text.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool parses(const char *text, double *value) {
    return cw_parse_number(text, strlen(text), value);
}

static void numbers_as_people_write_them(void **state) {
    (void)state;
    const struct {
        const char *text;
        double value;
    } cases[] = {{"1.0D-3", 1e-3},         {"\u22122.5e\u22122", -0.025},
                 {" +.5\t", 0.5},          {"66.", 66},
                 {"-.0005993", -.0005993}, {"1e-999", 0},
                 {"0001E+2", 100},         {"\u20137", -7}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double value = NAN;
        require(parses(cases[i].text, &value) && value == cases[i].value);
    }
}

static void other_text_is_no_number(void **state) {
    (void)state;
    const char *const cases[] = {"",
                                 ".",
                                 "-",
                                 "1e",
                                 "nan",
                                 "inf",
                                 "0x10",
                                 "1,5",
                                 "1 2",
                                 "--1",
                                 "1e999",
                                 "1.2.3",
                                 "1e99999999999999999999"};
    double value;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_false(parses(cases[i], &value));
    assert_int_equal(cw_scan_number("45deg", 5, &value), 2);
    long long whole;
    assert_false(cw_parse_integer("1.5", 3, &whole));
}

static void rounding_is_that_of_strtod(void **state) {
    (void)state;
    for (int i = 1; i < 20000; i++) {
        char text[160];
        const double exact = sin(i) * pow(10.0, i % 2 ? i % 41 - 20 : i % 601 - 300);
        double value = NAN;
        snprintf(text, sizeof text, "%.*g", 1 + i % 23 + (i % 97 ? 0 : 100), exact);
        require(parses(text, &value) && value == strtod(text, NULL));
        require(parses(cw_format_number(exact, text), &value) && value == exact);
    }
    char text[CW_NUMBER_TEXT_SIZE];
    assert_string_equal(cw_format_number(0.1, text), "0.1");
    assert_string_equal(cw_format_number(-DBL_MAX, text), "-1.7976931348623157e+308");
}

static void ties_and_near_ties_round_as_strtod_does(void **state) {
    (void)state;
    for (int i = 1; i < 200000; i++) {
        char text[64];
        const double low = sin(i) * pow(10.0, i % 31 - 10);
        double value = NAN;
        snprintf(text, sizeof text, "%.*Lg", 17 + i % 3,
                 ((long double)low + nextafter(low, INFINITY)) / 2);
        require(parses(text, &value) && value == strtod(text, NULL));
    }
}

static void assert_written_as_by_printf(double value) {
    char expected[40], text[CW_NUMBER_TEXT_SIZE];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(expected, sizeof expected, "%.*g", digits, value);
        if (strtod(expected, NULL) == value)
            break;
    }
    assert_string_equal(cw_format_number(value, text), expected);
}

static void numbers_are_written_as_by_printf(void **state) {
    (void)state;
    const double special[] = {0.0, -0.0, INFINITY, -INFINITY, NAN, DBL_MAX, DBL_MIN, DBL_TRUE_MIN};
    for (size_t i = 0; i < sizeof special / sizeof *special; i++)
        assert_written_as_by_printf(special[i]);
    for (int power = -323; power <= 308; power++) {
        assert_written_as_by_printf(pow(10.0, power));
        assert_written_as_by_printf(nextafter(pow(10.0, power), 0.0));
    }
    for (int i = 1; i < 30000; i++) {
        assert_written_as_by_printf(sin(i) * pow(10.0, i % 2 ? i % 41 - 20 : i % 601 - 300));
        assert_written_as_by_printf(i * pow(10.0, i % 29 - 12));
        assert_written_as_by_printf(ldexp(i, i % 120 - 60));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_are_written_as_by_printf),
                                       cmocka_unit_test(numbers_as_people_write_them),
                                       cmocka_unit_test(other_text_is_no_number),
                                       cmocka_unit_test(rounding_is_that_of_strtod),
                                       cmocka_unit_test(ties_and_near_ties_round_as_strtod_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
