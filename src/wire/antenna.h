/* An antenna as its user describes it, in metres, hertz and degrees. Time goes as exp(+jwt). */
#ifndef CW_WIRE_ANTENNA_H
#define CW_WIRE_ANTENNA_H

#include "base/numbers.h"
#include "base/progress.h"
#include "quadrature/panel_rule.h"

#include <stdbool.h>

#define CW_WIRE_LIGHT_SPEED 299792458.0
#define CW_WIRE_ETA 376.730313668

enum {
    CW_WIRE_MAX_WIRES = 500,
    CW_WIRE_MAX_PARTS = 500, /* of each kind: feeds, loads, lines, conductors */
    CW_WIRE_MAX_WAVES = 5000,
    CW_WIRE_MAX_FREQUENCIES = 20000
};

/* Every part has an `origin`: a token of its reader's choice that comes back when the part is at
 * fault. 0 stands for none. */

/* A straight hollow tube. */
typedef struct {
    double start[3], end[3], radius;
    char name[48]; /* what messages call it; numbered if left empty */
    size_t origin;
} cw_wire;

/* A stretch of a wire, whose middle is `at` from the wire's centre towards its end. */
typedef struct {
    size_t wire;
    double at, width;
    bool reversed; /* voltage and current count from the wire's end towards its start */
} cw_wire_span;

typedef struct {
    cw_wire_span gap;
    cw_complex voltage;
    size_t origin;
} cw_wire_feed;

/* An element of value 0 is absent. Loads on one gap are in series, with each other and a feed. */
typedef struct {
    cw_wire_span gap;
    bool parallel;
    double resistance, inductance, capacitance;
    double reactance; /* in series with the rest, and the same at every frequency */
    size_t origin;
} cw_wire_load;

/* A lossless transmission line that does not radiate, across the terminals of two gaps. */
typedef struct {
    cw_wire_span ends[2];
    double impedance, velocity_factor;
    double length; /* 0 for the distance between the gaps */
    bool crossed;
    cw_complex shunt[2]; /* admittances across the ends */
    size_t origin;
} cw_wire_line;

/* A stretch with the internal impedance of a solid round conductor. */
typedef struct {
    cw_wire_span span;
    double conductivity;
    size_t origin;
} cw_wire_metal;

/* 1 V/m, arriving from (theta, phi); the field is turned `polarization` from theta towards phi. */
typedef struct {
    double theta, phi, polarization;
    size_t origin;
} cw_wire_wave;

#define CW_WIRE_LIST(type)                                                                         \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

typedef CW_WIRE_LIST(double) cw_wire_numbers;

typedef struct cw_antenna {
    CW_WIRE_LIST(cw_wire) wires;
    CW_WIRE_LIST(cw_wire_feed) feeds;
    CW_WIRE_LIST(cw_wire_load) loads;
    CW_WIRE_LIST(cw_wire_line) lines;
    CW_WIRE_LIST(cw_wire_metal) metals;
    CW_WIRE_LIST(cw_wire_wave) waves;
    cw_wire_numbers frequencies;
    cw_wire_numbers theta, phi; /* of the pattern; chosen to resolve it if empty */
    size_t frequency_origin, tolerance_origin, reference_origin;
    bool ground; /* a perfect conductor fills z < 0 */
    bool bistatic;
    bool solve_every_frequency;
    bool never_refine; /* the mesh follows from the tolerance alone, so rules compare on one mesh */
    double tolerance, reference_impedance;
    cw_self_rule_choice rule;
    cw_panel_rule owned_rule; /* holds what `rule` borrows, if nothing else does */
    cw_progress progress;     /* for the public interface */
} cw_antenna;

cw_antenna cw_antenna_empty(void);
void cw_antenna_release(cw_antenna *antenna);

cw_status cw_antenna_append_wire(cw_antenna *antenna, const cw_wire *wire, cw_error *err);
cw_status cw_antenna_append_feed(cw_antenna *antenna, const cw_wire_feed *feed, cw_error *err);
cw_status cw_antenna_append_load(cw_antenna *antenna, const cw_wire_load *load, cw_error *err);
cw_status cw_antenna_append_line(cw_antenna *antenna, const cw_wire_line *line, cw_error *err);
cw_status cw_antenna_append_metal(cw_antenna *antenna, const cw_wire_metal *metal, cw_error *err);
cw_status cw_antenna_append_wave(cw_antenna *antenna, const cw_wire_wave *wave, cw_error *err);
cw_status cw_wire_numbers_append(cw_wire_numbers *numbers, double value, cw_error *err);

double cw_wire_length(const cw_wire *wire);

static inline double cw_wire_wavenumber(double frequency) {
    return 2.0 * M_PI * frequency / CW_WIRE_LIGHT_SPEED;
}

#endif
