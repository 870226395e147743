/* The bodies of a scene as polylines, fine enough to draw: the /geometry group of a result. */
#ifndef CW_IO_OUTLINE_H
#define CW_IO_OUTLINE_H

#include "io/store.h"
#include "solver/problem.h"

typedef struct {
    size_t point_count, curve_count;
    cw_complex *points;            /* curve by curve; a closed curve ends on its first point */
    int64_t *curve;                /* for each point */
    int64_t *body, *wall, *closed; /* for each curve; wall is a cw_wall */
    size_t panel_count;
    cw_complex *panel_ends; /* two for each panel */
} cw_outline;

/* `materials` has one entry for each body. `plan` gives the panels, and may be NULL. */
cw_status cw_outline_trace(const cw_layout *layout, const cw_material *materials,
                           const cw_plan *plan, cw_outline *outline, cw_error *err);
cw_status cw_outline_write(cw_store *store, const cw_outline *outline, cw_error *err);
cw_status cw_outline_read(cw_store *store, cw_outline *outline, cw_error *err);
void cw_outline_release(cw_outline *outline);

#endif
