#include "support/outline_file.h"

#include <stdio.h>

/* Blanks stand for line ends. The first entity is named on line 12 if there are no blocks. */
static cw_status read_drawing(const char *blocks, const char *entities, const char *layer,
                              outline_facts *facts, cw_error *err) {
    char text[8192];
    snprintf(text, sizeof text,
             "0 SECTION 2 BLOCKS %s0 ENDSEC 0 SECTION 2 ENTITIES %s0 ENDSEC 0 EOF", blocks,
             entities);
    for (char *blank = text; (blank = strchr(blank, ' '));)
        *blank = '\n';
    return outline_read((cw_geometry_file){"d.dxf", .group = layer}, text, facts, err);
}

static outline_facts drawing(const char *blocks, const char *entities, const char *layer) {
    outline_facts facts;
    cw_error err;
    assert_ok(read_drawing(blocks, entities, layer, &facts, &err), err);
    return facts;
}

static void every_entity_draws_the_same_quarter_circle(void **state) {
    (void)state;
    const char *const forms[] = {
        "0 ARC 10 3 20 0 40 1 50 0 51 90 ",
        "0 arc 10 3,0 20 0 40 1.0D0 50 360 51 90 999 comment 0 TEXT 1 note 0 HATCH 71 1 ",
        "0 ARC 10 -3 20 0 40 1 50 90 51 180 210 0 220 0 230 -1 0 CIRCLE 67 1 10 0 20 0 40 9 ",
        "0 ELLIPSE 10 3 20 0 11 0 21 1 40 1 41 0 42 1.5707963267948966 230 -1 ",
        "0 LWPOLYLINE 90 2 10 4 20 0 42 0.41421356237309503 10 3 20 1 ",
        "0 LWPOLYLINE 230 -1 10 -4 20 0 42 -0.41421356237309503 10 -3 20 1 ",
        ("0 POLYLINE 0 VERTEX 10 3 20 1 42 -0.41421356237309503 0 VERTEX 70 16 10 9 20 9 "
         "0 VERTEX 10 4 20 0 0 SEQEND "),
        ("0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 4 20 0 41 1 10 4 20 1 "
         "41 0.7071067811865476 10 3 20 1 41 1 "),
        "0 INSERT 2 ARC 10 3 20 0 41 -0.5 42 0.5 50 -90 "};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const outline_facts facts = drawing(
            "0 BLOCK 2 arc 10 5 20 6 0 ARC 10 5 20 6 40 2 50 0 51 90 0 ENDBLK ", forms[i], NULL);
        assert_int_equal(facts.arcs, 1);
        assert_near(facts.length, M_PI_2, 1e-11);
        assert_near(facts.centroid, CMPLX(3 + M_2_PI, M_2_PI), 1e-11);
    }
}

static void pieces_join_and_blocks_repeat(void **state) {
    (void)state;
    const outline_facts half = drawing("",
                                       "0 LINE 10 1.000001 20 0 11 0 21 0 "
                                       "0 ARC 10 0 20 0 40 1 50 0 51 180 "
                                       "0 LINE 10 -1 20 0 11 0 21 0 ",
                                       NULL);
    require(half.loops == 1 && half.corners == 2);
    assert_near(half.area, M_PI_2, 1e-5);
    const outline_facts array =
        outline_of((cw_geometry_file){"tests/fuzz/seeds/dxf/blocks.dxf", .group = "PART"}, NULL);
    assert_near(array.area, 4 * 2 * M_PI, 1e-10);
    assert_near(array.centroid, CMPLX(7.5, 8.5), 1e-10);
    const outline_facts bracket =
        outline_of((cw_geometry_file){"meshes/bracket.dxf", .group = "part"}, NULL);
    require(bracket.loops == 3 && bracket.corners == 3);
    assert_near(bracket.area, 1536 + (50 - 9 - 32) * M_PI, 1e-4);
}

static void only_long_polylines_are_smoothed(void **state) {
    (void)state;
    for (int count = 24; count <= 120; count += 96) {
        char text[8000] = "0 LWPOLYLINE 70 1 ";
        for (int i = 0; i < count; i++)
            snprintf(text + strlen(text), 64, "10 %.15f 20 %.15f ", cos(2 * M_PI * i / count),
                     sin(2 * M_PI * i / count));
        assert_near(drawing("", text, NULL).area, count == 24 ? 12 * sin(M_PI / 12) : M_PI, 1e-6);
    }
}

