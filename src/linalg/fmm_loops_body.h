/* The including file names the table of loops with LOOPS_VARIANT. */
#include "linalg/fmm_loops.h"
#include "special/hankel.h"
#include "special/lanes.h"

#include <float.h>

/* The downward recurrence for J starts this far above the order of the expansion. */
#define RECURRENCE_LEAD 4
#define MOST_TERMS (CW_FMM_DENSE_ORDER + 1)

/* Fills the last vector with sources of no strength. */
static size_t pad_batch(cw_fmm_batch *b) {
    size_t j = b->count;
    for (; j % LANES != 0; j++) {
        b->x[j] = b->x[j - 1];
        b->y[j] = b->y[j - 1];
        b->normal_x[j] = b->normal_y[j] = 0;
        b->charge_re[j] = b->charge_im[j] = b->dipole_re[j] = b->dipole_im[j] = 0;
    }
    return j;
}

/* The kernel between one target and a batch. A source on the target has an inverse distance 0. */
typedef struct {
    _Alignas(64) double r[CW_FMM_BATCH];
    double inverse[CW_FMM_BATCH];
    double h0_re[CW_FMM_BATCH], h0_im[CW_FMM_BATCH], h1_re[CW_FMM_BATCH], h1_im[CW_FMM_BATCH];
} kernel_row;

LANES_INLINE void fill_row(cw_complex k, const cw_fmm_batch *b, size_t count, double x, double y,
                           bool with_inverse, kernel_row *row) {
    const vec harmless = vec_all(100 / (fabs(creal(k)) + cimag(k)));
    for (size_t j = 0; j < count; j += LANES) {
        const vec square = cvec_abs2((cvec){x - vec_load(b->x + j), y - vec_load(b->y + j)});
        const vec_bits coincides = vec_below(square, DBL_MIN);
        const vec r = vec_select(coincides, harmless, vec_sqrt(square));
        vec_store(row->r + j, r);
        vec_store(row->inverse + j, (vec)((vec_bits)(with_inverse ? 1 / r : r) & ~coincides));
    }
    cw_hankel(k, count, row->r, (cw_hankel_arrays){row->h0_re, row->h0_im, row->h1_re, row->h1_im});
}

LANES_INLINE void direct_at(cw_complex k, const cw_fmm_batch *b, size_t count,
                            const cw_fmm_tree *targets, size_t i, cw_fmm_sums sums, bool dipoles,
                            bool derivatives) {
    kernel_row row;
    const double x = targets->x[i], y = targets->y[i];
    const double normal_x = targets->normal_x[i], normal_y = targets->normal_y[i];
    fill_row(k, b, count, x, y, dipoles || derivatives, &row);
    cvec value = {0}, slope = {0}, singular = {0};
    for (size_t j = 0; j < count; j += LANES) {
        const vec inverse = vec_load(row.inverse + j);
        const vec dx = x - vec_load(b->x + j), dy = y - vec_load(b->y + j);
        const cvec h0 =
            cvec_select(vec_below(-inverse, 0), cvec_load(row.h0_re + j, row.h0_im + j), (cvec){0});
        const cvec h1 = cvec_load(row.h1_re + j, row.h1_im + j);
        const cvec charge = cvec_load(b->charge_re + j, b->charge_im + j);
        const vec at_target = (dx * normal_x + dy * normal_y) * inverse;
        value = cvec_add_product(value, h0, charge);
        if (derivatives)
            slope = cvec_add_scaled(slope, cvec_mul(h1, charge), -at_target);
        if (!dipoles)
            continue;
        const vec source_x = vec_load(b->normal_x + j), source_y = vec_load(b->normal_y + j);
        const vec at_source = (dx * source_x + dy * source_y) * inverse;
        const cvec dipole = cvec_load(b->dipole_re + j, b->dipole_im + j);
        const cvec h1_dipole = cvec_mul(h1, dipole);
        value = cvec_add_scaled(value, h1_dipole, at_source);
        if (derivatives) {
            const vec both = at_source * at_target;
            const vec normals = source_x * normal_x + source_y * normal_y;
            slope = cvec_add_scaled(slope, cvec_mul(h0, dipole), both);
            singular = cvec_add_scaled(singular, h1_dipole, (normals - 2 * both) * inverse);
        }
    }
    sums.values[i] += cvec_sum(value);
    if (derivatives)
        sums.derivatives[i] += cvec_sum(slope) + cvec_sum(singular) * (conj(k) / cw_abs2(k));
}

