#include "support/input.h"

#include "io/material_table.h"

#include <stdio.h>

static cw_status index_at(const char *text, const char *unit, double wavelength, double frequency,
                          cw_complex *index, cw_error *err) {
    cw_files *files = files_holding("m.csv", text, strlen(text));
    cw_material_table *table;
    cw_status status = cw_material_table_read(files, "m.csv", unit, &table, err);
    if (status == CW_OK)
        status = cw_material_table_index(table, wavelength, frequency, index, err);
    cw_material_table_free(table);
    cw_files_free(files);
    return status;
}

static void published_forms_give_the_same_index(void **state) {
    (void)state;
    const char *const cases[][2] = {
        {"wavelength (nm),n,k\n400,1,0.5\n800,3,2.5\n", NULL},
        {"Film of 50 nm\n# Wavelength in \xB5m n k\n0.8 3 2.5\n0.4 1 0.5\n", NULL},
        {"\"Wavelength, \u00B5m\";K;N\n0,4;0,5;1\n0,8;2,5;3\n", NULL},
        {"wl,n\n0.4,1\n0.8,3\n\nwl,k\n0.45,0\n0.55,2\n", "um"},
        {"400 1 0.5\n400 1 0.5\n800 3 2.5\n", "nm"},
        {"lambda\tRefractive index\tExtinction coefficient\n[nm]\t-\t-\n400\t1\t0.5\n800\t3\t2.5",
         NULL},
        {"wl\uFF08nm\uFF09,n,k\n-,-,-\n400,1,0.5\n800,3,2.5\n```\n", NULL},
        {"freq_THz,n,k\n500,1,0.5\n900,3,2.5\n", NULL},
        {"Wavenumber (cm^-1),n,k\n10000,1,0.5\n50000,3,2.5\n", NULL},
        {"Energy [eV] Re(n) Im(n)\n2.381400618154315 1 0.5\n2.781400618154315 3 2.5\n", NULL},
        {"nm,n,k\n400,0,0\n500,1.5,1\n", NULL}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_complex index = NAN;
        cw_error err;
        assert_ok(index_at(cases[i][0], cases[i][1], 500e-9, 600e12, &index, &err), err);
        assert_near(index, CMPLX(1.5, 1.0), 1e-12);
    }
}

static void nothing_is_guessed(void **state) {
    (void)state;
    const char *const cases[][3] = {
        {"Film of 50 nm\nwl,n,k\n400,1,0\n800,1,0\n", NULL, "m.csv:3: no header gives the unit"},
        {"wl (10^-6 m),n,k\n0.4,1,0\n0.8,1,0\n", NULL, "no header gives the unit"},
        {"wl (nm),n,k\n400,1,0\n800,1,0\n", "um", "make them agree"},
        {"400,1,0\n800,1,0\n", "furlong", "is not known"},
        {"nm,eps1,eps2\n400,1,0\n800,1,0\n", "nm", "other than n and k"},
        {"nm,n,k\n400,1,\n800,1,\n", NULL, "m.csv:2: the header names k"},
        {"nm n k\n400 1\n800 1\n", "nm", "m.csv:2: the header names k"},
        {"nm,n,T\n400,1,20\n800,1,20\n", NULL, "only one"},
        {"400,1,0,7\n800,1,0,7\n", "nm", "unclear which columns"},
        {"nm,n,k\n400,1,0\n800,1,-0.1\n", NULL, "m.csv:3: n or k is -0.1"},
        {"nm,n,k\n400,1,0\n800,1,0\n600,1,0\n", NULL, "m.csv:4: 600 follows 800"},
        {"nm,n,k\n400,1,0\n800,1\n", NULL, "m.csv:3: column 3"},
        {"nm,n,k\n501,1,0\n800,1,0\n", NULL, "500 nm lies outside"},
        {"THz,n,k\n1,1,0\n900,1,0\n", NULL, "frequency is not known"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        cw_complex index;
        cw_error err;
        assert_refusal(index_at(cases[i][0], cases[i][1], 500e-9, 0.0, &index, &err), err,
                       cases[i][2]);
    }
}

static cw_status index_under(const char *heading, char separator, const char *unit,
                             cw_complex *index, cw_error *err) {
    char text[256];
    snprintf(text, sizeof text, "%s\n400%c1%c0.5\n800%c3%c2.5\n", heading, separator, separator,
             separator, separator);
    return index_at(text, unit, 500e-9, 0.0, index, err);
}

static void titles_and_spellings_of_n_and_k_are_read(void **state) {
    (void)state;
    const char *const headings[][2] = {{"nm,n',n''", ","},
                                       {"nm,\"n\",\"k\"", ","},
                                       {"nm,nr,ni", ","},
                                       {"nm,n_r,n_i", ","},
                                       {"nm,n1,n2", ","},
                                       {"wl,Index,Extinction", ","},
                                       {"nm n\u2032 n\u2033", " "},
                                       {"Johnson and Christy", " "},
                                       {"Gold index data", " "},
                                       {"# 50 nm gold film", " "},
                                       {"Gold, evaporated, annealed", ","},
                                       {"Gold,,", ","},
                                       {"sample,gold,film\nnm,n,k", ","}};
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        cw_complex index = NAN;
        cw_error err;
        assert_ok(index_under(headings[i][0], headings[i][1][0], "nm", &index, &err), err);
        assert_near(index, CMPLX(1.5, 1.0), 1e-12);
    }
}

static void other_quantities_are_refused_with_or_without_a_unit(void **state) {
    (void)state;
    const char *const cases[][3] = {
        {"wavelength (nm),er,tand", ",", "'er'"},
        {"x,Dk,Df", ",", "'Dk'"},
        {"x epsr epsi", " ", "'epsr'"},
        {"wl, dielectric constant, loss tangent", ",", "'dielectric constant'"},
        {"# Wavelength in nm er tand", " ", "'er'"},
        {"wl\ter\ttand\nnm\t-\t-", "\t", "'er'"},
        {"nm,e',e''", ",", "'e'"},
        {"nm,no,ne", ",", "only one"},
        {"nm,n-1,k", ",", "only one"},
        {"nm,n,k (x1e-3)", ",", "no factor"},
        {"Permittivity of gold", " ", "other than n and k"}};
    for (size_t i = 0; i < 2 * (sizeof cases / sizeof *cases); i++) {
        const char *const *c = cases[i / 2];
        cw_complex index;
        cw_error err;
        assert_refusal(index_under(c[0], c[1][0], i % 2 ? "nm" : NULL, &index, &err), err, c[2]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(titles_and_spellings_of_n_and_k_are_read),
        cmocka_unit_test(other_quantities_are_refused_with_or_without_a_unit),
        cmocka_unit_test(published_forms_give_the_same_index),
        cmocka_unit_test(nothing_is_guessed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
