#include "cli/wire_summary.h"

#include "cli/options.h"

enum { MOST_ROWS = 11, MOST_FEEDS = 8 };

static void print_count(size_t count, const char *noun) {
    if (count > 0)
        printf(", %zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void print_wire(const cw_wire_structure *structure, size_t index) {
    const cw_antenna *antenna = structure->antenna;
    const cw_wire *wire = &antenna->wires.items[index];
    printf("  %s: %.6g m long, radius %.6g m, from (%.6g, %.6g, %.6g) to (%.6g, %.6g, %.6g)\n",
           wire->name, cw_wire_length(wire), wire->radius, wire->start[0], wire->start[1],
           wire->start[2], wire->end[0], wire->end[1], wire->end[2]);
    if (antenna->ground)
        printf("    %s the ground\n", structure->tubes[index].grounded ? "joined to" : "clear of");
    for (size_t i = 0; i < antenna->feeds.count; i++) {
        const cw_wire_span *gap = &antenna->feeds.items[i].gap;
        if (gap->wire == index)
            printf("    feed %zu: a gap of %.6g m, %.6g m from the centre\n", i + 1, gap->width,
                   fabs(gap->at) < 1e-9 * gap->width ? 0.0 : gap->at);
    }
}

void cw_print_antenna(const cw_wire_structure *structure, bool in_detail) {
    const cw_antenna *antenna = structure->antenna;
    const cw_wire_numbers *frequencies = &antenna->frequencies;
    printf("%zu wire%s %s", antenna->wires.count, antenna->wires.count == 1 ? "" : "s",
           antenna->ground ? "over a perfect ground" : "in free space");
    print_count(antenna->feeds.count, "feed");
    print_count(antenna->loads.count, "load");
    print_count(antenna->metals.count, "lossy conductor");
    print_count(antenna->lines.count, "line");
    print_count(antenna->waves.count, "incident wave");
    double lowest = INFINITY, highest = 0.0;
    for (size_t f = 0; f < frequencies->count; f++) {
        lowest = fmin(lowest, frequencies->items[f]);
        highest = fmax(highest, frequencies->items[f]);
    }
    if (frequencies->count == 1)
        printf(", at %.9g MHz\n", frequencies->items[0] / 1e6);
    else
        printf(", at %zu frequencies from %.9g to %.9g MHz\n", frequencies->count, lowest / 1e6,
               highest / 1e6);
    for (size_t w = 0; in_detail && w < antenna->wires.count; w++)
        print_wire(structure, w);
}

double cw_wire_largest(const cw_antenna_result *result, cw_wire_quantity quantity) {
    const cw_wire_array *array = &result->arrays[quantity];
    double largest = 0.0;
    for (size_t i = 0; i < array->count; i++)
        largest = fmax(largest, fabs(((const double *)array->values)[i]));
    return largest;
}

/* As many decimals as the estimate vouches for, and one more. */
static void print_impedance(cw_complex z, double estimate) {
    const int decimals = (int)fmin(12.0, fmax(0.0, ceil(-log10(estimate * cabs(z) + 1e-12))));
    char text[80];
    snprintf(text, sizeof text, "%.*f %c j%.*f", decimals, creal(z), cimag(z) < 0.0 ? '-' : '+',
             decimals, fabs(cimag(z)));
    printf("  %-28s", text);
}

static void print_transmission(const cw_antenna *antenna, const cw_antenna_result *r, size_t f) {
    const size_t feeds = antenna->feeds.count;
    for (size_t i = 0; i < cw_min_size(feeds, MOST_FEEDS); i++) {
        if (i == 0)
            printf("%12.9g", antenna->frequencies.items[f] / 1e6);
        else
            printf("      feed %zu", i + 1);
        print_impedance(cw_wire_complexes(r, CW_WIRE_IMPEDANCE, f)[i],
                        *cw_wire_reals(r, CW_WIRE_ESTIMATE, f));
        printf(" %9.4g", cw_wire_reals(r, CW_WIRE_VSWR, f)[i]);
        if (i == 0)
            printf(" %9.3f %7.2f %9.2f%%", *cw_wire_reals(r, CW_WIRE_PEAK_GAIN, f),
                   fabs(*cw_wire_reals(r, CW_WIRE_FRONT_TO_BACK, f)),
                   100.0 * *cw_wire_reals(r, CW_WIRE_EFFICIENCY, f));
        putchar('\n');
    }
    if (feeds > MOST_FEEDS)
        printf("      and %zu more feeds\n", feeds - MOST_FEEDS);
}

static void print_reception(const cw_antenna *antenna, const cw_antenna_result *r, size_t f) {
    const double *rcs = cw_wire_reals(r, CW_WIRE_RCS, f);
    size_t best = 0;
    for (size_t w = 0; w < antenna->waves.count; w++)
        best = rcs[w] > rcs[best] ? w : best;
    printf("%12.9g  %17.6g %7.5g %7.5g", antenna->frequencies.items[f] / 1e6, rcs[best],
           antenna->waves.items[best].theta, antenna->waves.items[best].phi);
    if (antenna->feeds.count > 0)
        printf(" %23.6g", cabs(cw_wire_complexes(r, CW_WIRE_OPEN_CIRCUIT_VOLTAGE,
                                                 f)[best * antenna->feeds.count]));
    putchar('\n');
}

static void print_rows(const cw_antenna *antenna, const cw_antenna_result *result,
                       void (*print)(const cw_antenna *, const cw_antenna_result *, size_t)) {
    const size_t count = antenna->frequencies.count, rows = cw_min_size(count, MOST_ROWS);
    for (size_t row = 0; row < rows; row++)
        print(antenna, result, rows > 1 ? row * (count - 1) / (rows - 1) : 0);
    if (rows < count)
        printf("(%zu of %zu frequencies)\n", rows, count);
}

static void print_resonances(const cw_antenna *antenna, const cw_antenna_result *r) {
    const size_t count = r->arrays[CW_WIRE_RESONANCE_FREQUENCY].count;
    const int digits = (int)fmax(3.0, round(-log10(antenna->tolerance)));
    for (size_t i = 0; i < cw_min_size(count, MOST_ROWS); i++)
        printf("feed %.0f is %s at %.*g MHz, with %.*g ohm\n",
               *cw_wire_reals(r, CW_WIRE_RESONANCE_PORT, i),
               *cw_wire_reals(r, CW_WIRE_RESONANCE_SLOPE, i) > 0.0 ? "resonant" : "antiresonant",
               digits + 1, *cw_wire_reals(r, CW_WIRE_RESONANCE_FREQUENCY, i) / 1e6, digits,
               *cw_wire_reals(r, CW_WIRE_RESONANCE_RESISTANCE, i));
    if (count > MOST_ROWS)
        printf("(%d of %zu resonances)\n", MOST_ROWS, count);
}

void cw_print_wire_result(const cw_antenna *antenna, const cw_antenna_result *result) {
    if (antenna->feeds.count > 0) {
        char vswr[32];
        snprintf(vswr, sizeof vswr, "VSWR %g", antenna->reference_impedance);
        printf("%12s  %-28s %9s %9s %7s %10s\n", "MHz", "impedance, ohm", vswr, "gain, dBi",
               "F/B, dB", "efficiency");
        print_rows(antenna, result, print_transmission);
        print_resonances(antenna, result);
    }
    if (antenna->waves.count > 0) {
        printf("%12s  %17s %7s %7s%s\n", "MHz", "largest RCS, m^2", "theta", "phi",
               antenna->feeds.count ? "  open-circuit V, feed 1" : "");
        print_rows(antenna, result, print_reception);
    }
    printf("error estimate %.1e (tolerance %g), %.0f unknowns",
           cw_wire_largest(result, CW_WIRE_ESTIMATE), antenna->tolerance,
           cw_wire_largest(result, CW_WIRE_UNKNOWNS));
    if (antenna->feeds.count > 0)
        printf(", power balances to %.0e", cw_wire_largest(result, CW_WIRE_BALANCE));
    putchar('\n');
}

/* Nested lists, with a complex number as [real, imaginary]. */
static void print_json_array(const cw_wire_array *array, size_t axis, const double **values) {
    const size_t rank = array->rank + (array->kind == CW_WIRE_COMPLEX);
    if (axis == rank) {
        cw_print_json_number(*(*values)++);
        return;
    }
    putchar('[');
    for (size_t i = 0; i < (axis < array->rank ? array->shape[axis] : 2); i++) {
        fputs(i ? ", " : "", stdout);
        print_json_array(array, axis + 1, values);
    }
    putchar(']');
}

void cw_print_wire_result_json(const cw_antenna_result *result) {
    static const struct {
        const char *name;
        cw_wire_quantity quantity;
    } MEMBERS[] = {{"frequency", CW_WIRE_FREQUENCY},
                   {"impedance", CW_WIRE_IMPEDANCE},
                   {"vswr", CW_WIRE_VSWR},
                   {"peak_directivity_dbi", CW_WIRE_PEAK_DIRECTIVITY},
                   {"peak_gain_dbi", CW_WIRE_PEAK_GAIN},
                   {"front_to_back_db", CW_WIRE_FRONT_TO_BACK},
                   {"efficiency", CW_WIRE_EFFICIENCY},
                   {"power_balance", CW_WIRE_BALANCE},
                   {"resonant_frequency", CW_WIRE_RESONANCE_FREQUENCY},
                   {"rcs", CW_WIRE_RCS}};
    for (size_t i = 0; i < sizeof MEMBERS / sizeof *MEMBERS; i++) {
        const cw_wire_array *array = &result->arrays[MEMBERS[i].quantity];
        const double *values = array->values;
        if (array->count == 0)
            continue;
        printf(",\n \"%s\": ", MEMBERS[i].name);
        print_json_array(array, 0, &values);
    }
}
