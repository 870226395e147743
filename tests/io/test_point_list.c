#include "support/outline_file.h"

#include <stdio.h>

static const cw_geometry_file csv = {.path = "p.csv"}, dat = {.path = "a.dat"};

static void every_form_gives_the_same_triangle(void **state) {
    (void)state;
    const char *const forms[] = {
        "0,0\n1.5,0\n0,-2\n",
        "0 0\n1.5\t0\n\t0   -2\n0 0",
        "Part 7 of 9\n\nx, y\n0, 0, \n1.5, 0 # tip\n1.5, 0\n% note\n0, -2\n\nExported by a tool\n",
        "sep=;\nX;Y\n0;0\n1,5;0\n0;\u22122,0D0\n;\n",
        "0,0 0,0\n1,5 0,0\n0,0 -2,0\n",
        "0\t0\n1,5\t0\n0\t-2\n",
        "\"0\",\"0\"\n\"1,5\",\"0\"\n\"0\",\"-2\"\n",
        "[(0, 0),\n (1.5, 0),\n (0, -2)]\n",
        "0|0\n\n1.5|0\n\n0|-2\n",
        "0 0 7\n1.5 0 7\n0 -2 7\n",
        "1,0,0\n2,1.5,0\n3,0,-2\n",
        "A 0 0\nB 1.5 0\nC 0 -2\n",
        "first point\t0\t0\ntip\t1.5\t0\nlast one\t0\t-2\n",
        "# y (mm) x (mm) weight\n0 0 1\n0 1.5 5\n-2 0 3\n",
        ",x,y,note\n0,0,0,\n1,1.5,0,tip\n2,0,-2,\n",
        "normal x,normal y,x,y\n1,2,0,0\n3,4,1.5,0\n5,6,0,-2\n",
        "3\n0 0\n1.5 0\n0 -2\nEND\n"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const outline_facts facts = outline_of(csv, forms[i]);
        require(facts.loops == 1 && facts.arcs == 0 && facts.corners == 3);
        assert_near(facts.centroid, CMPLX(0.5, -0.75), 1e-12);
    }
}

static void coarse_rounding_makes_no_corners(void **state) {
    (void)state;
    enum { POINTS = 20000 };
    static char text[POINTS * 16];
    size_t used = 0;
    for (int i = 0; i < POINTS; i++) {
        const double t = 2 * M_PI * i / POINTS;
        used +=
            (size_t)snprintf(text + used, sizeof text - used, "%.3f,%.3f\n", 1.5 * cos(t), sin(t));
    }
    const outline_facts facts = outline_of(csv, text);
    require(facts.loops == 1 && facts.corners == 0);
    assert_near(facts.area, 1.5 * M_PI, 1e-3);
}

static void loops_are_told_apart(void **state) {
    (void)state;
    const char *const forms[] = {
        "0,0\n4,0\n4,4\n0,4\n\n1,1\n2,1\n2,2\n1,2\n",
        "0,0\n4,0\n4,4\n0,4\n0,0\n1,1\n2,1\n2,2\n1,2\n1,1\n",
        "0,0\n4,0\n4,4\n0,4\nNaN,NaN\n1,1\n2,1\n2,2\n1,2\n",
        "loop,x,y\na,0,0\na,4,0\na,4,4\na,0,4\nb,1,1\nb,2,1\nb,2,2\nb,1,2\n"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const outline_facts facts = outline_of(csv, forms[i]);
        assert_int_equal(facts.loops, 2);
        assert_near(facts.area, 15.0, 1e-11);
    }
}

/* Points of the unit circle, with a blank line after the one at `blank`. */
static const char *arc_text(int count, double angle, int blank) {
    static char text[8192];
    for (int i = 0, used = 0; i < count; i++)
        used += snprintf(text + used, sizeof text - (size_t)used, "%.15f %.15f\n%s",
                         cos(angle * i / count), sin(angle * i / count), i == blank ? "\n" : "");
    return text;
}

static void closure_follows_the_points_or_the_key(void **state) {
    (void)state;
    for (int blank = 0; blank < 100; blank += 7)
        assert_near(outline_of(dat, arc_text(100, 2 * M_PI, blank)).area, M_PI, 1e-6);
    assert_int_equal(outline_of(csv, arc_text(100, 6.0, -1)).arcs, 1);
    assert_int_equal(outline_of(csv, "0 0\n1 1\n2 2\n").arcs, 1);
    const cw_geometry_file open = {"p.csv", .closure = CW_CLOSURE_OPEN};
    const cw_geometry_file closed = {"p.csv", .closure = CW_CLOSURE_CLOSED};
    assert_int_equal(outline_of(open, "0 0\n1 0\n1 1\n").arcs, 1);
    assert_int_equal(outline_of(closed, arc_text(100, M_PI, -1)).corners, 2);
    const cw_geometry_file linear = {"p.csv", .interpolate = CW_FILE_LINEAR};
    assert_near(outline_of(linear, arc_text(24, 2 * M_PI, -1)).area, 12 * sin(M_PI / 12), 1e-12);
}

