/* A sine and cosine that the compiler can put in vector registers; libm's took a third of a run. */
#ifndef CW_WIRE_PHASE_H
#define CW_WIRE_PHASE_H

#include <math.h>

typedef struct {
    double cosine, sine;
} cw_phase;

/* The error is a few roundings of the angle, or of 1 if that is more. Taylor series serve half the
 * angle, once whole turns are taken off, and that is then doubled. */
static inline cw_phase cw_phase_of(double angle) {
    const double turns = (double)(int)(angle * (0.5 / M_PI) + copysign(0.5, angle));
    const double x = 0.5 * angle - M_PI * turns, y = x * x, y2 = y * y, y4 = y2 * y2;
    const double sine =
        x * ((1.0 - y * (1.0 / 6)) + y2 * (1.0 / 120 - y * (1.0 / 5040)) +
             y4 * ((1.0 / 362880 - y * (1.0 / 39916800)) +
                   y2 * (1.0 / 6227020800 - y * (1.0 / 1307674368000)) +
                   y4 * (1.0 / 355687428096000.0 - y * (1.0 / 121645100408832000.0))));
    const double cosine = (1.0 - y * 0.5) + y2 * (1.0 / 24 - y * (1.0 / 720)) +
                          y4 * ((1.0 / 40320 - y * (1.0 / 3628800)) +
                                y2 * (1.0 / 479001600 - y * (1.0 / 87178291200)) +
                                y4 * (1.0 / 20922789888000 - y * (1.0 / 6402373705728000.0) +
                                      y2 * (1.0 / 2432902008176640000.0)));
    return (cw_phase){1.0 - 2.0 * sine * sine, 2.0 * sine * cosine};
}

#endif
