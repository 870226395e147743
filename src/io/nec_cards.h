/* The cards of a NEC deck, one at a time, with 4nec2's symbols and formulas worked out. */
#ifndef CW_IO_NEC_CARDS_H
#define CW_IO_NEC_CARDS_H

#include "io/text.h"

enum { CW_NEC_FIELDS = 10, CW_NEC_NAME_SIZE = 32 };

typedef struct {
    char name[3]; /* in capitals; empty at the end of the deck */
    size_t line;
    cw_span rest;
    double fields[CW_NEC_FIELDS]; /* those left out are 0 */
    bool has_plain_gauge;         /* a field is a wire gauge alone, such as #12 */
} cw_nec_card;

/* Starts as {.text = ...}. Free `symbols` afterwards. */
typedef struct {
    const cw_text *text;
    cw_line line;
    size_t count, capacity;
    struct cw_nec_symbol {
        char name[CW_NEC_NAME_SIZE];
        double value;
    } * symbols;
} cw_nec_reader;

/* Messages from both name no file or line: the place is reader->line. */

/* Moves to the next card that is neither a comment nor SY, and leaves its fields unread. */
cw_status cw_nec_next_card(cw_nec_reader *reader, cw_nec_card *card, cw_error *err);

/* Reads up to `most` fields, of which the first `whole` are integers. */
cw_status cw_nec_read_fields(cw_nec_reader *reader, size_t whole, size_t most, cw_nec_card *card,
                             cw_error *err);

#endif
