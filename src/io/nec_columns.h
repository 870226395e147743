/* Cards in NEC-2's fixed columns, where a blank field is 0 and does not shift those after it. */
#ifndef CW_IO_NEC_COLUMNS_H
#define CW_IO_NEC_COLUMNS_H

#include "io/nec_cards.h"

/* Sets the field, counted from 0, that each of a card's `count` words fills, or refuses a card that
 * can be read in two ways. The words lie in card->rest, and `count` is at most CW_NEC_FIELDS. */
cw_status cw_nec_place_words(const cw_nec_card *card, size_t whole, const cw_span *words,
                             size_t count, size_t *places, cw_error *err);

#endif
