#include "io/nec.h"

#include "base/memory.h"
#include "io/nec_control.h"

#include <string.h>

static const struct {
    const char *name, *why;
} HARMLESS[] = {{"PT", "steers NEC's printing"},
                {"PQ", "steers NEC's printing"},
                {"PL", "steers NEC's plot file"},
                {"CP", "asks NEC to print couplings, which the Z matrix holds"},
                {"WG", "asks NEC to save its matrix"},
                {"EK", "chooses NEC's kernel, and the exact one is always used"},
                {"KH", "steers NEC's kernel, and the exact one is always used"},
                {"NE", "asks for near fields, which are not computed"},
                {"NH", "asks for near fields, which are not computed"}},
  REFUSED[] = {{"GA", "arcs"},
               {"GH", "helices"},
               {"GC", "tapered wires"},
               {"CW", "catenary wires"},
               {"SP", "surface patches"},
               {"SM", "surface patches"},
               {"SC", "surface patches"},
               {"GF", "saved Green's functions"},
               {"GD", "real grounds"},
               {"NT", "general two-port networks"},
               {"IS", "insulated wires"},
               {"NX", "several structures in one deck"}};

cw_status cw_wire_notes_append(cw_wire_notes *notes, const cw_error *note, cw_error *err) {
    if (!CW_RESERVE(notes->items, notes->capacity, notes->count + 1))
        return cw_fail_memory(err);
    notes->items[notes->count++] = *note;
    return CW_OK;
}

static cw_status note(const cw_nec_deck *d, size_t line, const char *name, const char *text,
                      cw_error *err) {
    cw_error remark;
    cw_error_set(&remark, "%s:%zu: note: %s%s", d->reader.text->path, line, name, text);
    return cw_wire_notes_append(d->notes, &remark, err);
}

static cw_status join(cw_nec_deck *d, cw_error *err) {
    if (d->joined)
        return CW_OK;
    if (d->geometry.count == 0)
        return cw_fail(err, CW_ERR_INPUT, "there are no wires so far; give a GW card first");
    d->joined = true;
    cw_nec_geometry_touch_ground(&d->geometry, d->ground_plane);
    CW_TRY(cw_nec_geometry_join(&d->geometry, d->antenna, &d->fault_line, err));
    d->fault_line = 0;
    return CW_OK;
}

static cw_status shape_geometry(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    if (d->joined)
        return cw_fail(err, CW_ERR_INPUT, "the geometry has ended; move this card before GE");
    return cw_nec_geometry_apply(&d->geometry, card, err);
}

static cw_status end_geometry(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    if (d->joined)
        return cw_fail(err, CW_ERR_INPUT, "the geometry has ended; give one GE, straight after it");
    d->ground_plane = card->fields[0] > 0;
    return join(d, err);
}

static const struct {
    const char *name;
    size_t whole, fields;
    cw_status (*apply)(cw_nec_deck *d, const cw_nec_card *card, cw_error *err);
} CARDS[] = {{"GW", 2, 9, shape_geometry},          {"GS", 2, 3, shape_geometry},
             {"GM", 2, 9, shape_geometry},          {"GX", 2, 2, shape_geometry},
             {"GR", 2, 2, shape_geometry},          {"GE", 2, 9, end_geometry},
             {"EX", 4, 10, cw_nec_excite},          {"LD", 4, 10, cw_nec_load},
             {"TL", 4, 10, cw_nec_add_line},        {"GN", 4, 10, cw_nec_set_ground},
             {"FR", 4, 10, cw_nec_set_frequencies}, {"RP", 4, 10, cw_nec_add_pattern},
             {"XQ", 4, 10, cw_nec_execute},         {"ZO", 0, 10, cw_nec_set_reference},
             {"Z0", 0, 10, cw_nec_set_reference}};

static cw_status pass_over(cw_nec_deck *d, const cw_nec_card *card, size_t index, cw_error *err) {
    if (card->name[0] == 'N')
        CW_TRY(cw_nec_execute(d, card, err));
    if (card->name[0] != 'P') /* NEC's groups go on only past PT, PQ and PL */
        cw_nec_start_group(d, card);
    if (d->passed_over & 1U << index)
        return CW_OK;
    d->passed_over |= 1U << index;
    cw_error text;
    cw_error_set(&text, " is passed over: it %s", HARMLESS[index].why);
    return note(d, card->line, card->name, text.message, err);
}

