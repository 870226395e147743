#include "wire/moments.h"

#include "base/memory.h"
#include "quadrature/gauss.h"
#include "wire/phase.h"

#include <string.h>

enum { MAX_TERMS = 80, MAX_MOMENTS = CW_WIRE_MAX_SHAPES * CW_WIRE_MAX_SHAPES };

/* The log-singular rule covers this many radii; beyond, the kernel is more like 1/u. */
static const double SINGULAR_REACH = 0.5;

static cw_status make_singular_rules(const cw_wire_mesh *mesh, const cw_self_rule_choice *choice,
                                     cw_wire_rules *rules, cw_error *err) {
    /* The factors of the kernel have branch points two radii off the axis. */
    const int kernel_degree = (int)ceil(-log(rules->accuracy) / log(8.0 / SINGULAR_REACH));
    for (size_t p = 0; p < mesh->panel_count; p++) {
        const size_t degree = mesh->panels[p].degree;
        if (rules->singular[degree].count == 0)
            CW_TRY(cw_self_rule_create(choice, -1.0, 2 * (int)degree + 1 + kernel_degree,
                                       rules->accuracy, &rules->singular[degree], err));
    }
    return CW_OK;
}

cw_status cw_wire_rules_create(const cw_wire_mesh *mesh, const cw_self_rule_choice *choice,
                               double wavenumber, double accuracy, cw_wire_rules **out,
                               cw_error *err) {
    cw_wire_rules *rules = *out = CW_NEW(cw_wire_rules, 1);
    if (!rules)
        return cw_fail_memory(err);
    rules->wavenumber = wavenumber;
    rules->accuracy = accuracy;
    for (size_t count = 1; count <= CW_WIRE_MAX_GAUSS; count++) {
        cw_gauss_legendre(count, rules->nodes[count], rules->weights[count]);
        for (size_t i = 0; i < count; i++) {
            double *means = rules->means[count][i];
            cw_wire_legendre(CW_WIRE_MAX_SHAPES - 1, rules->nodes[count][i], means);
            for (size_t n = 0; n < CW_WIRE_MAX_SHAPES; n++)
                means[n] *= 0.5 * rules->weights[count][i];
        }
    }
    return make_singular_rules(mesh, choice, rules, err);
}

void cw_wire_rules_free(cw_wire_rules *rules) {
    if (!rules)
        return;
    for (size_t degree = 0; degree < CW_WIRE_MAX_SHAPES; degree++)
        cw_self_rule_release(&rules->singular[degree]);
    free(rules);
}

size_t cw_wire_gauss_count(const cw_wire_rules *rules, size_t degree, double length,
                           double distance) {
    /* Sums the Chebyshev coefficients' two rates of decay: from the pole, and from the wave. */
    const double ratio = 2.0 * distance / length;
    const double pole_rate = 1.0 / (ratio + sqrt(1.0 + ratio * ratio));
    const double phase = 0.25 * rules->wavenumber * length;
    size_t extra = 0;
    for (double wave = 1.0, size = 1.0; size > rules->accuracy && extra < 2 * CW_WIRE_MAX_GAUSS;) {
        wave *= phase / (double)++extra;
        size = size * pole_rate + wave;
    }
    /* Radiation from a short wire lies in the quadratic term, however small that is. */
    return cw_min_size((degree + cw_max_size(extra, 3) + 1) / 2, CW_WIRE_MAX_GAUSS);
}

static double length_of(const cw_wire_panel *panel) {
    return panel->high - panel->low;
}

static size_t moment_count(const cw_panel_pair *pair) {
    return (pair->first->degree + 1) * (pair->second->degree + 1);
}

cw_panel_pair cw_panel_pair_of(const cw_wire_panel *first, const cw_wire_panel *second,
                               const cw_rings *rings) {
    const double start = rings->pair.shift + rings->pair.direction * second->low;
    const double end = rings->pair.shift + rings->pair.direction * second->high;
    cw_panel_pair pair = {first, second, rings, fmin(start, end), fmax(start, end), 0.0, 0.0};
    if (pair.high == pair.low) /* too small to see from another wire */
        pair.high = nextafter(pair.low, INFINITY);
    pair.separation = fmax(0.0, fmax(pair.low - first->high, first->low - pair.high));
    pair.distance = sqrt(pair.separation * pair.separation + rings->nearest * rings->nearest);
    return pair;
}

