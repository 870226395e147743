#include "geometry/piece.h"
#include "io/shape_config.h"
#include "support/curves.h"

static cw_curve_list curves;
static cw_error err;

static cw_status read_body(const char *text) {
    static const char *const others[] = {"boundary", NULL};
    cw_tree *tree;
    assert_ok(cw_tree_parse(text, "body.yaml", &tree, &err), err);
    cw_curve_list_release(&curves);
    const cw_status status = cw_shape_config_read(cw_tree_root(tree), others, &curves, NULL, &err);
    cw_tree_free(tree);
    return status;
}

static void every_shape_has_its_area(void **state) {
    (void)state;
    const struct {
        const char *text;
        double area;
    } bodies[] = {
        {"{shape: circle, radius: 2 mm, boundary: soft}", 4e-6 * M_PI},
        {"{shape: ellipse, semi_axes: [2, 3]}", 6 * M_PI},
        {"{shape: kite, scale: 2}", 6 * M_PI},
        {"{shape: star, radius: 1, amplitude: 0.2, arms: 3}", 1.02 * M_PI},
        {"{shape: formula, x: cos(2*t), y: sin(2*t), t: [0, pi]}", M_PI},
        {"{shape: polygon, vertices: [[0, 0], [0, 1], [4, 0]]}", 2},
        {"{shape: polyline, vertices: [[0, 0], [0, 1], [4, 0]], corner_radius: 0.1}", 0},
        {"{shape: rectangle, width: 3, height: 2, corner_radius: 1}", 2 + M_PI},
        {"{shape: regular_polygon, sides: 4, radius: 1}", 2},
        {"{shape: naca, digits: 0012, chord: 10, trailing_edge: blunt}", 8.221},
    };
    for (size_t i = 0; i < sizeof bodies / sizeof *bodies; i++) {
        assert_ok(read_body(bodies[i].text), err);
        cw_layout *layout = layout_of(&curves);
        assert_near(layout->curves[0].area, bodies[i].area, 1e-6 * bodies[i].area);
        cw_layout_free(layout);
    }
}

static void a_body_is_scaled_rotated_shifted_and_copied(void **state) {
    (void)state;
    assert_ok(read_body("{shape: polyline, vertices: [[1, 0], [2, 0]], center: [5, 0], rotate: 90, "
                        "scale: 3, grid: {count: [2, 3], spacing: [1, -10]}}"),
              err);
    require(curves.count == 6);
    assert_near(cw_piece_position(curves.curves[0].pieces[0], 0), 5 + 3 * I, 0);
    assert_near(cw_piece_position(curves.curves[5].pieces[0], 1), 6 - 14 * I, 0);
    cw_curve_list_release(&curves);
}

static void mistakes_name_their_line(void **state) {
    (void)state;
    assert_refused(read_body("shape: circle\nradius: -1"), err, "body.yaml:2: ");
    assert_refused(read_body("shape: circle\nradios: 1"), err, "radius");
    assert_refused(read_body("radius: 1\nshap: circle"), err, "body.yaml:2: unknown key");
    assert_refused(read_body("radius: 1"), err, "no `shape`");
    assert_refused(read_body("shape: kite\nradius: 1"), err, "body.yaml:2: ");
    assert_refused(read_body("shape: ellipse\n\nsemi_axes: [1, 0]"), err, "body.yaml:3: ");
    assert_refused(read_body("shape: formula\nx: t\ny: sin(t"), err, "y: ");
    assert_refused(read_body("shape: file\npath: no-such-file.csv"), err, "body.yaml:2: ");
    assert_refused(read_body("shape: kite\ngrid: {count: 3, spacing: [4, 4]}"), err, "columns");
    assert_refused(read_body("shape: kite\ngrid: {count: [999, 999], spacing: [4, 4]}"), err,
                   "at most");
    cw_curve_list_release(&curves);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_has_its_area),
        cmocka_unit_test(a_body_is_scaled_rotated_shifted_and_copied),
        cmocka_unit_test(mistakes_name_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