static void direct(cw_complex k, cw_fmm_batch *batch, const cw_fmm_tree *targets, size_t first,
                   size_t count, cw_fmm_sums sums) {
    const size_t padded = pad_batch(batch);
    for (size_t i = first; i < first + count; i++) {
        if (batch->has_dipoles && sums.derivatives)
            direct_at(k, batch, padded, targets, i, sums, true, true);
        else if (batch->has_dipoles)
            direct_at(k, batch, padded, targets, i, sums, true, false);
        else if (sums.derivatives)
            direct_at(k, batch, padded, targets, i, sums, false, true);
        else
            direct_at(k, batch, padded, targets, i, sums, false, false);
    }
}

/* J_n(k rho) exp(i n phi) / scale^n at a vector of points is radial[n] angular[n] / norm. Here
 * angular[n] = (|k| (x + iy) / (2 scale))^n / n!, whose two parts go with cosine and sine. What is
 * left for radial[n] obeys a downward recurrence that is free of division and of overflow, and
 * 1 = J_0 + 2 J_2 + 2 J_4 + ... gives the norm. */
typedef struct {
    cvec radial[MOST_TERMS + RECURRENCE_LEAD + 2], angular[MOST_TERMS + 1];
    cvec normal, inverse_norm;
    vec_bits in_box;
    double down, up; /* the weights of orders n - 1 and n + 1 in a derivative over k */
} basis;

/* What every point of a box shares. */
typedef struct {
    double modulus;
    cw_complex direction;
    double reciprocals[MOST_TERMS + RECURRENCE_LEAD + 3];
} basis_constants;

static void set_constants(const cw_fmm_level *level, basis_constants *constants) {
    constants->modulus = cabs(level->k);
    constants->direction = level->k / constants->modulus;
    for (size_t n = 1; n <= level->order + RECURRENCE_LEAD + 3; n++)
        constants->reciprocals[n] = 1 / (double)n;
}

LANES_INLINE void fill_basis(const cw_fmm_level *level, const basis_constants *constants,
                             const cw_fmm_tree *tree, const cw_fmm_box *box, size_t i, basis *b) {
    static const double lane_numbers[CW_FMM_PADDING] = {0, 1, 2, 3, 4, 5, 6, 7};
    b->in_box = vec_below(vec_load(lane_numbers), (double)(box->first + box->count - i));
    b->normal = cvec_load(tree->normal_x + i, tree->normal_y + i);
    b->down = 0.5 / level->scale;
    b->up = 0.5 * level->scale;
    const cvec offset = {vec_load(tree->x + i) - creal(box->centre),
                         vec_load(tree->y + i) - cimag(box->centre)};
    const cvec half =
        cvec_scale(cvec_select(b->in_box, offset, (cvec){0}), vec_all(constants->modulus / 2));
    const vec square = cvec_abs2(half);
    const double *reciprocals = constants->reciprocals;

    const cvec back = cvec_all(conj(constants->direction));
    const bool is_real = constants->direction == 1;
    cvec above = {0}, current = cvec_all(1), even_sum = {0};
    for (size_t n = level->order + RECURRENCE_LEAD; n > 0; n--) {
        b->radial[n] = current;
        const vec coupling = square * (reciprocals[n] * reciprocals[n + 1]);
        if (n % 2 == 1)
            even_sum = cvec_scale(cvec_add_scaled(even_sum, above, vec_all(2)), coupling);
        const cvec below =
            cvec_add_scaled(is_real ? current : cvec_mul(current, back), above, -coupling);
        above = current;
        current = below;
    }
    b->radial[0] = current;
    const cvec norm = {even_sum.re + current.re, even_sum.im + current.im};
    b->inverse_norm = cvec_scale(cvec_conj(norm), 1 / cvec_abs2(norm));

    const cvec step = cvec_scale(half, vec_all(1 / level->scale));
    cvec power = b->angular[0] = cvec_all(1);
    for (size_t n = 1; n <= level->order + 1; n++)
        power = b->angular[n] = cvec_mul(power, cvec_scale(step, vec_all(reciprocals[n])));
}

