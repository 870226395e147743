#include "wire/sweep.h"

#include "base/machine.h"
#include "base/memory.h"
#include "base/number_text.h"
#include "wire/record.h"
#include "wire/resonance.h"
#include "wire/validate.h"

typedef struct {
    double frequency;
    size_t index;
} request;

typedef struct {
    const cw_wire_structure *structure;
    const cw_progress *progress;
    const cw_wire_keeper *keeper;
    cw_antenna_result *result;
    request *requests;     /* by rising frequency */
    double *frequencies;   /* the same without repeats */
    size_t *first_request; /* of each of those, and then the count */
    size_t count;
    CW_WIRE_LIST(cw_wire_resonance) resonances;
} sweep;

/* Under this fine level, the two meshes have the same panels at the edges of a gap. */
enum { LOWEST_LEVEL = 5 };

/* The fine level whose coarser partner meets the tolerance on a resonant dipole. */
static int first_level(double tolerance) {
    const double level = ceil(log(tolerance / 0.25) / log(0.2)) + CW_BAND_LEVEL_STEP;
    return (int)fmin(fmax(level, LOWEST_LEVEL), CW_WIRE_MAX_LEVEL);
}

static cw_status plan_level(const cw_wire_structure *s, double frequency, int level,
                            cw_wire_plan *plan, cw_error *err) {
    cw_wire_mesh mesh;
    const cw_status status =
        cw_wire_mesh_create(s, cw_wire_wavenumber(frequency), level, &mesh, err);
    *plan = (cw_wire_plan){mesh.unknown_count, cw_response_bytes(s, mesh.unknown_count)};
    cw_wire_mesh_release(&mesh);
    return status;
}

cw_status cw_wire_plan_of(const cw_wire_structure *s, cw_wire_plan *plan, cw_error *err) {
    const double highest = CW_WIRE_LIGHT_SPEED / cw_antenna_shortest_wavelength(s->antenna);
    CW_TRY(plan_level(s, highest, first_level(s->antenna->tolerance), plan, err));
    plan->bytes += cw_wire_result_bytes(s);
    const double available = (double)cw_available_memory();
    if (plan->bytes > available)
        return cw_fail(err, CW_ERR_INPUT,
                       "%zu unknowns and the result need %.3g GB of memory, and %.3g GB is free; "
                       "loosen the tolerance, or ask for fewer wires, frequencies or angles",
                       plan->unknowns, plan->bytes / 1e9, available / 1e9);
    return CW_OK;
}

static int compare_requests(const void *a, const void *b) {
    const double p = ((const request *)a)->frequency, q = ((const request *)b)->frequency;
    return (p > q) - (p < q);
}

static cw_status sort_frequencies(sweep *w, cw_error *err) {
    const cw_wire_numbers *given = &w->structure->antenna->frequencies;
    w->requests = CW_NEW(request, given->count);
    w->frequencies = CW_NEW(double, given->count);
    w->first_request = CW_NEW(size_t, given->count + 1);
    if (!w->requests || !w->frequencies || !w->first_request)
        return cw_fail_memory(err);
    for (size_t i = 0; i < given->count; i++)
        w->requests[i] = (request){given->items[i], i};
    qsort(w->requests, given->count, sizeof *w->requests, compare_requests);
    for (size_t i = 0; i < given->count; i++) {
        if (i == 0 || w->requests[i].frequency != w->requests[i - 1].frequency)
            w->frequencies[w->count++] = w->requests[i].frequency;
        w->first_request[w->count] = i + 1;
    }
    return CW_OK;
}

static cw_status record(const sweep *w, const cw_band *band, size_t place, double estimate,
                        bool interpolated, cw_error *err) {
    if (!isfinite(estimate))
        return cw_fail(err, CW_ERR_NUMERIC, "the solution at %g Hz is not finite",
                       w->frequencies[place]);
    for (size_t i = w->first_request[place]; i < w->first_request[place + 1]; i++) {
        const size_t index = w->requests[i].index;
        CW_TRY(cw_wire_record(&band->fine, band->answer, &band->coarse,
                              band->answer + band->layout.size, index, w->result, err));
        *cw_wire_reals(w->result, CW_WIRE_ESTIMATE, index) = estimate;
        *cw_wire_reals(w->result, CW_WIRE_INTERPOLATED, index) = interpolated;
        double *current_estimate = cw_wire_reals(w->result, CW_WIRE_CURRENT_ESTIMATE, index);
        *current_estimate = fmax(*current_estimate, estimate);
    }
    return CW_OK;
}

/* Where a pass over a band stopped for want of a finer mesh. */
typedef struct {
    double frequency, estimate;
} miss;

