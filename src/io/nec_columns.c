/* After the name's 2 columns come the whole numbers, in 3 columns and then 5 each, and then the
 * other numbers, in 10 each. */
#include "io/nec_columns.h"

#include "base/number_text.h"

#include <string.h>

enum { NAME_WIDTH = 2, WHOLE_WIDTH = 5, REAL_WIDTH = 10, CARD_WIDTH = 80 };

typedef struct {
    const cw_nec_card *card;
    const cw_span *words;
    size_t whole, count;
    double values[CW_NEC_FIELDS];
} layout;

static bool is_card(const layout *l, const char *name) {
    return strcmp(l->card->name, name) == 0;
}

static bool has_point(cw_span word) {
    return memchr(word.start, '.', word.length) != NULL;
}

/* Columns count from 1. */
static size_t last_column(const layout *l, size_t word) {
    return NAME_WIDTH + (size_t)(l->words[word].start - l->card->rest.start) +
           l->words[word].length;
}

static size_t blanks_before(const layout *l, size_t word) {
    return last_column(l, word) - l->words[word].length -
           (word ? last_column(l, word - 1) : NAME_WIDTH);
}

static size_t field_end(const layout *l, size_t field) {
    return field < l->whole ? WHOLE_WIDTH * (field + 1)
                            : WHOLE_WIDTH * l->whole + REAL_WIDTH * (field + 1 - l->whole);
}

static bool read_plain_numbers(layout *l) {
    const cw_span rest = l->card->rest;
    for (const char *separator = "\t,;"; *separator; separator++)
        if (memchr(rest.start, *separator, rest.length))
            return false;
    for (size_t i = 0; i < l->count; i++)
        if (!cw_parse_number(l->words[i].start, l->words[i].length, &l->values[i]))
            return false;
    return true;
}

/* Whether each word has a field to itself. One without a point must end where its field does,
 * since Fortran reads blanks after it as zeros. */
static bool fit_columns(const layout *l, size_t *fields) {
    for (size_t i = 0, field = 0; i < l->count; i++, field++) {
        const size_t last = last_column(l, i);
        while (field_end(l, field) < last)
            field++;
        const bool inside = field == 0 || last - l->words[i].length >= field_end(l, field - 1);
        const bool aligned =
            has_point(l->words[i])
                ? field >= l->whole
                : last == field_end(l, field) || (field >= l->whole && l->values[i] == 0.0);
        if (last > CARD_WIDTH || !inside || !aligned)
            return false;
        fields[i] = field;
    }
    return true;
}

/* The first word that is not 0 and follows a blank field, or the count. */
static size_t first_shifted(const layout *l, const size_t *fields) {
    size_t i = 0;
    while (i < l->count && (fields[i] == i || l->values[i] == 0.0))
        i++;
    return i;
}

/* The first word with a point that would fill a whole field if taken in order, or the count. */
static size_t first_stray_point(const layout *l) {
    for (size_t i = 0; i < l->count && i < l->whole; i++)
        if (has_point(l->words[i]))
            return i;
    return l->count;
}

/* A factor, frequency, impedance or conductivity is never 0, so its field was not left blank. */
static bool lacks_its_value(const layout *l, const size_t *fields) {
    for (size_t i = 0; i < l->count; i++)
        if (fields[i] == l->whole)
            return false;
    return is_card(l, "GS") || is_card(l, "FR") || is_card(l, "TL") ||
           (is_card(l, "LD") && l->values[0] == 5.0);
}

/* Free fields that are each 10 wide fall into the columns by chance. GX, GR and GM have tags that
 * are often left blank, and would look the same. */
static bool is_even_table(const layout *l) {
    for (size_t i = 0; i < l->count; i++)
        if (last_column(l, i) != REAL_WIDTH * (i + 1))
            return false;
    return !is_card(l, "GX") && !is_card(l, "GR") && !is_card(l, "GM");
}

/* Off the columns, a blank field shows as a wide space before a number that comes too early. */
static bool has_hole_before(const layout *l, size_t word) {
    for (size_t i = 0; i < word; i++)
        if (blanks_before(l, i) >= blanks_before(l, word))
            return false;
    return word > 0 && blanks_before(l, word) > WHOLE_WIDTH;
}

static cw_status refuse(cw_span word, cw_error *err) {
    return cw_fail(err, CW_ERR_INPUT,
                   "a field before `%.*s` looks blank, which NEC programs read in different ways; "
                   "write 0 for it, or close up the space",
                   CW_SHOWN(word));
}

cw_status cw_nec_place_words(const cw_nec_card *card, size_t whole, const cw_span *words,
                             size_t count, size_t *places, cw_error *err) {
    layout l = {.card = card, .words = words, .whole = whole, .count = count};
    size_t fields[CW_NEC_FIELDS];
    for (size_t i = 0; i < count; i++)
        places[i] = i;
    if (whole == 0 || !read_plain_numbers(&l))
        return CW_OK;
    const size_t stray = first_stray_point(&l);
    if (!fit_columns(&l, fields))
        return stray < count && has_hole_before(&l, stray) ? refuse(words[stray], err) : CW_OK;
    const size_t shifted = first_shifted(&l, fields);
    if (shifted == count || lacks_its_value(&l, fields))
        return CW_OK;
    /* Taken in order, these make no valid card: a GW with a blank field would have no radius. */
    if (stray < count || is_card(&l, "GW")) {
        memcpy(places, fields, count * sizeof *places);
        return CW_OK;
    }
    return is_even_table(&l) ? CW_OK : refuse(words[shifted], err);
}
