#include "io/nec_geometry.h"

#include "base/memory.h"
#include "wire/structure.h"

#include <stdio.h>

enum { MAX_PIECES = 2000, MAX_SEGMENTS = 1000000 };

/* NEC joins ends that are within this fraction of a segment. */
static const double CONTACT = 1e-3;

static cw_status append(cw_nec_geometry *g, cw_nec_piece piece, cw_error *err) {
    if (g->count == MAX_PIECES)
        return cw_fail(err, CW_ERR_INPUT, "more than %d wires; that is the limit", MAX_PIECES);
    if (!CW_RESERVE(g->items, g->capacity, g->count + 1))
        return cw_fail_memory(err);
    g->items[g->count++] = piece;
    return CW_OK;
}

static cw_status add_wire(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    if (f[1] < 1 || f[1] > MAX_SEGMENTS)
        return cw_fail(err, CW_ERR_INPUT, "the wire has %g segments; give from 1 to %d", f[1],
                       MAX_SEGMENTS);
    if (f[8] <= 0.0)
        return cw_fail(err, CW_ERR_INPUT,
                       "the radius, the ninth field, is %g or missing; give one above 0, since "
                       "tapered wires (GC) are not supported",
                       f[8]);
    if (cw_vector_norm(cw_vector_between(f + 2, f + 5)) == 0.0)
        return cw_fail(err, CW_ERR_INPUT, "the wire's ends are the same point; move one");
    g->symmetric = false;
    return append(g,
                  (cw_nec_piece){.ends = {cw_vector_of(f + 2), cw_vector_of(f + 5)},
                                 .radius = f[8],
                                 .tag = (long)f[0],
                                 .segments = (long)f[1],
                                 .line = card->line,
                                 .plain_gauge = card->has_plain_gauge},
                  err);
}

static cw_status scale(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    const double factor = card->fields[2];
    if (card->fields[0] != 0.0 || card->fields[1] != 0.0 || factor <= 0.0)
        return cw_fail(err, CW_ERR_INPUT, "write GS 0 0 FACTOR, with a factor above 0");
    for (cw_nec_piece *piece = g->items; piece && piece < g->items + g->count; piece++) {
        if (piece->plain_gauge && factor != 1.0)
            return cw_fail(err, CW_ERR_INPUT,
                           "this would scale the wire gauge on line %zu, which is in metres; "
                           "divide that by the deck's unit, as in #12/ft",
                           piece->line);
        piece->ends[0] = cw_vector_scale(factor, piece->ends[0]);
        piece->ends[1] = cw_vector_scale(factor, piece->ends[1]);
        piece->radius *= factor;
    }
    return CW_OK;
}

typedef struct {
    double turns[3]; /* degrees about x, then y, then z */
    double shift[3];
    bool flips[3];
    long tag_step;
} motion;

static cw_nec_piece moved(cw_nec_piece piece, const motion *m) {
    for (size_t end = 0; end < 2; end++) {
        double p[3];
        cw_vector_store(piece.ends[end], p);
        for (size_t axis = 0; axis < 3; axis++) {
            const size_t a = (axis + 1) % 3, b = (axis + 2) % 3;
            const cw_complex turned =
                CMPLX(p[a], p[b]) * cexp(CMPLX(0, m->turns[axis] * M_PI / 180));
            p[a] = creal(turned);
            p[b] = cimag(turned);
        }
        for (size_t axis = 0; axis < 3; axis++)
            p[axis] = (m->flips[axis] ? -p[axis] : p[axis]) + m->shift[axis];
        piece.ends[end] = cw_vector_of(p);
    }
    piece.tag += piece.tag ? m->tag_step : 0;
    return piece;
}

/* Each copy is the one before it, moved. */
static cw_status repeat(cw_nec_geometry *g, size_t first, long copies, const motion *m, size_t line,
                        cw_error *err) {
    const size_t end = first + (size_t)copies * (g->count - first);
    for (size_t i = first; i < end; i++) {
        cw_nec_piece copy = moved(g->items[i], m);
        copy.copy_line = line;
        CW_TRY(append(g, copy, err));
    }
    return CW_OK;
}

/* Some programs read a start of 2.005 as tags 2 to 5, and NEC-2 as all wires from tag 2 on. */
static bool range_is_the_rest(const cw_nec_geometry *g, size_t first, double range) {
    const double from = floor(range), to = round(1000.0 * (range - from));
    for (size_t i = 0; i < g->count; i++) {
        const double tag = (double)g->items[i].tag;
        if ((tag >= from && tag <= to) != (i >= first))
            return false;
    }
    return true;
}

