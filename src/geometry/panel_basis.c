#include "geometry/panel_basis.h"

#include "base/memory.h"
#include "quadrature/gauss.h"

#include <pthread.h>

void cw_legendre_values(size_t count, double t, double *values) {
    double previous = 0, current = 1;
    for (size_t n = 0; n < count; n++) {
        values[n] = current;
        const double m = (double)n;
        const double next = ((2 * m + 1) * t * current - m * previous) / (m + 1);
        previous = current;
        current = next;
    }
}

/* With f(t) = f(s) + f'(s)(t - s) + (t - s)^2 g(t), Gauss's rule is exact on g. In closed form
 * this leaves barycentric weights and the Legendre function of the second kind. */
static void fill_finite_part(cw_basis *basis, const long double *t, const long double *w) {
    const size_t order = basis->order;
    long double barycentric[CW_MAX_ORDER];
    for (size_t j = 0; j < order; j++)
        barycentric[j] = (j % 2 ? -1 : 1) * sqrtl((1 - t[j] * t[j]) * w[j]);
    for (size_t i = 0; i < order; i++) {
        const long double s = t[i];
        long double first_factor = logl((1 - s) / (1 + s)), diagonal_slope = 0;
        for (size_t j = 0; j < order; j++) {
            if (j == i)
                continue;
            first_factor -= w[j] / (t[j] - s);
            diagonal_slope -= barycentric[j] / barycentric[i] / (s - t[j]);
        }
        long double diagonal = -2 / (1 - s * s);
        for (size_t j = 0; j < order; j++) {
            if (j == i)
                continue;
            const long double gap = s - t[j];
            const long double slope = barycentric[j] / barycentric[i] / gap;
            const long double half_bend = slope * (diagonal_slope - 1 / gap);
            const long double entry = w[j] / (gap * gap) + first_factor * slope + w[i] * half_bend;
            basis->finite_part[i][j] = (double)entry;
            diagonal -= entry;
        }
        basis->finite_part[i][i] = (double)diagonal;
    }
}

static cw_basis *build_basis(size_t order) {
    cw_basis *basis = CW_NEW(cw_basis, 1);
    if (!basis)
        return NULL;
    basis->order = order;
    long double t[CW_MAX_ORDER], w[CW_MAX_ORDER];
    cw_gauss_legendre_long(order, t, w);
    for (size_t j = 0; j < order; j++) {
        basis->nodes[j] = (double)t[j];
        basis->weights[j] = (double)w[j];
        long double previous = 0, current = 1;
        for (size_t n = 0; n < order; n++) {
            const long double m = (long double)n;
            basis->legendre_at_node[j][n] = (double)current;
            basis->to_legendre[n][j] = (double)((m + 0.5L) * w[j] * current);
            const long double next = ((2 * m + 1) * t[j] * current - m * previous) / (m + 1);
            previous = current;
            current = next;
        }
    }
    fill_finite_part(basis, t, w);
    return basis;
}

const cw_basis *cw_basis_of_order(size_t order) {
    static const cw_basis *known[CW_MAX_ORDER + 1];
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    if (!known[order])
        known[order] = build_basis(order);
    const cw_basis *basis = known[order];
    pthread_mutex_unlock(&lock);
    return basis;
}

void cw_basis_analyse(const cw_basis *basis, const cw_complex *values, size_t stride,
                      cw_complex *coefficients) {
    for (size_t n = 0; n < basis->order; n++) {
        cw_complex sum = 0;
        for (size_t j = 0; j < basis->order; j++)
            sum += basis->to_legendre[n][j] * values[j * stride];
        coefficients[n] = sum;
    }
}

void cw_basis_synthesise(const cw_basis *basis, const cw_complex *coefficients, size_t terms,
                         cw_complex *values, size_t stride) {
    for (size_t j = 0; j < basis->order; j++) {
        cw_complex sum = 0;
        for (size_t n = 0; n < terms; n++)
            sum += basis->legendre_at_node[j][n] * coefficients[n];
        values[j * stride] = sum;
    }
}

void cw_basis_interpolation(const cw_basis *basis, double t, double *weights) {
    double legendre[CW_MAX_ORDER];
    cw_legendre_values(basis->order, t, legendre);
    for (size_t j = 0; j < basis->order; j++) {
        weights[j] = 0;
        for (size_t n = 0; n < basis->order; n++)
            weights[j] += legendre[n] * basis->to_legendre[n][j];
    }
}