size_t cw_panel_pair_series_size(const cw_panel_pair *pair, const cw_wire_rules *rules) {
    const cw_rings *rings = pair->rings;
    const bool rings_close = rings->pair.spacing == 0.0 && pair->separation < rings->farthest;
    if (!rings_close &&
        pair->distance >= 0.5 * fmax(length_of(pair->first), length_of(pair->second)))
        return 0;
    const double reach = pair->separation + length_of(pair->first) + length_of(pair->second);
    const double phase = rules->wavenumber * hypot(reach, rings->farthest);
    size_t terms = 0;
    for (double size = 1.0; terms < MAX_TERMS && (terms < 6 || size > 0.01 * rules->accuracy);)
        size *= phase / (double)++terms;
    return terms * moment_count(pair);
}

/* The kernel depends on u = z - z' alone, so the double integral is a single one over u, of the
 * kernel times the correlation of the two polynomials. */
typedef struct {
    const cw_panel_pair *pair;
    const cw_wire_rules *rules;
    size_t terms;
    double *series;
    size_t singular_evaluations;
} expansion;

static void correlate(const expansion *e, double u, double *correlation) {
    const cw_panel_pair *pair = e->pair;
    const cw_wire_panel *first = pair->first;
    const size_t rows = first->degree + 1, columns = pair->second->degree + 1;
    const double first_length = length_of(first), second_length = pair->high - pair->low;
    const double overlap = fmin(fmin(u - (first->low - pair->high), (first->high - pair->low) - u),
                                fmin(first_length, second_length));
    const double lag = u - (first->low - pair->low);
    const size_t count = (rows + columns) / 2;
    memset(correlation, 0, rows * columns * sizeof *correlation);
    for (size_t i = 0; i < count; i++) {
        const double along = 0.5 * overlap * (1.0 + e->rules->nodes[count][i]);
        const double s = 2.0 * (fmax(0.0, lag) + along) / first_length - 1.0;
        const double t = 2.0 * (fmax(0.0, -lag) + along) / second_length - 1.0;
        const double weight =
            0.5 * overlap * e->rules->weights[count][i] / (first_length * second_length);
        double left[CW_WIRE_MAX_SHAPES], right[CW_WIRE_MAX_SHAPES];
        cw_wire_legendre(rows - 1, s, left);
        cw_wire_legendre(columns - 1, pair->rings->pair.direction * t, right);
        for (size_t m = 0; m < rows; m++) {
            const double factor = weight * left[m];
#pragma omp simd
            for (size_t n = 0; n < columns; n++)
                correlation[m * columns + n] += factor * right[n];
        }
    }
}

static void add_point(const expansion *e, double u, double weight, double log_weight) {
    const double k = e->rules->wavenumber;
    const size_t count = moment_count(e->pair);
    double correlation[MAX_MOMENTS], powers[MAX_TERMS], logs[MAX_TERMS];
    correlate(e, u, correlation);
    cw_rings_powers(e->pair->rings, u, k, e->rules->accuracy, e->terms, powers);
    const bool split = log_weight != 0.0;
    if (split)
        cw_rings_log_factors(e->pair->rings->pair.radii[0], u, k, e->terms, logs);
    for (size_t m = 0; m < e->terms; m++) {
        const double factor = weight * powers[m] + (split ? log_weight * logs[m] : 0.0);
        double *coefficients = e->series + m * count;
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            coefficients[i] += factor * correlation[i];
    }
}

/* Integrates over side * [near, far], on which the correlation is one polynomial. */
static void add_outwards(expansion *e, double side, double near, double far) {
    const cw_rings *rings = e->pair->rings;
    const size_t first = e->pair->first->degree, second = e->pair->second->degree;
    if (near == 0.0 && rings->nearest == 0.0) {
        const cw_self_rule *rule = &e->rules->singular[cw_max_size(first, second)];
        e->singular_evaluations += rule->count;
        near = fmin(far, SINGULAR_REACH * rings->pair.radii[0]);
        for (size_t i = 0; i < rule->count; i++)
            add_point(e, side * 0.5 * near * rule->offsets[i], 0.5 * near * rule->weights[i],
                      rule->log_weights ? 0.5 * near * rule->log_weights[i] : 0.0);
    }
    while (near < far) {
        const double distance = hypot(near, rings->nearest);
        const double next = fmin(far, near + 2.0 * distance), length = next - near;
        const size_t count = cw_wire_gauss_count(e->rules, first + second + 1, length, distance);
        for (size_t i = 0; i < count; i++)
            add_point(e, side * (near + 0.5 * length * (1.0 + e->rules->nodes[count][i])),
                      0.5 * length * e->rules->weights[count][i], 0.0);
        near = next;
    }
}

