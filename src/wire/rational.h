/* Rational interpolation of a vector over frequency, with one denominator for all its entries.
 *
 * In barycentric form the weights are those that make the weighted sum of the samples least
 * (Pradovera, "Interpolatory rational model order reduction of parametric problems lacking
 * uniform inf-sup stability", SIAM J. Numer. Anal. 58, 2020). */
#ifndef CW_WIRE_RATIONAL_H
#define CW_WIRE_RATIONAL_H

#include "base/error.h"
#include "base/numbers.h"

enum { CW_RATIONAL_MAX_SAMPLES = 48 };

/* Starts as {.size = ...}. */
typedef struct {
    size_t size, count;
    double places[CW_RATIONAL_MAX_SAMPLES];
    cw_complex *samples[CW_RATIONAL_MAX_SAMPLES];
    /* Row n holds the weights for the first n samples. */
    cw_complex weights[CW_RATIONAL_MAX_SAMPLES + 1][CW_RATIONAL_MAX_SAMPLES];
} cw_rational;

cw_status cw_rational_add(cw_rational *rational, double place, const cw_complex *sample,
                          cw_error *err);

/* Entries [first, first + count) of the interpolant through the first `used` samples. */
void cw_rational_evaluate(const cw_rational *rational, size_t used, double place, size_t first,
                          size_t count, cw_complex *values);

void cw_rational_release(cw_rational *rational);

#endif
