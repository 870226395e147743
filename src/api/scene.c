/* The outlines of a scene. */
#include "api/scene.h"

#include "base/memory.h"
#include "geometry/points.h"
#include "geometry/shapes.h"
#include "io/geometry_file.h"

cw_status cw_scene_create(cw_scene **scene, cw_error *err) {
    CW_REQUIRE(scene);
    *scene = CW_NEW(cw_scene, 1);
    return *scene ? CW_OK : cw_fail_memory(err);
}

void cw_scene_free(cw_scene *scene) {
    if (!scene)
        return;
    for (size_t i = 0; i < scene->count; i++)
        cw_curve_list_release(&scene->bodies[i].curves);
    free(scene->bodies);
    free(scene);
}

size_t cw_scene_body_count(const cw_scene *scene) {
    return scene ? scene->count : 0;
}

cw_status cw_scene_find_body(cw_scene *scene, size_t index, cw_scene_body **body, cw_error *err) {
    CW_REQUIRE(scene);
    if (scene->count == 0)
        return cw_fail(err, CW_ERR_INPUT, "the scene has no body yet; add one first");
    if (index != CW_LAST_BODY && index >= scene->count)
        return cw_fail(err, CW_ERR_INPUT, "there is no body with index %zu; give one below %zu",
                       index, scene->count);
    *body = &scene->bodies[index == CW_LAST_BODY ? scene->count - 1 : index];
    return CW_OK;
}

cw_status cw_copy_points(size_t count, const double *pairs, size_t most, cw_complex **points,
                         cw_error *err) {
    if (count > most)
        return cw_fail(err, CW_ERR_INPUT, "there are %zu points; give at most %zu", count, most);
    if (count && !pairs)
        return cw_fail(err, CW_ERR_INPUT, "the array of points is NULL");
    cw_complex *copy = cw_duplicate(pairs, count, sizeof *copy);
    if (!copy)
        return cw_fail_memory(err);
    const cw_status status = cw_check_points(count, copy, err);
    if (status == CW_OK)
        *points = copy;
    else
        free(copy);
    return status;
}

static cw_status append_body(cw_scene *scene, const cw_curve_list *curves, cw_error *err) {
    CW_REQUIRE(scene);
    if (!CW_RESERVE(scene->bodies, scene->capacity, scene->count + 1))
        return cw_fail_memory(err);
    scene->bodies[scene->count++] =
        (cw_scene_body){*curves, {.wall = CW_WALL_SOFT, .index = 1, .density = 1}};
    return CW_OK;
}

/* Takes `curves`, whose making ended with `status`. */
static cw_status add_body(cw_scene *scene, cw_curve_list *curves, cw_status status, cw_error *err) {
    if (status == CW_OK)
        status = append_body(scene, curves, err);
    if (status != CW_OK)
        cw_curve_list_release(curves);
    return status;
}

cw_status cw_scene_add_circle(cw_scene *scene, double radius, cw_error *err) {
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_circle(&curves, radius, err), err);
}

cw_status cw_scene_add_ellipse(cw_scene *scene, double a, double b, cw_error *err) {
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_ellipse(&curves, a, b, err), err);
}

cw_status cw_scene_add_kite(cw_scene *scene, cw_error *err) {
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_kite(&curves, err), err);
}

cw_status cw_scene_add_star(cw_scene *scene, double radius, double amplitude, int arms,
                            cw_error *err) {
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_star(&curves, radius, amplitude, arms, err), err);
}

cw_status cw_scene_add_formula(cw_scene *scene, const char *x, const char *y, double t0, double t1,
                               cw_error *err) {
    CW_REQUIRE(x);
    CW_REQUIRE(y);
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_formula(&curves, x, y, t0, t1, err), err);
}

static cw_status add_vertices(cw_scene *scene, size_t count, const double *vertices, bool closed,
                              double corner_radius, cw_error *err) {
    cw_complex *points;
    CW_TRY(cw_copy_points(count, vertices, CW_MAX_VERTICES, &points, err));
    cw_curve_list curves = {0};
    const cw_status status = cw_shape_polygon(&curves, count, points, closed, corner_radius, err);
    free(points);
    return add_body(scene, &curves, status, err);
}

cw_status cw_scene_add_polygon(cw_scene *scene, size_t count, const double *vertices,
                               double corner_radius, cw_error *err) {
    return add_vertices(scene, count, vertices, true, corner_radius, err);
}

cw_status cw_scene_add_polyline(cw_scene *scene, size_t count, const double *vertices,
                                double corner_radius, cw_error *err) {
    return add_vertices(scene, count, vertices, false, corner_radius, err);
}

cw_status cw_scene_add_rectangle(cw_scene *scene, double width, double height, double corner_radius,
                                 cw_error *err) {
    cw_curve_list curves = {0};
    const cw_status status = cw_shape_rectangle(&curves, width, height, corner_radius, err);
    return add_body(scene, &curves, status, err);
}

cw_status cw_scene_add_regular_polygon(cw_scene *scene, int sides, double radius,
                                       double corner_radius, cw_error *err) {
    cw_curve_list curves = {0};
    const cw_status status = cw_shape_regular_polygon(&curves, sides, radius, corner_radius, err);
    return add_body(scene, &curves, status, err);
}

cw_status cw_scene_add_naca(cw_scene *scene, const char *digits, double chord, int blunt,
                            cw_error *err) {
    CW_REQUIRE(digits);
    cw_curve_list curves = {0};
    return add_body(scene, &curves, cw_shape_naca(&curves, digits, chord, blunt != 0, err), err);
}

