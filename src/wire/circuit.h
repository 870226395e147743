/* The feeds, loads and transmission lines that are connected to the gaps. */
#ifndef CW_WIRE_CIRCUIT_H
#define CW_WIRE_CIRCUIT_H

#include "wire/structure.h"

/* The unknowns are the voltage across each gap, then across each gap's terminals (a load lies
 * between the two), then the current into each end of each line. */
size_t cw_circuit_size(const cw_wire_structure *structure);

/* Solves for each feed alone at 1 V, and then for each wave. `driven` holds the gaps' currents for
 * 1 V across each gap, then for each wave, with the other gaps closed. Columns follow each other.
 */
cw_status cw_circuit_solve(const cw_wire_structure *structure, double wavenumber,
                           const cw_complex *driven, cw_complex *states, cw_error *err);

/* The current from a feed, given that in its gap. */
cw_complex cw_circuit_feed_current(const cw_wire_structure *structure, const cw_complex *state,
                                   size_t feed, cw_complex gap_current);

/* The watts lost in loads and shunts, given the gaps' currents. */
double cw_circuit_power(const cw_wire_structure *structure, double wavenumber,
                        const cw_complex *state, const cw_complex *gap_currents);

/* Replaces `count` right-hand sides by solutions, and spoils the matrix. */
cw_status cw_circuit_linear_solve(size_t size, cw_complex *matrix, size_t count,
                                  cw_complex *vectors, cw_error *err);

#endif