static cw_status pass_over(const sweep *w, cw_band *band, size_t first, size_t end, double limit,
                           miss *missed, cw_error *err) {
    *missed = (miss){0};
    CW_TRY(cw_band_fit(band, w->frequencies + first, end - first, limit, &missed->frequency,
                       &missed->estimate, err));
    for (size_t place = end; place-- > first && missed->frequency == 0.0;) {
        bool interpolated = false;
        const double done = (double)(first + end - 1 - place) / (double)w->count;
        CW_TRY(cw_progress_report(w->progress, "frequencies", done, err));
        CW_TRY(cw_band_answer(band, w->frequencies[place], &missed->estimate, &interpolated, err));
        if (missed->estimate > limit)
            missed->frequency = w->frequencies[place];
        else
            CW_TRY(record(w, band, place, missed->estimate, interpolated, err));
    }
    return CW_OK;
}

static bool fits(const cw_wire_structure *s, double frequency, int level) {
    cw_wire_plan plan;
    return level <= CW_WIRE_MAX_LEVEL && plan_level(s, frequency, level, &plan, NULL) == CW_OK &&
           (plan.bytes < 1e7 || plan.bytes <= (double)cw_available_memory());
}

/* The levels that should bring an estimate within the tolerance. */
static int levels_to_add(double estimate, double tolerance) {
    return (int)fmin(CW_WIRE_MAX_LEVEL, ceil(log(0.7 * tolerance / estimate) / log(0.2)));
}

/* A large antenna is first tried on coarse meshes, which cost little and show how sensitive it is,
 * so that the costly pass is seldom made twice. */
static cw_status choose_level(const sweep *w, size_t first, size_t end, int *level, cw_error *err) {
    enum { PILOT_LEVEL = LOWEST_LEVEL, PILOT_FREQUENCIES = 40, LARGE = 500 };
    const cw_wire_structure *s = w->structure;
    const double highest = w->frequencies[end - 1];
    cw_wire_plan plan;
    *level = first_level(s->antenna->tolerance);
    CW_TRY(plan_level(s, highest, *level, &plan, err));
    if (s->antenna->never_refine || plan.unknowns < LARGE || *level < PILOT_LEVEL + 4)
        return CW_OK;
    cw_band *band = NULL;
    cw_status status = cw_band_create(s, highest, PILOT_LEVEL, w->progress, w->keeper, &band, err);
    const size_t count = cw_min_size(end - first, PILOT_FREQUENCIES);
    int needed = *level - 1;
    for (size_t i = 0; status == CW_OK && i < count; i++) {
        const size_t place = end - 1 - i * (end - first - 1) / cw_max_size(count - 1, 1);
        double estimate = 1.0;
        bool interpolated = false;
        status = cw_band_answer(band, w->frequencies[place], &estimate, &interpolated, err);
        needed = (int)fmax(needed, PILOT_LEVEL + levels_to_add(estimate, s->antenna->tolerance));
    }
    cw_band_free(band);
    while (needed > *level && (needed > *level + 3 || !fits(s, highest, needed)))
        needed--;
    *level = needed;
    return status;
}

/* On coarser meshes an estimate that does not fall is a sharp resonance coming into focus. Only a
 * rule set by hand can hold it up there. */
static bool has_stalled(const cw_antenna *antenna, int level, const miss *last, const miss *now) {
    enum { ROUNDING_LEVEL = 13 };
    return (level >= ROUNDING_LEVEL || cw_self_rule_is_hand_set(&antenna->rule)) &&
           now->frequency == last->frequency && now->estimate > 0.7 * last->estimate;
}

/* Refines until the band meets the tolerance, or can do no better. */
static cw_status settle_band(const sweep *w, size_t first, size_t end, cw_band **band,
                             cw_error *err) {
    const cw_wire_structure *s = w->structure;
    const double highest = w->frequencies[end - 1], tolerance = s->antenna->tolerance;
    int level = 0, stalls = 0;
    CW_TRY(choose_level(w, first, end, &level, err));
    miss last = {0}, missed = {0};
    for (bool settling = s->antenna->never_refine;; last = missed) {
        if (!settling || !*band) {
            cw_band_free(*band);
            CW_TRY(cw_band_create(s, highest, level, w->progress, w->keeper, band, err));
            w->result->kernel_evaluations += cw_hallen_singular_evaluations(&(*band)->fine);
        }
        CW_TRY(pass_over(w, *band, first, end, settling ? INFINITY : tolerance, &missed, err));
        w->result->solves += (*band)->solves;
        (*band)->solves = 0;
        if (missed.frequency == 0.0)
            return CW_OK;
        stalls += has_stalled(s->antenna, level, &last, &missed);
        int step = (int)fmin(3.0, levels_to_add(missed.estimate, tolerance));
        while (step > 0 && !fits(s, highest, level + step))
            step--;
        settling = step == 0 || stalls > 1;
        level += step;
        cw_rational_release(&(*band)->rational);
        (*band)->interpolates = false;
    }
}

static cw_complex recorded_impedance(const sweep *w, size_t place, size_t feed) {
    const size_t index = w->requests[w->first_request[place]].index;
    return cw_wire_complexes(w->result, CW_WIRE_IMPEDANCE, index)[feed];
}

