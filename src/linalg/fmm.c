/* Setting up a fast multipole sum. */
#include "base/memory.h"
#include "linalg/fmm_state.h"

#define TIGHTEST_TOLERANCE 1e-14
#define LOOSEST_TOLERANCE 1e-2
/* Beyond this many radians from the origin a double no longer holds the phase. */
#define LARGEST_PHASE 1e15
#define TARGETS_PER_SHARE 128

typedef struct {
    double left, right, bottom, top;
} bounds;

static cw_status include_points(cw_complex k, cw_fmm_points points, bounds *b, cw_error *err) {
    const double limit = LARGEST_PHASE / cabs(k);
    for (size_t i = 0; i < points.count; i++) {
        const double x = creal(points.positions[i]), y = cimag(points.positions[i]);
        if (!(fabs(x) + fabs(y) < limit))
            return cw_fail(err, CW_ERR_INPUT,
                           "the point (%g, %g) is too many wavelengths away for a fast sum; "
                           "keep points within %g of the origin",
                           x, y, limit);
        *b = (bounds){x < b->left ? x : b->left, x > b->right ? x : b->right,
                      y < b->bottom ? y : b->bottom, y > b->top ? y : b->top};
    }
    return CW_OK;
}

/* The width is a power of two and the centre a multiple of a sixteenth of it, which makes every
 * centre below it, and so every offset between boxes, exact. */
static void choose_root(bounds b, cw_complex *centre, double *width) {
    const double extent = fmax(b.right - b.left, b.top - b.bottom);
    *centre = 0;
    *width = 1;
    if (extent < 0)
        return;
    int exponent = 0;
    (void)frexp(1.07 * extent, &exponent);
    *width = ldexp(1, exponent);
    const double grid = *width / 16;
    *centre =
        grid * CMPLX(rint((b.left + b.right) / 2 / grid), rint((b.bottom + b.top) / 2 / grid));
}

static bool share_out_targets(cw_fmm *fmm) {
    const cw_fmm_tree *tree = &fmm->plan.targets;
    fmm->shares = CW_NEW(cw_fmm_share, tree->box_count + tree->count / TARGETS_PER_SHARE);
    if (!fmm->shares)
        return false;
    for (size_t b = 0; b < tree->box_count; b++) {
        const cw_fmm_box *box = &tree->boxes[b];
        for (size_t done = 0; box->children == 0 && done < box->count; done += TARGETS_PER_SHARE)
            fmm->shares[fmm->share_count++] = (cw_fmm_share){
                b, box->first + done, cw_min_size(box->count - done, TARGETS_PER_SHARE)};
    }
    return true;
}

static bool allocate_work(cw_fmm *fmm) {
    const cw_fmm_tree *sources = &fmm->plan.sources;
    size_t spectra = 0;
    for (int l = 0; l < CW_FMM_LEVELS; l++) {
        const cw_fmm_level *level = &fmm->plan.levels[l];
        const size_t length = 2 * level->transfer_transform.size;
        spectra =
            cw_max_size(spectra, length * (sources->level_start[l + 1] - sources->level_start[l]));
        fmm->spectrum_length =
            cw_max_size(fmm->spectrum_length, cw_max_size(length, 2 * level->shift_transform.size));
    }
    const size_t padded = sources->count + CW_FMM_PADDING;
    double *rows = fmm->strengths.charge_re = CW_NEW(double, 4 * padded);
    fmm->spectra = cw_fmm_allocate(spectra);
    fmm->sums = CW_NEW(cw_complex, 2 * fmm->plan.targets.count);
    if (!rows || !fmm->spectra || !fmm->sums)
        return false;
    fmm->strengths =
        (cw_fmm_strengths){rows, rows + padded, rows + 2 * padded, rows + 3 * padded, false};
    return true;
}

static bool build(cw_fmm *fmm, cw_fmm_points sources, cw_fmm_points targets, cw_complex centre) {
    cw_fmm_plan *plan = &fmm->plan;
    fmm->has_source_normals = sources.normals || sources.count == 0;
    fmm->has_target_normals = targets.normals || targets.count == 0;
    cw_fmm_use_simd(fmm, cw_simd_widest());
    return cw_fmm_tree_start(&plan->sources, sources, centre, plan->levels->width) &&
           cw_fmm_tree_start(&plan->targets, targets, centre, plan->levels->width) &&
           cw_fmm_plan_interactions(plan) && cw_fmm_tree_finish(&plan->sources, sources) &&
           cw_fmm_tree_finish(&plan->targets, targets) && cw_fmm_plan_translations(plan) &&
           share_out_targets(fmm) && allocate_work(fmm);
}

cw_status cw_fmm_create(cw_complex k, cw_fmm_points sources, cw_fmm_points targets,
                        double tolerance, cw_fmm **fmm, cw_error *err) {
    *fmm = NULL;
    if (!isnormal(cw_abs2(k)) || cimag(k) < 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "the wavenumber is %g%+gi; give a finite one, not 0 and without gain",
                       creal(k), cimag(k));
    if (!(tolerance > 0))
        return cw_fail(err, CW_ERR_INPUT, "the tolerance is %g; give a value above 0", tolerance);
    bounds b = {INFINITY, -INFINITY, INFINITY, -INFINITY};
    CW_TRY(include_points(k, sources, &b, err));
    CW_TRY(include_points(k, targets, &b, err));
    cw_complex centre;
    double width;
    choose_root(b, &centre, &width);

    cw_fmm *made = CW_NEW(cw_fmm, 1);
    if (!made)
        return cw_fail_memory(err);
    cw_fmm_levels_choose(made->plan.levels, k, width,
                         fmin(fmax(tolerance, TIGHTEST_TOLERANCE), LOOSEST_TOLERANCE));
    if (!build(made, sources, targets, centre)) {
        cw_fmm_free(made);
        return cw_fail_memory(err);
    }
    *fmm = made;
    return CW_OK;
}

void cw_fmm_use_simd(cw_fmm *fmm, cw_simd simd) {
    static const cw_fmm_loops *const variants[] = {&cw_fmm_loops_portable, &cw_fmm_loops_avx2,
                                                   &cw_fmm_loops_avx512};
    fmm->loops = variants[simd];
}

void cw_fmm_free(cw_fmm *fmm) {
    if (!fmm)
        return;
    cw_fmm_tree_release(&fmm->plan.sources);
    cw_fmm_tree_release(&fmm->plan.targets);
    for (int l = 0; l < CW_FMM_LEVELS; l++)
        cw_fmm_level_release(&fmm->plan.levels[l]);
    free(fmm->plan.direct.start);
    free(fmm->plan.direct.sources);
    free(fmm->plan.transfers.start);
    free(fmm->plan.transfers.sources);
    free(fmm->shares);
    free(fmm->strengths.charge_re);
    free(fmm->sums);
    free(fmm->spectra);
    free(fmm);
}
