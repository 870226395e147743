#include "io/store.h"
#include "support/check.h"
#include "support/scratch.h"

#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static cw_error err;

/* A sweep of three steps, of which the second is never written. */
static cw_status save(const char *path, bool octave, size_t extras, cw_error *error) {
    const cw_store_header header = {"scattering", "exp(-i omega t)", "k: 5 # λ", octave};
    const cw_complex row[] = {CMPLX(1, 2), CMPLX(3, -4)};
    const int64_t counts[] = {7, 8};
    cw_store *store;
    CW_TRY(cw_store_create(path, &header, &store, error));
    cw_store_write(store, &(cw_dataset){"/a/b/u", CW_STORE_COMPLEX, CW_SHAPE(3, 2), "1", "u"}, NULL,
                   error);
    cw_store_write_slice(store, "/a/b/u", 2, row, error);
    cw_store_write_slice(store, "/a/b/u", 0, row, error);
    cw_store_write(store, &(cw_dataset){"/n", CW_STORE_INTEGER, CW_SHAPE(2), "m", "n"}, counts,
                   error);
    cw_store_write(store, &(cw_dataset){"/none", CW_STORE_REAL, CW_SHAPE(3, 0), "1", ""}, NULL,
                   error);
    cw_store_write_slice(store, "/none", 1, row, error);
    cw_store_write(store, &(cw_dataset){"/raw", CW_STORE_BYTES, CW_SHAPE(3), "1", ""}, "a\0b",
                   error);
    cw_store_write_text(store, "/text", "größe", "words", error);
    for (size_t i = 0; i < extras; i++) {
        char name[40];
        snprintf(name, sizeof name, "/extra/k%zu/value", i);
        cw_store_write(store, &(cw_dataset){name, CW_STORE_REAL, CW_SHAPE(500), "1", ""}, NULL,
                       error);
    }
    return cw_store_commit(store, error);
}

static void assert_text(cw_status status, char **text, const char *expected) {
    assert_ok(status, err);
    assert_string_equal(*text, expected);
    free(*text);
}

static void assert_whole(const char *path) {
    cw_store *store;
    assert_ok(cw_store_open(path, &store, &err), err);
    cw_complex u[6];
    assert_ok(cw_store_read(store, "/a/b/u", CW_STORE_COMPLEX, CW_SHAPE(3, 2), u, &err), err);
    require(u[0] == CMPLX(1, 2) && isnan(creal(u[2])) && isnan(cimag(u[3])));
    assert_ok(
        cw_store_read_slice(store, "/a/b/u", CW_STORE_COMPLEX, CW_SHAPE(3, 2), 2, u + 2, &err),
        err);
    require(u[3] == CMPLX(3, -4));
    double *counts;
    cw_store_shape shape;
    assert_ok(cw_store_load(store, "/n", CW_STORE_REAL, &shape, (void *)&counts, &err), err);
    require(shape.rank == 1 && shape.size[0] == 2 && counts[1] == 8);
    free(counts);
    char raw[3], *text;
    assert_ok(cw_store_read(store, "/raw", CW_STORE_BYTES, CW_SHAPE(3), raw, &err), err);
    assert_memory_equal(raw, "a\0b", 3);
    assert_text(cw_store_read_text(store, "/text", &text, &err), &text, "größe");
    assert_text(cw_store_read_attribute(store, "/", "config", &text, &err), &text, "k: 5 # λ");
    assert_text(cw_store_read_attribute(store, "/n", "units", &text, &err), &text, "m");
    require(cw_store_has(store, "/a/b") && !cw_store_has(store, "/x/y/z"));
    cw_store_close(store);
}

static void both_complex_layouts_come_back(void **state) {
    (void)state;
    for (int octave = 0; octave < 2; octave++) {
        assert_ok(save("r.h5", octave, 0, &err), err);
        assert_whole("r.h5");
    }
}

static void text_is_of_the_one_kind_that_octave_loads(void **state) {
    (void)state;
    assert_ok(save("r.h5", true, 0, &err), err);
    const hid_t file = H5Fopen("r.h5", H5F_ACC_RDONLY, H5P_DEFAULT);
    const hid_t text = H5Dopen2(file, "/text", H5P_DEFAULT), type = H5Dget_type(text);
    require(H5Tis_variable_str(type) == 0 && H5Tget_cset(type) == H5T_CSET_ASCII);
    H5Tclose(type);
    H5Dclose(text);
    H5Fclose(file);
}

