/* Run alone, or under a launcher with the number of ranks as its argument. The program then owns
 * MPI, as a simulation that calls the library would. */
#include "chebwave/chebwave.h"
#include "support/check.h"
#include "support/scratch.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

#ifdef CW_TEST_WITH_MPI
#include <mpi.h>
#endif

static int ranks = 1;
static cw_error err;

static void every_rank_gets_the_distributed_answer(void **state) {
    (void)state;
    cw_scene *scene;
    cw_settings *settings;
    cw_solver *solver;
    cw_query *query;
    cw_result *result;
    const int threads = omp_get_max_threads();
    assert_ok(cw_cluster_start(&err), err);
    assert_int_equal(cw_cluster_size(), ranks);
    assert_ok(cw_scene_create(&scene, &err), err);
    assert_ok(cw_scene_add_kite(scene, &err), err);
    assert_ok(cw_settings_create(&settings, &err), err);
    assert_ok(cw_settings_set_solver(settings, CW_SOLVER_DISTRIBUTED, &err), err);
    assert_ok(cw_settings_set_discretization(settings, 16, 40, &err), err);
    assert_ok(cw_solver_create(scene, 1, settings, &solver, &err), err);
    assert_ok(cw_query_create(&query, &err), err);
    assert_ok(cw_query_add_plane_wave(query, 0, &err), err);
    assert_ok(cw_query_set_far_field(query, 1, (double[]){0}, &err), err);
    assert_ok(cw_solver_solve(solver, query, &result, &err), err);
    const double *far = cw_result_data(result, CW_DATA_FAR_FIELD, NULL);
    /* From Colton and Kress. */
    assert_near(CMPLX(far[0], far[1]), CMPLX(-1.627457503695, 0.602225912525), 2e-8);
    cw_result_free(result);
    cw_query_free(query);
    cw_solver_free(solver);
    cw_settings_free(settings);
    cw_scene_free(scene);
    assert_ok(cw_cluster_finish(CW_OK, &err), err);
    require(cw_cluster_size() == 1 && omp_get_max_threads() == threads);
}

static cw_status run(const char *config, const char *output) {
    cw_job *job;
    assert_ok(cw_job_parse(config, "config", &job, &err), err);
    const cw_status status = cw_job_run(job, output, 0, &err);
    cw_job_free(job);
    return status;
}

/* Each rank has a folder of its own here, which shows who writes. */
static void jobs_are_shared_until_the_finish(void **state) {
    (void)state;
    static const char sweep[] = "wavenumber: [1, 2, 3]\nincident: {plane_wave: 0}\n"
                                "bodies: [{shape: kite, boundary: soft}]\n";
    static const char dipole[] = "problem: wire\nfrequency: 3e8\n"
                                 "wires: [{length: 0.5, radius: 1e-3, feed: {gap: 0.01}}]\n";
    assert_ok(cw_cluster_start(&err), err);
    assert_ok(run(sweep, "a.h5"), err);
    assert_ok(run(dipole, "b.h5"), err);
    assert_int_equal(scratch_file_count(), cw_cluster_rank() == 0 ? 2 : 0);
    const cw_status status = run(sweep, "missing/a.h5");
    require(status == CW_ERR_IO && strstr(err.message, "missing/a.h5"));
    require(cw_cluster_finish(status, &err) == CW_ERR_IO);
    assert_ok(run(sweep, "alone.h5"), err);
    assert_int_equal(scratch_file_count(), cw_cluster_rank() == 0 ? 3 : 1);
}

static void one_rank_s_failure_reaches_all(void **state) {
    (void)state;
    assert_ok(cw_cluster_start(&err), err);
    const cw_status status =
        cw_cluster_rank() == ranks - 1
            ? cw_fail(&err, CW_ERR_MEMORY, "the last rank's trouble")
            : run("wavenumber: 1\nmonostatic: 0\nbodies: [{shape: kite, boundary: soft}]", "a.h5");
    require(cw_cluster_finish(status, &err) == CW_ERR_MEMORY);
    assert_string_equal(err.message, "the last rank's trouble");
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_rank_gets_the_distributed_answer),
                                       scratch_test(jobs_are_shared_until_the_finish),
                                       scratch_test(one_rank_s_failure_reaches_all)};
    ranks = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1;
#ifdef CW_TEST_WITH_MPI
    if (ranks > 1) {
        /* A message of the host's stays in flight throughout, with the tag that the library uses.
         */
        int threading, rank, received = -1;
        MPI_Request request;
        MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank);
        MPI_Isend(&rank, 1, MPI_INT, ranks - 1 - rank, 0, MPI_COMM_WORLD, &request);
        const int failures = cmocka_run_group_tests(tests, NULL, NULL);
        MPI_Recv(&received, 1, MPI_INT, ranks - 1 - rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        MPI_Wait(&request, MPI_STATUS_IGNORE);
        MPI_Finalize();
        return failures + (received != ranks - 1 - rank) + (cw_cluster_start(&err) == CW_OK);
    }
#endif
    return cmocka_run_group_tests(tests, NULL, NULL);
}
