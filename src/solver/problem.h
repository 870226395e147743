/* What the scattering solver is asked, and what it answers. Time dependence is exp(-i omega t),
 * normals point out of a body, and angles are in radians. */
#ifndef CW_SOLVER_PROBLEM_H
#define CW_SOLVER_PROBLEM_H

#include "base/progress.h"
#include "geometry/layout.h"
#include "quadrature/self_rule.h"

typedef enum { CW_WALL_SOFT, CW_WALL_HARD, CW_WALL_IMPEDANCE, CW_WALL_PENETRABLE } cw_wall;

typedef struct {
    cw_wall wall;
    cw_complex admittance;     /* CW_WALL_IMPEDANCE */
    cw_complex index, density; /* CW_WALL_PENETRABLE; Im index >= 0 */
} cw_material;

typedef enum { CW_METHOD_AUTO, CW_METHOD_DENSE, CW_METHOD_FAST, CW_METHOD_DISTRIBUTED } cw_method;

typedef struct {
    const cw_layout *layout;
    const cw_material *materials; /* one for each body */
    double wavenumber, tolerance;
    cw_method method;
    cw_self_rule_choice rule;
    int order, panels; /* nodes on a panel, panels on a curve; 0 to follow from the tolerance */
    size_t memory;     /* bytes that may be used; 0 for all that is available */
    bool never_refine; /* for comparing rules on one mesh */
    cw_progress progress;
} cw_problem;

typedef enum { CW_WAVE_PLANE, CW_WAVE_LINE, CW_WAVE_BEAM } cw_wave_kind;

typedef struct {
    cw_wave_kind kind;
    double direction;    /* of travel: plane wave and beam */
    cw_complex position; /* of a line source, or of a beam's focus */
    double waist;        /* a beam's half width at its focus, where |u| falls to 1/e */
} cw_wave;

typedef struct {
    size_t wave_count, angle_count, monostatic_count, point_count;
    const cw_wave *waves;
    const double *angles, *monostatic_angles;
    const cw_complex *points;
    bool surface; /* whether the solution along the boundary is wanted */
} cw_request;

/* The boundary's nodes, curve by curve and in order along each. */
typedef struct {
    size_t count;
    size_t *curve; /* index into the layout */
    cw_complex *position, *normal;
    double *weight;
    /* waves x count: u and du/dn on the side that the normal points to; on an open curve, their
     * jumps across it. */
    cw_complex *value, *derivative;
} cw_surface;

/* Arrays are row-major with the wave first. */
typedef struct {
    cw_complex *far_field;                        /* waves x angles */
    cw_complex *monostatic;                       /* monostatic angles */
    cw_complex *total, *scattered;                /* waves x points; NaN in impenetrable bodies */
    double *scattering, *extinction, *absorption; /* waves; NaN unless the wave is plane */
    cw_surface surface;
    double error_estimate;
    size_t unknowns, kernel_evaluations; /* the latter on self panels only */
    cw_method method;
    struct {
        double geometry, fill, solve, evaluate;
    } seconds;
} cw_answer;

/* The first discretisation of a problem, without solving it. */
typedef struct {
    size_t unknowns, panel_count;
    int order;
    double bytes;
    cw_method method;
    cw_complex *panel_ends; /* two for each panel; the caller frees it */
} cw_plan;

#endif
