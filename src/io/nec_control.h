/* The cards of a NEC deck that follow its geometry: sources, loads, ground and what to solve. */
#ifndef CW_IO_NEC_CONTROL_H
#define CW_IO_NEC_CONTROL_H

#include "io/nec.h"
#include "io/nec_geometry.h"

/* A deck while it is read. */
typedef struct {
    cw_nec_reader reader;
    cw_nec_geometry geometry;
    cw_antenna *antenna;
    cw_wire_notes *notes;
    size_t fault_line; /* where it is not that of the card being read */
    bool joined, ended;
    bool ground_plane;      /* GE 1: ends on z = 0 join their images */
    size_t run_line;        /* of the first card that makes NEC solve, or 0 */
    size_t frequencies_run; /* how many it has solved at */
    size_t pattern_cards;
    char group[3];        /* the last card that sets part of the problem */
    unsigned passed_over; /* a bit for each harmless card that has been noted */
} cw_nec_deck;

/* The wires must have been joined. Messages have no file, line or card name. */
cw_status cw_nec_excite(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);          /* EX */
cw_status cw_nec_load(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);            /* LD */
cw_status cw_nec_add_line(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);        /* TL */
cw_status cw_nec_set_ground(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);      /* GN */
cw_status cw_nec_set_frequencies(cw_nec_deck *d, const cw_nec_card *card, cw_error *err); /* FR */
cw_status cw_nec_execute(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);         /* XQ */
cw_status cw_nec_add_pattern(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);     /* RP */
cw_status cw_nec_set_reference(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);   /* ZO */

/* Ends a run of cards of another kind, as NEC does. */
void cw_nec_start_group(cw_nec_deck *d, const cw_nec_card *card);

#endif
