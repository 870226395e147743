#include "chebwave/job.h"
#include "io/store.h"
#include "support/check.h"
#include "support/failing_memory.h"
#include "support/scratch.h"

#include <omp.h>
#include <stdio.h>
#include <string.h>

static const char kite[] = "wavenumber: [3, 1]\nincident: {plane_wave: 0}\nfar_field: 0\n"
                           "bodies: [{shape: kite, boundary: soft}]\n";

static cw_error err;

/* Colton and Kress give the value for k = 1. */
static void expect_the_kite(const char *path, double bound) {
    cw_store *store;
    cw_complex forward[2];
    assert_ok(cw_store_open(path, &store, &err), err);
    assert_ok(cw_store_read(store, "/far_field/amplitude", CW_STORE_COMPLEX, CW_SHAPE(2, 1, 1),
                            forward, &err),
              err);
    cw_store_close(store);
    assert_near(forward[1], CMPLX(-1.627457503695, 0.602225912525), 2.0 * bound);
}

static void a_job_is_checked_changed_run_and_repeated(void **state) {
    (void)state;
    cw_job *job;
    assert_ok(cw_job_parse(kite, "kite", &job, &err), err);
    assert_ok(cw_job_set(job, "tolerance=2", &err), err);
    require(cw_job_check(job, NULL) == CW_ERR_INPUT);
    assert_ok(cw_job_set(job, "tolerance=1e-10", &err), err);
    require(cw_job_run(job, "a.h5", 64, &err) == CW_ERR_INPUT);
    assert_ok(cw_job_run(job, "a.h5", 0, &err), err);
    cw_job_free(job);
    assert_ok(cw_job_load("a.h5", &job, &err), err);
    assert_ok(cw_job_run(job, "b.h5", 0, NULL), err);
    cw_job_free(job);
    expect_the_kite("b.h5", 1e-10);
}

/* Two midpoints cannot integrate a logarithm, so a good result would mean that they were unused. */
static void a_rule_from_c_reaches_the_solver_and_the_result(void **state) {
    (void)state;
    cw_job *job;
    cw_panel_rule *rule;
    assert_ok(
        cw_panel_rule_create_custom(2, (double[]){0.25, 0.75}, (double[]){0.5, 0.5}, &rule, &err),
        err);
    assert_ok(cw_job_parse(kite, "kite", &job, &err), err);
    assert_ok(cw_job_set(job, "discretization={order: 16, panels: 12}", &err), err);
    assert_ok(cw_job_set_rule(job, rule, &err), err);
    cw_panel_rule_free(rule);
    require(cw_job_run(job, "a.h5", 0, &err) == CW_INACCURATE);
    cw_job_free(job);
    assert_ok(cw_job_load("a.h5", &job, &err), err);
    require(cw_job_run(job, "b.h5", 0, &err) == CW_INACCURATE);
    assert_ok(cw_job_set_rule(job, NULL, &err), err);
    assert_ok(cw_job_set(job, "tolerance=1e-5", &err), err);
    assert_ok(cw_job_run(job, "b.h5", 0, &err), err);
    cw_job_free(job);
    expect_the_kite("b.h5", 1e-5);
}

static int stop_halfway(void *context, const char *stage, double fraction) {
    return *(bool *)context && strcmp(stage, "sweep") == 0 && fraction >= 0.5;
}

static void the_callback_stops_a_run_that_then_resumes(void **state) {
    (void)state;
    omp_set_num_threads(1);
    cw_job *job;
    bool stopping = true;
    assert_ok(cw_job_parse(kite, "kite", &job, &err), err);
    cw_job_set_progress(job, stop_halfway, &stopping);
    require(cw_job_run(job, "a.h5", 0, &err) == CW_ERR_INTERRUPTED);
    require(strstr(err.message, "keeps 1 of 2"));
    stopping = false;
    assert_ok(cw_job_run(job, "a.h5", CW_JOB_RESUME, &err), err);
    cw_job_free(job);
    expect_the_kite("a.h5", 1e-8);
    require(scratch_file_count() == 1);
}

static cw_status run_quickly(unsigned flags) {
    cw_job *job;
    cw_status status = cw_job_parse(kite, "kite", &job, &err);
    if (status == CW_OK)
        status = cw_job_set(job, "tolerance=1e-3", &err);
    if (status == CW_OK)
        status = cw_job_run(job, "a.h5", flags, &err);
    cw_job_free(job);
    return status;
}

static void a_failed_allocation_keeps_the_earlier_result(void **state) {
    (void)state;
    omp_set_num_threads(1);
    countdown = -1;
    assert_ok(run_quickly(0), err);
    const long allocations = -1 - countdown, stride = allocations / 60 + 1;
    long failures = 0;
    for (long i = 0; i < allocations; i += i < 30 || i > allocations - 30 ? 1 : stride) {
        remove("a.h5.resume");
        countdown = i;
        const cw_status status = run_quickly(0);
        countdown = -1;
        require(status == CW_OK || (status == CW_ERR_MEMORY && strstr(err.message, "memory")));
        failures += status != CW_OK;
        expect_the_kite("a.h5", 1e-3);
        if (status != CW_OK && strstr(err.message, "keeps 1 of 2"))
            assert_ok(run_quickly(CW_JOB_RESUME), err);
        require(scratch_file_count() <= 2);
    }
    require(failures >= 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_job_is_checked_changed_run_and_repeated),
        scratch_test(a_rule_from_c_reaches_the_solver_and_the_result),
        scratch_test(the_callback_stops_a_run_that_then_resumes),
        scratch_test(a_failed_allocation_keeps_the_earlier_result)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
