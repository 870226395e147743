#include "geometry/split.h"

#include "geometry/box.h"

#include <stdint.h>

/* Quickselect, with pivots that no natural order of the items defeats. */
static void partition_at(cw_split_item *items, size_t count, size_t middle, int axis) {
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1;
    for (uint64_t seed = count; low < high;) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        const ptrdiff_t chosen = low + (ptrdiff_t)((seed >> 33) % (uint64_t)(high - low + 1));
        const double pivot = items[chosen].center[axis];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (items[i].center[axis] < pivot)
                i++;
            while (items[j].center[axis] > pivot)
                j--;
            if (i <= j) {
                const cw_split_item kept = items[i];
                items[i++] = items[j];
                items[j--] = kept;
            }
        }
        if ((ptrdiff_t)middle <= j)
            high = j;
        else if ((ptrdiff_t)middle >= i)
            low = i;
        else
            return;
    }
}

static int longer_axis(const cw_split_item *items, size_t count) {
    cw_box box = CW_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box = cw_box_including(box, CMPLX(items[i].center[0], items[i].center[1]));
    return box.top - box.bottom > box.right - box.left;
}

int cw_split_at(cw_split_item *items, size_t count, size_t middle) {
    const int axis = longer_axis(items, count);
    partition_at(items, count, middle, axis);
    return axis;
}