/* Looks below each frequency of a band, which needs the band beneath it to be recorded. */
static cw_status find_resonances(sweep *w, cw_band *band, size_t first, size_t end, cw_error *err) {
    const cw_antenna *antenna = w->structure->antenna;
    for (size_t place = cw_max_size(first, 1); place < end; place++)
        for (size_t feed = 0; feed < antenna->feeds.count; feed++) {
            const cw_complex impedances[] = {recorded_impedance(w, place - 1, feed),
                                             recorded_impedance(w, place, feed)};
            if ((cimag(impedances[0]) < 0.0) == (cimag(impedances[1]) < 0.0))
                continue;
            cw_wire_resonance found;
            CW_TRY(cw_resonance_locate(band, feed, w->frequencies + place - 1, impedances, &found,
                                       err));
            if (!CW_RESERVE(w->resonances.items, w->resonances.capacity, w->resonances.count + 1))
                return cw_fail_memory(err);
            w->resonances.items[w->resonances.count++] = found;
        }
    return CW_OK;
}

/* A band spans at most an octave, and few enough resonances for one interpolant. */
static size_t band_end(const sweep *w, size_t first) {
    const double lowest = w->frequencies[first];
    const double width = fmin(lowest, 3.0 * CW_WIRE_LIGHT_SPEED / w->structure->extent);
    size_t end = first + 1;
    while (end < w->count && w->frequencies[end] <= lowest + width)
        end++;
    return end;
}

static cw_status solve_bands(sweep *w, cw_error *err) {
    CW_TRY(sort_frequencies(w, err));
    for (size_t first = 0, end = 0; first < w->count; first = end) {
        cw_band *band = NULL;
        end = band_end(w, first);
        cw_status status = settle_band(w, first, end, &band, err);
        if (status == CW_OK)
            status = find_resonances(w, band, first, end, err);
        w->result->solves += band ? band->solves : 0;
        cw_band_free(band);
        CW_TRY(status);
    }
    return cw_wire_result_set_resonances(w->result, w->resonances.items, w->resonances.count, err);
}

/* The estimate is relative to the whole impedance, so only the far field can show that a
 * resistance far smaller than that has lost its digits. */
static void warn_of_lost_resistance(const cw_antenna *antenna, cw_antenna_result *result) {
    const double limit = fmax(1e-3, antenna->tolerance);
    double highest = 0.0;
    size_t count = 0;
    for (size_t f = 0; f < result->arrays[CW_WIRE_BALANCE].count; f++)
        if (!(fabs(*cw_wire_reals(result, CW_WIRE_BALANCE, f)) <= limit)) {
            highest = fmax(highest, antenna->frequencies.items[f]);
            count++;
        }
    if (count == 0 || result->warning_count == CW_WIRE_MAX_WARNINGS)
        return;
    cw_wire_warning *warning = &result->warnings[result->warning_count++];
    warning->origin = antenna->frequency_origin;
    cw_format(warning->text, sizeof warning->text,
              "at %zu of the frequencies, up to %.9g Hz, the resistance is too small a part of the "
              "impedance to keep its digits; do not rely on it, the VSWR or the input power where "
              "/power/balance is over %g, but on /power/radiated and /power/dissipated",
              count, highest, limit);
}

static cw_status judge(const cw_antenna *antenna, const cw_antenna_result *result, cw_error *err) {
    const double *estimates = cw_wire_reals(result, CW_WIRE_ESTIMATE, 0);
    size_t worst = 0;
    for (size_t f = 0; f < antenna->frequencies.count; f++)
        worst = estimates[f] > estimates[worst] ? f : worst;
    if (estimates[worst] <= antenna->tolerance)
        return CW_OK;
    return cw_fail(err, CW_INACCURATE,
                   "the error estimate is %.1e at %.9g Hz, above the tolerance of %g; %s",
                   estimates[worst], antenna->frequencies.items[worst], antenna->tolerance,
                   cw_self_rule_is_hand_set(&antenna->rule)
                       ? "give the quadrature rule more nodes, or leave it to the tolerance"
                       : "rounding or memory stops further refinement, so loosen the tolerance");
}

cw_status cw_wire_sweep(const cw_wire_structure *structure, const cw_progress *progress,
                        cw_antenna_result **result, cw_error *err) {
    return cw_wire_sweep_keeping(structure, progress, NULL, result, err);
}

cw_status cw_wire_sweep_keeping(const cw_wire_structure *structure, const cw_progress *progress,
                                const cw_wire_keeper *keeper, cw_antenna_result **result,
                                cw_error *err) {
    sweep w = {.structure = structure, .progress = progress, .keeper = keeper};
    cw_wire_plan plan;
    *result = NULL;
    CW_TRY(cw_wire_plan_of(structure, &plan, err));
    CW_TRY(cw_wire_result_create(structure, &w.result, err));
    const cw_status status = solve_bands(&w, err);
    free(w.requests);
    free(w.frequencies);
    free(w.first_request);
    free(w.resonances.items);
    if (status != CW_OK) {
        cw_wire_result_free(w.result);
        return status;
    }
    *result = w.result;
    warn_of_lost_resistance(structure->antenna, w.result);
    return judge(structure->antenna, w.result, err);
}
