/* An antenna that has been checked and laid along one common axis. This is the one place that
 * requires the wires to be parallel. */
#ifndef CW_WIRE_STRUCTURE_H
#define CW_WIRE_STRUCTURE_H

#include "wire/antenna.h"
#include "wire/vector.h"

/* Wires that differ in direction by more radians than this are not simply parallel. */
#define CW_WIRE_PARALLEL 1e-4

/* Places on a tube are distances from its base along the axis. */
typedef struct {
    cw_vector base;
    double length, radius;
    double sense; /* 1 if the user's wire runs along the axis, -1 if against it */
    bool grounded;
} cw_tube;

typedef struct {
    size_t tube;
    double low, high;
    double sense; /* of its voltage and current, against the axis */
} cw_stretch;

/* Where a second tube, or its image, lies as seen from a first. Its point s is at
 * shift + direction * s on the first one's scale. */
typedef struct {
    double shift, direction;
    double spacing; /* between the axes; exactly 0 for tubes in line */
    double radii[2];
} cw_tube_pair;

enum { CW_WIRE_MAX_WARNINGS = 6 };

typedef struct {
    size_t origin;
    char text[320];
} cw_wire_warning;

typedef struct {
    const cw_antenna *antenna;
    cw_vector axis, across[2];
    double image_sign;      /* of an image's current: 1 upright, -1 level, 0 with no ground */
    double extent, breadth; /* bounds on the size with images: in all, and across the axis */
    size_t tube_count, gap_count;
    cw_tube *tubes;
    cw_stretch *gaps, *metals;
    size_t *feed_gaps, *load_gaps, *line_gaps; /* the last has two for each line */
    size_t warning_count;
    cw_wire_warning warnings[CW_WIRE_MAX_WARNINGS];
} cw_wire_structure;

/* The antenna must outlive the structure, which is to be released even after a failure. Then
 * `origin` is that of the part at fault. */
cw_status cw_wire_structure_create(const cw_antenna *antenna, cw_wire_structure *structure,
                                   size_t *origin, cw_error *err);
void cw_wire_structure_release(cw_wire_structure *structure);

cw_tube_pair cw_wire_tube_pair(const cw_wire_structure *structure, size_t first, size_t second,
                               bool image);

/* The least distance between two surfaces, measured across the axis; 0 if they cross. */
double cw_tube_pair_clearance(const cw_tube_pair *pair);

/* The distance along the axis between [0, first_length] and the second tube; 0 if they overlap. */
double cw_tube_pair_separation(const cw_tube_pair *pair, double first_length, double second_length);

static inline size_t cw_wire_sides(const cw_wire_structure *structure) {
    return structure->antenna->ground ? 2 : 1;
}

#endif
