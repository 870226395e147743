#include "wire/resonance.h"

/* The sine of the impedance's phase: 0 with the reactance, but bounded near an antiresonance. */
static double detuning(cw_complex impedance) {
    return cimag(impedance) / cabs(impedance);
}

/* The secant method from found->frequency, kept within the bracket by bisection. */
static cw_status search(cw_band *band, bool guessing, const double frequencies[2],
                        const cw_complex impedances[2], cw_wire_resonance *found, cw_error *err) {
    const cw_antenna *antenna = band->fine.structure->antenna;
    double bracket[] = {frequencies[0], frequencies[1]}, at = found->frequency;
    const size_t nearer = at - bracket[0] > bracket[1] - at;
    double last_at = bracket[nearer], last_value = detuning(impedances[nearer]);
    for (int step = 0; step < 100; step++) {
        CW_TRY(cw_band_summary(band, at, guessing, err));
        const cw_complex impedance = antenna->feeds.items[found->feed].voltage /
                                     cw_response_feed_current(antenna, band->answer, found->feed);
        const double value = detuning(impedance);
        found->frequency = at;
        found->resistance = creal(impedance);
        bracket[(value < 0.0) != (cimag(impedances[0]) < 0.0)] = at;
        if (fabs(value) <= 0.1 * antenna->tolerance || bracket[1] - bracket[0] <= 1e-14 * at)
            break;
        const double next = at - value * (at - last_at) / (value - last_value);
        const bool sound = next > bracket[0] && next < bracket[1] && (step < 8 || step % 2);
        last_at = at;
        last_value = value;
        at = sound ? next : 0.5 * (bracket[0] + bracket[1]);
    }
    return CW_OK;
}

cw_status cw_resonance_locate(cw_band *band, size_t feed, const double frequencies[2],
                              const cw_complex impedances[2], cw_wire_resonance *found,
                              cw_error *err) {
    const double low = detuning(impedances[0]), high = detuning(impedances[1]);
    *found = (cw_wire_resonance){.frequency = frequencies[0] + (frequencies[1] - frequencies[0]) *
                                                                   low / (low - high),
                                 .slope = high > low ? 1.0 : -1.0,
                                 .feed = feed};
    /* An interpolant that fell short of the tolerance still makes a good first guess. */
    if (band->rational.count > 0)
        CW_TRY(search(band, true, frequencies, impedances, found, err));
    return search(band, false, frequencies, impedances, found, err);
}