static void wrong_shapes_and_types_are_refused(void **state) {
    (void)state;
    cw_store *store;
    cw_complex u[6];
    assert_ok(save("r.h5", false, 0, &err), err);
    assert_ok(cw_store_open("r.h5", &store, &err), err);
    require(cw_store_read(store, "/a/b/u", CW_STORE_COMPLEX, CW_SHAPE(2, 3), u, &err));
    require(strstr(err.message, "r.h5: /a/b/u has the wrong shape"));
    require(cw_store_read(store, "/a/b/u", CW_STORE_REAL, CW_SHAPE(3, 2), u, &err));
    require(cw_store_read_slice(store, "/a/b/u", CW_STORE_COMPLEX, CW_SHAPE(3, 2), 3, u, &err));
    require(cw_store_read(store, "/gone", CW_STORE_REAL, CW_SHAPE(1), u, &err));
    cw_store_listing listing = {0};
    assert_ok(cw_store_list(store, &listing, &err), err);
    assert_int_equal(listing.count, 5);
    assert_string_equal(listing.paths[0], "/a/b/u");
    cw_store_listing_release(&listing);
    cw_store_close(store);
}

static void assert_refused(const char *path, const char *reason) {
    cw_store *store;
    assert_int_equal(cw_store_open(path, &store, &err), CW_ERR_INPUT);
    require(strstr(err.message, reason));
}

static void other_files_are_refused(void **state) {
    (void)state;
    assert_refused("r.h5", "cannot be read");
    assert_refused(".", "not an HDF5 file");
    H5Fclose(H5Fcreate("r.h5", H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
    assert_refused("r.h5", "not a chebwave result");
    assert_ok(save("r.h5", false, 0, &err), err);
    const int newer = CW_FORMAT_VERSION + 1;
    const hid_t file = H5Fopen("r.h5", H5F_ACC_RDWR, H5P_DEFAULT);
    const hid_t version = H5Aopen(file, "format_version", H5P_DEFAULT);
    require(H5Awrite(version, H5T_NATIVE_INT, &newer) >= 0);
    H5Aclose(version);
    H5Fclose(file);
    assert_refused("r.h5", "install a newer release");
    require(truncate("r.h5", 3000) == 0);
    assert_refused("r.h5", "cut short");
}

static void a_full_disk_leaves_the_earlier_result_and_hdf5_whole(void **state) {
    (void)state;
    assert_ok(save("r.h5", false, 0, &err), err);
    for (size_t limit = 1; limit < 200000; limit += 9973) {
        scratch_limit_file_size(limit);
        const cw_status status = save("r.h5", false, 50, &err);
        scratch_limit_file_size(0);
        assert_int_equal(status, CW_ERR_IO);
        require(strstr(err.message, "free some space"));
        assert_int_equal(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_FILE), 0);
        assert_int_equal(scratch_file_count(), 1);
    }
    assert_whole("r.h5");
}

static void a_result_held_open_can_be_replaced(void **state) {
    (void)state;
    assert_ok(save("r.h5", false, 0, &err), err);
    const hid_t viewer = H5Fopen("r.h5", H5F_ACC_RDONLY, H5P_DEFAULT);
    assert_ok(save("r.h5", false, 1, &err), err);
    require(H5Lexists(viewer, "n", H5P_DEFAULT) > 0 && !H5Lexists(viewer, "extra", H5P_DEFAULT));
    H5Fclose(viewer);
    assert_whole("r.h5");
}

static herr_t count_report(hid_t stack, void *count) {
    (void)stack;
    ++*(int *)count;
    return 0;
}

static void the_hosts_error_handler_is_kept_and_not_called(void **state) {
    (void)state;
    static int reports;
    H5Eset_auto2(H5E_DEFAULT, count_report, &reports);
    assert_ok(save("r.h5", false, 0, &err), err);
    assert_whole("r.h5");
    assert_int_equal(reports, 0);
    H5Fopen("missing.h5", H5F_ACC_RDONLY, H5P_DEFAULT);
    assert_int_equal(reports, 1);
}

static void threads_write_separate_results(void **state) {
    (void)state;
    const char *names[] = {"a.h5", "b.h5", "c.h5"};
    int failures = 0;
#pragma omp parallel for num_threads(3) reduction(+ : failures)
    for (int i = 0; i < 3; i++)
        failures += save(names[i], i == 1, 20, NULL) != CW_OK;
    assert_int_equal(failures, 0);
    for (int i = 0; i < 3; i++)
        assert_whole(names[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(both_complex_layouts_come_back),
        scratch_test(text_is_of_the_one_kind_that_octave_loads),
        scratch_test(wrong_shapes_and_types_are_refused),
        scratch_test(other_files_are_refused),
        scratch_test(a_full_disk_leaves_the_earlier_result_and_hdf5_whole),
        scratch_test(a_result_held_open_can_be_replaced),
        scratch_test(the_hosts_error_handler_is_kept_and_not_called),
        scratch_test(threads_write_separate_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
