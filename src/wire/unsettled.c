#include "wire/unsettled.h"

enum { POINTS_PER_WIRE = 6 };

/* A resonance that matters changes the current severalfold. This leaves room for one that is
 * hidden under an ordinary current on the same wire. */
static const double TRUSTED_CHANGE = 0.2;

/* Below this share of the strongest current, a wire's may be only the rounding of a null. */
static const double FAINT = 1e-5;

/* Sums of squares over a wire. */
typedef struct {
    double better, worse, change;
} strengths;

typedef struct {
    const cw_wire_structure *structure;
    cw_meshed_response better, worse;
    size_t currents; /* where they start in a response */
} comparison;

static cw_complex current_at(const comparison *c, cw_meshed_response r, size_t source, size_t tube,
                             double place) {
    return cw_wire_current(r.mesh, r.response + c->currents + source * r.mesh->unknown_count, tube,
                           place);
}

/* The points step by the golden ratio, so that no standing wave has nodes at them all. */
static strengths measure(const comparison *c, size_t tube, size_t first_source, size_t end_source) {
    strengths sum = {0};
    for (size_t source = first_source; source < end_source; source++)
        for (int i = 1; i <= POINTS_PER_WIRE; i++) {
            const double turns = 0.6180339887 * i;
            const double place = (turns - floor(turns)) * c->structure->tubes[tube].length;
            const cw_complex better = current_at(c, c->better, source, tube, place);
            const cw_complex worse = current_at(c, c->worse, source, tube, place);
            sum.better += cw_abs2(better);
            sum.worse += cw_abs2(worse);
            sum.change += cw_abs2(better - worse);
        }
    return sum;
}

/* A current that halves is on its way to a null, and no resonance. */
static bool is_unsettled(strengths wire) {
    return wire.change > TRUSTED_CHANGE * TRUSTED_CHANGE * wire.worse &&
           wire.better > 0.25 * wire.worse;
}

static double largest_change(const comparison *c, size_t first_source, size_t end_source) {
    double strongest = 0.0, strongest_unsettled = 0.0, change = 0.0;
    for (size_t tube = 0; tube < c->structure->tube_count; tube++) {
        const strengths wire = measure(c, tube, first_source, end_source);
        strongest = fmax(strongest, wire.better);
        if (is_unsettled(wire)) {
            strongest_unsettled = fmax(strongest_unsettled, wire.better);
            change = fmax(change, wire.change / fmin(wire.better, wire.worse));
        }
    }
    return strongest_unsettled > FAINT * FAINT * strongest ? sqrt(fmin(change, 1.0)) : 0.0;
}

double cw_unsettled_current(const cw_wire_structure *s, cw_meshed_response better,
                            cw_meshed_response worse) {
    const cw_response_layout l = cw_response_layout_of(s, 0);
    const comparison c = {s, better, worse, l.currents};
    /* The waves count together, as they do for the tolerance. */
    return fmax(largest_change(&c, 0, 1), largest_change(&c, 1, 1 + l.waves));
}
