#include "io/nec_control.h"

#include <stdlib.h>
#include <string.h>

typedef cw_status (*segments_fn)(cw_nec_deck *d, const cw_nec_piece *piece, long first, long last,
                                 void *context, cw_error *err);

/* Visits segments `first` to `last` among those with a tag, or among all for tag 0. Both 0 means
 * every one of them. */
static cw_status visit_segments(cw_nec_deck *d, long tag, long first, long last, segments_fn visit,
                                void *context, cw_error *err) {
    const bool all = first == 0 && last == 0;
    long before = 0;
    for (size_t i = 0; i < d->geometry.count; i++) {
        const cw_nec_piece *piece = &d->geometry.items[i];
        if (tag != 0 && piece->tag != tag)
            continue;
        const long from = first - before < 1 ? 1 : first - before;
        const long to = all || last - before > piece->segments ? piece->segments : last - before;
        if (from <= to)
            CW_TRY(visit(d, piece, from, to, context, err));
        before += piece->segments;
    }
    if (before == 0)
        return cw_fail(err, CW_ERR_INPUT, "no wire has tag %ld; give the tag of a GW card", tag);
    if (!all && (first < 1 || first > last || last > before))
        return cw_fail(err, CW_ERR_INPUT,
                       "there is no segment %ld of tag %ld; give from %ld to %ld",
                       first < 1 ? first : last, tag, first > last ? first : 1, before);
    return CW_OK;
}

static cw_status take_span(cw_nec_deck *d, const cw_nec_piece *piece, long first, long last,
                           void *span, cw_error *err) {
    (void)err;
    *(cw_wire_span *)span = cw_nec_span(piece, d->antenna, first, last);
    return CW_OK;
}

static cw_status find_gap(cw_nec_deck *d, const double *tag_and_segment, cw_wire_span *gap,
                          cw_error *err) {
    const long segment = (long)tag_and_segment[1];
    if (segment < 1)
        return cw_fail(err, CW_ERR_INPUT, "the segment is %ld or missing; they count from 1",
                       segment);
    return visit_segments(d, (long)tag_and_segment[0], segment, segment, take_span, gap, err);
}

void cw_nec_start_group(cw_nec_deck *d, const cw_nec_card *card) {
    memcpy(d->group, card->name, sizeof d->group);
}

/* NEC starts each kind afresh after any other, so a second group would describe another problem. */
static cw_status enter_group(cw_nec_deck *d, const cw_nec_card *card, size_t earlier,
                             cw_error *err) {
    if (d->run_line)
        return cw_fail(err, CW_ERR_INPUT,
                       "this changes the antenna after line %zu has solved it; move it before "
                       "that line, or make a deck for each run",
                       d->run_line);
    if (earlier > 0 && strcmp(d->group, card->name) != 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "NEC forgets the earlier %s cards here, since %s stands between; "
                       "put them together, or remove the earlier ones",
                       card->name, d->group);
    cw_nec_start_group(d, card);
    return CW_OK;
}

static long count_of(double field) {
    return field == 0.0 ? 1 : (long)field;
}

static cw_status check_counts(const cw_nec_card *card, size_t count, cw_error *err) {
    for (size_t i = 1; i <= count; i++)
        if (card->fields[i] < 0)
            return cw_fail(err, CW_ERR_INPUT, "a count is %g; give 1 or more", card->fields[i]);
    return CW_OK;
}

static cw_status add_waves(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    CW_TRY(check_counts(card, 2, err));
    for (long j = 0; j < count_of(f[2]); j++)
        for (long i = 0; i < count_of(f[1]); i++) {
            const cw_wire_wave wave = {f[4] + (double)i * f[7], f[5] + (double)j * f[8], f[6],
                                       card->line};
            CW_TRY(cw_antenna_append_wave(d->antenna, &wave, err));
        }
    return CW_OK;
}

