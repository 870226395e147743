/* Finding a sharp resonance that two approximations have both missed.
 *
 * If each is detuned by more than the resonance is wide, both show little of it at the feeds, and
 * agree there. But the current of the wire that resonates is far larger in the one that is nearer.
 */
#ifndef CW_WIRE_UNSETTLED_H
#define CW_WIRE_UNSETTLED_H

#include "wire/response.h"

typedef struct {
    const cw_wire_mesh *mesh;
    const cw_complex *response;
} cw_meshed_response;

/* The largest relative change in one wire's current from `worse` to `better`, or 0 if every change
 * is small enough for the difference at the feeds to be trusted. */
double cw_unsettled_current(const cw_wire_structure *structure, cw_meshed_response better,
                            cw_meshed_response worse);

#endif
