/* cmocka, with assertions on numbers and statuses. */
#ifndef CW_TESTS_CHECK_H
#define CW_TESTS_CHECK_H

#include "base/error.h"
#include "base/numbers.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Ends the test with a message. */
_Noreturn void check_failed(const char *file, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Unlike cmocka's assertions, these are known to static analysis not to return on failure. */
#define require(condition)                                                                         \
    ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, "%s", #condition))

#define assert_ok(call, err)                                                                       \
    ((call) == CW_OK ? (void)0 : check_failed(__FILE__, __LINE__, "%s", (err).message))

/* NaN fails. */
#define assert_at_most(value, bound) check_at_most((value), (bound), #value, __FILE__, __LINE__)
#define assert_near(value, expected, bound)                                                        \
    assert_at_most(cabs((cw_complex)((value) - (expected))), (bound))
void check_at_most(double value, double bound, const char *text, const char *file, int line);

#endif
