#include "wire/validate.h"

#include "wire/vector.h"

#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return cw_fail(err, CW_ERR_INPUT, __VA_ARGS__);                                        \
    } while (0)

static bool within(double value, double low, double high) {
    return value >= low && value <= high;
}

static bool moderate(double value) {
    return within(value, -1e30, 1e30);
}

double cw_antenna_shortest_wavelength(const cw_antenna *antenna) {
    double highest = 0.0;
    for (size_t f = 0; f < antenna->frequencies.count; f++)
        highest = fmax(highest, antenna->frequencies.items[f]);
    return CW_WIRE_LIGHT_SPEED / highest;
}

static cw_status check_settings(const cw_antenna *antenna, size_t *origin, cw_error *err) {
    *origin = antenna->tolerance_origin;
    REQUIRE(within(antenna->tolerance, 1e-10, 0.1),
            "the tolerance is %g; give a value from 1e-10 to 0.1", antenna->tolerance);
    *origin = antenna->reference_origin;
    REQUIRE(within(antenna->reference_impedance, 1e-6, 1e9),
            "the reference impedance is %g ohm; give a value from 1e-6 to 1e9",
            antenna->reference_impedance);
    *origin = 0;
    REQUIRE(antenna->wires.count > 0, "there are no wires; give at least one");
    REQUIRE(antenna->feeds.count + antenna->waves.count > 0,
            "nothing drives the wires; give a feed or an incident wave");
    return CW_OK;
}

static cw_status check_wire(const cw_wire *wire, double wavelength, cw_error *err) {
    const double length = cw_wire_length(wire);
    REQUIRE(within(length, 1e-12, 1e12), "%s is %g m long; give a length from 1e-12 to 1e12 m",
            wire->name, length);
    REQUIRE(cw_vector_norm(cw_vector_of(wire->start)) <= 1e6 * length,
            "%s lies over a million of its lengths from the origin; move it closer", wire->name);
    REQUIRE(wire->radius > 0.0, "%s has a radius of %g m; give a radius above 0", wire->name,
            wire->radius);
    REQUIRE(within(length / wire->radius, 2.0, 1e9),
            "%s is %.3g radii long, outside the limits of 2 and 1e9; check the units of its "
            "length (%g m) and radius (%g m)",
            wire->name, length / wire->radius, length, wire->radius);
    REQUIRE(length <= 101.0 * wavelength,
            "%s is %.4g wavelengths long and the limit is 100; check the units of its length "
            "and of the frequency",
            wire->name, length / wavelength);
    REQUIRE(wire->radius <= 0.3 * wavelength,
            "%s has a radius of %.3g wavelengths and the limit is 0.3; check the units of its "
            "radius and of the frequency",
            wire->name, wire->radius / wavelength);
    return CW_OK;
}

static cw_status check_frequencies(const cw_antenna *antenna, cw_error *err) {
    REQUIRE(antenna->frequencies.count > 0, "there is no frequency; give at least one");
    for (size_t f = 0; f < antenna->frequencies.count; f++)
        REQUIRE(within(antenna->frequencies.items[f], 1e-6, 1e20),
                "the frequency is %g Hz; give a value from 1e-6 to 1e20 Hz",
                antenna->frequencies.items[f]);
    return CW_OK;
}

/* Far below this the radiated power is lost in the rounding of the stored energy. */
static cw_status check_lowest_frequency(const cw_antenna *antenna, cw_error *err) {
    double longest = 0.0;
    for (size_t w = 0; w < antenna->wires.count; w++)
        longest = fmax(longest, cw_wire_length(&antenna->wires.items[w]));
    for (size_t f = 0; f < antenna->frequencies.count; f++) {
        const double frequency = antenna->frequencies.items[f];
        REQUIRE(longest * frequency >= 1e-5 * CW_WIRE_LIGHT_SPEED,
                "at %g Hz the longest wire is %.2g wavelengths long and the limit is 1e-5; check "
                "the unit of the frequency",
                frequency, longest * frequency / CW_WIRE_LIGHT_SPEED);
    }
    return CW_OK;
}

static cw_status check_span(const cw_antenna *antenna, const cw_wire_span *span, cw_error *err) {
    REQUIRE(span->wire < antenna->wires.count, "there is no such wire; the antenna has %zu",
            antenna->wires.count);
    const cw_wire *wire = &antenna->wires.items[span->wire];
    const double length = cw_wire_length(wire);
    REQUIRE(span->width >= 1e-7 * length,
            "the gap is %g m wide; give at least 1e-7 of the length of %s, since a gap of no "
            "width has infinite capacitance",
            span->width, wire->name);
    REQUIRE(fabs(span->at) + 0.5 * span->width <= (0.5 + 1e-9) * length,
            "a gap %g m wide at %g m from the centre reaches past the end of %s, which is %g m "
            "long; move it or narrow it",
            span->width, span->at, wire->name, length);
    return CW_OK;
}

