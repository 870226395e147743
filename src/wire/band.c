#include "wire/band.h"

#include "base/memory.h"
#include "wire/unsettled.h"

/* Fewer frequencies than this are solved one by one. */
enum { LEAST_TO_FIT = 12 };

/* The share of the tolerance that interpolation may use. */
static const double INTERPOLATION_SHARE = 0.1;

/* Rounding is about this on a well-conditioned antenna; above it, two meshes show it. */
static const double ROUNDING = 1e-13;

cw_status cw_band_create(const cw_wire_structure *s, double highest, int level,
                         const cw_progress *progress, const cw_wire_keeper *keeper, cw_band **out,
                         cw_error *err) {
    cw_band *band = *out = CW_NEW(cw_band, 1);
    if (!band)
        return cw_fail_memory(err);
    /* The check has the default rule, so that the error of one set by hand shows. */
    const cw_self_rule_choice check_rule = cw_self_rule_default();
    const double k = cw_wire_wavenumber(highest);
    CW_TRY(cw_hallen_create(s, &s->antenna->rule, k, level, &band->fine, err));
    CW_TRY(cw_hallen_create(s, &check_rule, k, level - CW_BAND_LEVEL_STEP, &band->coarse, err));
    band->progress = progress;
    band->keeper = keeper;
    band->highest = highest;
    band->level = level;
    band->layout = cw_response_layout_of(s, band->fine.mesh.unknown_count);
    band->rational.size =
        band->layout.size + cw_response_layout_of(s, band->coarse.mesh.unknown_count).size;
    band->answer = CW_NEW(cw_complex, band->rational.size);
    band->scratch = CW_NEW(cw_complex, band->layout.size + band->layout.summary);
    return band->answer && band->scratch ? CW_OK : cw_fail_memory(err);
}

void cw_band_free(cw_band *band) {
    if (!band)
        return;
    cw_hallen_release(&band->fine);
    cw_hallen_release(&band->coarse);
    cw_rational_release(&band->rational);
    free(band->answer);
    free(band->scratch);
    free(band);
}

static cw_status compare_meshes(const cw_band *band, double *estimate, cw_error *err) {
    const cw_wire_structure *s = band->fine.structure;
    const cw_meshed_response fine = {&band->fine.mesh, band->answer};
    const cw_meshed_response coarse = {&band->coarse.mesh, band->answer + band->layout.size};
    CW_TRY(cw_response_distance(s, fine.response, coarse.response, estimate, err));
    *estimate += ROUNDING + cw_unsettled_current(s, fine, coarse);
    return CW_OK;
}

/* Sets one mesh's part of band->answer. */
static cw_status respond(cw_band *band, double frequency, bool coarse, cw_error *err) {
    const cw_wire_keeper *keeper = band->keeper;
    const cw_response_key key = {band->highest, frequency, band->level, coarse};
    cw_complex *response = band->answer + (coarse ? band->layout.size : 0);
    const size_t count = coarse ? band->rational.size - band->layout.size : band->layout.size;
    bool found = false;
    if (keeper)
        CW_TRY(keeper->recall(keeper->context, &key, response, count, &found, err));
    if (found)
        return CW_OK;
    CW_TRY(cw_response_compute(coarse ? &band->coarse : &band->fine, cw_wire_wavenumber(frequency),
                               response, band->progress, err));
    return keeper ? keeper->keep(keeper->context, &key, response, count, err) : CW_OK;
}

static cw_status solve(cw_band *band, double frequency, double *estimate, cw_error *err) {
    band->solves++;
    CW_TRY(respond(band, frequency, false, err));
    CW_TRY(respond(band, frequency, true, err));
    return compare_meshes(band, estimate, err);
}

/* The input power counts too: on a small antenna it is a tiny part of the impedance. */
static cw_status summary_distance(const cw_band *band, const cw_complex *a, const cw_complex *b,
                                  double *distance, cw_error *err) {
    const cw_wire_structure *s = band->fine.structure;
    const cw_complex first = cw_response_input_power(s->antenna, a);
    const cw_complex second = cw_response_input_power(s->antenna, b);
    CW_TRY(cw_response_distance(s, a, b, distance, err));
    *distance = fmax(*distance, cw_relative_difference(1, &first, &second, 0.0));
    return CW_OK;
}

/* How much the last sample changed the interpolant at a frequency. */
static cw_status last_change(const cw_band *band, double frequency, double *change, cw_error *err) {
    const size_t size = band->layout.summary, count = band->rational.count;
    cw_complex *now = band->scratch, *before = band->scratch + size;
    cw_rational_evaluate(&band->rational, count, frequency, 0, size, now);
    cw_rational_evaluate(&band->rational, count - 1, frequency, 0, size, before);
    return summary_distance(band, now, before, change, err);
}

static bool is_sampled(const cw_band *band, double frequency) {
    for (size_t j = 0; j < band->rational.count; j++)
        if (band->rational.places[j] == frequency)
            return true;
    return false;
}

