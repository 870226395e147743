/* A k-d tree kept in one array: the middle of each range parts the rest of it. */
#include "geometry/nearest.h"

#include "base/memory.h"
#include "geometry/split.h"

typedef struct {
    cw_split_item from;
    size_t nearest;
    double squared_distance;
} query;

static void build(cw_split_item *items, unsigned char *axes, size_t count) {
    if (count < 2)
        return;
    const size_t middle = count / 2;
    axes[middle] = (unsigned char)cw_split_at(items, count, middle);
    build(items, axes, middle);
    build(items + middle + 1, axes + middle + 1, count - middle - 1);
}

static void search(const cw_split_item *items, const unsigned char *axes, size_t count, query *q) {
    if (count == 0)
        return;
    const size_t middle = count / 2;
    const double offset[2] = {q->from.center[0] - items[middle].center[0],
                              q->from.center[1] - items[middle].center[1]};
    const double squared = offset[0] * offset[0] + offset[1] * offset[1];
    if (squared < q->squared_distance && items[middle].index != q->from.index) {
        q->squared_distance = squared;
        q->nearest = items[middle].index;
    }
    const double across = offset[axes[middle]];
    const size_t firsts[2] = {0, middle + 1}, counts[2] = {middle, count - middle - 1};
    const int own = across > 0;
    search(items + firsts[own], axes + firsts[own], counts[own], q);
    if (across * across < q->squared_distance)
        search(items + firsts[!own], axes + firsts[!own], counts[!own], q);
}

cw_status cw_find_nearest(size_t count, const cw_complex *points, double reach, size_t *nearest,
                          cw_error *err) {
    cw_split_item *items = CW_NEW(cw_split_item, count);
    unsigned char *axes = CW_NEW(unsigned char, count);
    const cw_status status = items && axes ? CW_OK : cw_fail_memory(err);
    if (items && axes) {
        for (size_t i = 0; i < count; i++)
            items[i] = (cw_split_item){{creal(points[i]), cimag(points[i])}, i};
        build(items, axes, count);
        for (size_t i = 0; i < count; i++) {
            query q = {items[i], SIZE_MAX, reach * reach};
            search(items, axes, count, &q);
            nearest[items[i].index] = q.nearest;
        }
    }
    free(axes);
    free(items);
    return status;
}
