#include "io/shape_config.h"

#include "geometry/points.h"
#include "geometry/shapes.h"
#include "io/geometry_file.h"

#include <limits.h>
#include <stdlib.h>

/* Gives a failure of the geometry the line of the keys that led to it. */
static cw_status located(const cw_node *node, cw_status status, cw_error *err) {
    if (status == CW_ERR_INPUT)
        cw_node_locate(node, err);
    return status;
}

static cw_status read_length(const cw_node *body, const char *key, const char *example,
                             double *length, cw_error *err) {
    const cw_node *node;
    CW_TRY(cw_node_require(body, key, example, &node, err));
    return cw_node_positive(node, CW_LENGTH, length, err);
}

static cw_status read_count(const cw_node *body, const char *key, const char *example, int least,
                            int *count, cw_error *err) {
    const cw_node *node;
    CW_TRY(cw_node_require(body, key, example, &node, err));
    return cw_node_integer(node, least, INT_MAX, count, err);
}

static cw_status read_text(const cw_node *body, const char *key, const char *example,
                           const char **text, cw_error *err) {
    const cw_node *node;
    CW_TRY(cw_node_require(body, key, example, &node, err));
    return cw_node_text(node, text, err);
}

static cw_status read_rounding(const cw_node *body, double *radius, cw_error *err) {
    *radius = 0;
    return cw_node_number(cw_node_get(body, "corner_radius"), CW_LENGTH, radius, err);
}

static cw_status read_circle(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    double radius;
    CW_TRY(read_length(body, "radius", "radius: 1", &radius, err));
    return located(body, cw_shape_circle(curves, radius, err), err);
}

static cw_status read_ellipse(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    const cw_node *node;
    double axes[2];
    CW_TRY(cw_node_require(body, "semi_axes", "semi_axes: [2, 1]", &node, err));
    CW_TRY(cw_node_numbers(node, CW_LENGTH, 2, axes, err));
    return located(node, cw_shape_ellipse(curves, axes[0], axes[1], err), err);
}

static cw_status read_kite(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    return located(body, cw_shape_kite(curves, err), err);
}

static cw_status read_star(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    const cw_node *node;
    double radius, amplitude;
    int arms;
    CW_TRY(read_length(body, "radius", "radius: 1", &radius, err));
    CW_TRY(cw_node_require(body, "amplitude", "amplitude: 0.3", &node, err));
    CW_TRY(cw_node_number(node, CW_PLAIN, &amplitude, err));
    CW_TRY(read_count(body, "arms", "arms: 5", 1, &arms, err));
    return located(body, cw_shape_star(curves, radius, amplitude, arms, err), err);
}

static cw_status read_formula(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    const char *x, *y;
    double range[] = {0, 2 * M_PI};
    CW_TRY(read_text(body, "x", "x: cos(t)", &x, err));
    CW_TRY(read_text(body, "y", "y: sin(t)", &y, err));
    CW_TRY(cw_node_numbers(cw_node_get(body, "t"), CW_PLAIN, 2, range, err));
    return located(body, cw_shape_formula(curves, x, y, range[0], range[1], err), err);
}

static cw_status read_vertices(const cw_node *body, bool closed, cw_curve_list *curves,
                               cw_error *err) {
    const cw_node *node;
    cw_complex *vertices;
    size_t count;
    double rounding;
    CW_TRY(read_rounding(body, &rounding, err));
    CW_TRY(cw_node_require(body, "vertices", "vertices: [[0, 0], [1, 0], [0, 1]]", &node, err));
    CW_TRY(cw_node_points(node, CW_MAX_VERTICES, &vertices, &count, err));
    const cw_status status = cw_shape_polygon(curves, count, vertices, closed, rounding, err);
    free(vertices);
    return located(node, status, err);
}

static cw_status read_polygon(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    return read_vertices(body, true, curves, err);
}

static cw_status read_polyline(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    return read_vertices(body, false, curves, err);
}

static cw_status read_rectangle(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    double width, height, rounding;
    CW_TRY(read_length(body, "width", "width: 2", &width, err));
    CW_TRY(read_length(body, "height", "height: 1", &height, err));
    CW_TRY(read_rounding(body, &rounding, err));
    return located(body, cw_shape_rectangle(curves, width, height, rounding, err), err);
}

static cw_status read_regular_polygon(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    double radius, rounding;
    int sides;
    CW_TRY(read_count(body, "sides", "sides: 6", 3, &sides, err));
    CW_TRY(read_length(body, "radius", "radius: 1", &radius, err));
    CW_TRY(read_rounding(body, &rounding, err));
    return located(body, cw_shape_regular_polygon(curves, sides, radius, rounding, err), err);
}

static cw_status read_naca(const cw_node *body, cw_curve_list *curves, cw_error *err) {
    static const char *const edges[] = {"sharp", "blunt", NULL};
    const char *digits;
    double chord = 1;
    int edge = 0;
    CW_TRY(read_text(body, "digits", "digits: \"2412\"", &digits, err));
    CW_TRY(cw_node_positive(cw_node_get(body, "chord"), CW_LENGTH, &chord, err));
    CW_TRY(cw_node_choice(cw_node_get(body, "trailing_edge"), edges, &edge, err));
    return located(body, cw_shape_naca(curves, digits, chord, edge == 1, err), err);
}

