/* One fast multipole sum: direct sums, then up the source tree and down the target tree. Each
 * number is added up by one thread in a fixed order, so results do not depend on the threads. */
#include "linalg/fmm_state.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

#define SPECTRA_PER_THREAD 3

/* One thread's view of the work. */
typedef struct {
    cw_fmm *fmm;
    cw_fmm_sums sums;
    double *spectrum, *total, *work;
    bool out_of_memory;
} worker;

/* Copies as many of the sources as fit, and returns how many. */
static size_t gather(const cw_fmm *fmm, size_t first, size_t count, cw_fmm_batch *batch) {
    const cw_fmm_tree *tree = &fmm->plan.sources;
    const cw_fmm_strengths *s = &fmm->strengths;
    const double *from[] = {tree->x,      tree->y,      tree->normal_x, tree->normal_y,
                            s->charge_re, s->charge_im, s->dipole_re,   s->dipole_im};
    double *to[] = {batch->x,         batch->y,         batch->normal_x,  batch->normal_y,
                    batch->charge_re, batch->charge_im, batch->dipole_re, batch->dipole_im};
    count = cw_min_size(count, CW_FMM_BATCH - batch->count);
    for (size_t row = 0; row < sizeof to / sizeof *to; row++)
        memcpy(to[row] + batch->count, from[row] + first, count * sizeof(double));
    batch->count += count;
    return count;
}

static void flush(const worker *w, cw_fmm_share share, cw_fmm_batch *batch) {
    const cw_fmm_plan *plan = &w->fmm->plan;
    if (batch->count > 0)
        w->fmm->loops->direct(plan->levels->k, batch, &plan->targets, share.first, share.count,
                              w->sums);
    batch->count = 0;
}

/* A target takes the direct sums of its own box and of all the boxes above that. */
static void sum_directly(const worker *w, cw_fmm_share share) {
    const cw_fmm_plan *plan = &w->fmm->plan;
    cw_fmm_batch batch;
    batch.count = 0;
    batch.has_dipoles = w->fmm->strengths.has_dipoles;
    for (size_t b = share.box;; b = plan->targets.boxes[b].parent) {
        for (size_t i = plan->direct.start[b]; i < plan->direct.start[b + 1]; i++) {
            const cw_fmm_box *source = &plan->sources.boxes[plan->direct.sources[i]];
            for (size_t done = 0; done < source->count;) {
                done += gather(w->fmm, source->first + done, source->count - done, &batch);
                if (batch.count == CW_FMM_BATCH)
                    flush(w, share, &batch);
            }
        }
        if (b == 0)
            break;
    }
    flush(w, share, &batch);
}

static void clear_total(const worker *w, const cw_fmm_transform *transform) {
    memset(w->total, 0, 2 * transform->size * sizeof(double));
}

static void form_multipole(const worker *w, const cw_fmm_level *level, const cw_fmm_box *box) {
    const cw_fmm *fmm = w->fmm;
    const cw_fmm_transform *transform = &level->shift_transform;
    memset(box->expansion, 0, 4 * level->stride * sizeof(double));
    if (!box->via_children) {
        fmm->loops->form(level, &fmm->plan.sources, box, &fmm->strengths);
        return;
    }
    if (level->spectral)
        clear_total(w, transform);
    const cw_fmm_box *children = &fmm->plan.sources.boxes[box->first_child];
    for (const cw_fmm_box *child = children; child < children + box->children; child++) {
        const double *table = level->shift_tables[cw_fmm_quadrant(box->centre, child->centre)];
        if (level->spectral) {
            cw_fmm_to_spectrum(transform, level + 1, child->expansion, w->spectrum, w->work);
            fmm->loops->multiply_spectra(transform->size, table, w->spectrum, w->total);
        } else {
            fmm->loops->translate(&level->shift_matrices[CW_FMM_UP], table, level->stride,
                                  child->expansion, level[1].stride, box->expansion, level->stride);
        }
    }
    if (level->spectral)
        cw_fmm_add_from_spectrum(transform, level, w->total, box->expansion, w->work);
}