static void damage_and_doubt_are_refused_with_the_line(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"", "p.csv:1: the file is empty"},
        {"x,y\n", "p.csv:1: no row"},
        {"1,2\n", "p.csv:1: this point stands alone"},
        {"0,0\n1,0\n1,1\n0,", "p.csv:4: column 2 has no number"},
        {"0,0\n1,O\n1,1\n", "p.csv:2: 'O' in column 2"},
        {"0,0\n1,0\noops\n1,1\n", "p.csv:3: 'oops'"},
        {"x,y\n0,abc\n1,0\n1,1\n0,1\n", "p.csv:2: 'abc'"},
        {"0.0x 0\n1 0\n1 1\n0 1\n", "p.csv:1: '0.0x'"},
        {"0,0\n1,0\n#N/A,1\n0,1\n", "p.csv:3: '#N/A'"},
        {"0,0\n1,0\n\n1,inf\n0,1\n", "p.csv:4: 'inf'"},
        {"0,0\n1,5,0,5\n0,1\n", "p.csv:2: this row has 4 numbers"},
        {"0,5,0,5\n1,5,0,25\n0,5,1,5\n", "decimals have commas"},
        {"0;0\n1,5;0\n0;2.5\n", "one decimal mark"},
        {"0\t0\n1,200\t0\n0\t800\n", "p.csv:2: the comma"},
        {"0,0,0\n1,0,0\n1,1,0.1\n0,1,0\n", "p.csv:3: the geometry is not planar"},
        {"0 0 0\n1 0 0\n0 1 1.0\n", "p.csv:3: the geometry is not planar"},
        {"x,y_upper,y_lower\n0,0,0\n1,1,-1\n2,0,0\n", "more than one column"},
        {"r,theta\n1,0\n1,120\n1,240\n", "Cartesian"},
        {"0,0\n1,0\n\n1,1\n0,1\n", "p.csv:4: it is unclear"},
        {"0,0\n1,1\n1,0\n0,1\n", "(0.5, 0.5)"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        outline_facts facts;
        cw_error err;
        assert_refusal(outline_read(csv, cases[i][0], &facts, &err), err, cases[i][1]);
    }
}

static void too_many_rows_are_refused(void **state) {
    (void)state;
    const size_t rows = 1100000;
    char *text = test_calloc(4 * rows + 1, 1);
    for (size_t i = 0; i < 4 * rows; i++)
        text[i] = "0,1\n"[i % 4];
    outline_facts facts;
    cw_error err;
    assert_refusal(outline_read(csv, text, &facts, &err), err, "limit of 1000000 rows");
    test_free(text);
}

/* y = 0.15 sqrt(x) (1 - x) + base x, at 13 stations, so coarse that the nose turns by 80 degrees.
 * `stations` lists pairs from one to another, negative for the lower surface, and ends with 99. */
static const char *airfoil_text(const char *heading, double base, const int *stations) {
    static char text[2048];
    int used = snprintf(text, sizeof text, "%s", heading);
    for (; stations[0] != 99; stations += 2) {
        const int step = stations[1] > stations[0] ? 1 : -1;
        for (int i = stations[0]; i != stations[1] + step; i += step) {
            const double root = sin(M_PI * i / 24), x = root * root;
            used += snprintf(text + used, sizeof text - (size_t)used, "%.7f %.7f\n", x,
                             0.15 * root * (1 - x) + base * root * fabs(root));
        }
    }
    return text;
}

static void airfoil_layouts_agree_and_keep_a_round_nose(void **state) {
    (void)state;
    for (int open = 0; open <= 1; open++) {
        const double base = 0.002 * open;
        const outline_facts selig =
            outline_of(dat, airfoil_text("NACA 63 215\n", base, (const int[]){12, -12, 99}));
        const outline_facts lednicer = outline_of(
            dat, airfoil_text("2412\n14. 12.\n\n", base, (const int[]){0, 12, 0, -12, 99}));
        require(selig.loops == 1 && selig.corners == 1u + (unsigned)open);
        assert_near(selig.area, 0.08 + base, 1e-4);
        require(lednicer.area == selig.area && lednicer.centroid == selig.centroid);
    }
}

static void airfoils_cut_short_are_refused(void **state) {
    (void)state;
    outline_facts facts;
    cw_error err;
    for (int last = 6; last > -11; last--) {
        const char *text = airfoil_text("A\n", 0.0, (const int[]){12, last, 99});
        assert_refusal(outline_read(dat, text, &facts, &err), err, "cut short");
    }
    const int *const cuts[] = {(const int[]){0, 12, 0, -11, 99}, (const int[]){0, 7, 99}};
    for (size_t i = 0; i < 2; i++)
        assert_refusal(outline_read(dat, airfoil_text("A\n13 13\n", 0.0, cuts[i]), &facts, &err),
                       err, "line 2 promises");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_gives_the_same_triangle),
        cmocka_unit_test(coarse_rounding_makes_no_corners),
        cmocka_unit_test(loops_are_told_apart),
        cmocka_unit_test(closure_follows_the_points_or_the_key),
        cmocka_unit_test(damage_and_doubt_are_refused_with_the_line),
        cmocka_unit_test(too_many_rows_are_refused),
        cmocka_unit_test(airfoil_layouts_agree_and_keep_a_round_nose),
        cmocka_unit_test(airfoils_cut_short_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
