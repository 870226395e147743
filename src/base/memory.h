/* Checked allocation. Everything here is released with free(). */
#ifndef CW_BASE_MEMORY_H
#define CW_BASE_MEMORY_H

#include <stdbool.h>
#include <stdlib.h>

/* Zeroed. NULL means failure or overflow, never an empty array. */
void *cw_allocate(size_t count, size_t size);
#define CW_NEW(type, count) ((type *)cw_allocate((count), sizeof(type)))

/* A copy of `count` items, or NULL. */
void *cw_duplicate(const void *items, size_t count, size_t size);

/* Makes room for `needed` items in the array whose pointer is at `array_address`, growing it
 * geometrically. On failure the array is left as it was. */
bool cw_reserve(void *array_address, size_t *capacity, size_t needed, size_t size);
#define CW_RESERVE(array, capacity, needed)                                                        \
    cw_reserve(&(array), &(capacity), (needed), sizeof *(array))

#endif
