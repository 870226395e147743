/* Runs alone, and under mpirun with the number of ranks as its argument. */
#include "base/memory.h"
#include "linalg/ranks.h"
#include "support/check.h"
#include "support/linear_system.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static const cw_dense_options distributed = {.distributed = true};
static atomic_size_t entries_filled;

static bool is_last_rank(void) {
    return cw_rank() + 1 == cw_rank_count();
}

static void every_rank_gets_every_solution(void **state) {
    (void)state;
    static const size_t sizes[] = {1, 50, 133, 450}; /* small ones leave ranks with no block */
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        const linear_system system = {.size = sizes[i], .decades = sizes[i] == 133 ? 30.0 : 0.0};
        const cw_matrix_source source = system_source(&system);
        cw_dense *dense;
        cw_error err;
        assert_ok(cw_dense_create(&source, &distributed, &dense, &err), err);
        assert_at_most(system_solve_error(&system, dense, 1, 1e-13), 1e-12);
        assert_at_most(system_solve_error(&system, dense, 270, 1e-13), 1e-12);
        cw_dense_free(dense);
    }
}

static void fill_and_count(const void *context, size_t row, size_t rows, size_t column,
                           size_t columns, cw_complex *block, size_t stride) {
    entries_filled += rows * columns;
    system_source(context).fill(context, row, rows, column, columns, block, stride);
}

static void each_entry_is_filled_by_one_rank(void **state) {
    (void)state;
    const linear_system system = {.size = 768};
    const cw_matrix_source source = {system.size, 16, fill_and_count, &system};
    cw_dense *dense;
    cw_error err;
    assert_ok(cw_dense_create(&source, &distributed, &dense, &err), err);
    cw_dense_free(dense);
    assert_int_equal(entries_filled * (size_t)cw_rank_count(), system.size * system.size);
}

static void a_flaw_on_one_rank_fails_all(void **state) {
    (void)state;
    const linear_system flawed[] = {{.size = 200, .flaw = NAN},
                                    {.size = 200, .dependence = 1e-300}};
    for (size_t i = 0; i < 2; i++) {
        const cw_matrix_source source = system_source(&flawed[i]);
        cw_dense *dense;
        cw_error err;
        assert_int_equal(cw_dense_create(&source, &distributed, &dense, &err), CW_ERR_NUMERIC);
        assert_non_null(strstr(err.message, i == 0 ? "not finite" : "singular"));
    }
}

static void different_problems_are_refused(void **state) {
    (void)state;
    if (cw_rank_count() == 1)
        skip();
    const linear_system systems[] = {{.size = 40 + is_last_rank()}, {.size = 40}};
    for (size_t i = 0; i < 2; i++) {
        const cw_matrix_source source = system_source(&systems[i]);
        cw_dense *dense;
        cw_complex vector[40] = {1.0, is_last_rank()};
        cw_status status = cw_dense_create(&source, &distributed, &dense, NULL);
        if (status == CW_OK)
            status = cw_dense_solve(dense, 1, vector, 1e-10, NULL);
        assert_int_equal(status, CW_ERR_INPUT);
        cw_dense_free(dense);
    }
}

static void failure_outranks_inaccuracy(void **state) {
    (void)state;
    cw_error err = {"mine"};
    assert_int_equal(cw_ranks_agree(CW_OK, &err), CW_OK);
    assert_int_equal(cw_ranks_agree(is_last_rank() ? CW_INACCURATE : CW_OK, &err), CW_INACCURATE);
    const cw_status mine = is_last_rank() ? cw_fail(&err, CW_ERR_IO, "disk full") : CW_INACCURATE;
    assert_int_equal(cw_ranks_agree(mine, &err), CW_ERR_IO);
    assert_string_equal(err.message, "disk full");
}

static void bytes_travel(void **state) {
    (void)state;
    size_t memory = cw_ranks_memory();
    cw_ranks_broadcast(cw_rank_count() - 1, &memory, sizeof memory);
    assert_true(cw_rank_count() == 1 || memory == cw_ranks_memory());
    const size_t size = (1 << 24) + 3; /* more than one message */
    char *bytes = CW_NEW(char, size);
    require(bytes);
    bytes[size - 1] = (char)cw_rank();
    if (cw_rank() > 0)
        cw_ranks_send(0, bytes, size);
    for (int from = 1; cw_rank() == 0 && from < cw_rank_count(); from++) {
        cw_ranks_receive(from, bytes, size);
        assert_int_equal(bytes[size - 1], from);
    }
    free(bytes);
}

/* The last rank gives up and goes to its end, while the others start a solve. */
static void an_early_failure_ends_all(void **state) {
    (void)state;
    const linear_system system = {.size = 300};
    const cw_matrix_source source = system_source(&system);
    cw_dense *dense;
    cw_error err;
    const cw_status status = is_last_rank() ? cw_fail(&err, CW_ERR_IO, "no such file")
                                            : cw_dense_create(&source, &distributed, &dense, &err);
    assert_int_equal(cw_ranks_finish(status, &err), CW_ERR_IO);
    assert_string_equal(err.message, "no such file");
}

int main(int argc, char **argv) {
    cw_error err = {"the launcher's ranks were not found"};
    if (cw_ranks_start(&err) != CW_OK ||
        cw_rank_count() != (argc > 1 ? strtol(argv[1], NULL, 10) : 1)) {
        fprintf(stderr, "%s\n", err.message);
        return 1;
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_rank_gets_every_solution),
                                       cmocka_unit_test(each_entry_is_filled_by_one_rank),
                                       cmocka_unit_test(a_flaw_on_one_rank_fails_all),
                                       cmocka_unit_test(different_problems_are_refused),
                                       cmocka_unit_test(failure_outranks_inaccuracy),
                                       cmocka_unit_test(bytes_travel),
                                       cmocka_unit_test(an_early_failure_ends_all)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
