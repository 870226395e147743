/* The yardstick of the whole-process benchmarks: prints the seconds of one bare zgetrf. */
#include "base/machine.h"
#include "base/numbers.h"
#include "base/progress.h"

#include <cblas.h>
#include <lapacke.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>

enum { ORDER = 4750 };

int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "--describe") == 0) {
        printf("Threads: %d. OpenBLAS kernel: %s.\n", omp_get_max_threads(),
               openblas_get_corename());
        return 0;
    }
    static int pivots[ORDER];
    cw_complex *matrix = cw_allocate_large((size_t)ORDER * ORDER, sizeof *matrix);
    if (!matrix)
        return 1;
    int seed[] = {1, 2, 3, 5};
    LAPACKE_zlarnv_work(2, seed, ORDER * ORDER, matrix);
    const double start = cw_seconds();
    const int info = LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, ORDER, ORDER, matrix, ORDER, pivots);
    printf("%.4f\n", cw_seconds() - start);
    free(matrix);
    return info != 0;
}
