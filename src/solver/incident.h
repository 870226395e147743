/* Incident fields, and the right sides that they make. */
#ifndef CW_SOLVER_INCIDENT_H
#define CW_SOLVER_INCIDENT_H

#include "solver/grid.h"

/* Up to CW_BATCH points. Without normals, no derivatives are computed. */
typedef struct {
    size_t count;
    const double *x, *y, *nx, *ny;
} cw_incident_points;

/* A line source is NaN at its own position. */
void cw_incident_field(const cw_wave *wave, cw_complex k, const cw_incident_points *points,
                       cw_complex *values, cw_complex *derivatives);

/* One vector of the grid's unknowns for each wave. */
void cw_incident_right_sides(const cw_grid *grid, size_t count, const cw_wave *waves,
                             cw_complex *vectors);

#endif
