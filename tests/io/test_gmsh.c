#include "support/outline_file.h"

#include <stdio.h>

/* A quarter of the disk of radius 2, written by Gmsh 4.8 in triangles or quadrangles of order 3 to
 * 5. Its surface is in two groups, and its arc, in two of the files, in the group "rim". */
#define SEEDS "tests/fuzz/seeds/gmsh/"
static const char *const sectors[] = {SEEDS "sector-2.msh", SEEDS "sector-4-binary.msh",
                                      SEEDS "sector-2-binary.msh", SEEDS "sector-4.msh"};

static void every_format_gives_the_sector(void **state) {
    (void)state;
    const char *const groups[] = {NULL, "sector", "AGAIN", "7"};
    for (size_t i = 0; i < 4; i++)
        for (size_t j = 0; j < 4; j++) {
            const outline_facts facts =
                outline_of((cw_geometry_file){sectors[i], .group = groups[j]}, NULL);
            require(facts.loops == 1 && facts.arcs == 0);
            /* The cubic elements of the other two files meet at slight but real angles. */
            if (i == 1 || i == 2)
                assert_int_equal(facts.corners, 3);
            assert_near(facts.area, M_PI, 2e-4);
        }
}

static void groups_pick_curves(void **state) {
    (void)state;
    for (size_t i = 0; i < 2; i++) {
        const outline_facts rim = outline_of((cw_geometry_file){sectors[i], .group = "rim"}, NULL);
        require(rim.loops == 0 && rim.arcs == 1);
        assert_near(rim.length, M_PI, 1e-4);
    }
    cw_geometry_file duct = {.path = "meshes/duct.msh"};
    assert_near(outline_of(duct, NULL).area, 2.4 - M_PI * 0.35 * 0.35, 1e-6);
    duct.group = "walls";
    assert_near(outline_of(duct, NULL).area, 2.4, 1e-12);
    duct.group = "lid";
    outline_facts facts;
    cw_error err;
    assert_refusal(outline_read(duct, NULL, &facts, &err), err, "'walls', 'bore'");
}

static cw_status read_square(const char *last_node, const char *elements, outline_facts *facts,
                             cw_error *err) {
    char text[512];
    snprintf(text, sizeof text,
             "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n"
             "2 1 0 0\n3 1 1 0\n%s\n$EndNodes\n$Elements\n%s\n$EndElements\n",
             last_node, elements);
    return outline_read((cw_geometry_file){.path = "m.msh"}, text, facts, err);
}

static void outlines_come_from_lines_or_faces(void **state) {
    (void)state;
    const char *const forms[] = {"4\n1 1 0 3 9\n2 1 0 2 1\n3 1 0 1 9\n4 1 0 2 3",
                                 "1\n1 3 0 1 2 3 9", "3\n1 2 0 1 2 3\n2 2 0 1 9 3\n3 1 0 3 1",
                                 "3\n1 2 0 1 2 3\n2 2 0 3 2 1\n3 2 0 3 9 1"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        outline_facts facts;
        cw_error err;
        assert_ok(read_square("9 0 1 0", forms[i], &facts, &err), err);
        assert_near(facts.area, 1.0, 1e-12);
    }
}

static void damage_is_refused_with_the_line(void **state) {
    (void)state;
    const char *const cases[][3] = {
        {"9 0 1 0.5", "1\n1 3 0 1 2 3 9", "m.msh:9: the geometry is not planar"},
        {"9 0 one 0", "1\n1 3 0 1 2 3 9", "m.msh:9: expected a finite number"},
        {"3 0 1 0", "1\n1 2 0 1 2 3", "given twice"},
        {"9 0 1 0", "1\n1 3 0 1 2 3 8", "m.msh:13: an element uses node 8"},
        {"9 0 1 0", "1\n1 4 0 1 2 3 9", "m.msh:13: element type 4"},
        {"9 0 1 0", "2\n1 3 0 1 2 3 9", "fewer entries"},
        {"9 0 1 0", "1\n1 2 0 1 2 3\n2 2 0 1 3 9", "more entries"},
        {"9 0 1 0", "999999999999", "the limit"},
        {"9 0 1 0", "0", "no lines"},
        {"9 0 1 0", "3\n1 2 0 1 2 3\n2 2 0 1 9 3\n3 1 1 5 3 1", "'group'"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        outline_facts facts;
        cw_error err;
        assert_refusal(read_square(cases[i][0], cases[i][1], &facts, &err), err, cases[i][2]);
    }
    for (size_t i = 0; i < 4; i++)
        assert_cuts_refused(sectors[i]);
}

/* A hexagon whose top corners turn by only 17 degrees, with one to three elements to a side. */
static void straight_entities_keep_their_corners(void **state) {
    (void)state;
    const char *const meshes[] = {SEEDS "chamfer-2.msh", SEEDS "chamfer-4.msh",
                                  SEEDS "chamfer-faces.msh"};
    for (size_t i = 0; i < sizeof meshes / sizeof *meshes; i++) {
        const outline_facts facts = outline_of((cw_geometry_file){.path = meshes[i]}, NULL);
        assert_int_equal(facts.corners, 6);
        assert_near(facts.area, 2.1, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(straight_entities_keep_their_corners),
                                       cmocka_unit_test(every_format_gives_the_sector),
                                       cmocka_unit_test(groups_pick_curves),
                                       cmocka_unit_test(outlines_come_from_lines_or_faces),
                                       cmocka_unit_test(damage_is_refused_with_the_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
