/* Running a sweep. Ranks work in rounds, at the end of which the first one collects the answers. */
#include "api/sweep.h"

#include "base/memory.h"
#include "io/answer_record.h"
#include "linalg/ranks.h"

#include <omp.h>

typedef struct {
    size_t index, size;
    void *bytes;
} parcel;

typedef struct {
    cw_sweep *sweep;
    cw_journal *journal; /* NULL beyond the first rank */
    size_t *missing, missing_count;
    parcel *outbox; /* room for one round */
    size_t outbox_count;

    omp_lock_t lock; /* guards what follows, the journal, the outbox and the progress callback */
    size_t done;
    cw_status status; /* the first failure */
    cw_error error;
} sweep_run;

/* Stands between the solver and the caller's callback, and stops all workers if one has failed. */
static int relay_progress(void *context, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    sweep_run *run = context;
    omp_set_lock(&run->lock);
    const double done = (double)run->done / (double)run->sweep->config->sweep.count;
    const int stop = run->status != CW_OK ||
                     cw_progress_report(&run->sweep->progress, "sweep", done, NULL) != CW_OK;
    omp_unset_lock(&run->lock);
    return stop;
}

static cw_status take_scatterer(sweep_run *run, size_t index, size_t workers,
                                cw_scatterer **scatterer, cw_error *err) {
    cw_sweep *sweep = run->sweep;
    const bool single = sweep->config->sweep.count == 1;
    if (single && sweep->planned) {
        *scatterer = sweep->planned;
        sweep->planned = NULL;
        return CW_OK;
    }
    const cw_progress progress = single ? sweep->progress : (cw_progress){relay_progress, run};
    return cw_sweep_scatterer(sweep, index, sweep->memory / workers, progress, scatterer, err);
}

static cw_status solve_one(sweep_run *run, size_t workers, parcel *out, cw_error *err) {
    const cw_request *request = &run->sweep->request;
    cw_scatterer *scatterer = NULL;
    cw_answer_record record = {0};
    cw_status status = take_scatterer(run, out->index, workers, &scatterer, err);
    if (status == CW_OK)
        status = cw_scatterer_solve(scatterer, request, &record.answer, err);
    cw_scatterer_free(scatterer);
    if (status != CW_OK && status != CW_INACCURATE) {
        if (status != CW_ERR_INTERRUPTED)
            cw_sweep_locate(run->sweep, out->index, err);
        return status;
    }
    record.shortfall = status == CW_INACCURATE ? err->message : NULL;
    status = cw_answer_pack(request, &record, &out->bytes, &out->size, err);
    cw_answer_release(&record.answer);
    return status;
}

static void note_failure(sweep_run *run, cw_status status, const cw_error *error) {
    if (status != CW_OK && run->status == CW_OK) {
        run->status = status;
        run->error = *error;
    }
}

/* Takes the parcel's bytes. */
static void deliver(sweep_run *run, parcel item) {
    run->done++;
    if (!run->journal) {
        run->outbox[run->outbox_count++] = item;
        return;
    }
    cw_error error;
    note_failure(run, cw_journal_append(run->journal, item.index, item.bytes, item.size, &error),
                 &error);
    free(item.bytes);
}

static void work_on(sweep_run *run, size_t index, size_t workers, bool may_stop) {
    cw_error error = {"interrupted"};
    parcel item = {.index = index};
    const cw_status status = may_stop && relay_progress(run, "", 0.0)
                                 ? CW_ERR_INTERRUPTED
                                 : solve_one(run, workers, &item, &error);
    omp_set_lock(&run->lock);
    if (status == CW_OK)
        deliver(run, item);
    note_failure(run, status, &error);
    omp_unset_lock(&run->lock);
}

static void solve_batch(sweep_run *run, const size_t *indices, size_t count, size_t workers) {
    if (workers == 1 || count == 1) {
        for (size_t i = 0; i < count && run->status == CW_OK; i++)
            work_on(run, indices[i], 1, run->sweep->config->sweep.count > 1);
        return;
    }
#pragma omp parallel num_threads((int)workers)
    {
        omp_set_num_threads(1); /* lasts to the end of this region */
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < count; i++)
            work_on(run, indices[i], workers, true);
    }
}

static void list_missing(sweep_run *run) {
    run->missing_count = 0;
    for (size_t i = 0; i < run->sweep->config->sweep.count; i++)
        if (!cw_journal_has(run->journal, i))
            run->missing[run->missing_count++] = i;
}

