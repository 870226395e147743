#include "linalg/mpi/module.h"

#include "chebwave/status.h"

#include <mpi.h>

/* ScaLAPACK has no C header. */
int Csys2blacs_handle(MPI_Comm communicator);
void Cfree_blacs_system_handle(int handle);
void Cblacs_gridinit(int *context, const char *order, int rows, int columns);
void Cblacs_gridinfo(int context, int *rows, int *columns, int *row, int *column);
void Cblacs_gridexit(int context);
void Cblacs_exit(int keep_mpi);
void pzgetrf_(const int *rows, const int *columns, cw_complex *a, const int *a_row,
              const int *a_column, const int *a_layout, int *pivots, int *info);
void pzgetrs_(const char *transpose, const int *size, const int *count, const cw_complex *a,
              const int *a_row, const int *a_column, const int *a_layout, const int *pivots,
              cw_complex *b, const int *b_row, const int *b_column, const int *b_layout, int *info,
              size_t transpose_length);

enum { PIECE = 1 << 24 }; /* items in one message: MPI counts in int */

static const int first = 1;
static int system_handle, grid_context;
static MPI_Comm world; /* a copy, so that a host program's messages stay apart from these */
static int host_owns_mpi;

/* ScaLAPACK's tuning hook: the inner dimension of its local products. Its own 32 starves BLAS. */
CW_API int pilaenv_(const int *context, const char *precision) {
    (void)context;
    (void)precision;
    return 256;
}

static int count_neighbours(void) {
    MPI_Comm machine;
    int count;
    MPI_Comm_split_type(world, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &count);
    MPI_Comm_free(&machine);
    return count;
}

static bool start(cw_grid *grid) {
    int threading, finalized;
    MPI_Finalized(&finalized);
    MPI_Initialized(&host_owns_mpi);
    if (finalized || (!host_owns_mpi &&
                      MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading) != MPI_SUCCESS))
        return false;
    MPI_Comm_dup(MPI_COMM_WORLD, &world);
    MPI_Comm_rank(world, &grid->rank);
    MPI_Comm_size(world, &grid->count);
    grid->neighbours = count_neighbours();
    int sides[2] = {0, 0}; /* the larger comes first; pivoting prefers few rows */
    MPI_Dims_create(grid->count, 2, sides);
    grid_context = system_handle = Csys2blacs_handle(world);
    Cblacs_gridinit(&grid_context, "Row", sides[1], sides[0]);
    Cblacs_gridinfo(grid_context, &grid->rows, &grid->columns, &grid->row, &grid->column);
    return true;
}

static void finish(void) {
    Cblacs_gridexit(grid_context);
    Cfree_blacs_system_handle(system_handle);
    MPI_Comm_free(&world);
    if (host_owns_mpi)
        return;
    Cblacs_exit(1);
    MPI_Finalize();
}

static int piece(size_t done, size_t size) {
    return (int)cw_min_size(PIECE, size - done);
}

static void send_bytes(int to, const void *bytes, size_t size) {
    for (size_t done = 0; done < size; done += PIECE)
        MPI_Send((const char *)bytes + done, piece(done, size), MPI_BYTE, to, 0, world);
}

static void receive_bytes(int from, void *bytes, size_t size) {
    for (size_t done = 0; done < size; done += PIECE)
        MPI_Recv((char *)bytes + done, piece(done, size), MPI_BYTE, from, 0, world,
                 MPI_STATUS_IGNORE);
}

static void broadcast_bytes(int from, void *bytes, size_t size) {
    for (size_t done = 0; done < size; done += PIECE)
        MPI_Bcast((char *)bytes + done, piece(done, size), MPI_BYTE, from, world);
}

static void reduce(double *values, size_t count, MPI_Op operation) {
    for (size_t done = 0; done < count; done += PIECE)
        MPI_Allreduce(MPI_IN_PLACE, values + done, piece(done, count), MPI_DOUBLE, operation,
                      world);
}

static void maximum(double *values, size_t count) {
    reduce(values, count, MPI_MAX);
}

static void sum(double *values, size_t count) {
    reduce(values, count, MPI_SUM);
}

typedef struct {
    int fields[9];
} descriptor;

static descriptor describe(const cw_dealt_matrix *matrix) {
    return (descriptor){{1, grid_context, matrix->rows, matrix->columns, matrix->block,
                         matrix->block, 0, 0, matrix->stride}};
}

static void factor(const cw_dealt_matrix *matrix, int *pivots) {
    const descriptor layout = describe(matrix);
    int info; /* a zero pivot shows on the diagonal, which the caller inspects */
    pzgetrf_(&matrix->rows, &matrix->columns, matrix->entries, &first, &first, layout.fields,
             pivots, &info);
}

static void solve(const cw_dealt_matrix *factors, const int *pivots, const cw_dealt_matrix *sides) {
    const descriptor factor_layout = describe(factors), side_layout = describe(sides);
    int info;
    pzgetrs_("N", &factors->rows, &sides->columns, factors->entries, &first, &first,
             factor_layout.fields, pivots, sides->entries, &first, &first, side_layout.fields,
             &info, 1);
}

CW_API const cw_mpi_module cw_mpi_functions = {
    CW_VERSION,      start,   finish, send_bytes, receive_bytes,
    broadcast_bytes, maximum, sum,    factor,     solve};
