/* The wires of a NEC deck: as its cards make them, and joined into the wires of an antenna. */
#ifndef CW_IO_NEC_GEOMETRY_H
#define CW_IO_NEC_GEOMETRY_H

#include "io/nec_cards.h"
#include "wire/antenna.h"
#include "wire/vector.h"

/* One GW card's wire, or a copy of it. */
typedef struct {
    cw_vector ends[2];
    double radius;
    long tag, segments;
    size_t line, copy_line; /* of its GW card, and of the card that copied it or 0 */
    bool plain_gauge;
    size_t wire; /* that it is part of, once joined */
} cw_nec_piece;

/* Starts as {0}. Free `items` afterwards. */
typedef struct {
    cw_nec_piece *items;
    size_t count, capacity;
    bool symmetric; /* NEC would take it as copies of one cell */
} cw_nec_geometry;

/* Messages name no file or line. */

/* Carries out GW, GS, GM, GX or GR. */
cw_status cw_nec_geometry_apply(cw_nec_geometry *geometry, const cw_nec_card *card, cw_error *err);

/* Moves ends that NEC would take to lie on z = 0 onto it if `snap`. Returns the line of the first
 * such wire, or 0. */
size_t cw_nec_geometry_touch_ground(cw_nec_geometry *geometry, bool snap);

/* Appends the wires. After a failure `*line` is that of the card at fault. */
cw_status cw_nec_geometry_join(cw_nec_geometry *geometry, cw_antenna *antenna, size_t *line,
                               cw_error *err);

/* Segments `first` to `last` of a piece, counted from 1. */
cw_wire_span cw_nec_span(const cw_nec_piece *piece, const cw_antenna *antenna, long first,
                         long last);

#endif