static void solve_in_one_process(sweep_run *run) {
    solve_batch(run, run->missing, run->missing_count, run->sweep->workers);
    /* What failed on a share of the memory gets a second chance with all of it. */
    if (run->sweep->workers > 1 && (run->status == CW_ERR_MEMORY || run->status == CW_ERR_INPUT)) {
        run->status = CW_OK;
        list_missing(run);
        solve_batch(run, run->missing, run->missing_count, 1);
    }
}

static void send_outbox(sweep_run *run) {
    cw_ranks_send(0, &run->outbox_count, sizeof run->outbox_count);
    for (size_t i = 0; i < run->outbox_count; i++) {
        const size_t label[2] = {run->outbox[i].index, run->outbox[i].size};
        bool has_room = false;
        cw_ranks_send(0, label, sizeof label);
        cw_ranks_receive(0, &has_room, sizeof has_room);
        if (has_room)
            cw_ranks_send(0, run->outbox[i].bytes, run->outbox[i].size);
    }
}

static void receive_outbox(sweep_run *run, int rank) {
    size_t count = 0, label[2] = {0, 0};
    cw_ranks_receive(rank, &count, sizeof count);
    for (size_t i = 0; i < count; i++) {
        cw_ranks_receive(rank, label, sizeof label);
        const parcel item = {label[0], label[1], cw_allocate(label[1], 1)};
        const bool has_room = item.bytes != NULL;
        cw_ranks_send(rank, &has_room, sizeof has_room);
        if (has_room) {
            cw_ranks_receive(rank, item.bytes, item.size);
            deliver(run, item);
        } else {
            note_failure(run, CW_ERR_MEMORY, &(cw_error){"out of memory"});
        }
    }
}

static void end_round(sweep_run *run) {
    while (run->outbox_count > 0)
        free(run->outbox[--run->outbox_count].bytes);
    run->status = cw_ranks_agree(run->status, &run->error);
}

/* What was solved in a round is collected even if a rank has failed in it. */
static void solve_rank_by_rank(sweep_run *run) {
    const size_t ranks = (size_t)cw_rank_count(), rank = (size_t)cw_rank();
    const size_t workers = run->sweep->workers;
    for (size_t first = 0; first < run->missing_count && run->status == CW_OK;) {
        const size_t count = cw_min_size(ranks * workers, run->missing_count - first);
        const size_t from = (count * rank + ranks - 1) / ranks;
        const size_t to = (count * (rank + 1) + ranks - 1) / ranks;
        solve_batch(run, run->missing + first + from, to - from, workers);
        if (rank > 0)
            send_outbox(run);
        for (size_t other = 1; rank == 0 && other < ranks; other++)
            receive_outbox(run, (int)other);
        end_round(run);
        first += count;
    }
}

static void solve_all_together(sweep_run *run) {
    for (size_t i = 0; i < run->missing_count && run->status == CW_OK; i++) {
        work_on(run, run->missing[i], 1, false);
        end_round(run);
    }
}

static void solve_missing(sweep_run *run) {
    if (run->journal)
        list_missing(run);
    cw_ranks_broadcast(0, &run->missing_count, sizeof run->missing_count);
    cw_ranks_broadcast(0, run->missing, run->missing_count * sizeof *run->missing);
    cw_ranks_broadcast(0, &run->sweep->workers, sizeof run->sweep->workers);
    run->done = run->sweep->config->sweep.count - run->missing_count;
    if (cw_rank_count() == 1)
        solve_in_one_process(run);
    else if (run->sweep->method == CW_METHOD_DISTRIBUTED)
        solve_all_together(run);
    else
        solve_rank_by_rank(run);
}

cw_status cw_sweep_solve(cw_sweep *sweep, cw_journal *journal, cw_error *err) {
    const size_t count = sweep->config->sweep.count;
    sweep_run run = {.sweep = sweep,
                     .journal = journal,
                     .missing = CW_NEW(size_t, count),
                     .outbox = CW_NEW(parcel, count)};
    const bool allocated = run.missing && run.outbox;
    run.status = cw_ranks_agree(allocated ? CW_OK : cw_fail_memory(&run.error), &run.error);
    if (allocated && run.status == CW_OK) {
        omp_init_lock(&run.lock);
        solve_missing(&run);
        omp_destroy_lock(&run.lock);
    }
    free(run.missing);
    free(run.outbox);
    return run.status == CW_OK ? CW_OK : cw_fail(err, run.status, "%s", run.error.message);
}
