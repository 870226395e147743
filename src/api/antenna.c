#include "chebwave/antenna.h"

#include "base/memory.h"
#include "io/wire_job.h"

#include <string.h>

#define NEED(pointer)                                                                              \
    do {                                                                                           \
        if (!(pointer))                                                                            \
            return cw_fail(err, CW_ERR_INPUT, "%s: `%s` is NULL", __func__, #pointer);             \
    } while (0)

cw_status cw_antenna_create(cw_antenna **antenna, cw_error *err) {
    NEED(antenna);
    const cw_antenna empty = cw_antenna_empty();
    *antenna = cw_duplicate(&empty, 1, sizeof empty);
    return *antenna ? CW_OK : cw_fail_memory(err);
}

void cw_antenna_free(cw_antenna *antenna) {
    if (antenna)
        cw_antenna_release(antenna);
    free(antenna);
}

cw_status cw_antenna_add_wire(cw_antenna *antenna, const double start[3], const double end[3],
                              double radius, double conductivity, cw_error *err) {
    NEED(antenna);
    NEED(start);
    NEED(end);
    cw_wire wire = {.radius = radius};
    memcpy(wire.start, start, sizeof wire.start);
    memcpy(wire.end, end, sizeof wire.end);
    const cw_wire_metal metal = {
        .span = {.wire = antenna->wires.count, .width = cw_wire_length(&wire)},
        .conductivity = conductivity};
    CW_TRY(cw_antenna_append_wire(antenna, &wire, err));
    const cw_status status =
        conductivity != 0.0 ? cw_antenna_append_metal(antenna, &metal, err) : CW_OK;
    antenna->wires.count -= status != CW_OK;
    return status;
}

cw_status cw_antenna_add_feed(cw_antenna *antenna, size_t wire, double at, double width,
                              double volts, double phase, cw_error *err) {
    NEED(antenna);
    const cw_wire_feed feed = {.gap = {wire, at, width, false},
                               .voltage = volts * cexp(CMPLX(0.0, phase * M_PI / 180.0))};
    return cw_antenna_append_feed(antenna, &feed, err);
}

static cw_status check_flags(unsigned flags, unsigned known, cw_error *err) {
    return flags & ~known
               ? cw_fail(err, CW_ERR_INPUT, "the flags are %u; give 0 or %u", flags, known)
               : CW_OK;
}

cw_status cw_antenna_add_load(cw_antenna *antenna, size_t wire, double at, double width,
                              double resistance, double inductance, double capacitance,
                              double reactance, unsigned flags, cw_error *err) {
    NEED(antenna);
    CW_TRY(check_flags(flags, CW_ANTENNA_PARALLEL, err));
    const cw_wire_load load = {.gap = {wire, at, width, false},
                               .parallel = flags != 0,
                               .resistance = resistance,
                               .inductance = inductance,
                               .capacitance = capacitance,
                               .reactance = reactance};
    return cw_antenna_append_load(antenna, &load, err);
}

cw_status cw_antenna_add_line(cw_antenna *antenna, const size_t wires[2], const double at[2],
                              const double widths[2], double impedance, double length,
                              unsigned flags, cw_error *err) {
    NEED(antenna);
    NEED(wires);
    NEED(at);
    NEED(widths);
    CW_TRY(check_flags(flags, CW_ANTENNA_CROSSED, err));
    const cw_wire_line line = {
        .ends = {{wires[0], at[0], widths[0], false}, {wires[1], at[1], widths[1], false}},
        .impedance = impedance,
        .velocity_factor = 1.0,
        .length = length,
        .crossed = flags != 0};
    return cw_antenna_append_line(antenna, &line, err);
}

cw_status cw_antenna_add_wave(cw_antenna *antenna, double theta, double phi, double polarization,
                              cw_error *err) {
    NEED(antenna);
    return cw_antenna_append_wave(antenna, &(cw_wire_wave){theta, phi, polarization, 0}, err);
}

cw_status cw_antenna_set(cw_antenna *antenna, cw_antenna_option option, double value,
                         cw_error *err) {
    NEED(antenna);
    if (option >= CW_ANTENNA_GROUND && option <= CW_ANTENNA_BISTATIC && value != 0 && value != 1)
        return cw_fail(err, CW_ERR_INPUT, "option %d is set to %g; give 0 or 1", (int)option,
                       value);
    switch (option) {
    case CW_ANTENNA_TOLERANCE:
        antenna->tolerance = value;
        return CW_OK;
    case CW_ANTENNA_REFERENCE_IMPEDANCE:
        antenna->reference_impedance = value;
        return CW_OK;
    case CW_ANTENNA_GROUND:
        antenna->ground = value == 1;
        return CW_OK;
    case CW_ANTENNA_INTERPOLATE:
        antenna->solve_every_frequency = value == 0;
        return CW_OK;
    case CW_ANTENNA_BISTATIC:
        antenna->bistatic = value == 1;
        return CW_OK;
    }
    return cw_fail(err, CW_ERR_INPUT, "option %d is unknown to this release", (int)option);
}

static cw_status copy_numbers(size_t count, const double *values, cw_wire_numbers *numbers,
                              cw_error *err) {
    for (size_t i = 0; i < count; i++) {
        if (!values || !isfinite(values[i]))
            return cw_fail(err, CW_ERR_INPUT, "frequency or angle %zu is missing or not finite", i);
        CW_TRY(cw_wire_numbers_append(numbers, values[i], err));
    }
    return CW_OK;
}

cw_status cw_antenna_set_pattern(cw_antenna *antenna, size_t theta_count, const double *theta,
                                 size_t phi_count, const double *phi, cw_error *err) {
    NEED(antenna);
    cw_wire_numbers thetas = {0}, phis = {0};
    cw_status status = copy_numbers(theta_count, theta, &thetas, err);
    if (status == CW_OK)
        status = copy_numbers(phi_count, phi, &phis, err);
    free(status == CW_OK ? antenna->theta.items : thetas.items);
    free(status == CW_OK ? antenna->phi.items : phis.items);
    if (status == CW_OK) {
        antenna->theta = thetas;
        antenna->phi = phis;
    }
    return status;
}

cw_status cw_antenna_set_rule(cw_antenna *antenna, const cw_panel_rule *rule, cw_error *err) {
    NEED(antenna);
    const cw_self_rule_choice choice = rule ? rule->choice : cw_self_rule_default();
    CW_TRY(cw_panel_rule_assign(&antenna->owned_rule, &choice, err));
    antenna->rule = antenna->owned_rule.choice;
    return CW_OK;
}

void cw_antenna_set_progress(cw_antenna *antenna, cw_progress_fn report, void *context) {
    if (antenna)
        antenna->progress = (cw_progress){report, context};
}

cw_status cw_antenna_solve(const cw_antenna *antenna, size_t frequency_count,
                           const double *frequencies, cw_antenna_result **result, cw_error *err) {
    NEED(result);
    *result = NULL;
    NEED(antenna);
    cw_antenna swept = *antenna;
    cw_wire_structure structure = {0};
    size_t origin = 0;
    swept.frequencies = (cw_wire_numbers){0};
    cw_status status = copy_numbers(frequency_count, frequencies, &swept.frequencies, err);
    if (status == CW_OK)
        status = cw_wire_structure_create(&swept, &structure, &origin, err);
    if (status == CW_OK)
        status = cw_wire_sweep(&structure, &antenna->progress, result, err);
    cw_wire_structure_release(&structure);
    free(swept.frequencies.items);
    return status;
}

void cw_antenna_result_free(cw_antenna_result *result) {
    cw_wire_result_free(result);
}

static const cw_wire_array *find_array(const cw_antenna_result *result, const char *path) {
    for (size_t q = 0; result && path && q < CW_WIRE_ARRAY_COUNT; q++)
        if (result->arrays[q].count > 0 && strcmp(result->arrays[q].path, path) == 0)
            return &result->arrays[q];
    return NULL;
}

const double *cw_antenna_result_values(const cw_antenna_result *result, const char *path,
                                       size_t *count) {
    const cw_wire_array *array = find_array(result, path);
    if (count)
        *count = array ? array->count * (array->kind == CW_WIRE_COMPLEX ? 2 : 1) : 0;
    return array ? array->values : NULL;
}

size_t cw_antenna_result_size(const cw_antenna_result *result, const char *path, size_t axis) {
    const cw_wire_array *array = find_array(result, path);
    return array && axis < array->rank ? array->shape[axis] : 0;
}

const char *cw_antenna_result_warning(const cw_antenna_result *result, size_t index) {
    return result && index < result->warning_count ? result->warnings[index].text : NULL;
}

cw_status cw_antenna_result_write(const cw_antenna_result *result, const char *path,
                                  cw_error *err) {
    NEED(result);
    NEED(path);
    return cw_wire_result_write(result, path, err);
}
