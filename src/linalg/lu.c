/* Right-looking LU by panels of columns, with look-ahead: one thread factors the next panel while
 * the others still apply the last. Unlike LAPACK's, it can use 3M products, report and stop. */
#include "linalg/lu.h"

#include "base/memory.h"
#include "linalg/matrix.h"

#include <float.h>
#include <omp.h>
#include <pthread.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum {
    PANEL = 256,
    LEAF = 16, /* columns that LAPACK factors */
    MOST_JOINED = 4,
    PANELS_A_THREAD = 2 /* with fewer, LAPACK shares the work better */
};

typedef struct {
    size_t applied; /* how many earlier panels have been applied to this one */
    bool busy;
} panel_state;

/* Apply panel `step` to panels [first, end). A job on panel `step` itself factors it. */
typedef struct {
    size_t step, first, end;
} job;

typedef struct {
    const cw_lu *lu;
    size_t count, threads;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    panel_state *panels;
    size_t factored;
    bool stopped;
} schedule;

/* Applies factored columns [first, end) of `whole` to its columns [column, column + columns). */
static void eliminate(cw_block whole, const int *pivots, size_t first, size_t end, size_t column,
                      size_t columns) {
    const size_t width = end - first, below = whole.rows - end;
    const cw_block upper = cw_block_part(whole, first, width, column, columns);
    cw_block_swap_rows(cw_block_part(whole, 0, whole.rows, column, columns), first, end, pivots);
    cw_block_divide(upper, cw_block_part(whole, first, width, first, width), false);
    cw_block_subtract_product(cw_block_part(whole, end, below, column, columns),
                              cw_block_part(whole, end, below, first, width), upper);
}

static void factor_columns(const cw_lu *lu, size_t first, size_t end) {
    const size_t size = lu->block.rows, width = end - first;
    if (width <= LEAF) {
        cw_block_factor(cw_block_part(lu->block, first, size - first, first, width),
                        lu->pivots + first);
        for (size_t i = first; i < end; i++)
            lu->pivots[i] += (int)first;
        return;
    }
    const size_t middle = first + (width / 2 + 7) / 8 * 8;
    factor_columns(lu, first, middle);
    eliminate(lu->block, lu->pivots, first, middle, middle, end - middle);
    factor_columns(lu, middle, end);
    cw_block_swap_rows(cw_block_part(lu->block, 0, size, first, middle - first), middle, end,
                       lu->pivots);
}

static size_t panel_start(const cw_lu *lu, size_t panel) {
    return cw_min_size(panel * PANEL, lu->block.columns);
}

static void run_job(const cw_lu *lu, job work) {
    const size_t first = panel_start(lu, work.first), end = panel_start(lu, work.end);
    if (work.step == work.first)
        factor_columns(lu, first, end);
    else
        eliminate(lu->block, lu->pivots, panel_start(lu, work.step), panel_start(lu, work.step + 1),
                  first, end - first);
}

/* The next panel to be factored comes first, since all else waits for it; then whatever lags most.
 * Neighbours at the same step are joined, as wide products run faster. */
static bool find_job(const schedule *plan, job *work) {
    const panel_state *panels = plan->panels;
    const size_t next = plan->factored;
    if (!panels[next].busy && (plan->threads > 1 || panels[next].applied == next)) {
        *work = (job){panels[next].applied, next, next + 1};
        return true;
    }
    *work = (job){.step = plan->factored};
    for (size_t i = next; i < plan->count; i++)
        if (!panels[i].busy && panels[i].applied < work->step)
            *work = (job){panels[i].applied, i, i + 1};
    const size_t widest = cw_min_size(MOST_JOINED, (plan->count - next) / plan->threads);
    while (work->end > 0 && work->end < plan->count && work->end - work->first < widest &&
           !panels[work->end].busy && panels[work->end].applied == work->step)
        work->end++;
    return work->end > 0;
}

