/* Seeded random scenes, solved through the public interface. The property tests and the honesty
 * benchmark share them, so this is a header that needs no test library. */
#ifndef CW_TESTS_RANDOM_SCENE_H
#define CW_TESTS_RANDOM_SCENE_H

#include "base/error.h"
#include "base/numbers.h"
#include "chebwave/scattering.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { SCENE_BODIES = 6, SCENE_ANGLES = 48, SCENE_POINTS = 6, SCENE_WAVES = 3 };
enum { SCENE_PLANE_WAVES = 2 }; /* and then a line source */

/* All fit in the unit disc. Those before STAR hold the disc of radius 0.45. */
typedef enum {
    SHAPE_CIRCLE,
    SHAPE_ELLIPSE,
    SHAPE_REGULAR,
    SHAPE_ROUNDED,
    SHAPE_SPLINE,
    SHAPE_STAR,
    SHAPE_KITE,
    SHAPE_POLYGON,
    SHAPE_WEDGE,
    SHAPE_NACA,
    SHAPE_ARC,
    SHAPE_POLYLINE,
    SHAPE_COUNT
} scene_shape;

typedef enum { WALL_SOFT, WALL_HARD, WALL_IMPEDANCE, WALL_PENETRABLE, WALL_HOLE } scene_wall;

typedef struct {
    scene_shape shape;
    scene_wall wall;
    double a, b; /* in [0, 1); they vary the shape */
    double size, degrees;
    cw_complex center, admittance, index, density;
} random_body;

typedef struct {
    size_t body_count;
    random_body bodies[SCENE_BODIES];
    double wavenumber;
    size_t directions[SCENE_PLANE_WAVES]; /* among the far-field angles */
    cw_complex source, points[SCENE_POINTS];
} random_scene;

/* Another way to state the same problem. */
typedef struct {
    double scale, degrees;
    cw_complex shift;
    bool reversed;
} scene_view;

#define SCENE_AS_MADE ((scene_view){.scale = 1})

typedef struct {
    cw_complex far[SCENE_WAVES][SCENE_ANGLES], near[SCENE_WAVES][SCENE_POINTS];
    double scattering[SCENE_WAVES], absorption[SCENE_WAVES], estimate;
    size_t unknowns;
} scene_result;

/* SplitMix64, scaled to [low, high). */
static inline double draw(uint64_t *state, double low, double high) {
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return low + (high - low) * 0x1p-53 * (double)((z ^ (z >> 31)) >> 11);
}

static inline cw_complex draw_direction(uint64_t *state) {
    return cexp(CW_I * draw(state, 0, 2 * M_PI));
}

static inline random_body *draw_body(random_scene *scene, uint64_t *state, double size,
                                     cw_complex center) {
    random_body *body = &scene->bodies[scene->body_count++];
    *body = (random_body){
        .shape = (scene_shape)draw(state, 0, SHAPE_COUNT), .size = size, .center = center};
    const double wall = draw(state, 0, body->shape >= SHAPE_ARC ? 2 : 5);
    body->wall = (scene_wall)fmin(wall, WALL_PENETRABLE);
    body->a = draw(state, 0, 1);
    body->b = draw(state, 0, 1);
    body->degrees = draw(state, 0, 360);
    const double loss = fmax(0, draw(state, -1, 1));
    body->admittance = CMPLX(2 * loss, draw(state, -1, 1));
    body->index = CMPLX(draw(state, 0.5, 2.2), loss / 2);
    body->density = exp(draw(state, -1.5, 1.5));
    return body;
}

/* One to three bodies in a row, some with another body or a hole inside. The discs round
 * neighbours are from 0.002 to 1 apart. */