static double *spectrum_of(const cw_fmm *fmm, const cw_fmm_level *level, const cw_fmm_box *box) {
    return fmm->spectra + 2 * level->transfer_transform.size * box->slot;
}

static void transfer_by(const worker *w, const cw_fmm_level *level, const double *table,
                        const cw_fmm_matrix *matrix, const cw_fmm_box *source,
                        const cw_fmm_box *target) {
    if (level->spectral)
        w->fmm->loops->multiply_spectra(level->transfer_transform.size, table,
                                        spectrum_of(w->fmm, level, source), w->total);
    else
        w->fmm->loops->translate(matrix, table, level->stride, source->expansion, level->stride,
                                 target->expansion, level->stride);
}

static void transfer(worker *w, cw_fmm_level *level, const cw_fmm_box *source,
                     const cw_fmm_box *target) {
    const cw_complex offset = cw_fmm_offset(level, source, target);
    if (cw_fmm_steps(offset) <= CW_FMM_REACH) {
        transfer_by(w, level, *cw_fmm_table_for(level, offset), cw_fmm_matrix_for(level, offset),
                    source, target);
        return;
    }
    /* Offsets beyond the reach seldom repeat, and storing them would not be linear. */
    double *table = NULL;
    cw_fmm_matrix matrix = {0};
    if (cw_fmm_make_transfer(level, offset, &table, &matrix))
        transfer_by(w, level, table, &matrix, source, target);
    else
        w->out_of_memory = true;
    free(table);
    free(matrix.columns);
}

static void receive_transfers(worker *w, cw_fmm_level *level, size_t b) {
    const cw_fmm_plan *plan = &w->fmm->plan;
    const cw_fmm_box *box = &plan->targets.boxes[b];
    const size_t first = plan->transfers.start[b], end = plan->transfers.start[b + 1];
    if (first == end)
        return;
    if (level->spectral)
        clear_total(w, &level->transfer_transform);
    for (size_t i = first; i < end; i++)
        transfer(w, level, &plan->sources.boxes[plan->transfers.sources[i]], box);
    if (level->spectral)
        cw_fmm_add_from_spectrum(&level->transfer_transform, level, w->total, box->expansion,
                                 w->work);
}

static void pass_on_local(const worker *w, const cw_fmm_level *level, const cw_fmm_box *box) {
    const cw_fmm *fmm = w->fmm;
    const cw_fmm_transform *transform = &level->shift_transform;
    if (!box->via_children) {
        fmm->loops->evaluate(level, &fmm->plan.targets, box, w->sums);
        return;
    }
    if (level->spectral)
        cw_fmm_to_spectrum(transform, level, box->expansion, w->spectrum, w->work);
    const cw_fmm_box *children = &fmm->plan.targets.boxes[box->first_child];
    for (const cw_fmm_box *child = children; child < children + box->children; child++) {
        const double *table = level->shift_tables[cw_fmm_quadrant(child->centre, box->centre)];
        if (level->spectral) {
            clear_total(w, transform);
            fmm->loops->multiply_spectra(transform->size, table, w->spectrum, w->total);
            cw_fmm_add_from_spectrum(transform, level + 1, w->total, child->expansion, w->work);
        } else {
            fmm->loops->translate(&level->shift_matrices[CW_FMM_DOWN], table, level->stride,
                                  box->expansion, level->stride, child->expansion, level[1].stride);
        }
    }
}

static bool has_expansions(const cw_fmm_tree *tree, int l) {
    return tree->level_start[l + 1] > tree->level_start[l];
}

static void go_up(const worker *w, int l) {
    const cw_fmm_tree *tree = &w->fmm->plan.sources;
#pragma omp for schedule(guided)
    for (size_t i = tree->level_start[l]; i < tree->level_start[l + 1]; i++)
        form_multipole(w, &w->fmm->plan.levels[l], &tree->boxes[tree->by_level[i]]);
}

