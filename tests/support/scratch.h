/* A fresh current folder for each test, as cmocka's setup and teardown. */
#ifndef CW_TESTS_SCRATCH_H
#define CW_TESTS_SCRATCH_H

#include <stddef.h>

int scratch_enter(void **state);
int scratch_leave(void **state);
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

/* How many files the current folder holds. */
size_t scratch_file_count(void);

/* Imitates a full disk by limiting the size of files; 0 lifts the limit. */
void scratch_limit_file_size(size_t bytes);

#endif