static inline random_scene draw_scene(uint64_t seed, double highest_wavenumber) {
    uint64_t state = seed * 0xD1342543DE82EF95U;
    random_scene scene = {0};
    const cw_complex row = draw_direction(&state);
    double edge = -1;
    const int more = (int)draw(&state, 0, 2.4);
    for (int i = 0; i == 0 || i <= more; i++) {
        const double size = draw(&state, 0.4, 1);
        const random_body *outer = draw_body(&scene, &state, size, (edge + size) * row);
        edge += 2 * size + exp10(draw(&state, -2.7, 0));
        if (outer->wall != WALL_PENETRABLE || outer->shape >= SHAPE_STAR ||
            draw(&state, 0, 1) < 0.2)
            continue;
        random_body *inner = draw_body(&scene, &state, 0.4 * size, outer->center);
        if (inner->shape < SHAPE_ARC && draw(&state, 0, 1) < 0.25)
            inner->wall = WALL_HOLE;
    }
    const double low = draw(&state, 0, 1) < 0.15 ? 1e-3 : 0.2;
    scene.wavenumber = highest_wavenumber * pow(low, draw(&state, 0, 1));
    for (size_t i = 0; i < SCENE_PLANE_WAVES; i++)
        scene.directions[i] = (size_t)draw(&state, 0, SCENE_ANGLES);
    scene.source = row * CMPLX(0, draw(&state, 1.1, 3));
    for (size_t i = 0; i < SCENE_POINTS; i++) {
        const random_body *body = &scene.bodies[i % scene.body_count];
        const double distance = body->size * draw(&state, i ? 0.3 : 4, i ? 1.5 : 5);
        scene.points[i] = body->center + distance * (i ? draw_direction(&state) : -CW_I * row);
    }
    return scene;
}

/* Points round the origin, for the shapes that are given by points. */
static inline size_t body_vertices(const random_body *body, bool reversed, cw_complex *points) {
    size_t count = body->shape == SHAPE_SPLINE ? 40 : 3;
    if (body->shape == SHAPE_POLYGON || body->shape == SHAPE_POLYLINE)
        count = (body->shape == SHAPE_POLYGON ? 4 : 2) + (size_t)(3 * body->a);
    for (size_t i = 0; i < count; i++) {
        const double n = (double)i, t = 2 * M_PI * n / (double)count;
        cw_complex z = (0.65 + 0.35 * sin(100 * body->b + 7 * n * n)) * cexp(CW_I * t);
        if (body->shape == SHAPE_SPLINE)
            z = (0.8 + 0.1 * body->a * cos(3 * t) + 0.1 * body->b * sin(2 * t)) * cexp(CW_I * t);
        if (body->shape == SHAPE_WEDGE) /* a tip of 5 to 40 degrees */
            z = i ? cexp(CW_I * (2 * n - 3) * (5 + 35 * body->a) * M_PI / 180) : -1;
        points[reversed ? count - 1 - i : i] = z;
    }
    return count;
}

static inline cw_status add_body_shape(cw_scene *scene, const random_body *body, bool reversed,
                                       cw_error *err) {
    cw_complex points[40];
    const size_t count = body_vertices(body, reversed, points);
    const double a = body->a, b = body->b, half = (reversed ? -1 : 1) * (0.5 + 2.4 * a);
    switch (body->shape) {
    case SHAPE_CIRCLE:
        return reversed ? cw_scene_add_formula(scene, "cos(t)", "-sin(t)", 0, 2 * M_PI, err)
                        : cw_scene_add_circle(scene, 1, err);
    case SHAPE_ELLIPSE:
        return cw_scene_add_ellipse(scene, 1, 0.45 + 0.5 * a, err);
    case SHAPE_REGULAR:
        return cw_scene_add_regular_polygon(scene, 3 + (int)(4 * a), 1, 0, err);
    case SHAPE_ROUNDED:
        return cw_scene_add_rectangle(scene, 1.4, 0.9 + 0.5 * a, 0.05 + 0.4 * b, err);
    case SHAPE_SPLINE:
        return cw_scene_add_points(scene, count, (double *)points, CW_OUTLINE_CLOSED, 0, err);
    case SHAPE_STAR:
        return cw_scene_add_star(scene, 0.7, 0.1 + 0.3 * a, 2 + (int)(5 * b), err);
    case SHAPE_KITE:
        CW_TRY(cw_scene_add_kite(scene, err));
        return cw_scene_place(scene, CW_LAST_BODY, 0.48, 0, 0, 0, err);
    case SHAPE_NACA:
        CW_TRY(cw_scene_add_naca(scene, a < 0.5 ? "0012" : "4415", 1.98, b < 0.3, err));
        return cw_scene_place(scene, CW_LAST_BODY, 1, 0, -0.99, 0, err);
    case SHAPE_ARC:
        return cw_scene_add_formula(scene, "cos(t)", "sin(t)", -half, half, err);
    case SHAPE_POLYLINE:
        return cw_scene_add_polyline(scene, count, (double *)points, 0, err);
    default:
        return cw_scene_add_polygon(scene, count, (double *)points, 0, err);
    }
}

