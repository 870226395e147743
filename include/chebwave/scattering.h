/* Scattering of time-harmonic waves by bodies in the plane.
 *
 * A scene holds the bodies. A solver is made from a scene for one wavenumber, and keeps its
 * factorisation from one query to the next. A query names sources and what is wanted of them, and
 * its result holds the numbers.
 *
 * Time dependence is exp(-i omega t), normals point out of a body, and far away the scattered
 * field is exp(ikr) / sqrt(r) times the far-field amplitude. Angles are degrees, counter-clockwise
 * from +x. A point is two doubles (x, y), and so is a complex number (real, imaginary).
 *
 * Every object copies what it is given, so objects may be changed and freed in any order. Separate
 * objects are safe on separate threads, and so is sharing one that is passed as const. A call that
 * fails leaves its object as it was, and a pointer to a new object NULL. Free functions accept
 * NULL. */
#ifndef CHEBWAVE_SCATTERING_H
#define CHEBWAVE_SCATTERING_H

#include "chebwave/quadrature.h"
#include "chebwave/status.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cw_scene cw_scene;

CW_API cw_status cw_scene_create(cw_scene **scene, cw_error *err);
CW_API void cw_scene_free(cw_scene *scene);
CW_API size_t cw_scene_body_count(const cw_scene *scene);

/* Each of these adds one soft body; the shapes are those of a config. Bodies are counted from 0
 * here, and from 1 in messages. A `corner_radius` of 0 leaves the corners sharp. */
CW_API cw_status cw_scene_add_circle(cw_scene *scene, double radius, cw_error *err);
CW_API cw_status cw_scene_add_ellipse(cw_scene *scene, double a, double b, cw_error *err);
CW_API cw_status cw_scene_add_kite(cw_scene *scene, cw_error *err);
CW_API cw_status cw_scene_add_star(cw_scene *scene, double radius, double amplitude, int arms,
                                   cw_error *err);
CW_API cw_status cw_scene_add_formula(cw_scene *scene, const char *x, const char *y, double t0,
                                      double t1, cw_error *err);
CW_API cw_status cw_scene_add_polygon(cw_scene *scene, size_t count, const double *vertices,
                                      double corner_radius, cw_error *err);
CW_API cw_status cw_scene_add_polyline(cw_scene *scene, size_t count, const double *vertices,
                                       double corner_radius, cw_error *err);
CW_API cw_status cw_scene_add_rectangle(cw_scene *scene, double width, double height,
                                        double corner_radius, cw_error *err);
CW_API cw_status cw_scene_add_regular_polygon(cw_scene *scene, int sides, double radius,
                                              double corner_radius, cw_error *err);
CW_API cw_status cw_scene_add_naca(cw_scene *scene, const char *digits, double chord, int blunt,
                                   cw_error *err);

/* Flags for points and files. With none, splines are laid between the corners; points are closed
 * if the last repeats the first, and a file is read as a config would read it. */
enum {
    CW_OUTLINE_CLOSED = 1,
    CW_OUTLINE_OPEN = 2,
    CW_OUTLINE_SPLINE = 4, /* one spline, with no corner */
    CW_OUTLINE_LINEAR = 8  /* straight from point to point */
};

/* A `corner_angle` of 0 stands for the default, and a `group` of NULL for the whole file. */
CW_API cw_status cw_scene_add_points(cw_scene *scene, size_t count, const double *points,
                                     unsigned flags, double corner_angle, cw_error *err);
CW_API cw_status cw_scene_add_file(cw_scene *scene, const char *path, const char *group,
                                   unsigned flags, double corner_angle, cw_error *err);

/* Gives a point and its derivative in t, both to full precision. It is called from several threads
 * at once, for as long as the scene or any solver made from it lives. */
typedef void (*cw_curve_fn)(void *context, double t, double position[2], double derivative[2]);

