#include "wire/result.h"

#include "base/memory.h"
#include "wire/validate.h"

#include <limits.h>
#include <string.h>

/* Axes are named by letters: Frequency, Ports, Waves, Current points, Theta, Azimuth, Resonances,
 * N wires, and the digits. `needs` names further axes without which there is no such array; B
 * stands for a bistatic request, and G for a pattern of either kind. */
static const struct {
    const char *path, *axes, *needs;
    cw_wire_number_kind kind;
    const char *units, *description;
} TABLE[CW_WIRE_ARRAY_COUNT] = {
#define REAL(name, path, axes, needs, ...)                                                         \
    [CW_WIRE_##name] = {path, axes, needs, CW_WIRE_REAL, __VA_ARGS__}
#define WHOLE(name, path, axes, needs, text)                                                       \
    [CW_WIRE_##name] = {path, axes, needs, CW_WIRE_WHOLE, "1", text}
#define PHASOR(name, path, axes, needs, ...)                                                       \
    [CW_WIRE_##name] = {path, axes, needs, CW_WIRE_COMPLEX, __VA_ARGS__}
    REAL(FREQUENCY, "/frequency", "F", "", "Hz", "frequency"),
    REAL(STARTS, "/wire/start", "N3", "", "m", "the start of each wire"),
    REAL(ENDS, "/wire/end", "N3", "", "m", "the end of each wire"),
    REAL(RADII, "/wire/radius", "N", "", "m", "the radius of each wire"),
    WHOLE(GROUND, "/wire/ground", "1", "", "1 over a perfect ground at z = 0"),
    WHOLE(POINT_WIRE, "/current/wire", "C", "", "the wire each point lies on, from 1"),
    REAL(POINT_POSITION, "/current/position", "C", "", "m", "distance from the wire's centre"),
    REAL(ESTIMATE, "/diagnostics/error_estimate", "F", "", "1",
         "estimated relative error of impedances and received signals"),
    REAL(CURRENT_ESTIMATE, "/diagnostics/current_error_estimate", "F", "", "1",
         "estimated error of the current at a point, over the largest current"),
    WHOLE(UNKNOWNS, "/diagnostics/unknowns", "F", "", "size of the linear system"),
    WHOLE(INTERPOLATED, "/diagnostics/interpolated", "F", "",
          "1 where the answer is interpolated from other frequencies"),
    PHASOR(VOLTAGE, "/port/voltage", "P", "", "V", "peak voltage of each feed"),
    REAL(REFERENCE, "/port/reference_impedance", "1", "P", "ohm", "reference impedance"),
    PHASOR(IMPEDANCE, "/port/impedance", "FP", "", "ohm", "V/I at each feed, all feeds on"),
    PHASOR(Z_MATRIX, "/port/z_matrix", "FPP", "", "ohm", "open-circuit impedance matrix"),
    PHASOR(REFLECTION, "/port/reflection", "FP", "", "1", "reflection coefficient, all feeds on"),
    REAL(VSWR, "/port/vswr", "FP", "", "1", "voltage standing wave ratio, all feeds on"),
    PHASOR(CURRENT, "/current/amplitude", "FC", "P", "A", "peak current from start to end"),
    REAL(THETA, "/pattern/theta", "T", "G", "degree", "angle from +z"),
    REAL(PHI, "/pattern/phi", "A", "G", "degree", "angle from +x towards +y"),
    REAL(GAIN, "/pattern/gain_dbi", "FTA", "P", "dBi", "power gain"),
    REAL(PEAK_DIRECTIVITY, "/pattern/peak_directivity_dbi", "F", "P", "dBi",
         "largest directivity in any direction"),
    REAL(PEAK_GAIN, "/pattern/peak_gain_dbi", "F", "P", "dBi", "largest gain in any direction"),
    REAL(PEAK_THETA, "/pattern/peak_theta", "F", "P", "degree", "theta of the peak"),
    REAL(PEAK_PHI, "/pattern/peak_phi", "F", "P", "degree", "phi of the peak"),
    REAL(FRONT_TO_BACK, "/pattern/front_to_back_db", "F", "P", "dB", "front-to-back ratio"),
    REAL(INPUT_POWER, "/power/input", "F", "P", "W", "power from the feeds"),
    REAL(RADIATED_POWER, "/power/radiated", "F", "P", "W", "power in the far field"),
    REAL(DISSIPATED_POWER, "/power/dissipated", "F", "P", "W", "power lost in metal and loads"),
    REAL(EFFICIENCY, "/power/efficiency", "F", "P", "1", "radiated / (radiated + dissipated)"),
    REAL(BALANCE, "/power/balance", "F", "P", "1", "(radiated + dissipated) / input - 1"),
    REAL(RESONANCE_FREQUENCY, "/resonance/frequency", "R", "", "Hz", "where a reactance is 0"),
    WHOLE(RESONANCE_PORT, "/resonance/port", "R", "", "the feed that resonates, from 1"),
    REAL(RESONANCE_RESISTANCE, "/resonance/resistance", "R", "", "ohm", "resistance at resonance"),
    WHOLE(RESONANCE_SLOPE, "/resonance/slope", "R", "",
          "1 where the reactance rises through 0, -1 where it falls"),
    REAL(WAVE_THETA, "/reception/theta", "W", "", "degree", "theta that each wave comes from"),
    REAL(WAVE_PHI, "/reception/phi", "W", "", "degree", "phi that each wave comes from"),
    REAL(WAVE_POLARIZATION, "/reception/polarization", "W", "", "degree",
         "angle of the electric field from theta towards phi"),
    PHASOR(WAVE_CURRENT, "/reception/current", "FWC", "", "A", "current that 1 V/m drives"),
    REAL(RCS, "/reception/rcs", "FW", "", "m^2", "monostatic radar cross section"),
    REAL(BISTATIC_RCS, "/reception/bistatic_rcs", "FWTA", "B", "m^2",
         "bistatic radar cross section"),
    PHASOR(SHORT_CIRCUIT_CURRENT, "/reception/short_circuit_current", "FWP", "", "A",
           "current at each feed, all feeds shorted"),
    PHASOR(OPEN_CIRCUIT_VOLTAGE, "/reception/open_circuit_voltage", "FWP", "", "V",
           "voltage at each feed, all feeds open"),
};

typedef struct {
    size_t of[UCHAR_MAX + 1];
} axis_sizes;

static size_t point_count(const cw_wire_structure *s, size_t tube, double wavelength) {
    return 1 + 2 * cw_max_size(25, (size_t)ceil(10.0 * s->tubes[tube].length / wavelength));
}

/* Steps in 90 degrees that show every lobe of a source `size` wavelengths across. */
static size_t quadrant_steps(double size) {
    return 18 * (size_t)fmax(1.0, ceil(size / 3.0));
}

/* A pattern that nobody asked for is kept to a few million values, where 5 degrees allow it. */
static void size_pattern(const cw_wire_structure *s, double wavelength, axis_sizes *sizes) {
    const cw_antenna *antenna = s->antenna;
    const bool along_z = hypot(s->axis.x, s->axis.y) < CW_WIRE_PARALLEL;
    size_t theta = quadrant_steps(s->extent / wavelength);
    size_t phi = quadrant_steps((along_z ? s->breadth : s->extent) / wavelength);
    const size_t copies = sizes->of['F'] * cw_max_size(1, sizes->of['B'] * sizes->of['W']);
    while (8 * theta * phi * copies > 4000000 && cw_max_size(theta, phi) > 18)
        *(theta > phi ? &theta : &phi) -= 18;
    sizes->of['T'] =
        antenna->theta.count ? antenna->theta.count : 1 + (antenna->ground ? 1 : 2) * theta;
    sizes->of['A'] = antenna->phi.count ? antenna->phi.count : 4 * phi;
}

static axis_sizes sizes_of(const cw_wire_structure *s) {
    const cw_antenna *antenna = s->antenna;
    const double wavelength = cw_antenna_shortest_wavelength(antenna);
    axis_sizes sizes = {{['1'] = 1, ['3'] = 3}};
    sizes.of['F'] = antenna->frequencies.count;
    sizes.of['P'] = antenna->feeds.count;
    sizes.of['W'] = antenna->waves.count;
    sizes.of['N'] = antenna->wires.count;
    sizes.of['B'] = antenna->bistatic && antenna->waves.count > 0;
    sizes.of['G'] = sizes.of['B'] + sizes.of['P'];
    for (size_t w = 0; w < s->tube_count; w++)
        sizes.of['C'] += point_count(s, w, wavelength);
    size_pattern(s, wavelength, &sizes);
    return sizes;
}

static cw_wire_array describe(size_t quantity, const axis_sizes *sizes) {
    cw_wire_array array = {.path = TABLE[quantity].path,
                           .units = TABLE[quantity].units,
                           .description = TABLE[quantity].description,
                           .kind = TABLE[quantity].kind,
                           .count = 1};
    for (const char *axis = TABLE[quantity].axes; *axis; axis++)
        array.count *= array.shape[array.rank++] = sizes->of[(unsigned char)*axis];
    for (const char *axis = TABLE[quantity].needs; *axis; axis++)
        array.count *= sizes->of[(unsigned char)*axis] > 0;
    return array;
}

static size_t item_size(const cw_wire_array *array) {
    return array->kind == CW_WIRE_COMPLEX ? sizeof(cw_complex) : sizeof(double);
}

double cw_wire_result_bytes(const cw_wire_structure *s) {
    const axis_sizes sizes = sizes_of(s);
    double bytes = 0.0;
    for (size_t q = 0; q < CW_WIRE_ARRAY_COUNT; q++) {
        const cw_wire_array array = describe(q, &sizes);
        bytes += (double)array.count * (double)item_size(&array);
    }
    return bytes;
}

static bool make_array(cw_antenna_result *result, size_t quantity, const axis_sizes *sizes) {
    cw_wire_array *array = &result->arrays[quantity];
    free(array->values);
    *array = describe(quantity, sizes);
    array->values = cw_allocate(array->count, item_size(array));
    return array->values != NULL;
}

static void *row_of(const cw_wire_array *array, size_t index) {
    const size_t stride = array->count ? array->count / array->shape[0] : 0;
    return (char *)array->values + index * stride * item_size(array);
}

double *cw_wire_reals(const cw_antenna_result *result, cw_wire_quantity quantity, size_t index) {
    return row_of(&result->arrays[quantity], index);
}

cw_complex *cw_wire_complexes(const cw_antenna_result *result, cw_wire_quantity quantity,
                              size_t index) {
    return row_of(&result->arrays[quantity], index);
}

static void fill_wires(const cw_wire_structure *s, const cw_antenna_result *r) {
    const double wavelength = cw_antenna_shortest_wavelength(s->antenna);
    size_t point = 0;
    for (size_t w = 0; w < s->tube_count; w++) {
        const cw_wire *wire = &s->antenna->wires.items[w];
        memcpy(cw_wire_reals(r, CW_WIRE_STARTS, w), wire->start, sizeof wire->start);
        memcpy(cw_wire_reals(r, CW_WIRE_ENDS, w), wire->end, sizeof wire->end);
        *cw_wire_reals(r, CW_WIRE_RADII, w) = wire->radius;
        const size_t count = point_count(s, w, wavelength);
        for (size_t i = 0; i < count; i++, point++) {
            *cw_wire_reals(r, CW_WIRE_POINT_WIRE, point) = (double)(w + 1);
            *cw_wire_reals(r, CW_WIRE_POINT_POSITION, point) =
                s->tubes[w].length * ((double)i / (double)(count - 1) - 0.5);
        }
    }
    *cw_wire_reals(r, CW_WIRE_GROUND, 0) = s->antenna->ground;
}

static void fill_angles(const cw_wire_array *array, const cw_wire_numbers *given, double span,
                        size_t steps) {
    double *angles = array->values;
    for (size_t i = 0; i < array->count; i++)
        angles[i] = given->count ? given->items[i] : span * (double)i / (double)steps;
}

static void fill_sources(const cw_antenna *antenna, const cw_antenna_result *r) {
    for (size_t f = 0; f < antenna->frequencies.count; f++)
        *cw_wire_reals(r, CW_WIRE_FREQUENCY, f) = antenna->frequencies.items[f];
    for (size_t i = 0; i < antenna->feeds.count; i++) {
        *cw_wire_complexes(r, CW_WIRE_VOLTAGE, i) = antenna->feeds.items[i].voltage;
        *cw_wire_reals(r, CW_WIRE_REFERENCE, 0) = antenna->reference_impedance;
    }
    for (size_t i = 0; i < antenna->waves.count; i++) {
        *cw_wire_reals(r, CW_WIRE_WAVE_THETA, i) = antenna->waves.items[i].theta;
        *cw_wire_reals(r, CW_WIRE_WAVE_PHI, i) = antenna->waves.items[i].phi;
        *cw_wire_reals(r, CW_WIRE_WAVE_POLARIZATION, i) = antenna->waves.items[i].polarization;
    }
    const cw_wire_array *theta = &r->arrays[CW_WIRE_THETA], *phi = &r->arrays[CW_WIRE_PHI];
    fill_angles(theta, &antenna->theta, antenna->ground ? 90.0 : 180.0, theta->count - 1);
    fill_angles(phi, &antenna->phi, 360.0, phi->count);
}

cw_status cw_wire_result_create(const cw_wire_structure *s, cw_antenna_result **out,
                                cw_error *err) {
    const axis_sizes sizes = sizes_of(s);
    cw_antenna_result *result = CW_NEW(cw_antenna_result, 1);
    bool made = result != NULL;
    for (size_t q = 0; made && q < CW_WIRE_ARRAY_COUNT; q++)
        made = make_array(result, q, &sizes);
    if (!made) {
        cw_wire_result_free(result);
        return cw_fail_memory(err);
    }
    result->warning_count = s->warning_count;
    memcpy(result->warnings, s->warnings, sizeof s->warnings);
    fill_wires(s, result);
    fill_sources(s->antenna, result);
    *out = result;
    return CW_OK;
}

void cw_wire_result_free(cw_antenna_result *result) {
    for (size_t q = 0; result && q < CW_WIRE_ARRAY_COUNT; q++)
        free(result->arrays[q].values);
    free(result);
}

static int compare_resonances(const void *a, const void *b) {
    const cw_wire_resonance *p = a, *q = b;
    if (p->frequency != q->frequency)
        return p->frequency < q->frequency ? -1 : 1;
    return (p->feed > q->feed) - (p->feed < q->feed);
}

cw_status cw_wire_result_set_resonances(cw_antenna_result *r, cw_wire_resonance *resonances,
                                        size_t count, cw_error *err) {
    const axis_sizes sizes = {{['R'] = count}};
    for (size_t q = CW_WIRE_RESONANCE_FREQUENCY; q <= CW_WIRE_RESONANCE_SLOPE; q++)
        if (!make_array(r, q, &sizes))
            return cw_fail_memory(err);
    if (count > 1)
        qsort(resonances, count, sizeof *resonances, compare_resonances);
    for (size_t i = 0; i < count; i++) {
        *cw_wire_reals(r, CW_WIRE_RESONANCE_FREQUENCY, i) = resonances[i].frequency;
        *cw_wire_reals(r, CW_WIRE_RESONANCE_PORT, i) = (double)(resonances[i].feed + 1);
        *cw_wire_reals(r, CW_WIRE_RESONANCE_RESISTANCE, i) = resonances[i].resistance;
        *cw_wire_reals(r, CW_WIRE_RESONANCE_SLOPE, i) = resonances[i].slope;
    }
    return CW_OK;
}
