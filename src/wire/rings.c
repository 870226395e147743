#include "wire/rings.h"

#include "base/memory.h"

#include <lapacke.h>
#include <string.h>

static const size_t LADDER[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 160};
enum { RUNGS = sizeof LADDER / sizeof *LADDER, LARGEST_RULE = 160 };

static size_t rung_offset(size_t rung) {
    size_t offset = 0;
    for (size_t i = 0; i < rung; i++)
        offset += 2 * LADDER[i];
    return offset;
}

/* As a function of r^2 the kernel is singular at -u^2, which sets the rate of convergence. */
static size_t rung_for(const cw_rings *rings, double separation, double accuracy) {
    const double near = sqrt(separation * separation + rings->nearest * rings->nearest);
    const double far = sqrt(separation * separation + rings->farthest * rings->farthest);
    const double rate = (far - near) / (far + near);
    const double needed = rate < 1.0 ? 0.5 * log(accuracy) / log(fmax(rate, 1e-30)) : INFINITY;
    size_t rung = rings->least_rung;
    while (rung + 1 < RUNGS && (double)LADDER[rung] < needed)
        rung++;
    return rung;
}

/* The rung at which the change of phase over the rings is resolved. */
static size_t rung_for_phase(double phase, double accuracy) {
    size_t rung = 0, order = 0;
    for (double error = 2.0; rung + 1 < RUNGS; rung++) {
        while (order < 2 * LADDER[rung])
            error *= 0.5 * phase / (double)++order;
        if (error <= accuracy)
            break;
    }
    return rung;
}

/* Equally weighted values of r^2, less its mean and over `spread`, whose moments up to degree
 * 2 * steps - 1 are exact. There are 2 * steps^2 of them. */
static void sample_squares(const cw_tube_pair *pair, size_t steps, double spread, double *values) {
    const double a = pair->radii[0], b = pair->radii[1], d = pair->spacing;
    for (size_t i = 0; i < steps; i++)
        for (size_t j = 0; j < 2 * steps; j++) {
            const double phi = M_PI * ((double)i + 0.5) / (double)steps;
            const double psi = M_PI * ((double)j + 0.25) / (double)steps;
            *values++ = 2.0 * (d * (a * cos(phi) + b * cos(psi)) + a * b * cos(phi - psi)) / spread;
        }
}

/* Stieltjes's procedure for the recurrence of the orthonormal polynomials. */
static void find_recurrence(size_t count, const double *values, double *work, size_t order,
                            double *diagonal, double *beside) {
    double *previous = work, *current = work + count;
    for (size_t i = 0; i < count; i++)
        current[i] = 1.0 / sqrt((double)count);
    for (size_t n = 0; n < order; n++) {
        double mean = 0.0, norm = 0.0;
        for (size_t i = 0; i < count; i++)
            mean += values[i] * current[i] * current[i];
        for (size_t i = 0; i < count; i++) {
            const double next =
                (values[i] - mean) * current[i] - (n ? beside[n - 1] * previous[i] : 0.0);
            previous[i] = current[i];
            current[i] = next;
            norm += next * next;
        }
        diagonal[n] = mean;
        beside[n] = sqrt(norm);
        for (size_t i = 0; i < count && n + 1 < order; i++)
            current[i] /= beside[n];
    }
}

static bool gauss_rule(size_t count, const double *diagonal, const double *beside, double *nodes,
                       double *weights) {
    memcpy(nodes, diagonal, count * sizeof *nodes);
    memcpy(weights, beside, count * sizeof *weights);
    if (LAPACKE_dsterf_work((lapack_int)count, nodes, weights) != 0)
        return false;
    for (size_t i = 0; i < count; i++) {
        double previous = 0.0, current = 1.0, sum = 1.0;
        for (size_t n = 0; n + 1 < count; n++) {
            const double next =
                ((nodes[i] - diagonal[n]) * current - (n ? beside[n - 1] * previous : 0.0)) /
                beside[n];
            previous = current;
            current = next;
            sum += next * next;
        }
        weights[i] = 1.0 / sum;
    }
    return true;
}

