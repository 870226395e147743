/* The dense solver, without the cost of a kernel, against LAPACK's double-precision LU. */
#include "base/machine.h"
#include "linalg/block.h"
#include "linalg/dense.h"

#include <lapacke.h>
#include <stdio.h>
#include <string.h>

enum { SIZE = 3900, SIDES = 360 };

static void copy_block(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                       cw_complex *block, size_t stride) {
    const cw_complex *matrix = context;
    for (size_t j = 0; j < columns; j++)
        memcpy(block + j * stride, matrix + (column + j) * SIZE + row, rows * sizeof *block);
}

/* Random, and about as well conditioned as an equation of the second kind. */
static void make_system(cw_complex *matrix_and_sides) {
    int seed[] = {1, 2, 3, 5};
    LAPACKE_zlarnv_work(2, seed, SIZE * (SIZE + SIDES + 1), matrix_and_sides);
    for (size_t i = 0; i < SIZE; i++)
        matrix_and_sides[i * (SIZE + 1)] += sqrt(SIZE);
}

static cw_status compare(cw_complex *matrix, cw_error *err) {
    const cw_matrix_source source = {SIZE, 1, copy_block, matrix};
    cw_complex *sides = matrix + (size_t)SIZE * SIZE;
    cw_dense *dense;
    const double start = cw_seconds();
    CW_TRY(cw_dense_create(&source, &(cw_dense_options){0}, &dense, err));
    const double factored = cw_seconds();
    cw_status status = cw_dense_solve(dense, 1, sides, 1e-11, err);
    const double solved_one = cw_seconds();
    if (status == CW_OK)
        status = cw_dense_solve(dense, SIDES, sides + SIZE, 1e-11, err);
    const double one = solved_one - start, many = cw_seconds() - solved_one;
    cw_dense_free(dense);
    CW_TRY(status);

    static int pivots[SIZE];
    const double bare_start = cw_seconds();
    cw_block_factor((cw_block){false, SIZE, SIZE, SIZE, matrix}, pivots);
    const double bare = cw_seconds() - bare_start;
    printf("dense fill, LU and refinement of order %d against its zgetrf | %.2f (%.2f s, of which "
           "refinement %.2f s; %.2f s) | below 0.6\n",
           SIZE, one / bare, one, solved_one - factored, bare);
    printf("%d more right-hand sides to 1e-11 against that solve | %.2f (%.2f s) | at most 2\n",
           SIDES, many / one, many);
    return CW_OK;
}

int main(void) {
    cw_complex *matrix = cw_allocate_large((size_t)SIZE * (SIZE + SIDES + 1), sizeof *matrix);
    if (!matrix)
        return 1;
    make_system(matrix);
    cw_error err;
    const cw_status status = compare(matrix, &err);
    if (status != CW_OK)
        fprintf(stderr, "%s\n", err.message);
    free(matrix);
    return status != CW_OK;
}
