/* Panels on the wires, and the continuous piecewise polynomials that carry the current.
 *
 * On a panel of degree p, with t in [-1, 1], the shapes are (1 - t)/2, (1 + t)/2 and, for n from
 * 2 to p, (P_n - P_{n-2}) / (4n - 2). Their derivatives are -1/2, 1/2 and P_{n-1}/2. */
#ifndef CW_WIRE_MESH_H
#define CW_WIRE_MESH_H

#include "wire/structure.h"

#include <stdint.h>

enum { CW_WIRE_MAX_LEVEL = 18, CW_WIRE_MAX_SHAPES = 16 };
enum { CW_WIRE_MAX_UNKNOWNS = 30000 };

/* Stands for a shape that is left out because the current is 0 at a free end. */
#define CW_WIRE_NO_UNKNOWN SIZE_MAX

typedef struct {
    size_t tube, degree;
    double low, high;
    size_t unknowns[CW_WIRE_MAX_SHAPES];
} cw_wire_panel;

typedef struct {
    size_t panel_count, capacity, unknown_count;
    cw_wire_panel *panels;
    size_t *first_panel; /* of each tube, and then the count */
} cw_wire_mesh;

/* Each level cuts the error of an impedance about fivefold. Release it even after a failure. */
cw_status cw_wire_mesh_create(const cw_wire_structure *structure, double wavenumber, int level,
                              cw_wire_mesh *mesh, cw_error *err);
void cw_wire_mesh_release(cw_wire_mesh *mesh);

/* P_0(t) to P_degree(t). */
void cw_wire_legendre(size_t degree, double t, double *values);

/* Turns any linear measure of the Legendre polynomials, real or complex, into that of shape n. */
#define CW_WIRE_SHAPE(legendre, stride, n)                                                         \
    ((n) >= 2                                                                                      \
         ? ((legendre)[(n) * (stride)] - (legendre)[((n)-2) * (stride)]) / (4.0 * (double)(n)-2.0) \
         : 0.5 * ((n) ? (legendre)[0] + (legendre)[stride] : (legendre)[0] - (legendre)[stride]))

void cw_wire_shapes(size_t degree, double t, double *values);

/* The current along the axis at t on a panel, or at a place on a tube. */
cw_complex cw_wire_panel_current(const cw_wire_panel *panel, const cw_complex *solution, double t);
cw_complex cw_wire_current(const cw_wire_mesh *mesh, const cw_complex *solution, size_t tube,
                           double place);

static inline bool cw_wire_panel_within(const cw_wire_panel *panel, const cw_stretch *stretch) {
    return panel->low >= stretch->low && panel->high <= stretch->high;
}

#endif
