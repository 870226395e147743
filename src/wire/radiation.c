#include "wire/radiation.h"

#include "base/memory.h"
#include "wire/phase.h"

/* The Chebyshev terms that resolve exp(j x c) for c in [-1, 1]. Always even. */
static size_t term_count(double x, double accuracy) {
    size_t count = 0;
    for (double size = 0.0; size > log(accuracy) || count < 4;)
        size += log(0.5 * x / (double)++count);
    return count + count % 2;
}

static double node_cosine(size_t index, size_t count) {
    return cos(M_PI * ((double)index + 0.5) / (double)count);
}

/* The tube's moment about its centre at the Chebyshev nodes, which come in opposite pairs. */
static void sample_moment(const cw_hallen *h, size_t tube, double k, const cw_complex *solution,
                          size_t count, const double *cosines, cw_complex *samples) {
    const double centre = 0.5 * h->structure->tubes[tube].length;
    for (size_t p = h->mesh.first_panel[tube]; p < h->mesh.first_panel[tube + 1]; p++) {
        const cw_wire_panel *panel = &h->mesh.panels[p];
        const double half = 0.5 * (panel->high - panel->low);
        const size_t points = cw_wire_gauss_count(h->rules, panel->degree, 2.0 * half, INFINITY);
        for (size_t i = 0; i < points; i++) {
            const double t = h->rules->nodes[points][i];
            const double place = panel->low - centre + half * (1.0 + t);
            const cw_complex current =
                half * h->rules->weights[points][i] * cw_wire_panel_current(panel, solution, t);
            for (size_t j = 0; j < count / 2; j++) {
                const cw_phase phase = cw_phase_of(k * place * cosines[j]);
                const cw_complex even = phase.cosine * current;
                const cw_complex odd = phase.sine * CMPLX(-cimag(current), creal(current));
                samples[j] += even + odd;
                samples[count - 1 - j] += even - odd;
            }
        }
    }
}

static cw_status expand_tube(const cw_hallen *h, size_t tube, const cw_complex *solution,
                             cw_radiation *r, cw_error *err) {
    const size_t count = r->first_term[tube + 1] - r->first_term[tube];
    cw_complex *terms = r->terms + r->first_term[tube], *samples = CW_NEW(cw_complex, count);
    double *cosines = CW_NEW(double, count);
    const bool ready = samples && cosines;
    for (size_t j = 0; ready && j < count; j++)
        cosines[j] = node_cosine(j, count);
    if (ready)
        sample_moment(h, tube, r->wavenumber, solution, count, cosines, samples);
    for (size_t j = 0; ready && j < count; j++) {
        const double c = cosines[j];
        const double ring = j0(r->wavenumber * h->structure->tubes[tube].radius * sqrt(1 - c * c));
        const cw_complex value = ring / (double)count * samples[j];
        double previous = 1.0, current = c;
        terms[0] += value;
        for (size_t n = 1; n < count; n++) {
            terms[n] += 2.0 * current * value;
            const double next = 2.0 * c * current - previous;
            previous = current;
            current = next;
        }
    }
    free(samples);
    free(cosines);
    return ready ? CW_OK : cw_fail_memory(err);
}

/* Measured from the first tube, which keeps the phases small. */
static void place_centres(cw_radiation *r) {
    const cw_wire_structure *s = r->structure;
    const size_t count = 2 * s->tube_count;
    r->y = r->x + count;
    r->z = r->y + count;
    r->real = r->z + count;
    r->imaginary = r->real + count;
    for (size_t i = 0; i < cw_wire_sides(s) * s->tube_count; i++) {
        const cw_tube *tube = &s->tubes[i < s->tube_count ? i : i - s->tube_count];
        const cw_vector centre = cw_vector_step(tube->base, 0.5 * tube->length, s->axis);
        const cw_vector offset = cw_vector_step(
            i < s->tube_count ? centre : cw_vector_mirror(centre), -1.0, s->tubes->base);
        r->x[i] = r->wavenumber * offset.x;
        r->y[i] = r->wavenumber * offset.y;
        r->z[i] = r->wavenumber * offset.z;
    }
}

