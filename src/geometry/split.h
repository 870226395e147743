/* Parting points by a line across their longer extent, which is how trees over them are built. */
#ifndef CW_GEOMETRY_SPLIT_H
#define CW_GEOMETRY_SPLIT_H

#include <stddef.h>

typedef struct {
    double center[2];
    size_t index;
} cw_split_item;

/* Moves the items so that, along the axis that it returns, none before `middle` lies beyond that
 * one and none after it lies short of it. */
int cw_split_at(cw_split_item *items, size_t count, size_t middle);

#endif