static cw_status read_file(const cw_node *body, cw_curve_list *curves, cw_error *doubt,
                           cw_error *err) {
    static const char *const kinds[] = {"auto", "spline", "linear", NULL};
    const cw_node *path, *closed = cw_node_get(body, "closed");
    const cw_node *angle = cw_node_get(body, "corner_angle");
    cw_geometry_file request = {.doubt = doubt};
    int kind = 0;
    bool is_closed = false;
    CW_TRY(cw_node_require(body, "path", "path: outline.csv", &path, err));
    CW_TRY(cw_node_text(cw_node_get(body, "group"), &request.group, err));
    CW_TRY(cw_node_choice(cw_node_get(body, "interpolate"), kinds, &kind, err));
    CW_TRY(cw_node_positive(angle, CW_ANGLE, &request.corner_angle, err));
    CW_TRY(located(body, cw_check_corner_angle(request.corner_angle, err), err));
    CW_TRY(cw_node_flag(closed, &is_closed, err));
    CW_TRY(cw_node_path(path, &request.path, err));
    request.interpolate = (cw_file_interpolation)kind;
    if (closed)
        request.closure = is_closed ? CW_CLOSURE_CLOSED : CW_CLOSURE_OPEN;
    return cw_geometry_file_read(cw_node_files(body), &request, curves, err);
}

#define KEYS(...)                                                                                  \
    { "shape", "scale", "rotate", "center", "grid", __VA_ARGS__ }

static const char *const names[] = {"circle",          "ellipse", "kite",     "star",
                                    "formula",         "polygon", "polyline", "rectangle",
                                    "regular_polygon", "naca",    "file",     NULL};

/* In the order of their names. A file has a reader apart, since it may raise a doubt. */
static const struct {
    cw_status (*read)(const cw_node *body, cw_curve_list *curves, cw_error *err);
    const char *keys[11];
} shapes[] = {
    {read_circle, KEYS("radius")},
    {read_ellipse, KEYS("semi_axes")},
    {read_kite, KEYS(NULL)},
    {read_star, KEYS("radius", "amplitude", "arms")},
    {read_formula, KEYS("x", "y", "t")},
    {read_polygon, KEYS("vertices", "corner_radius")},
    {read_polyline, KEYS("vertices", "corner_radius")},
    {read_rectangle, KEYS("width", "height", "corner_radius")},
    {read_regular_polygon, KEYS("sides", "radius", "corner_radius")},
    {read_naca, KEYS("digits", "chord", "trailing_edge")},
    {NULL, KEYS("path", "group", "interpolate", "corner_angle", "closed")},
};

const char *const *cw_shape_config_names(void) {
    return names;
}

const char *const *cw_shape_config_keys(int shape) {
    return shapes[shape].keys;
}

static cw_status read_placement(const cw_node *body, cw_affine *placement, cw_error *err) {
    double scale = 1, degrees = 0;
    cw_complex center = 0;
    CW_TRY(cw_node_positive(cw_node_get(body, "scale"), CW_LENGTH, &scale, err));
    CW_TRY(located(body, cw_check_length("scale", scale, err), err));
    CW_TRY(cw_node_number(cw_node_get(body, "rotate"), CW_ANGLE, &degrees, err));
    CW_TRY(cw_node_point(cw_node_get(body, "center"), &center, err));
    *placement = cw_affine_placement(scale, degrees, center);
    return CW_OK;
}

static cw_status repeat_on_grid(const cw_node *grid, cw_curve_list *curves, cw_error *err) {
    static const char *const keys[] = {"count", "spacing", NULL};
    const cw_node *count, *spacing;
    int counts[2];
    cw_complex step;
    CW_TRY(cw_node_check_keys(grid, keys, NULL, err));
    CW_TRY(cw_node_require(grid, "count", "count: [4, 3]", &count, err));
    CW_TRY(cw_node_require(grid, "spacing", "spacing: [1, 1]", &spacing, err));
    if (!cw_node_is_list(count) || cw_node_count(count) != 2)
        return cw_node_fail(count, err, "count needs the columns and the rows, as in [4, 3]");
    for (size_t i = 0; i < 2; i++)
        CW_TRY(cw_node_integer(cw_node_item(count, i), 1, CW_MAX_COPIES, &counts[i], err));
    CW_TRY(cw_node_point(spacing, &step, err));
    return located(grid, cw_shape_repeat(curves, counts[0], counts[1], step, err), err);
}

/* A body without `shape` may have misspelt it, which is the more useful thing to say. */
static cw_status refuse_shapeless(const cw_node *body, cw_error *err) {
    for (size_t i = 0; cw_node_is_map(body) && i < cw_node_count(body); i++) {
        const char *key = cw_node_key(cw_node_item(body, i));
        if (cw_nearest_name(key, shapes[0].keys) == 0)
            return cw_node_fail(cw_node_item(body, i), err,
                                "unknown key `%.40s`; did you mean `shape`?", key);
    }
    return cw_node_fail(body, err,
                        "the body has no `shape`; write it as {shape: circle, radius: 1, ...}");
}

cw_status cw_shape_config_read(const cw_node *body, const char *const *other_keys,
                               cw_curve_list *curves, cw_error *doubt, cw_error *err) {
    const cw_node *name = cw_node_get(body, "shape"), *grid = cw_node_get(body, "grid");
    if (!name)
        return refuse_shapeless(body, err);
    int shape = 0;
    cw_affine placement;
    CW_TRY(cw_node_choice(name, names, &shape, err));
    CW_TRY(cw_node_check_keys(body, shapes[shape].keys, other_keys, err));
    CW_TRY(read_placement(body, &placement, err));
    CW_TRY(shapes[shape].read ? shapes[shape].read(body, curves, err)
                              : read_file(body, curves, doubt, err));
    cw_curve_list_transform(curves, placement);
    return grid ? repeat_on_grid(grid, curves, err) : CW_OK;
}