/* Hands in the job just done, and waits for another. False when none is left. */
static bool exchange_job(schedule *plan, job *work, bool stop, double *done) {
    pthread_mutex_lock(&plan->lock);
    for (size_t i = work->first; i < work->end; i++)
        plan->panels[i] = (panel_state){work->step + 1, false};
    if (work->end > 0 && work->first == work->step)
        plan->factored++;
    plan->stopped |= stop;
    pthread_cond_broadcast(&plan->changed);
    bool found = false;
    while (!plan->stopped && plan->factored < plan->count && !(found = find_job(plan, work)))
        pthread_cond_wait(&plan->changed, &plan->lock);
    for (size_t i = work->first; found && i < work->end; i++)
        plan->panels[i].busy = true;
    *done = 1.0 - pow(1.0 - (double)plan->factored / (double)plan->count, 3.0);
    pthread_mutex_unlock(&plan->lock);
    return found;
}

static void take_jobs(schedule *plan, const cw_progress *progress, cw_error *err) {
#ifdef __SSE__
    /* Lossy media give subnormal numbers, which slow some processors a hundredfold. */
    const unsigned flush_mode = _MM_GET_FLUSH_ZERO_MODE();
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
    job work = {0};
    double done;
    for (bool stop = false; exchange_job(plan, &work, stop, &done);) {
        run_job(plan->lu, work);
        stop = cw_progress_report(progress, "factor", done, err) != CW_OK;
    }
#ifdef __SSE__
    _MM_SET_FLUSH_ZERO_MODE(flush_mode);
#endif
}

static cw_status factor_by_panels(const cw_lu *lu, size_t threads, const cw_progress *progress,
                                  cw_error *err) {
    const size_t size = lu->block.rows, count = (size + PANEL - 1) / PANEL;
    schedule plan = {.lu = lu,
                     .count = count,
                     .threads = threads,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .changed = PTHREAD_COND_INITIALIZER,
                     .panels = CW_NEW(panel_state, count)};
    if (!plan.panels)
        return cw_fail_memory(err);
#pragma omp parallel
    {
        take_jobs(&plan, omp_get_thread_num() == 0 ? progress : NULL, err);
#pragma omp barrier
#pragma omp for schedule(dynamic)
        for (size_t panel = 1; panel < (plan.stopped ? 0 : count); panel++)
            cw_block_swap_rows(cw_block_part(lu->block, 0, size, (panel - 1) * PANEL, PANEL),
                               panel * PANEL, size, lu->pivots);
    }
    free(plan.panels);
    pthread_cond_destroy(&plan.changed);
    pthread_mutex_destroy(&plan.lock);
    return plan.stopped ? CW_ERR_INTERRUPTED : CW_OK;
}

cw_status cw_lu_factor(const cw_lu *lu, const cw_progress *progress, cw_error *err) {
    const size_t size = lu->block.rows;
    const size_t threads = omp_in_parallel() ? 1 : (size_t)omp_get_max_threads();
    CW_TRY(cw_progress_report(progress, "factor", 0.0, err));
    if (size >= threads * PANELS_A_THREAD * PANEL)
        CW_TRY(factor_by_panels(lu, threads, progress, err));
    else
        cw_block_factor(lu->block, lu->pivots);
    const double epsilon = lu->block.single ? FLT_EPSILON : DBL_EPSILON;
    for (size_t i = 0; i < size; i++)
        if (!cw_pivot_is_sound(cw_block_entry(lu->block, i, i), size, epsilon))
            return cw_fail_singular(err);
    return CW_OK;
}

static void substitute(const cw_lu *lu, cw_block sides) {
    cw_block_swap_rows(sides, 0, sides.rows, lu->pivots);
    cw_block_divide(sides, lu->block, false);
    cw_block_divide(sides, lu->block, true);
}

void cw_lu_solve(const cw_lu *lu, size_t count, void *vectors) {
    const size_t size = lu->block.rows, share = count / (size_t)omp_get_max_threads() + 1;
    const cw_block sides = {lu->block.single, size, count, size, vectors};
    /* Threads share many sides by columns; with few, they share the rows of each product. */
    if (share < 32 || omp_in_parallel()) {
        substitute(lu, sides);
        return;
    }
#pragma omp parallel for
    for (size_t first = 0; first < count; first += share)
        substitute(lu, cw_block_part(sides, 0, size, first, cw_min_size(share, count - first)));
}