static cw_status check_feeds(const cw_antenna *antenna, size_t *origin, cw_error *err) {
    bool driven = antenna->feeds.count == 0;
    for (size_t i = 0; i < antenna->feeds.count; i++) {
        const cw_wire_feed *feed = &antenna->feeds.items[i];
        *origin = feed->origin;
        CW_TRY(check_span(antenna, &feed->gap, err));
        const double volts = cabs(feed->voltage);
        REQUIRE(volts == 0.0 || within(volts, 1e-30, 1e30),
                "the feed has %g V; give 0, or from 1e-30 to 1e30 V", volts);
        driven = driven || volts > 0.0;
    }
    REQUIRE(driven, "every feed has 0 V; give at least one a voltage");
    return CW_OK;
}

static cw_status check_load(const cw_antenna *antenna, const cw_wire_load *load, cw_error *err) {
    CW_TRY(check_span(antenna, &load->gap, err));
    REQUIRE(within(load->resistance, 0.0, 1e30),
            "the load's resistance is %g ohm; give a value from 0 to 1e30", load->resistance);
    REQUIRE(moderate(load->inductance) && moderate(load->capacitance) && moderate(load->reactance),
            "the load has a value past 1e30; give a smaller one");
    return CW_OK;
}

static cw_status check_line(const cw_antenna *antenna, const cw_wire_line *line, cw_error *err) {
    for (size_t end = 0; end < 2; end++) {
        CW_TRY(check_span(antenna, &line->ends[end], err));
        REQUIRE(creal(line->shunt[end]) >= 0.0 && moderate(cabs(line->shunt[end])),
                "the line's shunt admittance must be finite, with a real part of 0 or more");
    }
    REQUIRE(within(line->impedance, 1e-6, 1e9),
            "the line's impedance is %g ohm; give a value from 1e-6 to 1e9", line->impedance);
    REQUIRE(within(line->velocity_factor, 0.01, 1.0),
            "the line's velocity factor is %g; give a value from 0.01 to 1", line->velocity_factor);
    REQUIRE(within(line->length, 0.0, 1e3 * cw_antenna_shortest_wavelength(antenna)),
            "the line is %g m long; give a length from 0 to 1000 wavelengths", line->length);
    return CW_OK;
}

static cw_status check_metal(const cw_antenna *antenna, const cw_wire_metal *metal, cw_error *err) {
    CW_TRY(check_span(antenna, &metal->span, err));
    REQUIRE(within(metal->conductivity, 1e-6, 1e30),
            "the conductivity is %g S/m; give a value from 1e-6 to 1e30", metal->conductivity);
    return CW_OK;
}

static cw_status check_wave(const cw_antenna *antenna, const cw_wire_wave *wave, cw_error *err) {
    REQUIRE(moderate(wave->theta) && moderate(wave->phi) && moderate(wave->polarization),
            "the wave's angles must be finite");
    REQUIRE(!antenna->ground || cw_vector_towards(wave->theta, wave->phi).z >= -1e-12,
            "a wave from theta = %g degrees comes from below the ground; give 90 or less",
            wave->theta);
    return CW_OK;
}

#define CHECK_EACH(list, check)                                                                    \
    for (size_t i = 0; i < (list).count; i++) {                                                    \
        *origin = (list).items[i].origin;                                                          \
        CW_TRY(check(antenna, &(list).items[i], err));                                             \
    }

cw_status cw_antenna_validate(const cw_antenna *antenna, size_t *origin, cw_error *err) {
    CW_TRY(check_settings(antenna, origin, err));
    *origin = antenna->frequency_origin;
    CW_TRY(check_frequencies(antenna, err));
    const double wavelength = cw_antenna_shortest_wavelength(antenna);
    for (size_t w = 0; w < antenna->wires.count; w++) {
        *origin = antenna->wires.items[w].origin;
        CW_TRY(check_wire(&antenna->wires.items[w], wavelength, err));
    }
    *origin = antenna->frequency_origin;
    CW_TRY(check_lowest_frequency(antenna, err));
    CW_TRY(check_feeds(antenna, origin, err));
    CHECK_EACH(antenna->loads, check_load)
    CHECK_EACH(antenna->lines, check_line)
    CHECK_EACH(antenna->metals, check_metal)
    CHECK_EACH(antenna->waves, check_wave)
    *origin = 0;
    return CW_OK;
}
