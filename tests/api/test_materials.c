#include "chebwave/materials.h"
#include "support/curves.h"

static cw_error err;

static cw_complex index_at(const cw_material_table *table, double wavelength, double frequency) {
    double index[2];
    assert_ok(cw_material_table_look_up(table, wavelength, frequency, index, &err), err);
    return CMPLX(index[0], index[1]);
}

static void arrays_are_interpolated_in_their_own_unit(void **state) {
    (void)state;
    const double axis[] = {4, 2, 1}, indices[] = {2, 1, 1.5, 0.5, 1, 0};
    cw_material_table *table;
    assert_ok(cw_material_table_create(3, axis, "um", indices, &table, &err), err);
    assert_near(index_at(table, 3e-6, 0), CMPLX(1.75, 0.75), 1e-15);
    assert_refused(cw_material_table_look_up(table, 5e-6, 0, (double[2]){0}, &err), err, "outside");
    assert_refused(cw_material_table_look_up(table, NAN, 0, (double[2]){0}, &err), err, "outside");
    cw_material_table_free(table);
    assert_ok(cw_material_table_create(3, axis, "GHz", indices, &table, &err), err);
    assert_near(index_at(table, 0, 1.5e9), CMPLX(1.25, 0.25), 1e-15);
    assert_near(index_at(table, 0.299792458 / 2, 0), CMPLX(1.5, 0.5), 1e-15);
    cw_material_table_free(table);
}

static void a_file_gives_its_rows(void **state) {
    (void)state;
    cw_material_table *table;
    assert_ok(cw_material_table_load(CW_SOURCE_DIR "/meshes/drude-metal.csv", NULL, &table, &err),
              err);
    assert_near(index_at(table, 405e-9, 0), CMPLX(0.051758, 1.908172), 1e-12);
    cw_material_table_free(table);
    assert_refused(cw_material_table_load("missing.csv", NULL, &table, &err), err, "missing.csv");
    require(!table);
}

static void bad_arrays_are_refused_with_their_row(void **state) {
    (void)state;
    const double rising[] = {1, 2, 3}, plain[] = {1, 0, 1, 0, 1, 0};
    const struct {
        size_t count;
        const double *axis, *indices;
        const char *unit, *words;
    } cases[] = {{0, rising, plain, "nm", "0 rows"},
                 {3, rising, plain, "furlong", "not known"},
                 {3, rising, plain, NULL, "NULL"},
                 {3, (double[]){1, 3, 2}, plain, "nm", ":3: 2 follows 3"},
                 {2, rising, (double[]){1, 0, 1, -1}, "nm", ":2: n or k"},
                 {2, rising, (double[]){NAN, 0, 1, 0}, "nm", ":1: this row is not finite"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_material_table *table;
        assert_refused(cw_material_table_create(cases[i].count, cases[i].axis, cases[i].unit,
                                                cases[i].indices, &table, &err),
                       err, cases[i].words);
        require(!table);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(arrays_are_interpolated_in_their_own_unit),
                                       cmocka_unit_test(a_file_gives_its_rows),
                                       cmocka_unit_test(bad_arrays_are_refused_with_their_row)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