cw_status cw_nec_excite(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    const cw_antenna *antenna = d->antenna;
    if (f[0] != 0 && f[0] != 1)
        return cw_fail(err, CW_ERR_INPUT,
                       "type %g is not supported; use 0 for a voltage or 1 for a plane wave", f[0]);
    CW_TRY(enter_group(d, card, antenna->feeds.count + antenna->waves.count, err));
    if (antenna->waves.count > 0 || (f[0] == 1 && antenna->feeds.count > 0))
        return cw_fail(err, CW_ERR_INPUT, "NEC takes a plane wave alone; keep only one EX card");
    if (f[0] == 1)
        return add_waves(d, card, err);
    cw_wire_feed feed = {.voltage = CMPLX(f[4], f[5]), .origin = card->line};
    if (cabs(feed.voltage) < 1e-20) /* as NEC does */
        feed.voltage = 1.0;
    CW_TRY(find_gap(d, f + 1, &feed.gap, err));
    return cw_antenna_append_feed(d->antenna, &feed, err);
}

static cw_status add_loads(cw_nec_deck *d, const cw_nec_piece *piece, long first, long last,
                           void *context, cw_error *err) {
    cw_wire_load *load = context;
    for (long segment = first; segment <= last; segment++) {
        load->gap = cw_nec_span(piece, d->antenna, segment, segment);
        CW_TRY(cw_antenna_append_load(d->antenna, load, err));
    }
    return CW_OK;
}

/* A stretch that goes on from the last one in the same metal lengthens it. */
static cw_status add_metal(cw_nec_deck *d, const cw_nec_piece *piece, long first, long last,
                           void *context, cw_error *err) {
    cw_wire_metal *metal = context;
    const size_t count = d->antenna->metals.count;
    metal->span = cw_nec_span(piece, d->antenna, first, last);
    cw_wire_metal *earlier = count ? &d->antenna->metals.items[count - 1] : NULL;
    if (earlier && earlier->span.wire == metal->span.wire &&
        earlier->conductivity == metal->conductivity) {
        const double width = earlier->span.width + metal->span.width;
        const double offset = metal->span.at - earlier->span.at;
        if (fabs(fabs(offset) - 0.5 * width) <= 1e-12 * width) {
            earlier->span.at += copysign(0.5 * metal->span.width, offset);
            earlier->span.width = width;
            return CW_OK;
        }
    }
    return cw_antenna_append_metal(d->antenna, metal, err);
}

cw_status cw_nec_load(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    const long type = (long)f[0], tag = (long)f[1], first = (long)f[2];
    const long last = f[3] == 0 ? first : (long)f[3];
    if (type == -1)
        d->antenna->loads.count = d->antenna->metals.count = 0;
    CW_TRY(enter_group(d, card, d->antenna->loads.count + d->antenna->metals.count, err));
    cw_wire_metal metal = {.conductivity = f[4], .origin = card->line};
    cw_wire_load lumped = {.parallel = type == 1,
                           .resistance = f[4],
                           .inductance = type == 4 ? 0.0 : f[5],
                           .capacitance = type == 4 ? 0.0 : f[6],
                           .reactance = type == 4 ? f[5] : 0.0,
                           .origin = card->line};
    if (type == 0 || type == 1 || type == 4)
        return visit_segments(d, tag, first, last, add_loads, &lumped, err);
    if (type == 5 && f[5] != 0.0 && f[5] != 1.0)
        return cw_fail(err, CW_ERR_INPUT, "a permeability of %g is not supported; remove it", f[5]);
    if (type == 5)
        return visit_segments(d, tag, first, last, add_metal, &metal, err);
    if (type == -1)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "type %ld is not supported; use 0, 1 or 4 for a lumped load, or 5 for a metal",
                   type);
}

cw_status cw_nec_add_line(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    cw_wire_line line = {.impedance = fabs(f[4]),
                         .crossed = f[4] < 0.0,
                         .velocity_factor = 1.0,
                         .length = f[5],
                         .shunt = {CMPLX(f[6], f[7]), CMPLX(f[8], f[9])},
                         .origin = card->line};
    CW_TRY(enter_group(d, card, d->antenna->lines.count, err));
    CW_TRY(find_gap(d, f, &line.ends[0], err));
    CW_TRY(find_gap(d, f + 2, &line.ends[1], err));
    return cw_antenna_append_line(d->antenna, &line, err);
}

