#include "base/memory.h"

#include <string.h>

void *cw_allocate(size_t count, size_t size) {
    return calloc(count ? count : 1, size ? size : 1);
}

void *cw_duplicate(const void *items, size_t count, size_t size) {
    void *copy = cw_allocate(count, size);
    if (copy && count)
        memcpy(copy, items, count * size);
    return copy;
}

bool cw_reserve(void *array_address, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity)
        return true;
    const size_t grown = needed > 2 * *capacity ? needed + 7 : 2 * *capacity;
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = grown < needed ? NULL : reallocarray(array, grown, size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}
