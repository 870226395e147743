#include "linalg/ranks.h"

#include "base/machine.h"
#include "linalg/mpi/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ALONE                                                                                      \
    { .count = 1, .neighbours = 1, .rows = 1, .columns = 1 }

/* MPI belongs to the whole process. Only cw_ranks_start and cw_ranks_finish write these. */
static const cw_mpi_module *mpi;
static cw_grid grid = ALONE;
static int launched_rank, threads_before;
static size_t memory_each;

/* The value of the first of these environment variables that is set. */
static int launcher_number(const char *const names[3], int otherwise) {
    for (int i = 0; i < 3; i++) {
        const char *text = getenv(names[i]);
        if (text)
            return (int)strtol(text, NULL, 10);
    }
    return otherwise;
}

static void *open_beside(const char *file, const char *folder) {
    const char *slash = strrchr(file, '/');
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%.*s/%s/chebwave-mpi.so", slash ? (int)(slash - file) : 0, file,
             folder);
    /* MPI's own plugins need its symbols. */
    return slash && access(path, F_OK) == 0 ? dlopen(path, RTLD_NOW | RTLD_GLOBAL) : NULL;
}

/* The module lies beside this code in a build tree, and in the library folder of an installation.
 * This code is part of the shared library, or of the program, for which the loader has no name. */
static void *open_module(void) {
    Dl_info facts;
    struct link_map *self = NULL;
    char program[PATH_MAX] = "";
    dladdr1(&grid, &facts, (void **)&self, RTLD_DL_LINKMAP);
    const bool shared = self && self->l_name[0];
    if (!shared && readlink("/proc/self/exe", program, sizeof program - 1) <= 0)
        return NULL;
    const char *file = shared ? self->l_name : program;
    void *handle = open_beside(file, ".");
    return handle ? handle : open_beside(file, shared ? "chebwave" : CW_MODULE_FOLDER);
}

static cw_status load_module(const cw_mpi_module **module, cw_error *err) {
    dlerror();
    void *handle = open_module();
    *module = handle ? dlsym(handle, CW_MPI_MODULE_SYMBOL) : NULL;
    if (*module && strcmp((*module)->version, CW_VERSION) == 0)
        return CW_OK;
    const char *reason = dlerror();
    return cw_fail(err, CW_ERR_INPUT,
                   "started as several MPI ranks, but MPI support cannot be loaded (%s); install "
                   "libscalapack-openmpi-dev and build again, or run without mpirun",
                   reason ? reason : "this version's chebwave-mpi.so is missing");
}

static void share_machine(void) {
    double least = -(double)cw_available_memory_each((size_t)grid.neighbours);
    mpi->maximum(&least, 1);
    memory_each = (size_t)-least;
    const int cores_each = (int)sysconf(_SC_NPROCESSORS_ONLN) / grid.neighbours;
    threads_before = omp_get_max_threads();
    if (!getenv("OMP_NUM_THREADS") && cores_each < threads_before)
        omp_set_num_threads(cores_each > 1 ? cores_each : 1);
}

cw_status cw_ranks_start(cw_error *err) {
    static const char *const ranks[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
    static const char *const counts[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                                         "SLURM_STEP_NUM_TASKS"};
    const int rank = launcher_number(ranks, -1);
    if (mpi || rank < 0 || launcher_number(counts, 2) < 2)
        return CW_OK;
    launched_rank = rank;
    const cw_mpi_module *module;
    CW_TRY(load_module(&module, err));
    if (!module->start(&grid))
        return cw_fail(err, CW_ERR_IO,
                       "MPI has been finalised, or could not start; check the launcher's settings");
    mpi = module;
    launched_rank = grid.rank;
    share_machine();
    return CW_OK;
}

static bool is_failure(cw_status status) {
    return status != CW_OK && status != CW_INACCURATE;
}

/* One round of agreement. `anyone_working` tells whether some rank has yet to finish. */
static cw_status vote(cw_status status, bool finishing, bool *anyone_working, cw_error *err) {
    const int gravity = is_failure(status) ? 2 : status == CW_INACCURATE;
    double votes[] = {gravity * grid.count + (grid.count - 1 - grid.rank), finishing, !finishing};
    mpi->maximum(votes, 3);
    const int worst = (int)votes[0] / grid.count;
    const int speaker = grid.count - 1 - (int)votes[0] % grid.count;
    *anyone_working = votes[2] > 0.0;
    if (worst < 2 && votes[1] > 0.0 && *anyone_working)
        return cw_fail(err, CW_ERR_INPUT,
                       "the MPI ranks are out of step; give all of them the same input");
    if (worst == 0)
        return CW_OK;
    struct {
        cw_status status;
        cw_error error;
    } verdict = {status, {""}};
    if (err && speaker == grid.rank)
        cw_error_set(&verdict.error, "%s", err->message);
    mpi->broadcast(speaker, &verdict, sizeof verdict);
    return cw_fail(err, verdict.status, "%s", verdict.error.message);
}

cw_status cw_ranks_agree(cw_status status, cw_error *err) {
    bool anyone_working;
    return mpi ? vote(status, false, &anyone_working, err) : status;
}

cw_status cw_ranks_finish(cw_status status, cw_error *err) {
    if (!mpi)
        return status;
    for (bool anyone_working = true; anyone_working;)
        status = vote(status, true, &anyone_working, err);
    mpi->finish();
    mpi = NULL;
    grid = (cw_grid)ALONE;
    omp_set_num_threads(threads_before);
    return status;
}

int cw_rank(void) {
    return grid.rank;
}

int cw_rank_count(void) {
    return grid.count;
}

int cw_launched_rank(void) {
    return launched_rank;
}

size_t cw_ranks_memory(void) {
    return mpi ? memory_each : cw_available_memory();
}

void cw_ranks_send(int to, const void *bytes, size_t size) {
    if (mpi)
        mpi->send(to, bytes, size);
}

void cw_ranks_receive(int from, void *bytes, size_t size) {
    if (mpi)
        mpi->receive(from, bytes, size);
}

void cw_ranks_broadcast(int from, void *bytes, size_t size) {
    if (mpi)
        mpi->broadcast(from, bytes, size);
}

const cw_mpi_module *cw_ranks_module(void) {
    return grid.count > 1 ? mpi : NULL;
}

const cw_grid *cw_ranks_grid(void) {
    return &grid;
}
