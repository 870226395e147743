#include "support/check.h"

static void prefix_goes_in_front(void **state) {
    (void)state;
    cw_error err;
    assert_int_equal(cw_fail(&err, CW_ERR_INPUT, "radius is %d", -1), CW_ERR_INPUT);
    cw_error_prefix(&err, "%s:%d: ", "a.yaml", 3);
    assert_string_equal(err.message, "a.yaml:3: radius is -1");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(prefix_goes_in_front)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
