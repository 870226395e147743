#include "wire/record.h"

#include "base/memory.h"
#include "wire/circuit.h"
#include "wire/conductor.h"
#include "wire/radiation.h"

static const double DEGREES = 180.0 / M_PI;

typedef struct {
    const cw_hallen *hallen;
    const cw_wire_structure *structure;
    const cw_complex *response;
    cw_response_layout layout;
    double k;
    size_t index;
    cw_antenna_result *result;
} entry;

static double *real_at(const entry *e, cw_wire_quantity quantity) {
    return cw_wire_reals(e->result, quantity, e->index);
}

static cw_complex *complex_at(const entry *e, cw_wire_quantity quantity) {
    return cw_wire_complexes(e->result, quantity, e->index);
}

static double decibels(double ratio) {
    return ratio > 1e-30 ? (10.0 / M_LN10) * log(ratio) : -300.0;
}

static cw_status record_ports(const entry *e, cw_error *err) {
    const cw_antenna *antenna = e->structure->antenna;
    const double reference = antenna->reference_impedance;
    for (size_t i = 0; i < e->layout.feeds; i++) {
        const cw_complex voltage = antenna->feeds.items[i].voltage;
        const cw_complex z =
            voltage == 0.0 ? 0.0 : voltage / cw_response_feed_current(antenna, e->response, i);
        const double sum = cabs(z + reference) + cabs(z - reference);
        complex_at(e, CW_WIRE_IMPEDANCE)[i] = z;
        complex_at(e, CW_WIRE_REFLECTION)[i] = (z - reference) / (z + reference);
        real_at(e, CW_WIRE_VSWR)[i] =
            creal(z) > 0.0 ? sum * sum / (4.0 * reference * creal(z)) : INFINITY;
    }
    return cw_response_z_matrix(e->layout.feeds, e->response, complex_at(e, CW_WIRE_Z_MATRIX), err);
}

static void sample_current(const cw_hallen *h, const cw_antenna_result *result,
                           const cw_complex *solution, double scale, cw_complex *currents) {
    const double *wires = cw_wire_reals(result, CW_WIRE_POINT_WIRE, 0);
    const double *positions = cw_wire_reals(result, CW_WIRE_POINT_POSITION, 0);
    for (size_t i = 0; i < result->arrays[CW_WIRE_POINT_WIRE].count; i++) {
        const size_t w = (size_t)wires[i] - 1;
        const cw_tube *tube = &h->structure->tubes[w];
        const double place = 0.5 * tube->length + tube->sense * positions[i];
        currents[i] = scale * tube->sense * cw_wire_current(&h->mesh, solution, w, place);
    }
}

static cw_status record_currents(const entry *e, const cw_hallen *coarse,
                                 const cw_complex *coarse_response, cw_error *err) {
    const size_t points = e->result->arrays[CW_WIRE_POINT_WIRE].count;
    const cw_response_layout *l = &e->layout;
    cw_complex *check = CW_NEW(cw_complex, points);
    if (!check)
        return cw_fail_memory(err);
    double estimate = 0.0;
    for (size_t j = l->feeds ? 0 : 1; j <= l->waves; j++) {
        const double scale = j ? 1.0 : cw_response_volts(e->structure->antenna);
        cw_complex *currents = j ? complex_at(e, CW_WIRE_WAVE_CURRENT) + (j - 1) * points
                                 : complex_at(e, CW_WIRE_CURRENT);
        sample_current(e->hallen, e->result, e->response + l->currents + j * l->unknowns, scale,
                       currents);
        sample_current(coarse, e->result,
                       coarse_response + l->currents + j * coarse->mesh.unknown_count, scale,
                       check);
        estimate = fmax(estimate, cw_relative_difference(points, currents, check, 0.0));
    }
    *real_at(e, CW_WIRE_CURRENT_ESTIMATE) = estimate;
    free(check);
    return CW_OK;
}

/* `scale` times the intensity on the pattern's grid, in decibels if asked. */
static cw_status fill_pattern(const entry *e, cw_radiation *radiation, double scale,
                              bool in_decibels, double *values, cw_error *err) {
    const cw_wire_structure *s = e->structure;
    const cw_wire_array *theta = &e->result->arrays[CW_WIRE_THETA];
    const size_t columns = e->result->arrays[CW_WIRE_PHI].count;
    const bool round = s->breadth == 0.0 && s->axis.x == 0.0 && s->axis.y == 0.0;
    cw_vector *level = CW_NEW(cw_vector, columns);
    if (!level)
        return cw_fail_memory(err);
    for (size_t j = 0; j < (round ? 1 : columns); j++)
        level[j] = cw_vector_towards(90.0, *cw_wire_reals(e->result, CW_WIRE_PHI, j));
    for (size_t i = 0; i < theta->count; i++) {
        const cw_vector up = cw_vector_towards(*cw_wire_reals(e->result, CW_WIRE_THETA, i), 0.0);
        double value = NAN;
        for (size_t j = 0; j < columns; j++) {
            if ((j == 0 || !round) && !(s->antenna->ground && up.z < -1e-12)) {
                const cw_vector direction = {up.x * level[j].x, up.x * level[j].y, up.z};
                value = scale * cw_radiation_intensity(radiation, direction);
                value = in_decibels ? decibels(value) : value;
            }
            *values++ = value;
        }
    }
    free(level);
    return CW_OK;
}

