/* What the whole-process benchmarks are measured against.
 *     yardstick lu        seconds of one bare zgetrf
 *     yardstick kernel    seconds for each source-target pair of the bare vector kernel
 *     yardstick describe  the threads and the OpenBLAS kernel that both use */
#include "base/machine.h"
#include "base/progress.h"
#include "special/hankel.h"

#include <cblas.h>
#include <lapacke.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>

enum { ORDER = 4750, BATCH = 256, BATCHES = 400000 };

static int time_lu(void) {
    static int pivots[ORDER];
    cw_complex *matrix = cw_allocate_large((size_t)ORDER * ORDER, sizeof *matrix);
    if (!matrix)
        return 1;
    int seed[] = {1, 2, 3, 5};
    LAPACKE_zlarnv_work(2, seed, ORDER * ORDER, matrix);
    const double start = cw_seconds();
    const int info = LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, ORDER, ORDER, matrix, ORDER, pivots);
    printf("%g\n", cw_seconds() - start);
    free(matrix);
    return info != 0;
}

/* At k = 100, on distances like those from a body to a map round it. */
static int time_kernel(void) {
    double distances[BATCH];
    for (int i = 0; i < BATCH; i++)
        distances[i] = 0.5 + 4.0 * i / BATCH;
    const double start = cw_seconds();
#pragma omp parallel for
    for (int batch = 0; batch < BATCHES; batch++) {
        double parts[4][BATCH];
        cw_hankel(100.0, BATCH, distances,
                  (cw_hankel_arrays){parts[0], parts[1], parts[2], parts[3]});
    }
    printf("%g\n", (cw_seconds() - start) / BATCH / BATCHES);
    return 0;
}

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "lu") == 0)
        return time_lu();
    if (argc > 1 && strcmp(argv[1], "kernel") == 0)
        return time_kernel();
    printf("Threads: %d. OpenBLAS kernel: %s.\n", omp_get_max_threads(), openblas_get_corename());
    return 0;
}
