/* Two ranks of one thread against two threads in double precision. The program starts its own
 * ranks, and tells them the time to beat. */
#include "base/memory.h"
#include "linalg/dense.h"
#include "linalg/ranks.h"

#include <omp.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

enum { SIZE = 8000 };

static void fill(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                 cw_complex *block, size_t stride) {
    (void)context;
    for (size_t j = column; j < column + columns; j++)
        for (size_t i = row; i < row + rows; i++)
            block[(j - column) * stride + i - row] =
                CMPLX((double)((i * j + i) % 8191) - 4095.0, (double)(i * j % 8209) - 4104.0);
}

static cw_status time_solve(double *seconds, cw_error *err) {
    static cw_complex side[SIZE] = {1.0};
    const cw_matrix_source source = {SIZE, 16, fill, NULL};
    const cw_dense_options options = {.distributed = true, .double_only = true};
    const double start = cw_seconds();
    cw_dense *dense;
    CW_TRY(cw_dense_create(&source, &options, &dense, err));
    const cw_status status = cw_dense_solve(dense, 1, side, 1e-12, err);
    cw_dense_free(dense);
    *seconds = cw_seconds() - start;
    return status;
}

static cw_status start_ranks(const char *program, cw_error *err) {
    omp_set_num_threads(2);
    double seconds;
    CW_TRY(time_solve(&seconds, err));
    char text[32];
    snprintf(text, sizeof text, "%.3f", seconds);
    execl(CW_SOURCE_DIR "/scripts/mpirun-here", "mpirun-here", "2", program, text, (char *)NULL);
    return cw_fail(err, CW_ERR_IO, "cannot start scripts/mpirun-here");
}

static cw_status compare(double threaded, cw_error *err) {
    double seconds;
    CW_TRY(time_solve(&seconds, err));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    double bytes = 1024.0 * (double)usage.ru_maxrss, others = bytes;
    cw_ranks_broadcast(1, &others, sizeof others);
    bytes = fmax(bytes, others);
    if (cw_rank() == 0)
        printf(
            "%d unknowns on 2 ranks against 2 threads in double precision | %.2f (%.1f s; "
            "%.1f s) | at most 1.4\n"
            "peak memory of the larger rank against that matrix | %.2f (%.0f MB) | at most 0.6\n",
            SIZE, seconds / threaded, seconds, threaded,
            bytes / (sizeof(cw_complex) * (double)SIZE * SIZE), bytes / 1e6);
    return CW_OK;
}

int main(int argc, char **argv) {
    cw_error err;
    cw_status status = cw_ranks_start(&err);
    if (status == CW_OK)
        status = cw_rank_count() > 1 && argc > 1 ? compare(strtod(argv[1], NULL), &err)
                                                 : start_ranks(argv[0], &err);
    status = cw_ranks_finish(status, &err);
    if (status != CW_OK && cw_rank() == 0)
        fprintf(stderr, "%s\n", err.message);
    return status != CW_OK;
}