/* The functions of one order that go with A and with B. */
typedef struct {
    cvec cosine, sine;
} harmonics;

LANES_INLINE harmonics harmonics_of(cvec radial, cvec angular) {
    return (harmonics){cvec_scale(radial, angular.re), cvec_scale(radial, angular.im)};
}

/* Their derivatives along the normal, over k. */
LANES_INLINE harmonics slopes_of(const basis *b, size_t n) {
    const cvec raised =
        cvec_mul(cvec_scale(cvec_conj(b->normal), vec_all(-b->up)), b->angular[n + 1]);
    if (n == 0)
        return (harmonics){.cosine = cvec_scale(b->radial[1], 2 * raised.re)};
    const cvec lowered = cvec_mul(cvec_scale(b->normal, vec_all(b->down)), b->angular[n - 1]);
    const harmonics h = harmonics_of(b->radial[n + 1], raised);
    return (harmonics){cvec_add_scaled(h.cosine, b->radial[n - 1], lowered.re),
                       cvec_add_scaled(h.sine, b->radial[n - 1], lowered.im)};
}

LANES_INLINE void add_harmonics(harmonics *sum, harmonics h, cvec weight) {
    sum->cosine = cvec_add_product(sum->cosine, h.cosine, weight);
    sum->sine = cvec_add_product(sum->sine, h.sine, weight);
}

LANES_INLINE cvec weight_of(const basis *b, const double *re, const double *im) {
    return cvec_mul(cvec_select(b->in_box, cvec_load(re, im), (cvec){0}), b->inverse_norm);
}

static void form(const cw_fmm_level *level, const cw_fmm_tree *sources, const cw_fmm_box *box,
                 const cw_fmm_strengths *s) {
    basis_constants constants;
    basis b;
    harmonics sums[MOST_TERMS];
    set_constants(level, &constants);
    memset(sums, 0, (level->order + 1) * sizeof *sums);
    for (size_t i = box->first; i < box->first + box->count; i += LANES) {
        fill_basis(level, &constants, sources, box, i, &b);
        const cvec charge = weight_of(&b, s->charge_re + i, s->charge_im + i);
        const cvec dipole = weight_of(&b, s->dipole_re + i, s->dipole_im + i);
        for (size_t n = 0; n <= level->order; n++) {
            add_harmonics(&sums[n], harmonics_of(b.radial[n], b.angular[n]), charge);
            if (s->has_dipoles)
                add_harmonics(&sums[n], slopes_of(&b, n), dipole);
        }
    }
    for (size_t n = 0; n <= level->order; n++) {
        const double neumann = n == 0 ? 1 : 2;
        box->expansion[n] += neumann * vec_sum(sums[n].cosine.re);
        box->expansion[level->stride + n] += neumann * vec_sum(sums[n].cosine.im);
        box->expansion[2 * level->stride + n] += neumann * vec_sum(sums[n].sine.re);
        box->expansion[3 * level->stride + n] += neumann * vec_sum(sums[n].sine.im);
    }
}

LANES_INLINE void add_terms(harmonics *sum, harmonics h, const double *entry, size_t stride) {
    sum->cosine = cvec_add_product(sum->cosine, h.cosine, cvec_all(CMPLX(entry[0], entry[stride])));
    sum->sine =
        cvec_add_product(sum->sine, h.sine, cvec_all(CMPLX(entry[2 * stride], entry[3 * stride])));
}

LANES_INLINE void add_to_points(harmonics sum, const basis *b, size_t count, cw_complex *out) {
    const cvec total =
        cvec_mul((cvec){sum.cosine.re + sum.sine.re, sum.cosine.im + sum.sine.im}, b->inverse_norm);
    for (size_t lane = 0; lane < cw_min_size(count, LANES); lane++)
        out[lane] += CMPLX(total.re[lane], total.im[lane]);
}

