/* All that an antenna does at one frequency, as one vector that is smooth in the frequency. */
#ifndef CW_WIRE_RESPONSE_H
#define CW_WIRE_RESPONSE_H

#include "wire/hallen.h"

/* Where each part of the vector starts. It opens with the feeds' admittance matrix, and its first
 * `summary` entries mean the same on any mesh. */
typedef struct {
    size_t feeds, waves, unknowns;

    size_t received; /* waves x feeds: short-circuit currents */
    size_t echoes;   /* waves: k times the current's moment back towards the wave */
    size_t summary;
    size_t state;        /* of the circuit, all feeds on, over eta */
    size_t gap_currents; /* all feeds on */
    size_t currents;     /* unknowns for all feeds on, then for each wave */
    size_t size;
} cw_response_layout;

cw_response_layout cw_response_layout_of(const cw_wire_structure *structure, size_t unknowns);

/* Responses are worked out for the feeds' voltages over this. */
double cw_response_volts(const cw_antenna *antenna);

/* The memory that cw_response_compute needs. */
double cw_response_bytes(const cw_wire_structure *structure, size_t unknowns);

cw_status cw_response_compute(const cw_hallen *hallen, double wavenumber, cw_complex *response,
                              const cw_progress *progress, cw_error *err);

/* The current from a feed, with all feeds on at their given voltages. */
cw_complex cw_response_feed_current(const cw_antenna *antenna, const cw_complex *summary,
                                    size_t feed);
double cw_response_input_power(const cw_antenna *antenna, const cw_complex *summary);

cw_status cw_response_z_matrix(size_t feeds, const cw_complex *summary, cw_complex *z_matrix,
                               cw_error *err);

/* The largest relative difference between two summaries in what the tolerance is about: each
 * feed's impedance, the Z matrix, the received currents and the echoes. */
cw_status cw_response_distance(const cw_wire_structure *structure, const cw_complex *a,
                               const cw_complex *b, double *distance, cw_error *err);

/* The largest difference of two arrays, over the largest entry of the first or `floor`. */
double cw_relative_difference(size_t count, const cw_complex *a, const cw_complex *b, double floor);

#endif
