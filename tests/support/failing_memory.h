/* Gives the test that includes it its own copy of the library's allocator, in which the allocation
 * fails that takes the countdown past zero. */
#ifndef CW_TESTS_FAILING_MEMORY_H
#define CW_TESTS_FAILING_MEMORY_H

#include "base/memory.h"

#include <stdatomic.h>

static atomic_long countdown = -1;
#define calloc(count, size) (countdown-- == 0 ? NULL : calloc((count), (size)))
#define reallocarray(old, count, size)                                                             \
    (countdown-- == 0 ? NULL : reallocarray((old), (count), (size)))
#include "base/memory.c" // NOLINT(bugprone-suspicious-include): see above

#endif