static inline cw_status add_random_body(cw_scene *scene, const random_body *body, scene_view view,
                                        cw_error *err) {
    const size_t last = CW_LAST_BODY;
    CW_TRY(add_body_shape(scene, body, view.reversed, err));
    CW_TRY(cw_scene_place(scene, last, body->size, body->degrees, creal(body->center),
                          cimag(body->center), err));
    CW_TRY(cw_scene_place(scene, last, view.scale, view.degrees, creal(view.shift),
                          cimag(view.shift), err));
    switch (body->wall) {
    case WALL_SOFT:
        return cw_scene_set_soft(scene, last, err);
    case WALL_HARD:
        return cw_scene_set_hard(scene, last, err);
    case WALL_IMPEDANCE:
        return cw_scene_set_impedance(scene, last, (const double *)&body->admittance, err);
    case WALL_PENETRABLE:
        return cw_scene_set_penetrable(scene, last, (const double *)&body->index,
                                       (const double *)&body->density, err);
    default:
        return cw_scene_merge_last(scene, cw_scene_body_count(scene) - 2, err);
    }
}

static inline double scene_degrees(size_t angle) {
    return 360.0 * (double)angle / SCENE_ANGLES;
}

static inline cw_complex view_point(scene_view view, cw_complex z) {
    return view.shift + view.scale * cexp(CW_I * view.degrees * M_PI / 180) * z;
}

static inline cw_status ask_scene(cw_query *query, const random_scene *made, scene_view view,
                                  cw_error *err) {
    double angles[SCENE_ANGLES];
    cw_complex points[SCENE_POINTS];
    for (size_t i = 0; i < SCENE_ANGLES; i++)
        angles[i] = view.degrees + scene_degrees(i);
    for (size_t i = 0; i < SCENE_POINTS; i++)
        points[i] = view_point(view, made->points[i]);
    for (size_t i = 0; i < SCENE_PLANE_WAVES; i++)
        CW_TRY(cw_query_add_plane_wave(query, angles[made->directions[i]], err));
    const cw_complex source = view_point(view, made->source);
    CW_TRY(cw_query_add_line_source(query, creal(source), cimag(source), err));
    CW_TRY(cw_query_set_far_field(query, SCENE_ANGLES, angles, err));
    return cw_query_set_near_field(query, SCENE_POINTS, (double *)points, err);
}

/* Takes out the phases and the factor that the view brought in. */
static inline void undo_view(const random_scene *made, scene_view view, scene_result *result) {
    const cw_complex lag =
        made->wavenumber / view.scale * view.shift * cexp(-CW_I * view.degrees * M_PI / 180);
    cw_complex phases[SCENE_ANGLES];
    for (size_t i = 0; i < SCENE_ANGLES; i++)
        phases[i] = cexp(CW_I * cw_dot(lag, cexp(CW_I * scene_degrees(i) * M_PI / 180)));
    for (size_t wave = 0; wave < SCENE_WAVES; wave++) {
        const cw_complex arrival = wave < SCENE_PLANE_WAVES ? phases[made->directions[wave]] : 1;
        for (size_t i = 0; i < SCENE_ANGLES; i++)
            result->far[wave][i] *= phases[i] / arrival / sqrt(view.scale);
        for (size_t i = 0; i < SCENE_POINTS; i++)
            result->near[wave][i] /= arrival;
        result->scattering[wave] /= view.scale;
        result->absorption[wave] /= view.scale;
    }
}