static void what_is_not_understood_is_refused(void **state) {
    (void)state;
    const char *const cases[][3] = {
        {"", "", "d.dxf:12: the drawing is empty"},
        {"", "0 REGION ", "d.dxf:12: REGION entities are not read"},
        {"", "0 HATCH 71 0 ", "d.dxf:12: HATCH"},
        {"", "0 POLYLINE 70 64 0 SEQEND ", "surface mesh"},
        {"", "0 LINE 10 0 20 0 11 1 21 0 31 1 ", "d.dxf:12: the geometry is not planar"},
        {"", "0 CIRCLE 10 0 20 0 40 1 220 1 230 0 ", "not planar"},
        {"", "0 CIRCLE 10 0 20 0 40 1 0 LWPOLYLINE 38 1 10 5 20 0 10 6 20 0 ", "not planar"},
        {"", "0 CIRCLE 10 0 20 0 ", "lacks its group code 40"},
        {"", "0 CIRCLE 10 0 20 nan 40 1 ", "d.dxf:16: group code 20"},
        {"", "0 LWPOLYLINE 90 3 10 0 20 0 10 1 20 0 ", "declares 3 vertices"},
        {"", "0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 0 ", "1 knots"},
        {"", "0 INSERT 2 a ", "not defined"},
        {"0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK ", "0 INSERT 2 a ", "holds itself"},
        {"0 BLOCK 2 a 0 ENDBLK ", "0 INSERT 2 a 70 30000 71 30000 ", "the limit"}};
    outline_facts facts;
    cw_error err;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refusal(read_drawing(cases[i][0], cases[i][1], NULL, &facts, &err), err,
                       cases[i][2]);
    const char *layered = "0 REGION 8 a 0 CIRCLE 8 b 10 0 20 0 40 1 ";
    assert_int_equal(drawing("", layered, "b").loops, 1);
    assert_refusal(read_drawing("", layered, "c", &facts, &err), err, "'a', 'b'");
    assert_cuts_refused("tests/fuzz/seeds/dxf/pieces.dxf");
}

static void each_curve_is_sampled_or_drawn_by_itself(void **state) {
    (void)state;
    char text[8000] = "";
    for (int count = 16; count <= 128; count *= 8) {
        snprintf(text + strlen(text), 64, "0 LWPOLYLINE 70 1 ");
        for (int i = 0; i < count; i++)
            snprintf(text + strlen(text), 64, "10 %.14f 20 %.14f ",
                     count / 16.0 + cos(2 * M_PI * i / count), sin(2 * M_PI * i / count));
    }
    const outline_facts facts = drawing("", text, NULL);
    assert_int_equal(facts.corners, 16);
    assert_near(facts.area, 8 * sin(M_PI / 8) + M_PI, 1e-6);
}

/* A stadium of two lines and two arcs, turned by 17.12345 degrees. */
static outline_facts stadium(const char *format, double scale, double slot) {
    const double degrees = 17.12345;
    const cw_complex turn = scale * cexp(I * degrees * M_PI / 180);
    char text[2048] = "";
    for (int side = -1; side <= 1; side += 2) {
        const cw_complex center = side * turn, from = center * CMPLX(1, 0.7);
        const cw_complex to = center * CMPLX(-1 + (side > 0 ? slot : 0), 0.7);
        const char *const codes[] = {"0 LINE 10", "20", "11", "21", "0 ARC 10",
                                     "20",        "40", "50", "51"};
        const double values[] = {creal(from),
                                 cimag(from),
                                 creal(to),
                                 cimag(to),
                                 creal(center),
                                 cimag(center),
                                 0.7 * scale,
                                 degrees + 180 + 90 * side,
                                 degrees + 180 - 90 * side};
        for (size_t i = 0; i < 9; i++) {
            snprintf(text + strlen(text), 32, "%s ", codes[i]);
            snprintf(text + strlen(text), 32, format, values[i]);
        }
    }
    return drawing("", text, NULL);
}

static void ends_meet_within_the_rounding_of_the_file(void **state) {
    (void)state;
    const char *const formats[] = {"%.3f ", "%.4f ", "%.5f ", "%.5g ", "%.4e "};
    for (size_t i = 0; i < 2 * (sizeof formats / sizeof *formats); i++) {
        const double scale = i % 2 ? 40 : 1;
        const outline_facts facts = stadium(formats[i / 2], scale, 0);
        require(facts.loops == 1 && facts.arcs == 0);
        assert_near(facts.area / (scale * scale), 2.8 + 0.49 * M_PI, 5e-3);
        assert_int_equal(stadium(formats[i / 2], scale, 5e-3).arcs, 1);
    }
    assert_int_equal(
        drawing("", "0 ELLIPSE 10 0 20 0 11 1 21 0 40 0.5 41 0.000 42 6.283 ", NULL).loops, 1);
    const char *const slotted[] = {
        "0 ELLIPSE 10 0 20 0 11 1 21 0 40 0.5 41 0.000000 42 6.283000 ",
        "0 ARC 10 0.00 20 0.00 40 10.00 50 0.05 51 359.95 ",
        "0 LINE 10 0 20 0 11 0.999 21 0 0 LWPOLYLINE 10 1 20 0 10 1 20 1 10 0 20 0 "};
    for (size_t i = 0; i < sizeof slotted / sizeof *slotted; i++)
        assert_int_equal(drawing("", slotted[i], NULL).arcs, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(ends_meet_within_the_rounding_of_the_file),
                                       cmocka_unit_test(each_curve_is_sampled_or_drawn_by_itself),
                                       cmocka_unit_test(every_entity_draws_the_same_quarter_circle),
                                       cmocka_unit_test(pieces_join_and_blocks_repeat),
                                       cmocka_unit_test(only_long_polylines_are_smoothed),
                                       cmocka_unit_test(what_is_not_understood_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