/* The curve is closed if its ends meet. Its corners are found. */
CW_API cw_status cw_scene_add_curve(cw_scene *scene, cw_curve_fn curve, void *context, double t0,
                                    double t1, cw_error *err);

/* Stands for the body that was added last, wherever a body's index is asked for. */
#define CW_LAST_BODY ((size_t)-1)

/* Scales the body about the origin, then rotates it, then shifts it by (x, y). */
CW_API cw_status cw_scene_place(cw_scene *scene, size_t body, double scale, double degrees,
                                double x, double y, cw_error *err);

/* Makes the body a grid of copies of itself, of which the first stays where it is. */
CW_API cw_status cw_scene_repeat(cw_scene *scene, size_t body, int columns, int rows, double dx,
                                 double dy, cw_error *err);

/* Gives the last body's outlines to the earlier `body`, in which a loop inside another is a hole.
 */
CW_API cw_status cw_scene_merge_last(cw_scene *scene, size_t body, cw_error *err);

/* u = 0, which is also a perfect conductor under TM. */
CW_API cw_status cw_scene_set_soft(cw_scene *scene, size_t body, cw_error *err);

/* du/dn = 0, which is also a perfect conductor under TE. */
CW_API cw_status cw_scene_set_hard(cw_scene *scene, size_t body, cw_error *err);

/* du/dn + i k admittance u = 0. */
CW_API cw_status cw_scene_set_impedance(cw_scene *scene, size_t body, const double admittance[2],
                                        cw_error *err);

/* Both relative to the outermost medium; loss is a positive imaginary part. NULL stands for 1. */
CW_API cw_status cw_scene_set_penetrable(cw_scene *scene, size_t body, const double index[2],
                                         const double density[2], cw_error *err);

typedef enum { CW_FIELD_TM = 0 /* u is Ez */, CW_FIELD_TE = 1 /* u is Hz */ } cw_field_kind;

CW_API cw_status cw_scene_set_dielectric(cw_scene *scene, size_t body, const double permittivity[2],
                                         const double permeability[2], cw_field_kind field,
                                         cw_error *err);

/* How a solver works. New settings have a tolerance of 1e-8, from which all else follows. */
typedef struct cw_settings cw_settings;

CW_API cw_status cw_settings_create(cw_settings **settings, cw_error *err);
CW_API void cw_settings_free(cw_settings *settings);

/* From 1e-13 to 1e-2. */
CW_API cw_status cw_settings_set_tolerance(cw_settings *settings, double tolerance, cw_error *err);

typedef enum {
    CW_SOLVER_AUTO = 0,
    CW_SOLVER_DENSE = 1,
    CW_SOLVER_FAST = 2,
    CW_SOLVER_DISTRIBUTED = 3 /* over the ranks of chebwave/cluster.h; each gets the whole result */
} cw_solver_kind;

CW_API cw_status cw_settings_set_solver(cw_settings *settings, cw_solver_kind kind, cw_error *err);

/* With 0 threads, OpenMP decides; with 0 bytes, all the memory that is available may be used. */
CW_API cw_status cw_settings_set_threads(cw_settings *settings, int threads, cw_error *err);
CW_API cw_status cw_settings_set_memory(cw_settings *settings, size_t bytes, cw_error *err);
CW_API cw_status cw_settings_set_progress(cw_settings *settings, cw_progress_fn progress,
                                          void *context, cw_error *err);

/* For studies of the method. NULL, and 0, follow from the tolerance. */
CW_API cw_status cw_settings_set_rule(cw_settings *settings, const cw_panel_rule *rule,
                                      cw_error *err);
CW_API cw_status cw_settings_set_discretization(cw_settings *settings, int order, int panels,
                                                cw_error *err);

typedef struct cw_query cw_query;

CW_API cw_status cw_query_create(cw_query **query, cw_error *err);
CW_API void cw_query_free(cw_query *query);

