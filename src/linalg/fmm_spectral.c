/* Spectral translations. In the basis Z_n(k rho) exp(i n phi), moving the centre by d takes the
 * coefficients c to the sums over m of c_m Z_(m-n)(k|d|) exp(i (m - n) arg d): a convolution. */
#include "linalg/fmm_level.h"
#include "special/bessel.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* A power of two, times one of the odd factors that FFTW handles best. */
static size_t quick_size(size_t least) {
    size_t unit = CW_FMM_PADDING;
    while (8 * unit < least)
        unit *= 2;
    const size_t multiple = (least + unit - 1) / unit;
    return unit * (multiple == 7 ? 8 : multiple);
}

bool cw_fmm_transform_create(cw_fmm_transform *transform, size_t least_size) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fftw_make_planner_thread_safe);
    const size_t size = quick_size(least_size);
    double *memory = size <= INT_MAX ? cw_fmm_allocate(4 * size) : NULL;
    if (!memory)
        return false;
    fftw_complex *in = (fftw_complex *)memory, *out = in + size;
    const unsigned flags = FFTW_ESTIMATE | FFTW_DESTROY_INPUT;
    transform->size = size;
    transform->forward = fftw_plan_dft_1d((int)size, in, out, FFTW_FORWARD, flags);
    transform->backward = fftw_plan_dft_1d((int)size, in, out, FFTW_BACKWARD, flags);
    free(memory);
    return transform->forward && transform->backward;
}

void cw_fmm_transform_release(cw_fmm_transform *transform) {
    if (transform->forward)
        fftw_destroy_plan(transform->forward);
    if (transform->backward)
        fftw_destroy_plan(transform->backward);
}

double *cw_fmm_transfer_spectrum(const cw_fmm_level *level, cw_complex offset) {
    const size_t size = level->transfer_transform.size;
    double *spectrum = cw_fmm_allocate(2 * size);
    cw_complex *terms = (cw_complex *)cw_fmm_allocate(2 * size);
    if (!spectrum || !terms) {
        free(spectrum);
        free(terms);
        return NULL;
    }
    cw_hankel_sequence(level->k * level->width * cabs(offset), 1, level->bandwidth, terms);
    const long double _Complex step = offset / cabsl(offset);
    long double _Complex power = 1;
    terms[0] /= (double)size;
    for (size_t n = 1; n <= level->bandwidth; n++) {
        power *= step;
        const cw_complex term = terms[n] / (double)size, turn = (cw_complex)power;
        terms[n] = term * turn;
        terms[size - n] = (n % 2 ? -term : term) * conj(turn);
    }
    fftw_execute_dft(level->transfer_transform.backward, terms, (fftw_complex *)spectrum);
    free(terms);
    return spectrum;
}

/* With J for Z the spectrum is a plane wave. Its phase is large, hence the extra precision. */
double *cw_fmm_shift_spectrum(const cw_fmm_level *parent, cw_complex offset) {
    const size_t size = parent->shift_transform.size;
    cw_complex *spectrum = (cw_complex *)cw_fmm_allocate(2 * size);
    if (!spectrum)
        return NULL;
    for (size_t j = 0; j < size; j++) {
        const long double angle = 2 * M_PIl * (long double)j / (long double)size;
        const long double path =
            parent->width * (creal(offset) * sinl(angle) + cimag(offset) * cosl(angle));
        const long double phase = creal(parent->k) * path;
        const double reduced = (double)(phase - 2 * M_PIl * rintl(phase / (2 * M_PIl)));
        spectrum[j] = cexp(CMPLX(-cimag(parent->k) * (double)path, reduced)) / (double)size;
    }
    return (double *)spectrum;
}

/* c_n = (A_n - i B_n)/2 and c_-n = (-1)^n (A_n + i B_n)/2, but c_0 = A_0. */
void cw_fmm_to_spectrum(const cw_fmm_transform *transform, const cw_fmm_level *level,
                        const double *expansion, double *spectrum, double *work) {
    const double *a_re = expansion, *a_im = a_re + level->stride;
    const double *b_re = a_im + level->stride, *b_im = b_re + level->stride;
    const size_t size = transform->size, order = level->order;
    cw_complex *c = (cw_complex *)work;
    c[0] = CMPLX(a_re[0], a_im[0]);
    double signed_half = 0.5;
    for (size_t n = 1; n <= order; n++) {
        signed_half = -signed_half;
        c[n] = 0.5 * CMPLX(a_re[n] + b_im[n], a_im[n] - b_re[n]);
        c[size - n] = signed_half * CMPLX(a_re[n] - b_im[n], a_im[n] + b_re[n]);
    }
    memset(c + order + 1, 0, (size - 2 * order - 1) * sizeof *c);
    fftw_execute_dft(transform->forward, c, (fftw_complex *)spectrum);
}

void cw_fmm_add_from_spectrum(const cw_fmm_transform *transform, const cw_fmm_level *level,
                              double *spectrum, double *expansion, double *work) {
    double *a_re = expansion, *a_im = a_re + level->stride;
    double *b_re = a_im + level->stride, *b_im = b_re + level->stride;
    cw_complex *c = (cw_complex *)work;
    fftw_execute_dft(transform->backward, (fftw_complex *)spectrum, c);
    a_re[0] += creal(c[0]);
    a_im[0] += cimag(c[0]);
    double sign = 1;
    for (size_t n = 1; n <= level->order; n++) {
        sign = -sign;
        const cw_complex mirrored = sign * c[transform->size - n];
        a_re[n] += creal(c[n] + mirrored);
        a_im[n] += cimag(c[n] + mirrored);
        b_re[n] -= cimag(c[n] - mirrored);
        b_im[n] += creal(c[n] - mirrored);
    }
}
