#include "base/machine.h"
#include "support/check.h"

#include <sys/resource.h>

#define MACHINE(name) CW_SOURCE_DIR "/tests/base/machines/" name

static void takes_the_tightest_limit(void **state) {
    (void)state;
    assert_int_equal(cw_memory_told_under(MACHINE("unlimited")), 5000 * 1024);
    /* Only the container's own group is mounted. */
    assert_int_equal(cw_memory_told_under(MACHINE("cgroup1")), 2000000);
    /* The parent's limit binds, and cached files do not count as used. */
    assert_int_equal(cw_memory_told_under(MACHINE("cgroup2")), 1400000);
    assert_true(cw_memory_told_under(MACHINE("without-proc")) > 100000000);
}

static void obeys_resource_limits(void **state) {
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); /* the sanitizer cannot work under such limits */
#endif
    const __rlimit_resource_t resources[] = {RLIMIT_AS, RLIMIT_DATA};
    for (size_t i = 0; i < 2; i++) {
        struct rlimit before;
        require(getrlimit(resources[i], &before) == 0);
        const struct rlimit tight = {1 << 30, before.rlim_max};
        require(setrlimit(resources[i], &tight) == 0);
        const size_t available = cw_available_memory();
        void *all = cw_allocate_large(available, 1);
        const int granted = all != NULL;
        free(all);
        require(setrlimit(resources[i], &before) == 0);
        assert_in_range(available, 1, 1 << 30);
        assert_true(granted || available == 1);
    }
}

static void large_allocation_refuses_overflow(void **state) {
    (void)state;
    assert_null(cw_allocate_large(SIZE_MAX / 8, 16));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(takes_the_tightest_limit),
                                       cmocka_unit_test(obeys_resource_limits),
                                       cmocka_unit_test(large_allocation_refuses_overflow)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
