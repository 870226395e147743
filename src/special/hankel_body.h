/* H0 and H1 in vector registers. The including file names the function with HANKEL_VARIANT.
 *
 * Below |z| = 2 the ascending series are summed. From there on
 *     Hn(z) = sqrt(2/(pi z)) exp(i (z - pi/4 - n pi/2)) Fn(i/z),
 * with rational fits of the envelopes F0 and F1 that hold in the whole upper half plane.
 * `is_real` is a constant at every call, so the compiler makes a real and a complex copy. */
#include "special/hankel_tables.h"
#include "special/hankel_variants.h"
#include "special/lanes.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Adding this rounds to an integer, and leaves that integer in the low bits. */
#define ROUNDER 0x1.8p52
/* exp(-x) counts as zero from here on. */
#define UNDERFLOW_EXPONENT 708.0

typedef struct {
    cvec h0, h1;
} hankel_pair;

/* The ray from the origin on which all the arguments of one call lie. */
typedef struct {
    cw_complex k;
    double modulus;
    cw_complex direction; /* k/|k| */
    cw_complex amplitude; /* sqrt(2/(pi direction)) */
    double angle;         /* NaN until the series needs it */
    bool with_pole;
} ray;

/* The sum of terms[j stride] x^j over all j stride < count. */
LANES_INLINE vec strided_polynomial(const double *terms, int count, int stride, vec x) {
    const int last = (count - 1) / stride * stride;
    vec sum = vec_all(terms[last]);
#pragma GCC unroll 16
    for (int j = last - stride; j >= 0; j -= stride)
        sum = sum * x + terms[j];
    return sum;
}

LANES_INLINE vec polynomial(const double *terms, int count, vec x) {
    return strided_polynomial(terms, count, 1, x);
}

/* Dividing by the real quadratic with root z takes half the work of Horner's rule. */
LANES_INLINE cvec complex_polynomial(const double *terms, int count, cvec z) {
    const vec trace = z.re + z.re, norm = cvec_abs2(z);
    vec high = vec_all(terms[count - 1]), low = vec_all(terms[count - 2]);
#pragma GCC unroll 16
    for (int j = count - 3; j >= 0; j--) {
        const vec next = low + trace * high;
        low = terms[j] - norm * high;
        high = next;
    }
    return (cvec){z.re * high + low, z.im * high};
}

LANES_INLINE vec logarithm(vec x) {
    const vec_bits biased = ((vec_bits)x + ((vec_bits)vec_all(1) - (vec_bits)vec_all(M_SQRT1_2)));
    const vec_bits exponent = (biased >> 52) - 1023;
    const vec mantissa = (vec)((vec_bits)x - (exponent << 52));
    const vec power = (vec)((vec_bits)vec_all(ROUNDER) + exponent) - ROUNDER;
    const vec y = (mantissa - 1) / (mantissa + 1);
    return power * M_LN2 + y * polynomial(log_terms, COUNT(log_terms), y * y);
}

/* exp(-x) for x >= 0. */
LANES_INLINE vec decay(vec x) {
    const vec rounded = ROUNDER - x * M_LOG2E, power = rounded - ROUNDER;
    const vec y = -x - power * log2_pieces[0] - power * log2_pieces[1];
    const vec mantissa = polynomial(exp_terms, COUNT(exp_terms), y);
    const vec_bits result = (vec_bits)mantissa + ((vec_bits)rounded << 52);
    return (vec)(result & ~vec_below(-x, -UNDERFLOW_EXPONENT));
}

/* size exp(i (x - pi/4)) */
LANES_INLINE cvec oscillation(vec x, vec size) {
    const vec rounded = (x * M_1_PI - 0.25) + ROUNDER, turns = (rounded - ROUNDER) + 0.25;
    const vec y = x - turns * pi_pieces[0] - turns * pi_pieces[1] - turns * pi_pieces[2];
    const vec signed_size = (vec)((vec_bits)size ^ ((vec_bits)rounded << 63));
    return (cvec){signed_size * polynomial(cos_terms, COUNT(cos_terms), y * y),
                  signed_size * y * polynomial(sin_terms, COUNT(sin_terms), y * y)};
}

