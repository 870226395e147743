/* NEC-2 decks; docs/nec.md says how each card is taken. */
#ifndef CW_IO_NEC_H
#define CW_IO_NEC_H

#include "io/text.h"
#include "wire/antenna.h"

#define CW_NEC_MAX_BYTES ((size_t)1 << 20)

/* Remarks for the user, each starting with its place. Starts as {0}; free `items` afterwards. */
typedef CW_WIRE_LIST(cw_error) cw_wire_notes;

cw_status cw_wire_notes_append(cw_wire_notes *notes, const cw_error *note, cw_error *err);

/* Fills an empty antenna. The origins of its parts are line numbers. */
cw_status cw_nec_read(const cw_text *text, cw_antenna *antenna, cw_wire_notes *notes,
                      cw_error *err);

#endif