cw_status cw_rings_create(const cw_tube_pair *pair, double separation, double wavenumber,
                          double accuracy, cw_rings *rings, cw_error *err) {
    const double a = pair->radii[0], b = pair->radii[1], d = pair->spacing;
    *rings = (cw_rings){.pair = *pair,
                        .nearest = cw_tube_pair_clearance(pair),
                        .farthest = d + a + b,
                        .least_rung = rung_for_phase(wavenumber * (a + b), accuracy)};
    rings->rung_count = rung_for(rings, separation, accuracy) + 1;
    const size_t order = LADDER[rings->rung_count - 1], steps = order + 1;
    const size_t count = 2 * steps * steps;
    rings->rules = CW_NEW(double, rung_offset(rings->rung_count));
    double *values = CW_NEW(double, 3 * count);
    if (!rings->rules || !values) {
        free(values);
        return cw_fail_memory(err);
    }
    const double spread = d * (a + b) + a * b;
    double diagonal[LARGEST_RULE] = {0}, beside[LARGEST_RULE] = {0};
    sample_squares(pair, steps, spread, values);
    find_recurrence(count, values, values + count, order, diagonal, beside);
    free(values);
    for (size_t rung = 0; rung < rings->rung_count; rung++) {
        double *nodes = rings->rules + rung_offset(rung);
        if (!gauss_rule(LADDER[rung], diagonal, beside, nodes, nodes + LADDER[rung]))
            return cw_fail(err, CW_ERR_NUMERIC, "the mean over two wires' surfaces broke down");
        for (size_t i = 0; i < LADDER[rung]; i++)
            nodes[i] = d * d + a * a + b * b + spread * nodes[i];
    }
    return CW_OK;
}

cw_ring_rule cw_rings_rule(const cw_rings *rings, double separation, double accuracy) {
    const size_t rung = cw_min_size(rung_for(rings, separation, accuracy), rings->rung_count - 1);
    const double *squares = rings->rules + rung_offset(rung);
    return (cw_ring_rule){LADDER[rung], squares, squares + LADDER[rung]};
}

/* The means of 1/R and R, where R^2 swings like a cosine between near^2 and far^2, by the
 * arithmetic-geometric mean. */
static void elliptic_means(double near, double far, double *inverse, double *direct) {
    double sum = 0.5 * (far * far + near * near), weight = 1.0;
    for (int step = 0; step < 40; step++) {
        const double half_difference = 0.5 * (far - near), mean = 0.5 * (far + near);
        sum -= weight * half_difference * half_difference;
        weight *= 2.0;
        near = sqrt(near * far);
        far = mean;
        if (half_difference <= 1e-8 * mean)
            break;
    }
    *inverse = 1.0 / far;
    *direct = sum / far;
}

/* The means are Legendre functions, and share their recurrence. The first three are given. */
static void continue_powers(double near, double far, size_t count, double *powers) {
    const double middle = 0.5 * (near * near + far * far), product = near * near * far * far;
    for (size_t m = 3; m < count; m++) {
        const double n = (double)m - 3.0;
        const double earlier = m > 3 ? powers[m - 4] : 0.0;
        powers[m] = (2.0 * (n + 1.0) * middle * powers[m - 2] - n * product * earlier) / (n + 2.0);
    }
}

void cw_rings_powers(const cw_rings *rings, double u, double scale, double accuracy, size_t count,
                     double *powers) {
    if (rings->pair.spacing == 0.0) {
        const double near = scale * sqrt(u * u + rings->nearest * rings->nearest);
        const double far = scale * sqrt(u * u + rings->farthest * rings->farthest);
        elliptic_means(near, far, &powers[0], &powers[2]);
        powers[1] = 1.0;
        continue_powers(near, far, count, powers);
        return;
    }
    const cw_ring_rule rule = cw_rings_rule(rings, fabs(u), accuracy);
    memset(powers, 0, count * sizeof *powers);
    for (size_t i = 0; i < rule.count; i++) {
        const double distance = scale * sqrt(u * u + rule.squares[i]);
        double term = rule.weights[i] / distance;
        for (size_t m = 0; m < count; m++) {
            powers[m] += term;
            term *= distance;
        }
    }
}

void cw_rings_log_factors(double radius, double u, double scale, size_t count, double *factors) {
    const double near = scale * fabs(u), far = scale * hypot(u, 2.0 * radius);
    double inverse = 0.0, direct = 0.0;
    elliptic_means(2.0 * scale * radius, far, &inverse, &direct);
    factors[0] = -M_2_PI * inverse;
    factors[1] = 0.0;
    factors[2] = -M_2_PI * (far * far * inverse - direct);
    continue_powers(near, far, count, factors);
}