static void record_peak(const entry *e, cw_radiation *radiation, const cw_radiation_totals *totals,
                        double supplied) {
    const cw_vector peak = totals->peak;
    const cw_vector back = {-peak.x, -peak.y, e->structure->antenna->ground ? peak.z : -peak.z};
    const double phi = atan2(peak.y, peak.x) * DEGREES;
    *real_at(e, CW_WIRE_PEAK_DIRECTIVITY) =
        decibels(4.0 * M_PI * totals->peak_intensity / totals->power);
    *real_at(e, CW_WIRE_PEAK_GAIN) = decibels(4.0 * M_PI * totals->peak_intensity / supplied);
    *real_at(e, CW_WIRE_PEAK_THETA) = atan2(hypot(peak.x, peak.y), peak.z) * DEGREES;
    *real_at(e, CW_WIRE_PEAK_PHI) = phi < -0.005 ? phi + 360.0 : fmax(phi, 0.0);
    *real_at(e, CW_WIRE_FRONT_TO_BACK) =
        0.0 - decibels(cw_radiation_intensity(radiation, back) / totals->peak_intensity);
}

/* Gain is taken against the radiated and lost power, which unlike the input are sums of positive
 * terms and keep their digits on a small antenna. */
static cw_status record_radiation(const entry *e, cw_radiation *radiation, cw_error *err) {
    const cw_wire_structure *s = e->structure;
    const cw_response_layout *l = &e->layout;
    const size_t size = cw_circuit_size(s);
    cw_radiation_totals totals;
    CW_TRY(cw_radiation_survey(radiation, &totals, err));
    cw_complex *state = CW_NEW(cw_complex, size);
    if (!state)
        return cw_fail_memory(err);
    for (size_t i = 0; i < size; i++)
        state[i] = CW_WIRE_ETA * e->response[l->state + i];
    const double lost = cw_circuit_power(s, e->k, state, e->response + l->gap_currents) +
                        cw_conductor_power(s, &e->hallen->mesh, e->k, e->response + l->currents);
    free(state);
    const double supplied = totals.power + lost, volts = cw_response_volts(s->antenna);
    const double input = cw_response_input_power(s->antenna, e->response);
    *real_at(e, CW_WIRE_INPUT_POWER) = input;
    *real_at(e, CW_WIRE_RADIATED_POWER) = volts * volts * totals.power;
    *real_at(e, CW_WIRE_DISSIPATED_POWER) = volts * volts * lost;
    *real_at(e, CW_WIRE_EFFICIENCY) = totals.power / supplied;
    *real_at(e, CW_WIRE_BALANCE) = volts * volts * supplied / input - 1.0;
    record_peak(e, radiation, &totals, supplied);
    return fill_pattern(e, radiation, 4.0 * M_PI / supplied, true, real_at(e, CW_WIRE_GAIN), err);
}

/* Source 0 is the feeds, and the waves follow. */
static cw_status record_far_field(const entry *e, size_t source, cw_error *err) {
    const cw_complex *solution = e->response + e->layout.currents + source * e->layout.unknowns;
    const size_t grid =
        e->result->arrays[CW_WIRE_THETA].count * e->result->arrays[CW_WIRE_PHI].count;
    cw_radiation radiation;
    cw_status status = cw_radiation_create(e->hallen, e->k, solution, &radiation, err);
    if (status == CW_OK && source == 0)
        status = record_radiation(e, &radiation, err);
    else if (status == CW_OK)
        status = fill_pattern(e, &radiation, 8.0 * M_PI * CW_WIRE_ETA, false,
                              real_at(e, CW_WIRE_BISTATIC_RCS) + (source - 1) * grid, err);
    cw_radiation_release(&radiation);
    return status;
}

static void record_reception(const entry *e, size_t index) {
    const cw_response_layout *l = &e->layout;
    const cw_wire_wave *wave = &e->structure->antenna->waves.items[index];
    const cw_vector across =
        cw_vector_cross(cw_vector_towards(wave->theta, wave->phi), e->structure->axis);
    const cw_complex *received = e->response + l->received + index * l->feeds;
    real_at(e, CW_WIRE_RCS)[index] = cw_abs2(CW_WIRE_ETA * e->response[l->echoes + index]) *
                                     cw_vector_dot(across, across) / (4.0 * M_PI);
    for (size_t i = 0; i < l->feeds; i++) {
        cw_complex voltage = 0.0;
        for (size_t j = 0; j < l->feeds; j++)
            voltage += complex_at(e, CW_WIRE_Z_MATRIX)[j * l->feeds + i] * received[j];
        complex_at(e, CW_WIRE_SHORT_CIRCUIT_CURRENT)[index * l->feeds + i] = received[i];
        complex_at(e, CW_WIRE_OPEN_CIRCUIT_VOLTAGE)[index * l->feeds + i] = voltage;
    }
}

cw_status cw_wire_record(const cw_hallen *fine, const cw_complex *response, const cw_hallen *coarse,
                         const cw_complex *coarse_response, size_t index, cw_antenna_result *result,
                         cw_error *err) {
    const cw_wire_structure *s = fine->structure;
    const entry e = {.hallen = fine,
                     .structure = s,
                     .response = response,
                     .layout = cw_response_layout_of(s, fine->mesh.unknown_count),
                     .k = cw_wire_wavenumber(s->antenna->frequencies.items[index]),
                     .index = index,
                     .result = result};
    *real_at(&e, CW_WIRE_UNKNOWNS) = (double)e.layout.unknowns;
    CW_TRY(record_currents(&e, coarse, coarse_response, err));
    if (e.layout.feeds > 0) {
        CW_TRY(record_ports(&e, err));
        CW_TRY(record_far_field(&e, 0, err));
    }
    for (size_t wave = 0; wave < e.layout.waves; wave++) {
        record_reception(&e, wave);
        if (s->antenna->bistatic)
            CW_TRY(record_far_field(&e, 1 + wave, err));
    }
    return CW_OK;
}
