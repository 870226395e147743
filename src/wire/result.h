/* What a solved antenna yields, as the named arrays of docs/wire-output.md. */
#ifndef CW_WIRE_RESULT_H
#define CW_WIRE_RESULT_H

#include "wire/structure.h"

typedef enum {
    CW_WIRE_FREQUENCY,
    CW_WIRE_STARTS,
    CW_WIRE_ENDS,
    CW_WIRE_RADII,
    CW_WIRE_GROUND,
    CW_WIRE_POINT_WIRE,
    CW_WIRE_POINT_POSITION,
    CW_WIRE_ESTIMATE,
    CW_WIRE_CURRENT_ESTIMATE,
    CW_WIRE_UNKNOWNS,
    CW_WIRE_INTERPOLATED,
    CW_WIRE_VOLTAGE,
    CW_WIRE_REFERENCE,
    CW_WIRE_IMPEDANCE,
    CW_WIRE_Z_MATRIX,
    CW_WIRE_REFLECTION,
    CW_WIRE_VSWR,
    CW_WIRE_CURRENT,
    CW_WIRE_THETA,
    CW_WIRE_PHI,
    CW_WIRE_GAIN,
    CW_WIRE_PEAK_DIRECTIVITY,
    CW_WIRE_PEAK_GAIN,
    CW_WIRE_PEAK_THETA,
    CW_WIRE_PEAK_PHI,
    CW_WIRE_FRONT_TO_BACK,
    CW_WIRE_INPUT_POWER,
    CW_WIRE_RADIATED_POWER,
    CW_WIRE_DISSIPATED_POWER,
    CW_WIRE_EFFICIENCY,
    CW_WIRE_BALANCE,
    CW_WIRE_RESONANCE_FREQUENCY,
    CW_WIRE_RESONANCE_PORT,
    CW_WIRE_RESONANCE_RESISTANCE,
    CW_WIRE_RESONANCE_SLOPE,
    CW_WIRE_WAVE_THETA,
    CW_WIRE_WAVE_PHI,
    CW_WIRE_WAVE_POLARIZATION,
    CW_WIRE_WAVE_CURRENT,
    CW_WIRE_RCS,
    CW_WIRE_BISTATIC_RCS,
    CW_WIRE_SHORT_CIRCUIT_CURRENT,
    CW_WIRE_OPEN_CIRCUIT_VOLTAGE,
    CW_WIRE_ARRAY_COUNT
} cw_wire_quantity;

typedef enum { CW_WIRE_REAL, CW_WIRE_WHOLE, CW_WIRE_COMPLEX } cw_wire_number_kind;

typedef struct {
    const char *path, *units, *description;
    cw_wire_number_kind kind; /* whole numbers are held as doubles too */
    size_t rank, shape[4];
    size_t count; /* 0 where the antenna has no such quantity */
    void *values; /* row-major */
} cw_wire_array;

typedef struct cw_antenna_result {
    cw_wire_array arrays[CW_WIRE_ARRAY_COUNT];
    size_t warning_count;
    cw_wire_warning warnings[CW_WIRE_MAX_WARNINGS];
    size_t solves;             /* frequencies at which systems were solved, on any mesh */
    size_t kernel_evaluations; /* at the nodes of the antenna's log-singular rule */
} cw_antenna_result;

/* The memory that a result would take. */
double cw_wire_result_bytes(const cw_wire_structure *structure);

/* Makes room for everything but resonances, and fills in what is known before solving. */
cw_status cw_wire_result_create(const cw_wire_structure *structure, cw_antenna_result **result,
                                cw_error *err);
void cw_wire_result_free(cw_antenna_result *result);

typedef struct {
    double frequency, resistance, slope;
    size_t feed;
} cw_wire_resonance;

/* Sorts them by frequency. */
cw_status cw_wire_result_set_resonances(cw_antenna_result *result, cw_wire_resonance *resonances,
                                        size_t count, cw_error *err);

/* Entry `index` of an array's first axis. */
double *cw_wire_reals(const cw_antenna_result *result, cw_wire_quantity quantity, size_t index);
cw_complex *cw_wire_complexes(const cw_antenna_result *result, cw_wire_quantity quantity,
                              size_t index);

#endif
