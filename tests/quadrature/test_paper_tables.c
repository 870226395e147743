#include "quadrature/paper_tables.h"
#include "support/check.h"

#include <string.h>

/* The S columns of table 1 do not match the paper. These are from a separate implementation. */
static const double smoother_errors[] = {5.80e-2, 1.35e-2, 2.94e-3, 6.60e-4, 3.71e-1, 7.92e-4,
                                         2.85e-5, 1.32e-6, 1.45,    1.60e-3, 7.98e-7, 6.13e-9};

static void check_entry(const cw_paper_entry *entry, size_t *smoother_count) {
    const double ratio = entry->computed / entry->printed;
    if (entry->verdict == CW_PAPER_TIMING) {
        assert_true(entry->computed > 0);
    } else if (entry->column[0] == 'S') {
        require(*smoother_count < sizeof smoother_errors / sizeof *smoother_errors);
        assert_near(entry->computed / smoother_errors[(*smoother_count)++], 1, 5e-3);
    } else if (strncmp(entry->column + 2, "(x+1)", 5) == 0) {
        assert_int_equal(entry->verdict, CW_PAPER_DIFFERS);
    } else if (entry->n == 32 && strstr(entry->column, "n2=3")) {
        assert_near(log2(ratio), 0, 1);
        assert_near(entry->computed, entry->printed, 1e-12);
        assert_int_not_equal(entry->verdict, CW_PAPER_DIFFERS);
    } else {
        assert_near(ratio, 1, 5e-4);
        assert_int_equal(entry->verdict, CW_PAPER_AGREES);
    }
}

static void the_reproducible_entries_hold_to_three_digits(void **state) {
    (void)state;
    static const size_t sizes[CW_PAPER_TABLES] = {24, 12, 48, 16, 16, 16, 12, 12};
    size_t smoother_count = 0;
    for (int number = 1; number <= CW_PAPER_TABLES; number++) {
        cw_paper_table table;
        cw_error err;
        assert_ok(cw_paper_table_compute(number, &table, &err), err);
        assert_int_equal(table.count, sizes[number - 1]);
        for (size_t i = 0; i < table.count; i++)
            check_entry(&table.entries[i], &smoother_count);
    }
    assert_int_equal(smoother_count, 12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reproducible_entries_hold_to_three_digits)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