static void evaluate(const cw_fmm_level *level, const cw_fmm_tree *targets, const cw_fmm_box *box,
                     cw_fmm_sums sums) {
    basis_constants constants;
    basis b;
    set_constants(level, &constants);
    const size_t end = box->first + box->count;
    for (size_t i = box->first; i < end; i += LANES) {
        fill_basis(level, &constants, targets, box, i, &b);
        harmonics value = {0}, slope = {0};
        for (size_t n = 0; n <= level->order; n++)
            add_terms(&value, harmonics_of(b.radial[n], b.angular[n]), box->expansion + n,
                      level->stride);
        add_to_points(value, &b, end - i, sums.values + i);
        if (!sums.derivatives)
            continue;
        for (size_t n = 0; n <= level->order; n++)
            add_terms(&slope, slopes_of(&b, n), box->expansion + n, level->stride);
        add_to_points(slope, &b, end - i, sums.derivatives + i);
    }
}

LANES_INLINE harmonics load_orders(const double *entry, size_t stride) {
    return (harmonics){cvec_load(entry, entry + stride),
                       cvec_load(entry + 2 * stride, entry + 3 * stride)};
}

LANES_INLINE void store_orders(double *entry, size_t stride, harmonics h) {
    vec_store(entry, h.cosine.re);
    vec_store(entry + stride, h.cosine.im);
    vec_store(entry + 2 * stride, h.sine.re);
    vec_store(entry + 3 * stride, h.sine.im);
}

LANES_INLINE harmonics add_turned(harmonics sum, harmonics h, vec cosine, vec sine) {
    return (harmonics){cvec_add_scaled(cvec_add_scaled(sum.cosine, h.cosine, cosine), h.sine, sine),
                       cvec_add_scaled(cvec_add_scaled(sum.sine, h.sine, cosine), h.cosine, -sine)};
}

static void translate(const cw_fmm_matrix *matrix, const double *turn, size_t turn_stride,
                      const double *in, size_t in_stride, double *out, size_t out_stride) {
    _Alignas(64) double turned[4 * MOST_TERMS];
    for (size_t m = 0; m <= matrix->in_order; m += LANES)
        store_orders(turned + m, MOST_TERMS,
                     add_turned((harmonics){0}, load_orders(in + m, in_stride), vec_load(turn + m),
                                vec_load(turn + turn_stride + m)));
    const size_t stride = cw_fmm_stride(matrix->out_order);
    for (size_t n = 0; n <= matrix->out_order; n += LANES) {
        /* Two sets of sums keep the multipliers busy. */
        harmonics sum = {0}, other = {0};
        const double *column = matrix->columns + n;
        size_t m = 0;
        for (; m < matrix->in_order; m += 2, column += 8 * stride) {
            add_terms(&sum, load_orders(column, stride), turned + m, MOST_TERMS);
            add_terms(&other, load_orders(column + 4 * stride, stride), turned + m + 1, MOST_TERMS);
        }
        if (m == matrix->in_order)
            add_terms(&sum, load_orders(column, stride), turned + m, MOST_TERMS);
        const vec cosine = vec_load(turn + n), sine = -vec_load(turn + turn_stride + n);
        const harmonics partial = add_turned(load_orders(out + n, out_stride), sum, cosine, sine);
        store_orders(out + n, out_stride, add_turned(partial, other, cosine, sine));
    }
}

static void multiply_spectra(size_t size, const double *a, const double *b, double *sum) {
    static const double signs[CW_FMM_PADDING] = {-1, 1, -1, 1, -1, 1, -1, 1};
    for (size_t j = 0; j < 2 * size; j += LANES) {
        const vec u = vec_load(a + j), v = vec_load(b + j);
        const vec crossed = VEC_FROM_PAIRS(u, 1, 1) * VEC_FROM_PAIRS(v, 1, 0);
        vec_store(sum + j,
                  vec_load(sum + j) + VEC_FROM_PAIRS(u, 0, 0) * v + crossed * vec_load(signs));
    }
}

const cw_fmm_loops LOOPS_VARIANT = {direct, form, evaluate, translate, multiply_spectra};