static cw_status find_least_settled(const cw_band *band, const double *frequencies, size_t count,
                                    double *frequency, double *largest, cw_error *err) {
    *largest = -1.0;
    for (size_t i = 0; i < count; i++) {
        double change = -1.0;
        if (!is_sampled(band, frequencies[i]))
            CW_TRY(last_change(band, frequencies[i], &change, err));
        if (change > *largest) {
            *largest = change;
            *frequency = frequencies[i];
        }
    }
    return CW_OK;
}

/* Between the fine response in band->answer and another on the same mesh in band->scratch. */
static double unsettled_interpolant(const cw_band *band) {
    return cw_unsettled_current(band->fine.structure,
                                (cw_meshed_response){&band->fine.mesh, band->answer},
                                (cw_meshed_response){&band->fine.mesh, band->scratch});
}

/* Compares a fresh answer with what the interpolant foretold. The whole current counts, so that a
 * resonance of a wire with no feed is not passed over. */
static cw_status measure_surprise(cw_band *band, double frequency, cw_error *err) {
    const cw_response_layout *l = &band->layout;
    cw_rational_evaluate(&band->rational, band->rational.count, frequency, 0, l->size,
                         band->scratch);
    CW_TRY(summary_distance(band, band->answer, band->scratch, &band->surprise, err));
    for (size_t at = l->currents; at < l->size; at += l->unknowns)
        band->surprise = fmax(band->surprise, cw_relative_difference(l->unknowns, band->answer + at,
                                                                     band->scratch + at, 0.0));
    band->surprise += unsettled_interpolant(band);
    return CW_OK;
}

static bool worth_fitting(const cw_band *band, size_t count) {
    return count >= LEAST_TO_FIT && !band->fine.structure->antenna->solve_every_frequency &&
           band->rational.size <= 500000;
}

cw_status cw_band_fit(cw_band *band, const double *frequencies, size_t count, double limit,
                      double *missed, double *estimate, cw_error *err) {
    if (!worth_fitting(band, count))
        return CW_OK;
    const double goal = INTERPOLATION_SHARE * band->fine.structure->antenna->tolerance;
    const double first[] = {frequencies[count - 1], frequencies[0], frequencies[count / 2]};
    band->lowest = frequencies[0];
    int foretold = 0; /* samples in a row that brought no surprise */
    for (size_t n = 0; n < cw_min_size(count, CW_RATIONAL_MAX_SAMPLES); n++) {
        double frequency = first[cw_min_size(n, 2)], change = INFINITY;
        if (n > 2)
            CW_TRY(find_least_settled(band, frequencies, count, &frequency, &change, err));
        band->interpolates = foretold >= 2 && change <= goal;
        if (band->interpolates)
            break;
        CW_TRY(cw_progress_report(band->progress, "sampling the band",
                                  (double)n / CW_RATIONAL_MAX_SAMPLES, err));
        CW_TRY(solve(band, frequency, estimate, err));
        if (!(*estimate <= limit)) {
            *missed = frequency;
            break;
        }
        if (n > 2)
            CW_TRY(measure_surprise(band, frequency, err));
        foretold = n > 2 && band->surprise <= goal ? foretold + 1 : 0;
        CW_TRY(cw_rational_add(&band->rational, frequency, band->answer, err));
    }
    return CW_OK;
}

cw_status cw_band_answer(cw_band *band, double frequency, double *estimate, bool *interpolated,
                         cw_error *err) {
    const bool sampled = is_sampled(band, frequency);
    *interpolated = false;
    if (!sampled && !(band->interpolates && frequency >= band->lowest))
        return solve(band, frequency, estimate, err);
    cw_rational_evaluate(&band->rational, band->rational.count, frequency, 0, band->rational.size,
                         band->answer);
    CW_TRY(compare_meshes(band, estimate, err));
    if (sampled)
        return CW_OK;
    double change = 0.0;
    CW_TRY(last_change(band, frequency, &change, err));
    *estimate += change + band->surprise;
    if (band->fine.structure->tube_count > 1) { /* the surprise covers a lone wire's current */
        cw_rational_evaluate(&band->rational, band->rational.count - 1, frequency, 0,
                             band->layout.size, band->scratch);
        *estimate += unsettled_interpolant(band);
    }
    *interpolated = *estimate <= band->fine.structure->antenna->tolerance;
    return *interpolated ? CW_OK : solve(band, frequency, estimate, err);
}

cw_status cw_band_summary(cw_band *band, double frequency, bool guess, cw_error *err) {
    double change = INFINITY;
    if (band->interpolates && frequency >= band->lowest)
        CW_TRY(last_change(band, frequency, &change, err));
    if (guess || change <= INTERPOLATION_SHARE * band->fine.structure->antenna->tolerance) {
        cw_rational_evaluate(&band->rational, band->rational.count, frequency, 0,
                             band->layout.summary, band->answer);
        return CW_OK;
    }
    band->solves++;
    return respond(band, frequency, false, err);
}
