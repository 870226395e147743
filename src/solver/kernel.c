#include "solver/kernel.h"

#include "base/vectorize.h"
#include "special/hankel.h"

static void add_region(cw_coupling *coupling, cw_complex k, const cw_side *target,
                       const cw_side *source, double sign) {
    const size_t region = coupling->region_count++;
    coupling->k[region] = k;
    for (size_t i = 0; i < coupling->rows; i++) {
        for (size_t j = 0; j < coupling->columns; j++) {
            const cw_complex value = sign * target->value[i], slope = sign * target->slope[i];
            const cw_layers layers = {value * source->charge[j], value * source->dipole[j],
                                      slope * source->charge[j], slope * source->dipole[j]};
            coupling->layers[region][i][j] = layers;
            coupling->laplace[i][j] += layers.hyper;
            coupling->hypersingular = coupling->hypersingular || layers.hyper != 0;
        }
    }
}

cw_coupling cw_coupling_of_curves(const cw_media *media, size_t target, size_t source) {
    const cw_equation *to = &media->equations[target], *from = &media->equations[source];
    cw_coupling coupling = {.rows = to->unknowns, .columns = from->unknowns};
    for (size_t s = 0; s < to->side_count; s++) {
        const cw_side *side = cw_equation_side(from, to->sides[s].region);
        if (side)
            add_region(&coupling, media->regions[side->region].k, &to->sides[s], side, -1);
    }
    coupling.cancels = coupling.region_count == 2;
    return coupling;
}

cw_coupling cw_coupling_to_field(const cw_media *media, size_t region, size_t source) {
    const cw_equation *from = &media->equations[source];
    const cw_side *side = cw_equation_side(from, region), probe = {.value = {1}};
    cw_coupling coupling = {.rows = 1, .columns = from->unknowns};
    if (side)
        add_region(&coupling, media->regions[region].k, &probe, side, 1);
    return coupling;
}

typedef struct {
    double r[CW_BATCH], inverse[CW_BATCH], weight[CW_BATCH];
    double along_target[CW_BATCH], along_source[CW_BATCH]; /* d . n / r */
    double normals[CW_BATCH];                              /* n_x . n_y */
    double h0_re[CW_BATCH], h0_im[CW_BATCH], h1_re[CW_BATCH], h1_im[CW_BATCH];
} workspace;

CW_VECTORIZED static void measure_pairs(const cw_pairs *restrict pairs, workspace *restrict w) {
#pragma omp simd
    for (size_t n = 0; n < pairs->count; n++) {
        const double dx = pairs->dx[n], dy = pairs->dy[n], square = dx * dx + dy * dy;
        const double same = square == 0 ? 1.0 : 0.0;
        w->r[n] = sqrt(square + same);
        w->inverse[n] = 1 / w->r[n];
        w->weight[n] = pairs->weight[n] * (1 - same);
        w->along_target[n] = (dx * pairs->target_nx[n] + dy * pairs->target_ny[n]) * w->inverse[n];
        w->along_source[n] = (dx * pairs->source_nx[n] + dy * pairs->source_ny[n]) * w->inverse[n];
        w->normals[n] =
            pairs->target_nx[n] * pairs->source_nx[n] + pairs->target_ny[n] * pairs->source_ny[n];
    }
}

/* Adds a H0 + b H1, where with c = d . n / r and all factors times i/4
 *     a = single + hyper k^2 c_x c_y,
 *     b = k (dipole c_y - adjoint c_x + hyper (n_x . n_y - 2 c_x c_y) / r). */
CW_VECTORIZED static void add_layers(const cw_layers *layers, cw_complex k, size_t count,
                                     const workspace *restrict w, double *restrict re,
                                     double *restrict im) {
    const cw_complex quarter = CMPLX(0, 0.25), single = quarter * layers->single;
    const cw_complex dipole = quarter * k * layers->dipole, adjoint = quarter * k * layers->adjoint;
    const cw_complex hyper = quarter * k * layers->hyper, hyper_k = hyper * k;
#pragma omp simd
    for (size_t n = 0; n < count; n++) {
        const double cx = w->along_target[n], cy = w->along_source[n], both = cx * cy;
        const double bend = (w->normals[n] - 2 * both) * w->inverse[n];
        const double a_re = creal(single) + creal(hyper_k) * both;
        const double a_im = cimag(single) + cimag(hyper_k) * both;
        const double b_re = creal(dipole) * cy - creal(adjoint) * cx + creal(hyper) * bend;
        const double b_im = cimag(dipole) * cy - cimag(adjoint) * cx + cimag(hyper) * bend;
        re[n] += w->weight[n] * (a_re * w->h0_re[n] - a_im * w->h0_im[n] + b_re * w->h1_re[n] -
                                 b_im * w->h1_im[n]);
        im[n] += w->weight[n] * (a_re * w->h0_im[n] + a_im * w->h0_re[n] + b_re * w->h1_im[n] +
                                 b_im * w->h1_re[n]);
    }
}

/* Gives the double layers back the pole of H1, which only the hypersingular part should lose. */
CW_VECTORIZED static void add_poles(const cw_layers *layers, size_t count,
                                    const workspace *restrict w, double *restrict re,
                                    double *restrict im) {
    const cw_complex dipole = layers->dipole / (2 * M_PI), adjoint = layers->adjoint / (2 * M_PI);
#pragma omp simd
    for (size_t n = 0; n < count; n++) {
        const double scale = w->weight[n] * w->inverse[n];
        re[n] += scale * (creal(dipole) * w->along_source[n] - creal(adjoint) * w->along_target[n]);
        im[n] += scale * (cimag(dipole) * w->along_source[n] - cimag(adjoint) * w->along_target[n]);
    }
}

/* H_n(z) = (2i/pi) J_n(z) log z + terms without a logarithm. */
static void keep_log_factors(size_t count, workspace *w) {
    for (size_t n = 0; n < count; n++) {
        w->h0_im[n] = M_2_PI * w->h0_re[n];
        w->h1_im[n] = M_2_PI * w->h1_re[n];
        w->h0_re[n] = w->h1_re[n] = 0;
    }
}

void cw_kernel_evaluate(const cw_coupling *coupling, cw_kernel_part part, const cw_pairs *pairs,
                        cw_entries *entries) {
    const size_t count = pairs->count;
    for (size_t i = 0; i < coupling->rows; i++)
        for (size_t j = 0; j < coupling->columns; j++)
            for (size_t n = 0; n < count; n++)
                entries->re[i][j][n] = entries->im[i][j][n] = 0;
    workspace w;
    measure_pairs(pairs, &w);
    const bool without_pole = part != CW_KERNEL_LOG && coupling->hypersingular &&
                              (part == CW_KERNEL_WEAK || coupling->cancels);
    for (size_t m = 0; m < coupling->region_count; m++) {
        const cw_hankel_arrays out = {w.h0_re, w.h0_im, w.h1_re, w.h1_im};
        (without_pole ? cw_hankel_without_pole : cw_hankel)(coupling->k[m], count, w.r, out);
        if (part == CW_KERNEL_LOG)
            keep_log_factors(count, &w);
        for (size_t i = 0; i < coupling->rows; i++) {
            for (size_t j = 0; j < coupling->columns; j++) {
                const cw_layers *layers = &coupling->layers[m][i][j];
                add_layers(layers, coupling->k[m], count, &w, entries->re[i][j], entries->im[i][j]);
                if (without_pole && (layers->dipole != 0 || layers->adjoint != 0))
                    add_poles(layers, count, &w, entries->re[i][j], entries->im[i][j]);
            }
        }
    }
}