cw_status cw_radiation_create(const cw_hallen *h, double wavenumber, const cw_complex *solution,
                              cw_radiation *r, cw_error *err) {
    const cw_wire_structure *s = h->structure;
    *r = (cw_radiation){.structure = s,
                        .wavenumber = wavenumber,
                        .first_term = CW_NEW(size_t, s->tube_count + 1),
                        .cosine = NAN,
                        .x = CW_NEW(double, 10 * s->tube_count)};
    if (!r->first_term || !r->x)
        return cw_fail_memory(err);
    place_centres(r);
    for (size_t w = 0; w < s->tube_count; w++) {
        const double reach = wavenumber * (0.5 * s->tubes[w].length + s->tubes[w].radius);
        r->first_term[w + 1] = r->first_term[w] + term_count(reach, h->rules->accuracy);
    }
    r->terms = CW_NEW(cw_complex, r->first_term[s->tube_count]);
    if (!r->terms)
        return cw_fail_memory(err);
    for (size_t w = 0; w < s->tube_count; w++)
        CW_TRY(expand_tube(h, w, solution, r, err));
    return CW_OK;
}

void cw_radiation_release(cw_radiation *r) {
    free(r->first_term);
    free(r->terms);
    free(r->x);
    *r = (cw_radiation){0};
}

static cw_complex sum_series(const cw_radiation *r, size_t tube, double cosine) {
    const cw_complex *terms = r->terms + r->first_term[tube];
    cw_complex later = 0.0, current = 0.0;
    for (size_t n = r->first_term[tube + 1] - r->first_term[tube]; n-- > 1;) {
        const cw_complex next = 2.0 * cosine * current + (terms[n] - later);
        later = current;
        current = next;
    }
    return cosine * current - later + terms[0];
}

static void update_moments(cw_radiation *r, double cosine) {
    const cw_wire_structure *s = r->structure;
    r->cosine = cosine;
    for (size_t w = 0; w < s->tube_count; w++) {
        const cw_complex own = sum_series(r, w, cosine);
        const cw_complex image = s->image_sign > 0.0 ? sum_series(r, w, -cosine) : -own;
        r->real[w] = creal(own);
        r->imaginary[w] = cimag(own);
        r->real[s->tube_count + w] = creal(image);
        r->imaginary[s->tube_count + w] = cimag(image);
    }
}

double cw_radiation_intensity(cw_radiation *r, cw_vector direction) {
    const cw_wire_structure *s = r->structure;
    const double k = r->wavenumber, cosine = cw_vector_dot(direction, s->axis);
    if (!(fabs(cosine - r->cosine) <= 1e-15))
        update_moments(r, cosine);
    const size_t count = cw_wire_sides(s) * s->tube_count;
    double real = 0.0, imaginary = 0.0;
#pragma omp simd reduction(+ : real, imaginary)
    for (size_t i = 0; i < count; i++) {
        const cw_phase phase =
            cw_phase_of(direction.x * r->x[i] + direction.y * r->y[i] + direction.z * r->z[i]);
        real += r->real[i] * phase.cosine - r->imaginary[i] * phase.sine;
        imaginary += r->real[i] * phase.sine + r->imaginary[i] * phase.cosine;
    }
    const cw_vector across = cw_vector_cross(direction, s->axis);
    return CW_WIRE_ETA * k * k / (32.0 * M_PI * M_PI) * (real * real + imaginary * imaginary) *
           cw_vector_dot(across, across);
}

/* A direction by its angles from the axis and round it, in radians. */
typedef struct {
    double polar, azimuth, intensity;
} sight;

static cw_vector direction_of(const cw_wire_structure *s, double polar, double azimuth) {
    const cw_vector outwards =
        cw_vector_step(cw_vector_scale(cos(azimuth), s->across[0]), sin(azimuth), s->across[1]);
    return cw_vector_step(cw_vector_scale(cos(polar), s->axis), sin(polar), outwards);
}

static sight look(cw_radiation *r, double polar, double azimuth) {
    return (sight){polar, azimuth,
                   cw_radiation_intensity(r, direction_of(r->structure, polar, azimuth))};
}

/* A compass search, from steps of the size of the grid's to a ten-thousandth of them. */
static sight climb(cw_radiation *r, sight best, double polar_step, double azimuth_step) {
    const int moves = azimuth_step > 0.0 ? 4 : 2;
    for (int halvings = 1, tries = 0; halvings < 15 && tries < 400; tries++) {
        const sight from = best;
        for (int move = 0; move < moves; move++) {
            const double step = ldexp(move % 2 ? -1.0 : 1.0, -halvings);
            const sight next = move < 2 ? look(r, from.polar + step * polar_step, from.azimuth)
                                        : look(r, from.polar, from.azimuth + step * azimuth_step);
            if (next.intensity > best.intensity * (1.0 + 1e-13))
                best = next;
        }
        halvings += best.intensity == from.intensity;
    }
    return best;
}

