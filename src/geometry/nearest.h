/* The nearest neighbour of each of many points. */
#ifndef CW_GEOMETRY_NEAREST_H
#define CW_GEOMETRY_NEAREST_H

#include "base/error.h"
#include "base/numbers.h"

#include <stdint.h>

/* nearest[i] is the index of the point nearest to point i, or SIZE_MAX if none is within `reach`.
 */
cw_status cw_find_nearest(size_t count, const cw_complex *points, double reach, size_t *nearest,
                          cw_error *err);

#endif
