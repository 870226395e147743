#include "chebwave/job.h"
#include "chebwave/stored.h"
#include "support/curves.h"
#include "support/failing_memory.h"
#include "support/scratch.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

static const char kite[] = "wavenumber: [3, 1]\nincident: {plane_wave: [90, 0]}\n"
                           "far_field: [0, 90, 180]\nbodies: [{shape: kite, boundary: soft}]\n"
                           "near_field: {x: [-3, 0, 3], y: [-3, 3]}\n";
static const char dipole[] = "problem: wire\nfrequency: [2.9e8, 3e8]\ntolerance: 1e-3\n"
                             "wires: [{length: 0.5, radius: 1e-3, feed: {gap: 0.01}}]\n";
static cw_error err;

static cw_stored *solve(const char *config, const char *path) {
    cw_job *job;
    cw_stored *stored;
    assert_ok(cw_job_parse(config, "config", &job, &err), err);
    assert_ok(cw_job_run(job, path, 0, &err), err);
    cw_job_free(job);
    assert_ok(cw_stored_open(path, &stored, &err), err);
    return stored;
}

static const char *start_of(const char *path) {
    static char bytes[1024];
    FILE *file = fopen(path, "rb");
    require(file);
    bytes[fread(bytes, 1, sizeof bytes - 1, file)] = '\0';
    fclose(file);
    return bytes;
}

static void a_table_holds_the_chosen_step_and_source(void **state) {
    (void)state;
    cw_stored *stored = solve(kite, "a.h5");
    assert_ok(cw_stored_set(stored, CW_STORED_WAVELENGTH, 6.28, &err), err);
    assert_ok(cw_stored_set(stored, CW_STORED_SOURCE, 2, &err), err);
    assert_ok(cw_stored_export(stored, NULL, "a.csv", &err), err);
    const char *text = start_of("a.csv"), *first_row = strchr(text, '\n') + 1;
    const char *value = strstr(text, "-1.627457"); /* from Colton and Kress */
    require(value && value < strchr(first_row, '\n'));
    assert_refused(cw_stored_export(stored, "nothing", "a.csv", &err), err, "far-field");
    assert_refused(cw_stored_export(stored, NULL, "a.h5", &err), err, "the result itself");
    assert_refused(cw_stored_set(stored, CW_STORED_SOURCE, 1.5, &err), err, "source");
    assert_refused(cw_stored_set(stored, CW_STORED_DPI, 5, &err), err, "from 30");
    assert_refused(cw_stored_set(stored, CW_STORED_RANGE, NAN, &err), err, "above 0");
    assert_refused(cw_stored_set(stored, (cw_stored_option)99, 1, &err), err, "unknown");
    cw_stored_close(stored);
    assert_refused(cw_stored_open("a.csv", &stored, &err), err, "a.csv");
    require(!stored);
}

static int png_width(const char *path) {
    const unsigned char *bytes = (const unsigned char *)start_of(path);
    require(memcmp(bytes + 1, "PNG", 3) == 0);
    return bytes[18] << 8 | bytes[19];
}

static void threads_draw_at_their_own_resolutions(void **state) {
    (void)state;
    cw_stored *stored[] = {solve(kite, "a.h5"), solve(kite, "b.h5")};
    const char *const paths[] = {"a.png", "b.png"};
    cw_status statuses[2];
#pragma omp parallel for num_threads(2)
    for (int i = 0; i < 2; i++) {
        statuses[i] = cw_stored_set(stored[i], CW_STORED_DPI, 72 * (i + 1), NULL);
        if (statuses[i] == CW_OK)
            statuses[i] = cw_stored_plot(stored[i], "polar", paths[i], NULL);
        cw_stored_close(stored[i]);
    }
    require(statuses[0] == CW_OK && statuses[1] == CW_OK);
    assert_near(png_width("b.png"), 2 * png_width("a.png"), 1);
}

typedef cw_status (*writer)(cw_stored *, const char *, const char *, cw_error *);

static void fail_each_allocation(cw_stored *stored, writer write, const char *name,
                                 const char *path) {
    const size_t files = scratch_file_count() + 1;
    countdown = -1;
    assert_ok(write(stored, name, path, &err), err);
    const long allocations = -1 - countdown;
    require(allocations > 0);
    for (long i = 0; i < allocations; i++) {
        FILE *earlier = fopen(path, "w");
        require(earlier && fputs("earlier", earlier) >= 0 && fclose(earlier) == 0);
        countdown = i;
        const cw_status status = write(stored, name, path, &err);
        countdown = -1;
        if (status != CW_ERR_MEMORY || !strstr(err.message, "memory"))
            fail_msg("allocation %ld for %s gave status %d: %s", i, name, status, err.message);
        assert_string_equal(start_of(path), "earlier");
        assert_int_equal(scratch_file_count(), files);
    }
    remove(path);
}

static void a_failed_allocation_keeps_the_earlier_file(void **state) {
    (void)state;
    omp_set_num_threads(1);
    const struct {
        const char *config, *pictures[8], *tables[6];
    } results[] = {
        {kite,
         {"pattern", "polar", "field", "geometry", "cross-section", "surface"},
         {"far-field", "near-field", "/wavenumber"}},
        {dipole, {"impedance", "smith", "current", "pattern"}, {"impedance", "pattern"}}};
    for (size_t i = 0; i < 2; i++) {
        cw_stored *stored = solve(results[i].config, "a.h5");
        for (const char *const *name = results[i].pictures; *name; name++)
            fail_each_allocation(stored, cw_stored_plot, *name, "a.svg");
        for (const char *const *name = results[i].tables; *name; name++)
            fail_each_allocation(stored, cw_stored_export, *name, "a.csv");
        if (results[i].config == dipole)
            fail_each_allocation(stored, cw_stored_export, NULL, "a.s1p");
        cw_stored_close(stored);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {scratch_test(a_table_holds_the_chosen_step_and_source),
                                       scratch_test(threads_draw_at_their_own_resolutions),
                                       scratch_test(a_failed_allocation_keeps_the_earlier_file)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