/* Fejer's first rule, for the integral over the cosine. */
static double fejer_weight(size_t count, double polar) {
    const double step = cos(2.0 * polar);
    double sum = 1.0, previous = 1.0, current = step;
    for (size_t n = 1; n <= count / 2; n++) {
        sum -= 2.0 * current / (4.0 * (double)(n * n) - 1.0);
        const double next = 2.0 * step * current - previous;
        previous = current;
        current = next;
    }
    return 2.0 * sum / (double)count;
}

enum { LOBES = 48 };

typedef struct {
    size_t rows, columns, lobe_count;
    double *values;     /* the last three rows, in turn */
    sight lobes[LOBES]; /* the strongest local maxima, in falling order */
} survey_grid;

static double polar_of(const survey_grid *g, size_t row) {
    return M_PI * ((double)row + 0.5) / (double)g->rows;
}

static double azimuth_of(const survey_grid *g, size_t column) {
    return 2.0 * M_PI * (double)column / (double)g->columns;
}

static void keep_lobe(survey_grid *g, sight lobe) {
    if (g->lobe_count == LOBES && lobe.intensity <= g->lobes[LOBES - 1].intensity)
        return;
    size_t place = g->lobe_count < LOBES ? g->lobe_count++ : LOBES - 1;
    for (; place > 0 && g->lobes[place - 1].intensity < lobe.intensity; place--)
        g->lobes[place] = g->lobes[place - 1];
    g->lobes[place] = lobe;
}

static void find_lobes(survey_grid *g, size_t row) {
    const size_t n = g->columns;
    const double *here = g->values + row % 3 * n, *after = g->values + (row + 1) % 3 * n;
    const double *before = g->values + (row + 2) % 3 * n;
    for (size_t j = 0; j < n; j++)
        if (here[j] >= fmax(before[j], after[j]) &&
            here[j] >= fmax(here[(j + 1) % n], here[(j + n - 1) % n]))
            keep_lobe(g, (sight){polar_of(g, row), azimuth_of(g, j), here[j]});
}

static double scan(cw_radiation *r, survey_grid *g) {
    double power = 0.0;
    for (size_t row = 0; row <= g->rows; row++) {
        double *values = g->values + row % 3 * g->columns, sum = 0.0;
        for (size_t j = 0; j < g->columns; j++) {
            values[j] = row < g->rows ? look(r, polar_of(g, row), azimuth_of(g, j)).intensity : 0.0;
            sum += values[j];
        }
        power += sum * fejer_weight(g->rows, polar_of(g, row));
        if (row > 0)
            find_lobes(g, row - 1);
    }
    return power * 2.0 * M_PI / (double)g->columns;
}

cw_status cw_radiation_survey(cw_radiation *r, cw_radiation_totals *totals, cw_error *err) {
    const cw_wire_structure *s = r->structure;
    /* Four samples to a period of the fastest ripple: no lobe's best sample is under 0.7 of it. */
    const double breadth = r->wavenumber * s->breadth;
    survey_grid g = {.rows = 2 * (size_t)(r->wavenumber * s->extent) + 21,
                     .columns = breadth > 1e-9 ? 4 * (size_t)breadth + 20 : 1};
    g.values = CW_NEW(double, 3 * g.columns);
    if (!g.values)
        return cw_fail_memory(err);
    totals->power = scan(r, &g) / (double)cw_wire_sides(s);
    free(g.values);
    sight best = {0.5 * M_PI, 0.0, 0.0};
    for (size_t i = 0; i < g.lobe_count && g.lobes[i].intensity > 0.6 * best.intensity; i++) {
        const sight top =
            climb(r, g.lobes[i], M_PI / (double)g.rows, g.columns > 1 ? azimuth_of(&g, 1) : 0.0);
        if (top.intensity > best.intensity * (1.0 + 1e-9))
            best = top;
    }
    totals->peak_intensity = best.intensity;
    totals->peak = direction_of(s, best.polar, best.azimuth);
    if (s->antenna->ground)
        totals->peak.z = fabs(totals->peak.z);
    return CW_OK;
}