static cw_status check_outline_choices(unsigned flags, double corner_angle, cw_error *err) {
    const unsigned closures = CW_OUTLINE_CLOSED | CW_OUTLINE_OPEN;
    const unsigned fits = CW_OUTLINE_SPLINE | CW_OUTLINE_LINEAR;
    if ((flags & ~(closures | fits)) || (flags & closures) == closures || (flags & fits) == fits)
        return cw_fail(err, CW_ERR_INPUT,
                       "flags is %u; give at most one of CW_OUTLINE_CLOSED and _OPEN, and one of "
                       "CW_OUTLINE_SPLINE and _LINEAR",
                       flags);
    return cw_check_corner_angle(corner_angle, err);
}

cw_status cw_scene_add_points(cw_scene *scene, size_t count, const double *points, unsigned flags,
                              double corner_angle, cw_error *err) {
    CW_TRY(check_outline_choices(flags, corner_angle, err));
    cw_interpolation fit = {.corner_angle = corner_angle};
    if (flags & (CW_OUTLINE_SPLINE | CW_OUTLINE_LINEAR))
        fit.kind = flags & CW_OUTLINE_SPLINE ? CW_INTERPOLATE_SPLINE : CW_INTERPOLATE_LINEAR;
    cw_complex *copy;
    CW_TRY(cw_copy_points(count, points, CW_MAX_VERTICES, &copy, err));
    cw_curve_list curves = {0};
    cw_status status =
        cw_curves_add_points(&curves, count, copy, flags & CW_OUTLINE_CLOSED, fit, err);
    free(copy);
    if (status == CW_OK && (flags & CW_OUTLINE_OPEN) && curves.curves[0].closed)
        status = cw_fail(err, CW_ERR_INPUT,
                         "the points return to their start, so they are not open; drop the last");
    return add_body(scene, &curves, status, err);
}

cw_status cw_scene_add_file(cw_scene *scene, const char *path, const char *group, unsigned flags,
                            double corner_angle, cw_error *err) {
    CW_REQUIRE(path);
    CW_TRY(check_outline_choices(flags, corner_angle, err));
    cw_geometry_file request = {.path = path, .group = group, .corner_angle = corner_angle};
    if (flags & (CW_OUTLINE_SPLINE | CW_OUTLINE_LINEAR))
        request.interpolate = flags & CW_OUTLINE_SPLINE ? CW_FILE_SPLINE : CW_FILE_LINEAR;
    if (flags & (CW_OUTLINE_CLOSED | CW_OUTLINE_OPEN))
        request.closure = flags & CW_OUTLINE_CLOSED ? CW_CLOSURE_CLOSED : CW_CLOSURE_OPEN;
    cw_files *files;
    CW_TRY(cw_files_create("", &files, err));
    cw_curve_list curves = {0};
    const cw_status status = cw_geometry_file_read(files, &request, &curves, err);
    cw_files_free(files);
    return add_body(scene, &curves, status, err);
}

typedef struct {
    cw_curve_fn function;
    void *context;
} callback;

static void evaluate_callback(const void *context, double t, cw_complex *position,
                              cw_complex *velocity) {
    const callback *curve = context;
    double point[] = {NAN, NAN}, derivative[] = {NAN, NAN};
    curve->function(curve->context, t, point, derivative);
    *position = CMPLX(point[0], point[1]);
    *velocity = CMPLX(derivative[0], derivative[1]);
}

cw_status cw_scene_add_curve(cw_scene *scene, cw_curve_fn curve, void *context, double t0,
                             double t1, cw_error *err) {
    CW_REQUIRE(curve);
    callback *kept = cw_duplicate(&(callback){curve, context}, 1, sizeof *kept);
    if (!kept)
        return cw_fail_memory(err);
    cw_curve_list curves = {0};
    const cw_path path = {evaluate_callback, kept, free, t0, t1};
    return add_body(scene, &curves, cw_shape_path(&curves, path, err), err);
}

cw_status cw_scene_place(cw_scene *scene, size_t body, double scale, double degrees, double x,
                         double y, cw_error *err) {
    cw_scene_body *found;
    const cw_complex shift = CMPLX(x, y);
    CW_TRY(cw_scene_find_body(scene, body, &found, err));
    CW_TRY(cw_check_length("scale", scale, err));
    CW_TRY(cw_check_points(1, &shift, err));
    if (!isfinite(degrees))
        return cw_fail(err, CW_ERR_INPUT, "the rotation is %g; give a finite angle", degrees);
    cw_curve_list_transform(&found->curves, cw_affine_placement(scale, degrees, shift));
    return CW_OK;
}

cw_status cw_scene_repeat(cw_scene *scene, size_t body, int columns, int rows, double dx, double dy,
                          cw_error *err) {
    cw_scene_body *found;
    CW_TRY(cw_scene_find_body(scene, body, &found, err));
    return cw_shape_repeat(&found->curves, columns, rows, CMPLX(dx, dy), err);
}

cw_status cw_scene_merge_last(cw_scene *scene, size_t body, cw_error *err) {
    cw_scene_body *found;
    CW_TRY(cw_scene_find_body(scene, body, &found, err));
    cw_curve_list *target = &found->curves, *last = &scene->bodies[scene->count - 1].curves;
    if (target == last)
        return cw_fail(err, CW_ERR_INPUT,
                       "a body cannot take its own outlines; give an earlier one");
    if (!CW_RESERVE(target->curves, target->capacity, target->count + last->count))
        return cw_fail_memory(err);
    for (size_t i = 0; i < last->count; i++)
        target->curves[target->count++] = last->curves[i];
    free(last->curves);
    scene->count--;
    return CW_OK;
}
