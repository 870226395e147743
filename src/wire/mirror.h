/* Most antennas are their own mirror image in the plane through the middles of their wires. When
 * the sources are too, so is the current, and half the unknowns are enough. */
#ifndef CW_WIRE_MIRROR_H
#define CW_WIRE_MIRROR_H

#include "wire/mesh.h"

/* In an even current the second unknown is `sign` times the first. It is 0 for one that is its own
 * image. */
typedef struct {
    size_t unknowns[2];
    double sign;
} cw_mirror_pair;

/* Free `pairs` afterwards. */
typedef struct {
    size_t count; /* 0 if there is no symmetry */
    cw_mirror_pair *pairs;
} cw_mirror;

cw_status cw_mirror_find(const cw_wire_structure *structure, const cw_wire_mesh *mesh,
                         cw_mirror *mirror, cw_error *err);

/* Whether there is a symmetry, and each of `count` vectors of `size` entries has it. */
bool cw_mirror_is_even(const cw_mirror *mirror, size_t size, size_t count,
                       const cw_complex *vectors);

/* From tested fields to those of the pairs, and from the pairs' currents back. */
void cw_mirror_fold(const cw_mirror *mirror, const cw_complex *full, cw_complex *folded);
void cw_mirror_unfold(const cw_mirror *mirror, const cw_complex *folded, cw_complex *full);

#endif