/* Adds `sign` times the pole -2i/(pi z) of H1. */
LANES_INLINE cvec add_pole(cvec h1, const ray *on, vec inverse, double sign, bool is_real) {
    const vec size = inverse * (-sign * M_2_PI);
    if (is_real)
        return (cvec){h1.re, h1.im + size};
    return (cvec){h1.re + size * cimag(on->direction), h1.im + size * creal(on->direction)};
}

LANES_INLINE hankel_pair real_series(vec x, int terms) {
    const vec square = x * x, log_part = logarithm(x) * M_2_PI;
    const vec first0 = polynomial(j0_terms, terms, square);
    const vec first1 = polynomial(j1_terms, terms, square);
    return (hankel_pair){
        {first0, log_part * first0 + polynomial(y0_terms, terms, square)},
        {x * first1, x * (log_part * first1 + polynomial(y1_terms, terms, square))}};
}

/* J (1 + (2i/pi) log z) + i (the rest of Y). */
LANES_INLINE cvec complex_series_of(const double *j_terms, const double *y_terms, int terms,
                                    cvec square, cvec log_part) {
    const cvec rest = complex_polynomial(y_terms, terms, square);
    return cvec_add_product((cvec){-rest.im, rest.re}, complex_polynomial(j_terms, terms, square),
                            log_part);
}

LANES_INLINE hankel_pair complex_series(ray *on, vec x, int terms) {
    if (isnan(on->angle))
        on->angle = carg(on->k);
    const cvec z = cvec_scale(cvec_all(on->direction), x), square = cvec_mul(z, z);
    const cvec log_part = {vec_all(1 - M_2_PI * on->angle), logarithm(x) * M_2_PI};
    return (hankel_pair){
        complex_series_of(j0_terms, y0_terms, terms, square, log_part),
        cvec_mul(z, complex_series_of(j1_terms, y1_terms, terms, square, log_part))};
}

LANES_INLINE hankel_pair by_series(ray *on, vec x, int terms, bool is_real) {
    hankel_pair h = is_real ? real_series(x, terms) : complex_series(on, x, terms);
    if (on->with_pole)
        h.h1 = add_pole(h.h1, on, 1 / x, 1, is_real);
    return h;
}

/* A polynomial in i/z, given 1/|z|. */
LANES_INLINE cvec envelope_part(const double *terms, int count, const ray *on, vec inverse,
                                bool is_real) {
    if (is_real) {
        const vec square = -(inverse * inverse);
        return (cvec){strided_polynomial(terms, count, 2, square),
                      strided_polynomial(terms + 1, count - 1, 2, square) * inverse};
    }
    const cvec w = {inverse * cimag(on->direction), inverse * creal(on->direction)};
    return complex_polynomial(terms, count, w);
}

LANES_INLINE hankel_pair by_envelopes(const double *h0_terms, const double *h1_terms,
                                      const double *denominator_terms, int count, const ray *on,
                                      vec r, bool is_real) {
    const vec x = r * on->modulus, inverse = 1 / x;
    const cvec denominator = envelope_part(denominator_terms, count, on, inverse, is_real);
    const vec size = vec_sqrt(is_real ? inverse * M_2_PI : inverse) / cvec_abs2(denominator);
    cvec wave = is_real ? oscillation(x, size)
                        : cvec_mul(oscillation(r * creal(on->k), size * decay(r * cimag(on->k))),
                                   cvec_all(on->amplitude));
    wave = cvec_mul(wave, cvec_conj(denominator));
    hankel_pair h = {
        cvec_mul(wave, envelope_part(h0_terms, count, on, inverse, is_real)),
        cvec_mul((cvec){wave.im, -wave.re}, envelope_part(h1_terms, count, on, inverse, is_real))};
    if (!on->with_pole)
        h.h1 = add_pole(h.h1, on, inverse, -1, is_real);
    return h;
}

