/* How finely a problem is discretised: the first guess from the tolerance, and each refinement. */
#ifndef CW_SOLVER_RESOLUTION_H
#define CW_SOLVER_RESOLUTION_H

#include "geometry/mesh.h"
#include "solver/media.h"

enum { CW_MOST_ORDER = 56, CW_MOST_UNKNOWNS = 4000000 };

typedef struct {
    cw_mesh mesh;
    cw_mesh_goal goal;
    size_t order;
    double inner_tolerance; /* for quadrature, corners and linear algebra */
    double *per_curve;      /* what the goal points to */
    size_t refinements;
    bool adapted;
} cw_resolution;

/* Panels short enough for the wavelength. Whether it succeeds or not, it is to be released. */
cw_status cw_resolution_start(const cw_problem *problem, const cw_media *media,
                              const cw_request *request, cw_resolution *resolution, cw_error *err);

/* Splits panels for the shapes, gaps, corners and the request's line sources. */
cw_status cw_resolution_adapt(cw_resolution *resolution, const cw_problem *problem,
                              const cw_request *request, cw_error *err);

/* Refines after an estimate of `excess` times the tolerance: where the indicators are large or, if
 * they are NULL, everywhere. */
cw_status cw_resolution_refine(cw_resolution *resolution, const cw_problem *problem, double excess,
                               const double *indicators, cw_error *err);

size_t cw_resolution_unknowns(const cw_resolution *resolution, const cw_media *media);

/* A bound on k times half a panel's length. */
double cw_resolution_phase(const cw_resolution *resolution);

/* For each star, how many halvings the request needs the solution on. NULL if memory runs out. */
size_t *cw_resolution_depths(const cw_resolution *resolution, const cw_request *request);

void cw_resolution_release(cw_resolution *resolution);

#endif