static inline void copy_data(const cw_result *answer, cw_data which, void *target) {
    size_t length;
    const double *values = cw_result_data(answer, which, &length);
    memcpy(target, values, length * sizeof *values);
}

/* The result is given as for the scene as it was made. */
static inline cw_status solve_scene(const random_scene *made, scene_view view, double tolerance,
                                    scene_result *result, cw_error *err) {
    cw_scene *scene = NULL;
    cw_settings *settings = NULL;
    cw_query *query = NULL;
    cw_solver *solver = NULL;
    cw_result *answer = NULL;
    *result = (scene_result){.estimate = NAN};
    cw_status status = cw_scene_create(&scene, err);
    for (size_t i = 0; !status && i < made->body_count; i++)
        status = add_random_body(scene, &made->bodies[i], view, err);
    status = status ? status : cw_settings_create(&settings, err);
    status = status ? status : cw_settings_set_tolerance(settings, tolerance, err);
    status = status ? status : cw_query_create(&query, err);
    status = status ? status : ask_scene(query, made, view, err);
    status = status
                 ? status
                 : cw_solver_create(scene, made->wavenumber / view.scale, settings, &solver, err);
    status = status ? status : cw_solver_solve(solver, query, &answer, err);
    if (answer) {
        copy_data(answer, CW_DATA_FAR_FIELD, result->far);
        copy_data(answer, CW_DATA_SCATTERED_FIELD, result->near);
        copy_data(answer, CW_DATA_SCATTERING, result->scattering);
        copy_data(answer, CW_DATA_ABSORPTION, result->absorption);
        result->estimate = cw_result_error_estimate(answer);
        result->unknowns = cw_result_unknowns(answer);
        undo_view(made, view, result);
    }
    cw_result_free(answer);
    cw_solver_free(solver);
    cw_query_free(query);
    cw_settings_free(settings);
    cw_scene_free(scene);
    return status;
}

/* Points inside impenetrable bodies are NaN, and must be so in both. */
static inline double relative_difference(size_t count, const cw_complex *values,
                                         const cw_complex *exact) {
    double difference = 0, size = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(cabs(values[i])) != isnan(cabs(exact[i])))
            return INFINITY;
        difference = fmax(difference, cabs(values[i] - exact[i]));
        size = fmax(size, cabs(exact[i]));
    }
    return size > 0 ? difference / size : INFINITY;
}

/* The error as the tolerance defines it: the worst over sources, far and near. */
static inline double scene_error(const scene_result *result, const scene_result *exact) {
    double error = 0;
    for (size_t i = 0; i < SCENE_WAVES; i++)
        error =
            fmax(error, fmax(relative_difference(SCENE_ANGLES, result->far[i], exact->far[i]),
                             relative_difference(SCENE_POINTS, result->near[i], exact->near[i])));
    return error;
}

static inline void print_scene(FILE *out, const random_scene *scene) {
    static const char *const shapes[] = {"circle", "ellipse", "regular", "rounded",
                                         "spline", "star",    "kite",    "polygon",
                                         "wedge",  "naca",    "arc",     "polyline"};
    static const char *const walls[] = {"soft", "hard", "impedance", "penetrable", "hole"};
    fprintf(out, "k %.3g", scene->wavenumber);
    for (size_t i = 0; i < scene->body_count; i++)
        fprintf(out, ", %s %s", walls[scene->bodies[i].wall], shapes[scene->bodies[i].shape]);
    fputc('\n', out);
}

#endif