/* Takes the cheapest form that serves every lane. */
LANES_INLINE hankel_pair evaluate(ray *on, vec r, bool is_real) {
    const vec x = r * on->modulus;
    if (!vec_any_below(x, FAR_LIMIT))
        return by_envelopes(far_h0, far_h1, far_denominator, COUNT(far_h0), on, r, is_real);
    if (!vec_any_below(x, MIDDLE_LIMIT))
        return by_envelopes(middle_h0, middle_h1, middle_denominator, COUNT(middle_h0), on, r,
                            is_real);
    if (vec_all_below(x, SHORT_SERIES_LIMIT))
        return by_series(on, x, SHORT_SERIES_TERMS, is_real);
    if (vec_all_below(x, SERIES_LIMIT))
        return by_series(on, x, COUNT(j0_terms), is_real);

    /* Lanes that belong to the other form get a harmless argument. */
    const vec_bits small = vec_below(x, SERIES_LIMIT);
    const vec large_r = vec_select(small, vec_all(SERIES_LIMIT / on->modulus), r);
    const hankel_pair outer =
        by_envelopes(near_h0, near_h1, near_denominator, COUNT(near_h0), on, large_r, is_real);
    if (!vec_any_below(x, SERIES_LIMIT))
        return outer;
    const vec small_x = vec_select(small, x, vec_all(1));
    const hankel_pair inner = by_series(on, small_x, COUNT(j0_terms), is_real);
    return (hankel_pair){cvec_select(small, inner.h0, outer.h0),
                         cvec_select(small, inner.h1, outer.h1)};
}

/* The first `count` lanes, with the first repeated in the others. */
LANES_INLINE vec load_some(const double *from, size_t count) {
    if (count >= LANES)
        return vec_load(from);
#if LANES == 8
    return _mm512_mask_loadu_pd(vec_all(from[0]), (__mmask8)((1U << count) - 1), from);
#elif LANES == 4
    return (vec){from[0], from[count > 1 ? 1 : 0], from[count - 1], from[0]};
#else
    return vec_all(from[0]);
#endif
}

LANES_INLINE void store_some(double *to, vec v, size_t count) {
    if (count >= LANES) {
        vec_store(to, v);
        return;
    }
#if LANES == 8
    _mm512_mask_storeu_pd(to, (__mmask8)((1U << count) - 1), v);
#else
#pragma GCC unroll 4
    for (size_t j = 0; j < LANES - 1; j++)
        if (j < count)
            to[j] = v[j];
#endif
}

LANES_INLINE void evaluate_all(ray *on, size_t count, const double *r, cw_hankel_arrays out,
                               bool is_real) {
    for (size_t i = 0; i < count; i += LANES) {
        const size_t left = count - i;
        const hankel_pair h = evaluate(on, load_some(r + i, left), is_real);
        store_some(out.h0_re + i, h.h0.re, left);
        store_some(out.h0_im + i, h.h0.im, left);
        store_some(out.h1_re + i, h.h1.re, left);
        store_some(out.h1_im + i, h.h1.im, left);
    }
}

static inline ray complex_ray(cw_complex k, bool with_pole) {
    /* A negative zero would put the negative real axis on the wrong side of the branch cut. */
    k = CMPLX(creal(k), fabs(cimag(k)));
    const double modulus = isnormal(cw_abs2(k)) ? sqrt(cw_abs2(k)) : cabs(k);
    const cw_complex direction = k / modulus;
    const double larger = sqrt((1 + fabs(creal(direction))) * M_1_PI);
    const double smaller = cimag(direction) * M_1_PI / larger;
    const cw_complex amplitude = creal(k) >= 0 ? CMPLX(larger, -smaller) : CMPLX(smaller, -larger);
    return (ray){k, modulus, direction, amplitude, NAN, with_pole};
}

void HANKEL_VARIANT(cw_complex k, size_t count, const double *r, bool with_pole,
                    const cw_hankel_arrays *out) {
    if (cimag(k) == 0 && creal(k) > 0) {
        ray on = {.modulus = creal(k), .with_pole = with_pole};
        evaluate_all(&on, count, r, *out, true);
    } else {
        ray on = complex_ray(k, with_pole);
        evaluate_all(&on, count, r, *out, false);
    }
}
