/* Fast multipole sums of charges and dipoles, against direct sums with the same vector loops. */
#include "base/memory.h"
#include "base/progress.h"
#include "linalg/fmm.h"

#include <malloc.h>
#include <stdio.h>

enum { MOST = 250000, SAMPLES = 64, REPEATS = 5 };

typedef struct {
    cw_complex positions[MOST], normals[MOST];
} cloud;

typedef struct {
    double create, apply, direct, megabytes, error;
} figures;

static cloud curve, grid;
static cw_complex charges[MOST], dipoles[MOST], values[MOST];

static void must(cw_status status, const cw_error *err) {
    if (status != CW_OK) {
        fprintf(stderr, "%s\n", err->message);
        exit(1);
    }
}

static double megabytes_in_use(void) {
    const struct mallinfo2 heap = mallinfo2();
    return 1e-6 * (double)(heap.uordblks + heap.hblkhd);
}

/* `copies` of the curve (cos t + bend (cos 2t - 1), height sin t), in rows of 20. */
static cw_fmm_points curves(size_t copies, size_t each, double bend, double height) {
    for (size_t i = 0; i < copies * each; i++) {
        const size_t column = i / each % 20, row = i / each / 20;
        const double t = 2 * M_PI * (double)(i % each) / (double)each;
        const cw_complex normal = CMPLX(height * cos(t), sin(t) + 2 * bend * sin(2 * t));
        curve.positions[i] = CMPLX(cos(t) + bend * (cos(2 * t) - 1) + 3 * (double)column,
                                   height * sin(t) + 3 * (double)row);
        curve.normals[i] = normal / cabs(normal);
    }
    return (cw_fmm_points){copies * each, curve.positions, curve.normals};
}

static cw_fmm_points kite(size_t count) {
    return curves(1, count, 0.65, 1.5);
}

static cw_fmm_points square_grid(size_t side) {
    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < side; column++)
            grid.positions[row * side + column] =
                CMPLX(column, row) * (6 / (double)side) - CMPLX(3, 3);
    return (cw_fmm_points){side * side, grid.positions, NULL};
}

static double best_apply(cw_fmm *fmm, cw_complex *out) {
    cw_error err;
    double best = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const double start = cw_seconds();
        must(cw_fmm_apply(fmm, charges, dipoles, out, NULL, &err), &err);
        best = fmin(best, cw_seconds() - start);
    }
    return best;
}

/* Problems this small are summed directly. */
static double error_at(cw_complex k, cw_fmm_points sources, const cw_complex *target,
                       cw_complex value) {
    const size_t piece = 10000;
    for (size_t first = 0; first < sources.count; first += piece) {
        const cw_fmm_points some = {cw_min_size(piece, sources.count - first),
                                    sources.positions + first, sources.normals + first};
        cw_error err;
        cw_fmm *fmm;
        cw_complex part;
        must(cw_fmm_create(k, some, (cw_fmm_points){1, target, NULL}, 1e-14, &fmm, &err), &err);
        must(cw_fmm_apply(fmm, charges + first, dipoles + first, &part, NULL, &err), &err);
        cw_fmm_free(fmm);
        value -= part;
    }
    return cabs(value);
}

static double seconds_per_direct_pair(cw_complex k, cw_fmm_points sources, cw_fmm_points targets) {
    cw_error err;
    cw_fmm *fmm;
    cw_complex out[SAMPLES];
    sources.count = 256;
    targets = (cw_fmm_points){SAMPLES, targets.positions + targets.count / 2, NULL};
    must(cw_fmm_create(k, sources, targets, 1e-14, &fmm, &err), &err);
    const double seconds = best_apply(fmm, out);
    cw_fmm_free(fmm);
    return seconds / (double)(sources.count * targets.count);
}

static figures measure(cw_complex k, cw_fmm_points sources, cw_fmm_points targets,
                       double tolerance) {
    cw_error err;
    cw_fmm *fmm;
    const double before = megabytes_in_use(), start = cw_seconds();
    must(cw_fmm_create(k, sources, targets, tolerance, &fmm, &err), &err);
    figures f = {.create = cw_seconds() - start, .megabytes = megabytes_in_use() - before};
    f.apply = best_apply(fmm, values);
    cw_fmm_free(fmm);
    double size = 0;
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        const size_t i = sample * (targets.count - 1) / SAMPLES;
        f.error = hypot(f.error, error_at(k, sources, targets.positions + i, values[i]));
        size = hypot(size, cabs(values[i]));
    }
    f.error /= size;
    f.direct = seconds_per_direct_pair(k, sources, targets) * (double)sources.count *
               (double)targets.count;
    return f;
}

static void report(const char *what, figures f) {
    printf("Direct sum (one core, extrapolated) over multipole sum: %s | %.0f (%.3g s / %.3g s; "
           "set-up %.2g s, %.0f MB, error %.0e) | none\n",
           what, f.direct / f.apply, f.direct, f.apply, f.create, f.megabytes, f.error);
}

static figures on_itself(cw_complex k, cw_fmm_points points, double tolerance) {
    return measure(k, points, points, tolerance);
}

int main(void) {
    for (size_t i = 0; i < MOST; i++) {
        charges[i] = cexp(CW_I * (double)(i * i));
        dipoles[i] = cexp(CW_I * M_SQRT2 * (double)(i * i));
    }
    report("circle, k = 8000, 60,000 points, 1e-8", on_itself(8000, curves(1, 60000, 0, 1), 1e-8));
    report("kite, k = 400, 5,000 points, 1e-13", on_itself(400, kite(5000), 1e-13));
    report("400 circles, ka = 1, 25,600 points, 1e-10", on_itself(1, curves(400, 64, 0, 1), 1e-10));
    report("500 x 500 grid from a kite, k = 100, 1,200 sources, 1e-10",
           measure(100, kite(1200), square_grid(500), 1e-10));
    const figures small = on_itself(100, kite(20000), 1e-10);
    const figures large = on_itself(100, kite(200000), 1e-10);
    report("kite, k = 100, 200,000 points, 1e-10", large);
    printf("Multipole sum, time for 200,000 over 20,000 points | %.1f (%.3g s / %.3g s) | at most "
           "15\n",
           large.apply / small.apply, large.apply, small.apply);
    printf("Multipole sum, memory for 200,000 over 20,000 points | %.1f (%.1f MB / %.1f MB) | at "
           "most 13\n",
           large.megabytes / small.megabytes, large.megabytes, small.megabytes);
    return 0;
}
