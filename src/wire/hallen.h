/* Hallen's equation on one mesh, for any wavenumber up to a given one.
 *
 * On each wire, with K the exact kernel and E the applied field,
 *
 *     sum over wires of  int K(z - z') I(z') dz'
 *         = C cos kz + D sin kz - j/(2 eta) int sin(k |z - z'|) E(z') dz'.
 *
 * It is tested with f'' + k^2 f for each shape f of the current. That removes C and D, and leaves
 * the symmetric system (Galerkin's form of Pocklington's equation)
 *
 *     j eta int int [k f(z) I(z') - f'(z) I'(z') / k] K dz dz' = int f E dz,
 *
 * in which an impedance is stationary: its error is the square of the current's. */
#ifndef CW_WIRE_HALLEN_H
#define CW_WIRE_HALLEN_H

#include "base/progress.h"
#include "wire/mirror.h"
#include "wire/moments.h"

typedef struct cw_near_row cw_near_row;

typedef struct {
    const cw_wire_structure *structure;
    cw_wire_mesh mesh;
    cw_mirror mirror;
    cw_wire_rules *rules;
    size_t ring_count;
    cw_rings *rings;   /* for each pair of tubes, then for each tube and image */
    cw_near_row *near; /* for each panel */
} cw_hallen;

/* Does the work that no frequency changes. Release it even after a failure. */
cw_status cw_hallen_create(const cw_wire_structure *structure, const cw_self_rule_choice *choice,
                           double wavenumber, int level, cw_hallen *hallen, cw_error *err);
void cw_hallen_release(cw_hallen *hallen);

/* How often the kernel was evaluated at a node of the log-singular rule. */
size_t cw_hallen_singular_evaluations(const cw_hallen *hallen);

/* Replaces `count` tested fields by the currents they drive with every gap closed. */
cw_status cw_hallen_solve(const cw_hallen *hallen, double wavenumber, size_t count,
                          cw_complex *vectors, const cw_progress *progress, cw_error *err);

#endif
