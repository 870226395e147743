/* The division of a layout's curves into panels.
 *
 * Round each corner, jump in curvature and open end lies a star: on each arm an inner panel that
 * touches the point, and an outer one of the same length. A star's panels are consecutive. */
#ifndef CW_GEOMETRY_MESH_H
#define CW_GEOMETRY_MESH_H

#include "geometry/layout.h"
#include "geometry/panel.h"

enum { CW_MANY_PANELS = 256 }; /* enough to share among threads */

typedef struct {
    size_t curve, piece;
    double from, to;
    bool singular[2]; /* whether it touches a star's point at its start, and at its end */
    bool shape_resolved;
} cw_span;

typedef struct {
    size_t arms;
    size_t inner[2], outer[2]; /* panels */
    size_t end[2];             /* which end of each inner panel is the star's point */
    size_t first;              /* of its 2 * arms panels */
} cw_star;

typedef struct {
    const cw_layout *layout;
    size_t count, star_count;
    cw_span *spans;
    cw_star *stars;
} cw_mesh;

/* What the panels must resolve. */
typedef struct {
    size_t order;
    const double *longest;    /* panel length for each curve; 0 leaves the curve out */
    const double *wavenumber; /* for each curve */
    double tail;              /* allowed size of the last Legendre coefficients */
    double tolerance;    /* allowed effect of a misfit to the shape, and of a star's surroundings */
    size_t source_count; /* points where the field is singular */
    const cw_complex *sources;
    size_t most_panels;
} cw_mesh_goal;

/* Panels of equal length, but for the stars. */
cw_status cw_mesh_create(const cw_layout *layout, const cw_mesh_goal *goal, cw_mesh *mesh,
                         cw_error *err);

/* Splits panels until the goal is met. */
cw_status cw_mesh_resolve(cw_mesh *mesh, const cw_mesh_goal *goal, cw_error *err);

/* Splits the marked panels, and marks and splits those that must go with them. */
cw_status cw_mesh_split(cw_mesh *mesh, bool *marked, cw_error *err);

void cw_mesh_span_ends(const cw_mesh *mesh, size_t index, cw_complex ends[2]);

void cw_mesh_fit_panel(const cw_mesh *mesh, size_t index, const cw_basis *basis, cw_panel *panel);

/* All panels as polynomials of the basis, or NULL if memory runs out. Released with free(). */
cw_panel *cw_mesh_panels(const cw_mesh *mesh, const cw_basis *basis);

/* The relative error to expect from detail of the curve that is too fine for any such panels. */
double cw_mesh_roughness(const cw_mesh *mesh, const cw_panel *panels, const cw_mesh_goal *goal);

static inline bool cw_joint_is_singular(const cw_curve *curve, size_t joint) {
    if (joint == curve->piece_count || joint == 0)
        return !curve->closed || curve->joints[0] != CW_JOINT_SMOOTH;
    return curve->joints[joint] != CW_JOINT_SMOOTH;
}

/* The length of a piece, to a few digits. */
double cw_mesh_piece_length(const cw_piece *piece);

/* Refuses a boundary that needs more than `most` panels. */
cw_status cw_mesh_too_large(size_t most, cw_error *err);

void cw_mesh_release(cw_mesh *mesh);

#endif