/* Sources, which are solved for one by one and appear in the result in this order. A line source
 * is (i/4) H0(k|x - x0|). A beam has its focus at (x, y), where |u| falls to 1/e at `waist`. */
CW_API cw_status cw_query_add_plane_wave(cw_query *query, double direction, cw_error *err);
CW_API cw_status cw_query_add_line_source(cw_query *query, double x, double y, cw_error *err);
CW_API cw_status cw_query_add_beam(cw_query *query, double direction, double x, double y,
                                   double waist, cw_error *err);

/* What is wanted. Each call replaces the one before it. Monostatic angles need no source. */
CW_API cw_status cw_query_set_far_field(cw_query *query, size_t count, const double *angles,
                                        cw_error *err);
CW_API cw_status cw_query_set_monostatic(cw_query *query, size_t count, const double *angles,
                                         cw_error *err);
CW_API cw_status cw_query_set_near_field(cw_query *query, size_t count, const double *points,
                                         cw_error *err);
CW_API cw_status cw_query_set_surface(cw_query *query, int wanted, cw_error *err);

typedef struct cw_solver cw_solver;
typedef struct cw_result cw_result;

/* Checks the scene, and is cheap. `settings` may be NULL. */
CW_API cw_status cw_solver_create(const cw_scene *scene, double wavenumber,
                                  const cw_settings *settings, cw_solver **solver, cw_error *err);
CW_API void cw_solver_free(cw_solver *solver);

/* The size of the first discretisation, without solving. `unknowns` or `bytes` may be NULL. */
CW_API cw_status cw_solver_plan(cw_solver *solver, const cw_query *query, size_t *unknowns,
                                double *bytes, cw_error *err);

/* Factors on the first call, and again only if a query needs finer panels. With CW_INACCURATE the
 * result is whole, and `err` says why it misses the tolerance. */
CW_API cw_status cw_solver_solve(cw_solver *solver, const cw_query *query, cw_result **result,
                                 cw_error *err);
CW_API void cw_result_free(cw_result *result);

/* With S sources, A far-field angles, M monostatic angles, P points and N nodes on the boundary.
 * The last index runs fastest. Later releases may add to this list. */
typedef enum {
    CW_DATA_FAR_FIELD = 0,           /* S x A, complex */
    CW_DATA_MONOSTATIC = 1,          /* M, complex */
    CW_DATA_TOTAL_FIELD = 2,         /* S x P, complex; NaN inside impenetrable bodies */
    CW_DATA_SCATTERED_FIELD = 3,     /* likewise */
    CW_DATA_SCATTERING = 4,          /* S cross sections; NaN unless the wave is plane */
    CW_DATA_EXTINCTION = 5,          /* likewise */
    CW_DATA_ABSORPTION = 6,          /* likewise */
    CW_DATA_SURFACE_POSITION = 7,    /* N points */
    CW_DATA_SURFACE_NORMAL = 8,      /* N unit vectors */
    CW_DATA_SURFACE_WEIGHT = 9,      /* N weights for integrals over arc length */
    CW_DATA_SURFACE_BODY = 10,       /* N indices of bodies */
    CW_DATA_SURFACE_VALUE = 11,      /* S x N, complex: u outside, or its jump across an arc */
    CW_DATA_SURFACE_DERIVATIVE = 12, /* likewise, of du/dn */
    CW_DATA_SECONDS = 13             /* 4: geometry, fill, solve, evaluate */
} cw_data;

/* An array that belongs to `result`, or NULL if it is empty or was not asked for. `length`,
 * which may be NULL, receives its number of doubles. */
CW_API const double *cw_result_data(const cw_result *result, cw_data which, size_t *length);

/* Estimates the largest error over the angles or points of a source, relative to the largest value
 * among them. */
CW_API double cw_result_error_estimate(const cw_result *result);
CW_API size_t cw_result_unknowns(const cw_result *result);

#ifdef __cplusplus
}
#endif
#endif