static cw_status move(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    const double *f = card->fields;
    const motion m = {{f[2], f[3], f[4]}, {f[5], f[6], f[7]}, {false}, (long)f[0]};
    size_t first = 0;
    while (f[8] != 0.0 && first < g->count && (double)g->items[first].tag != floor(f[8]))
        first++;
    if (f[8] != floor(f[8]) && !range_is_the_rest(g, first, f[8]))
        return cw_fail(err, CW_ERR_INPUT,
                       "the tags %.3f are not all the wires from one tag on, which is what NEC-2 "
                       "moves; put those wires last, and give the first one's tag",
                       f[8]);
    if (first == g->count)
        return cw_fail(err, CW_ERR_INPUT,
                       "no wire has tag %g; give the one tag to start from, or 0 for all", f[8]);
    if (f[1] < 0)
        return cw_fail(err, CW_ERR_INPUT, "the number of copies is %g; give 0 or more", f[1]);
    g->symmetric = g->symmetric && f[1] == 0 && first == 0;
    for (size_t i = first; f[1] == 0 && i < g->count; i++)
        g->items[i] = moved(g->items[i], &m);
    return repeat(g, first, (long)f[1], &m, card->line, err);
}

static cw_status reflect(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    long planes = (long)card->fields[1], tag_step = (long)card->fields[0];
    if (planes < 0 || planes > 111 || planes % 100 > 11 || planes % 10 > 1)
        return cw_fail(err, CW_ERR_INPUT,
                       "give three digits of 0 or 1 for x, y and z, such as 100");
    for (size_t axis = 3; axis-- > 0; planes /= 10) {
        motion m = {.tag_step = tag_step};
        m.flips[axis] = true;
        CW_TRY(repeat(g, 0, planes % 10, &m, card->line, err));
        tag_step *= 1 + planes % 10;
        g->symmetric = g->symmetric || planes % 10;
    }
    return CW_OK;
}

static cw_status rotate(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    const double total = card->fields[1];
    if (total < 1)
        return cw_fail(err, CW_ERR_INPUT, "the structure occurs %g times; give 1 or more", total);
    const motion m = {.turns = {0.0, 0.0, 360.0 / total}, .tag_step = (long)card->fields[0]};
    g->symmetric = total > 1;
    return repeat(g, 0, (long)total - 1, &m, card->line, err);
}

cw_status cw_nec_geometry_apply(cw_nec_geometry *g, const cw_nec_card *card, cw_error *err) {
    if (card->name[1] == 'W')
        return add_wire(g, card, err);
    if (g->count == 0)
        return cw_fail(err, CW_ERR_INPUT, "there are no wires yet; put it after the GW cards");
    switch (card->name[1]) {
    case 'S':
        return scale(g, card, err);
    case 'M':
        return move(g, card, err);
    case 'X':
        return reflect(g, card, err);
    default:
        return rotate(g, card, err);
    }
}

static cw_vector run_of(const cw_nec_piece *piece) {
    return cw_vector_step(piece->ends[1], -1.0, piece->ends[0]);
}

static double slack_of(const cw_nec_piece *piece) {
    return CONTACT * cw_vector_norm(run_of(piece)) / (double)piece->segments;
}

size_t cw_nec_geometry_touch_ground(cw_nec_geometry *g, bool snap) {
    size_t line = 0;
    for (size_t i = 0; i < g->count; i++) {
        cw_nec_piece *piece = &g->items[i];
        const double slack = slack_of(piece);
        for (size_t end = 0; end < 2; end++)
            if (fabs(piece->ends[end].z) <= slack) {
                line = line ? line : piece->line;
                piece->ends[end].z = snap ? 0.0 : piece->ends[end].z;
            }
    }
    return line;
}

static cw_wire wire_of(const cw_nec_piece *piece) {
    cw_wire wire = {.radius = piece->radius,
                    .origin = piece->copy_line ? piece->copy_line : piece->line};
    cw_vector_store(piece->ends[0], wire.start);
    cw_vector_store(piece->ends[1], wire.end);
    snprintf(wire.name, sizeof wire.name, "%s %d (GW, line %u)",
             piece->copy_line ? "copied tag" : "tag", (int)piece->tag, (unsigned)piece->line);
    return wire;
}

static bool ends_meet(const cw_nec_piece *a, const cw_nec_piece *b, double slack) {
    for (size_t i = 0; i < 4; i++)
        if (cw_vector_norm(cw_vector_step(a->ends[i / 2], -1.0, b->ends[i % 2])) <= slack)
            return true;
    return false;
}