static void go_down(worker *w, int l) {
    const cw_fmm_tree *sources = &w->fmm->plan.sources, *targets = &w->fmm->plan.targets;
    cw_fmm_level *level = &w->fmm->plan.levels[l];
    if (level->transfer_transform.size > 0) {
#pragma omp for schedule(guided)
        for (size_t i = sources->level_start[l]; i < sources->level_start[l + 1]; i++) {
            const cw_fmm_box *box = &sources->boxes[sources->by_level[i]];
            cw_fmm_to_spectrum(&level->transfer_transform, level, box->expansion,
                               spectrum_of(w->fmm, level, box), w->work);
        }
    }
#pragma omp for schedule(guided)
    for (size_t i = targets->level_start[l]; i < targets->level_start[l + 1]; i++) {
        const cw_fmm_box *box = &targets->boxes[targets->by_level[i]];
        receive_transfers(w, level, targets->by_level[i]);
        pass_on_local(w, level, box);
        /* Ready for the next sum. */
        memset(box->expansion, 0, 4 * level->stride * sizeof(double));
    }
}

/* Every thread of the team runs this. */
static void work(worker *w) {
    const cw_fmm *fmm = w->fmm;
#pragma omp for schedule(guided)
    for (size_t i = 0; i < fmm->share_count; i++)
        sum_directly(w, fmm->shares[i]);
    for (int l = CW_FMM_LEVELS - 1; l >= 0; l--)
        if (has_expansions(&fmm->plan.sources, l))
            go_up(w, l);
    for (int l = 0; l < CW_FMM_LEVELS; l++)
        if (has_expansions(&fmm->plan.targets, l))
            go_down(w, l);
}

static bool run_team(cw_fmm *fmm, cw_fmm_sums sums) {
    const int threads = fmm->share_count > 1 ? omp_get_max_threads() : 1;
    const size_t length = fmm->spectrum_length;
    double *scratch = cw_fmm_allocate(SPECTRA_PER_THREAD * length * (size_t)threads);
    if (!scratch)
        return false;
    bool failed = false;
#pragma omp parallel num_threads(threads) reduction(|| : failed)
    {
        double *own = scratch + SPECTRA_PER_THREAD * length * (size_t)omp_get_thread_num();
        worker w = {fmm, sums, own, own + length, own + 2 * length, false};
        work(&w);
        failed = w.out_of_memory;
    }
    free(scratch);
    return !failed;
}

static void sort_strengths(const cw_fmm_tree *tree, const cw_complex *given, cw_complex factor,
                           double *re, double *im) {
    for (size_t i = 0; i < tree->count; i++) {
        const cw_complex strength = given ? factor * given[tree->original[i]] : 0;
        re[i] = creal(strength);
        im[i] = cimag(strength);
    }
}

cw_status cw_fmm_apply(cw_fmm *fmm, const cw_complex *charges, const cw_complex *dipoles,
                       cw_complex *values, cw_complex *derivatives, cw_error *err) {
    if ((dipoles && !fmm->has_source_normals) || (derivatives && !fmm->has_target_normals))
        return cw_fail(err, CW_ERR_INPUT, "dipoles and derivatives need normals at their points");
    const cw_fmm_tree *targets = &fmm->plan.targets;
    const cw_complex k = fmm->plan.levels->k;
    cw_fmm_strengths *s = &fmm->strengths;
    sort_strengths(&fmm->plan.sources, charges, CW_I / 4, s->charge_re, s->charge_im);
    sort_strengths(&fmm->plan.sources, dipoles, CW_I / 4 * k, s->dipole_re, s->dipole_im);
    s->has_dipoles = dipoles != NULL;

    const cw_fmm_sums sums = {fmm->sums, derivatives ? fmm->sums + targets->count : NULL};
    memset(fmm->sums, 0, (derivatives ? 2 : 1) * targets->count * sizeof *fmm->sums);
    if (!run_team(fmm, sums))
        return cw_fail_memory(err);
    for (size_t i = 0; i < targets->count; i++) {
        if (values)
            values[targets->original[i]] = sums.values[i];
        if (derivatives)
            derivatives[targets->original[i]] = k * sums.derivatives[i];
    }
    return CW_OK;
}
