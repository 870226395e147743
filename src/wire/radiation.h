/* The far field of a current on the wires. */
#ifndef CW_WIRE_RADIATION_H
#define CW_WIRE_RADIATION_H

#include "wire/hallen.h"

/* Each tube's moment, as a Chebyshev series in the cosine of the angle from the axis. */
typedef struct {
    const cw_wire_structure *structure;
    double wavenumber;
    size_t *first_term; /* of each tube, and then the count */
    cw_complex *terms;
    /* For the tubes and then their images, in one allocation: k times the coordinates of the
     * centres, and the parts of the moments at the last cosine asked for. */
    double *x, *y, *z, *real, *imaginary;
    double cosine;
} cw_radiation;

/* Release it even after a failure. */
cw_status cw_radiation_create(const cw_hallen *hallen, double wavenumber,
                              const cw_complex *solution, cw_radiation *radiation, cw_error *err);
void cw_radiation_release(cw_radiation *radiation);

/* Watts per steradian along a unit vector. Below a ground it is that of the mirrored direction. */
double cw_radiation_intensity(cw_radiation *radiation, cw_vector direction);

typedef struct {
    double power, peak_intensity;
    cw_vector peak;
} cw_radiation_totals;

/* Integrates over all directions, and finds the strongest. */
cw_status cw_radiation_survey(cw_radiation *radiation, cw_radiation_totals *totals, cw_error *err);

#endif