/* Whether `a` goes on from `b` in line. Any other way of meeting is refused. */
static cw_status continues(const cw_nec_piece *a, const cw_nec_piece *b, bool *joined,
                           cw_error *err) {
    const cw_vector axis = cw_vector_unit(run_of(b));
    const cw_vector offset = cw_vector_step(a->ends[0], -1.0, b->ends[0]);
    const double slack = fmin(slack_of(a), slack_of(b));
    const double tilt = cw_vector_norm(cw_vector_cross(cw_vector_unit(run_of(a)), axis));
    const double from = cw_vector_dot(offset, axis), to = from + cw_vector_dot(run_of(a), axis);
    const double shared = fmin(fmax(from, to), cw_vector_norm(run_of(b))) - fmax(fmin(from, to), 0);
    const char *fault = NULL;
    *joined = ends_meet(a, b, slack);
    if (tilt > CW_WIRE_PARALLEL)
        fault = *joined ? "makes a bend with %s; bends and junctions are not supported" : NULL;
    else if (shared > slack && cw_vector_norm(cw_vector_cross(offset, axis)) <= slack)
        fault = "duplicates or overlaps %s; remove one of them";
    else if (*joined && fabs(a->radius - b->radius) > 1e-9 * b->radius)
        fault = "makes a step in radius with %s; steps are not supported, so give both one radius";
    if (!fault)
        return CW_OK;
    cw_error_set(err, fault, wire_of(b).name);
    cw_error_prefix(err, "%s ", wire_of(a).name);
    return CW_ERR_INPUT;
}

/* Labels each piece with the first piece of its wire. */
static cw_status label_pieces(cw_nec_geometry *g, size_t *line, cw_error *err) {
    for (size_t i = 0; i < g->count; i++) {
        g->items[i].wire = i;
        *line = g->items[i].copy_line ? g->items[i].copy_line : g->items[i].line;
        for (size_t j = 0; j < i; j++) {
            bool joined = false;
            CW_TRY(continues(&g->items[i], &g->items[j], &joined, err));
            const size_t kept = cw_min_size(g->items[i].wire, g->items[j].wire);
            const size_t dropped = cw_max_size(g->items[i].wire, g->items[j].wire);
            for (size_t n = 0; joined && n <= i; n++)
                g->items[n].wire = g->items[n].wire == dropped ? kept : g->items[n].wire;
        }
    }
    return CW_OK;
}

static void extend(cw_wire *wire, cw_vector point) {
    const cw_vector run = cw_vector_between(wire->start, wire->end);
    const double along = cw_vector_dot(cw_vector_step(point, -1.0, cw_vector_of(wire->start)), run);
    if (along < 0.0)
        cw_vector_store(point, wire->start);
    else if (along > cw_vector_dot(run, run))
        cw_vector_store(point, wire->end);
}

cw_status cw_nec_geometry_join(cw_nec_geometry *g, cw_antenna *antenna, size_t *line,
                               cw_error *err) {
    CW_TRY(label_pieces(g, line, err));
    for (size_t i = 0; i < g->count; i++) {
        cw_nec_piece *piece = &g->items[i];
        if (piece->wire == i) {
            const cw_wire wire = wire_of(piece);
            *line = wire.origin;
            piece->wire = antenna->wires.count;
            CW_TRY(cw_antenna_append_wire(antenna, &wire, err));
        } else {
            piece->wire = g->items[piece->wire].wire;
            extend(&antenna->wires.items[piece->wire], piece->ends[0]);
            extend(&antenna->wires.items[piece->wire], piece->ends[1]);
        }
    }
    return CW_OK;
}

cw_wire_span cw_nec_span(const cw_nec_piece *piece, const cw_antenna *antenna, long first,
                         long last) {
    const cw_wire *wire = &antenna->wires.items[piece->wire];
    const cw_vector axis = cw_vector_unit(cw_vector_between(wire->start, wire->end));
    const double start =
        cw_vector_dot(cw_vector_step(piece->ends[0], -1.0, cw_vector_of(wire->start)), axis);
    const double step = cw_vector_dot(run_of(piece), axis) / (double)piece->segments;
    return (cw_wire_span){.wire = piece->wire,
                          .at = start + 0.5 * step * (double)(first - 1 + last) -
                                0.5 * cw_wire_length(wire),
                          .width = fabs(step) * (double)(last - first + 1),
                          .reversed = step < 0.0};
}