cw_status cw_nec_set_ground(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    if (f[0] != 1 && f[0] != -1)
        return cw_fail(err, CW_ERR_INPUT,
                       "real ground (type %g) is not supported; use GN 1 for a perfect ground or "
                       "GN -1 for free space",
                       f[0]);
    if (f[0] == 1 && f[1] != 0)
        return cw_fail(err, CW_ERR_INPUT, "a screen of radials is not supported; write GN 1 alone");
    d->antenna->ground = f[0] == 1;
    return enter_group(d, card, 0, err);
}

/* It replaces frequencies that have not been solved at, and adds to those that have. */
cw_status cw_nec_set_frequencies(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    cw_wire_numbers *frequencies = &d->antenna->frequencies;
    CW_TRY(check_counts(card, 1, err));
    if (f[0] != 0 && f[0] != 1)
        return cw_fail(err, CW_ERR_INPUT,
                       "type %g is unknown; use 0 to add the step, 1 to multiply", f[0]);
    frequencies->count = d->frequencies_run;
    d->antenna->frequency_origin = card->line;
    cw_nec_start_group(d, card);
    for (long i = 0; i < count_of(f[1]); i++) {
        const double megahertz = f[0] == 0 ? f[4] + (double)i * f[5] : f[4] * pow(f[5], (double)i);
        if (!(megahertz > 0.0))
            return cw_fail(err, CW_ERR_INPUT,
                           "a frequency is %g MHz; give one above 0 in the fifth field", megahertz);
        CW_TRY(cw_wire_numbers_append(frequencies, 1e6 * megahertz, err));
    }
    return CW_OK;
}

cw_status cw_nec_execute(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    (void)err;
    cw_nec_start_group(d, card);
    if (!d->run_line && d->antenna->feeds.count + d->antenna->waves.count > 0)
        d->run_line = card->line;
    d->frequencies_run = d->antenna->frequencies.count;
    return CW_OK;
}

/* Keeps the angles rising and distinct. */
static cw_status add_angles(cw_wire_numbers *angles, double count, double first, double step,
                            cw_error *err) {
    for (long i = 0; i < count_of(count); i++)
        CW_TRY(cw_wire_numbers_append(angles, first + (double)i * step, err));
    qsort(angles->items, angles->count, sizeof *angles->items, cw_compare_doubles);
    size_t distinct = 1;
    for (size_t i = 1; i < angles->count; i++)
        if (angles->items[i] > angles->items[distinct - 1] + 1e-9)
            angles->items[distinct++] = angles->items[i];
    angles->count = distinct;
    return isfinite(angles->items[0] - angles->items[distinct - 1])
               ? CW_OK
               : cw_fail(err, CW_ERR_INPUT, "the angles overflow; give them in degrees");
}

cw_status cw_nec_add_pattern(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    enum { MAX_PATTERN_CARDS = 200 };
    const double *f = card->fields;
    if (f[0] != 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "mode %g needs real ground, which is not supported; use 0", f[0]);
    if (++d->pattern_cards > MAX_PATTERN_CARDS)
        return cw_fail(err, CW_ERR_INPUT, "more than %d of them; that is the limit",
                       MAX_PATTERN_CARDS);
    CW_TRY(check_counts(card, 2, err));
    CW_TRY(add_angles(&d->antenna->theta, f[1], f[4], f[6], err));
    CW_TRY(add_angles(&d->antenna->phi, f[2], f[5], f[7], err));
    d->antenna->bistatic = true;
    return cw_nec_execute(d, card, err);
}

cw_status cw_nec_set_reference(cw_nec_deck *d, const cw_nec_card *card, cw_error *err) {
    if (card->fields[0] <= 0.0)
        return cw_fail(err, CW_ERR_INPUT, "give a reference impedance above 0");
    d->antenna->reference_impedance = card->fields[0];
    return CW_OK;
}