size_t cw_panel_pair_expand(const cw_panel_pair *pair, const cw_wire_rules *rules, size_t size,
                            double *series) {
    expansion e = {pair, rules, size / moment_count(pair), series, 0};
    const cw_wire_panel *first = pair->first;
    const double lows = first->low - pair->low, highs = first->high - pair->high;
    const double breaks[] = {first->low - pair->high, fmin(lows, highs), fmax(lows, highs),
                             first->high - pair->low};
    for (size_t piece = 0; piece < 3; piece++) {
        const double from = breaks[piece], to = breaks[piece + 1];
        if (from < to && to > 0.0)
            add_outwards(&e, 1.0, fmax(from, 0.0), to);
        if (from < to && from < 0.0)
            add_outwards(&e, -1.0, fmax(-to, 0.0), -from);
    }
    return e.singular_evaluations;
}

void cw_panel_pair_sum(const cw_panel_pair *pair, const cw_wire_rules *rules, size_t size,
                       const double *series, double wavenumber, cw_complex *moments) {
    const size_t count = moment_count(pair);
    double parts[2][MAX_MOMENTS];
    memset(parts[0], 0, count * sizeof(double));
    memset(parts[1], 0, count * sizeof(double));
    double factor = rules->wavenumber;
    for (size_t m = 0; m < size / count; m++) {
        double *part = parts[m % 2];
#pragma omp simd
        for (size_t i = 0; i < count; i++)
            part[i] += factor * series[m * count + i];
        /* The signs of (-j)^m: 1, -j, -1, j. */
        factor *= (m % 2 ? 1.0 : -1.0) * wavenumber / (rules->wavenumber * (double)(m + 1));
    }
    for (size_t i = 0; i < count; i++)
        moments[i] = CMPLX(parts[0][i], parts[1][i]);
}

static void evaluate_kernel(const cw_ring_rule *rule, double wavenumber, size_t count,
                            const double *u, double *real, double *imaginary) {
    memset(real, 0, count * sizeof *real);
    memset(imaginary, 0, count * sizeof *imaginary);
    for (size_t i = 0; i < rule->count; i++) {
        const double square = rule->squares[i], weight = rule->weights[i];
#pragma omp simd
        for (size_t j = 0; j < count; j++) {
            const double distance = sqrt(u[j] * u[j] + square), size = weight / distance;
            const cw_phase phase = cw_phase_of(wavenumber * distance);
            real[j] += size * phase.cosine;
            imaginary[j] -= size * phase.sine;
        }
    }
}

void cw_panel_pair_integrate(const cw_panel_pair *pair, const cw_wire_rules *rules,
                             double wavenumber, cw_complex *moments) {
    const cw_wire_panel *first = pair->first, *second = pair->second;
    const size_t rows = first->degree + 1, columns = second->degree + 1;
    const size_t outer = cw_wire_gauss_count(rules, rows - 1, length_of(first), pair->distance);
    const size_t inner = cw_wire_gauss_count(rules, columns - 1, length_of(second), pair->distance);
    const cw_ring_rule ring = cw_rings_rule(pair->rings, pair->separation, rules->accuracy);
    const double direction = pair->rings->pair.direction;
    enum { MAX_POINTS = CW_WIRE_MAX_GAUSS * CW_WIRE_MAX_GAUSS };
    double u[MAX_POINTS], real[MAX_POINTS], imaginary[MAX_POINTS];
    for (size_t i = 0; i < outer; i++) {
        const double z =
            (first->low - pair->low) + 0.5 * length_of(first) * (1.0 + rules->nodes[outer][i]);
        for (size_t j = 0; j < inner; j++)
            u[i * inner + j] =
                z - 0.5 * length_of(second) * (1.0 + direction * rules->nodes[inner][j]);
    }
    evaluate_kernel(&ring, wavenumber, outer * inner, u, real, imaginary);
    for (size_t n = 0; n < columns; n++) {
        cw_complex sums[CW_WIRE_MAX_GAUSS];
        for (size_t i = 0; i < outer; i++) {
            cw_complex sum = 0.0;
            for (size_t j = 0; j < inner; j++)
                sum += rules->means[inner][j][n] *
                       CMPLX(real[i * inner + j], imaginary[i * inner + j]);
            sums[i] = sum;
        }
        for (size_t m = 0; m < rows; m++) {
            cw_complex sum = 0.0;
            for (size_t i = 0; i < outer; i++)
                sum += rules->means[outer][i][m] * sums[i];
            moments[m * columns + n] = sum;
        }
    }
}