static cw_status take_card(cw_nec_deck *d, cw_nec_card *card, cw_error *err) {
    for (size_t i = 0; i < sizeof CARDS / sizeof *CARDS; i++)
        if (strcmp(card->name, CARDS[i].name) == 0) {
            CW_TRY(cw_nec_read_fields(&d->reader, CARDS[i].whole, CARDS[i].fields, card, err));
            if (CARDS[i].fields == CW_NEC_FIELDS) /* what follows the geometry */
                CW_TRY(join(d, err));
            return CARDS[i].apply(d, card, err);
        }
    for (size_t i = 0; i < sizeof HARMLESS / sizeof *HARMLESS; i++)
        if (strcmp(card->name, HARMLESS[i].name) == 0)
            return pass_over(d, card, i, err);
    for (size_t i = 0; i < sizeof REFUSED / sizeof *REFUSED; i++)
        if (strcmp(card->name, REFUSED[i].name) == 0)
            return cw_fail(err, CW_ERR_INPUT, "%s are not supported; remove this card",
                           REFUSED[i].why);
    return cw_fail(err, CW_ERR_INPUT,
                   "this card is unknown; remove it, or start a comment with CM");
}

/* Where GE and GN disagree about a wire that ends on the ground, NEC solves nothing physical. */
static cw_status check_ground(cw_nec_deck *d, cw_error *err) {
    const size_t line = cw_nec_geometry_touch_ground(&d->geometry, false);
    if (d->ground_plane == d->antenna->ground)
        return CW_OK;
    d->fault_line = line;
    if (line)
        return cw_fail(err, CW_ERR_INPUT,
                       "GW: this wire touches z = 0, and the deck has %s; give GE 1 and GN 1 for a "
                       "ground, or GE 0 and GN -1 for free space",
                       d->ground_plane ? "GE 1 without GN 1" : "GN 1 without GE 1");
    if (d->ground_plane)
        return note(d, d->reader.line.number, "GE 1", " without GN 1 is free space", err);
    return CW_OK;
}

static cw_status finish(cw_nec_deck *d, cw_error *err) {
    const size_t line = d->reader.line.number;
    const cw_antenna *antenna = d->antenna;
    CW_TRY(join(d, err));
    CW_TRY(check_ground(d, err));
    if (antenna->feeds.count + antenna->waves.count == 0)
        return cw_fail(err, CW_ERR_INPUT, "nothing drives the wires; add an EX card");
    if (!d->ended)
        CW_TRY(note(d, line, "EN", " is missing; see that the deck is whole", err));
    if (d->geometry.symmetric && antenna->loads.count + antenna->metals.count > 0)
        CW_TRY(note(d, line, "LD",
                    " cards apply as written; after GX or GR, NEC gives every copy the loads of "
                    "the original instead",
                    err));
    if (antenna->frequencies.count > 0)
        return CW_OK;
    CW_TRY(note(d, line, "FR", " is missing, so the deck's frequency is NEC's default, 299.8 MHz",
                err));
    return cw_wire_numbers_append(&d->antenna->frequencies, 299.8e6, err);
}

static cw_status read_deck(cw_nec_deck *d, cw_error *err) {
    for (;;) {
        cw_nec_card card;
        CW_TRY(cw_nec_next_card(&d->reader, &card, err));
        d->ended = strcmp(card.name, "EN") == 0;
        if (d->ended || !card.name[0])
            return finish(d, err);
        const cw_status status = take_card(d, &card, err);
        if (status == CW_ERR_INPUT && !d->fault_line)
            cw_error_prefix(err, "%s: ", card.name);
        CW_TRY(status);
    }
}

cw_status cw_nec_read(const cw_text *text, cw_antenna *antenna, cw_wire_notes *notes,
                      cw_error *err) {
    cw_nec_deck d = {.reader = {.text = text}, .antenna = antenna, .notes = notes};
    const cw_status status = read_deck(&d, err);
    if (status == CW_ERR_INPUT)
        cw_error_prefix(err, "%s:%zu: ", text->path,
                        d.fault_line ? d.fault_line : cw_max_size(1, d.reader.line.number));
    free(d.reader.symbols);
    free(d.geometry.items);
    return status;
}
