#include "wire/response.h"

#include "base/memory.h"
#include "wire/circuit.h"

#include <string.h>

cw_response_layout cw_response_layout_of(const cw_wire_structure *s, size_t unknowns) {
    cw_response_layout l = {
        .feeds = s->antenna->feeds.count, .waves = s->antenna->waves.count, .unknowns = unknowns};
    l.received = l.feeds * l.feeds;
    l.echoes = l.received + l.waves * l.feeds;
    l.state = l.summary = l.echoes + l.waves;
    l.gap_currents = l.state + cw_circuit_size(s);
    l.currents = l.gap_currents + s->gap_count;
    l.size = l.currents + (1 + l.waves) * unknowns;
    return l;
}

double cw_response_volts(const cw_antenna *antenna) {
    double volts = 0.0;
    for (size_t i = 0; i < antenna->feeds.count; i++)
        volts = fmax(volts, cabs(antenna->feeds.items[i].voltage));
    return volts;
}

double cw_response_bytes(const cw_wire_structure *s, size_t unknowns) {
    const double n = (double)unknowns, circuit = (double)cw_circuit_size(s);
    const double columns = (double)(s->gap_count + s->antenna->waves.count);
    return sizeof(cw_complex) * (2.2 * n * n + (6.0 * n + circuit) * columns + circuit * circuit);
}

/* The mean of each shape over a gap: both the field of 1 V there, and the gap's current. */
static void test_gap(const cw_wire_mesh *mesh, const cw_stretch *gap, cw_complex *tested) {
    static const double MEANS[] = {0.5, 0.5, -1.0 / 6.0};
    for (size_t p = mesh->first_panel[gap->tube]; p < mesh->first_panel[gap->tube + 1]; p++) {
        const cw_wire_panel *panel = &mesh->panels[p];
        const double share = gap->sense * (panel->high - panel->low) / (gap->high - gap->low);
        for (size_t n = 0; n < 3 && cw_wire_panel_within(panel, gap); n++)
            if (panel->unknowns[n] != CW_WIRE_NO_UNKNOWN)
                tested[panel->unknowns[n]] += share * MEANS[n];
    }
}

/* Adds the integral over the tubes of each shape times a unit wave that comes from `from`. */
static void test_wave(const cw_hallen *h, double k, cw_vector from, double sign,
                      cw_complex *tested) {
    const cw_wire_structure *s = h->structure;
    const double cosine = cw_vector_dot(from, s->axis);
    const double sine = cw_vector_norm(cw_vector_cross(from, s->axis));
    for (size_t p = 0; p < h->mesh.panel_count; p++) {
        const cw_wire_panel *panel = &h->mesh.panels[p];
        const cw_tube *tube = &s->tubes[panel->tube];
        const double half = 0.5 * (panel->high - panel->low);
        const double factor = sign * half * j0(k * tube->radius * sine);
        const double middle = cw_vector_dot(from, tube->base) + cosine * (panel->low + half);
        const size_t count = cw_wire_gauss_count(h->rules, panel->degree, 2.0 * half, INFINITY);
        for (size_t i = 0; i < count; i++) {
            const double t = h->rules->nodes[count][i], phase = k * (middle + cosine * half * t);
            const cw_complex field =
                factor * h->rules->weights[count][i] * CMPLX(cos(phase), sin(phase));
            double shapes[CW_WIRE_MAX_SHAPES];
            cw_wire_shapes(panel->degree, t, shapes);
            for (size_t n = 0; n <= panel->degree; n++)
                if (panel->unknowns[n] != CW_WIRE_NO_UNKNOWN)
                    tested[panel->unknowns[n]] += shapes[n] * field;
        }
    }
}

static double field_along(const cw_wire_wave *wave, cw_vector axis) {
    return cw_cos_degrees(wave->polarization) *
               cw_vector_dot(cw_vector_towards(wave->theta + 90.0, wave->phi), axis) +
           cw_cos_degrees(90.0 - wave->polarization) *
               cw_vector_dot(cw_vector_towards(90.0, wave->phi + 90.0), axis);
}

typedef struct {
    const cw_hallen *hallen;
    double k;
    cw_response_layout layout;
    /* Columns for each gap, then each wave: the field, the current, the gaps' currents. */
    cw_complex *tested, *solved, *driven;
    cw_complex *states; /* of the circuit: each feed, then each wave */
} workspace;

static cw_complex product(size_t count, const cw_complex *a, const cw_complex *b) {
    cw_complex sum = 0.0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static void add_multiple(size_t count, cw_complex factor, const cw_complex *from, cw_complex *to) {
    for (size_t i = 0; i < count; i++)
        to[i] += factor * from[i];
}

static cw_status solve_closed(const workspace *w, const cw_progress *progress, cw_error *err) {
    const cw_wire_structure *s = w->hallen->structure;
    const size_t n = w->layout.unknowns, gaps = s->gap_count, columns = gaps + w->layout.waves;
    for (size_t g = 0; g < gaps; g++)
        test_gap(&w->hallen->mesh, &s->gaps[g], w->tested + g * n);
    memcpy(w->solved, w->tested, gaps * n * sizeof *w->solved);
    for (size_t j = gaps; j < columns; j++) {
        const cw_wire_wave *wave = &s->antenna->waves.items[j - gaps];
        const cw_vector from = cw_vector_towards(wave->theta, wave->phi);
        if (s->image_sign < 0.0 && fabs(from.z) < 1e-12) /* grazing: the ground cancels it */
            continue;
        test_wave(w->hallen, w->k, from, 1.0, w->tested + j * n);
        if (s->antenna->ground)
            test_wave(w->hallen, w->k, cw_vector_mirror(from), s->image_sign, w->tested + j * n);
        add_multiple(n, field_along(wave, s->axis), w->tested + j * n, w->solved + j * n);
    }
    CW_TRY(cw_hallen_solve(w->hallen, w->k, columns, w->solved, progress, err));
    for (size_t j = 0; j < columns; j++)
        for (size_t g = 0; g < gaps; g++)
            w->driven[j * gaps + g] = product(n, w->tested + g * n, w->solved + j * n);
    return CW_OK;
}

/* Adds the columns of the gaps, each times its voltage. */
static void superpose(size_t gaps, const cw_complex *voltages, size_t count,
                      const cw_complex *columns, cw_complex *sum) {
    for (size_t g = 0; g < gaps; g++)
        add_multiple(count, voltages[g], columns + g * count, sum);
}

static void gather_feed_currents(const workspace *w, size_t column, cw_complex *currents) {
    const cw_wire_structure *s = w->hallen->structure;
    const size_t gaps = s->gap_count, feeds = w->layout.feeds;
    const cw_complex *state = w->states + column * cw_circuit_size(s);
    for (size_t feed = 0; feed < feeds; feed++) {
        cw_complex current =
            column < feeds ? 0.0 : w->driven[(gaps + column - feeds) * gaps + feed];
        for (size_t g = 0; g < gaps; g++)
            current += w->driven[g * gaps + feed] * state[g];
        currents[feed] = cw_circuit_feed_current(s, state, feed, current);
    }
}

static void gather(const workspace *w, cw_complex *response) {
    const cw_wire_structure *s = w->hallen->structure;
    const cw_response_layout *l = &w->layout;
    const size_t n = l->unknowns, gaps = s->gap_count, size = cw_circuit_size(s);
    const double volts = cw_response_volts(s->antenna);
    memset(response, 0, l->size * sizeof *response);
    for (size_t column = 0; column < l->feeds + l->waves; column++)
        gather_feed_currents(w, column, response + column * l->feeds);
    cw_complex *state = response + l->state;
    for (size_t feed = 0; feed < l->feeds; feed++)
        add_multiple(size, s->antenna->feeds.items[feed].voltage / volts, w->states + feed * size,
                     state);
    superpose(gaps, state, gaps, w->driven, response + l->gap_currents);
    superpose(gaps, state, n, w->solved, response + l->currents);
    for (size_t i = 0; i < size; i++)
        state[i] /= CW_WIRE_ETA;
    for (size_t wave = 0; wave < l->waves; wave++) {
        cw_complex *current = response + l->currents + (1 + wave) * n;
        memcpy(current, w->solved + (gaps + wave) * n, n * sizeof *current);
        superpose(gaps, w->states + (l->feeds + wave) * size, n, w->solved, current);
        response[l->echoes + wave] = w->k * product(n, w->tested + (gaps + wave) * n, current);
    }
}

cw_status cw_response_compute(const cw_hallen *hallen, double wavenumber, cw_complex *response,
                              const cw_progress *progress, cw_error *err) {
    const cw_wire_structure *s = hallen->structure;
    const cw_response_layout l = cw_response_layout_of(s, hallen->mesh.unknown_count);
    const size_t columns = s->gap_count + l.waves;
    const workspace w = {.hallen = hallen,
                         .k = wavenumber,
                         .layout = l,
                         .tested = CW_NEW(cw_complex, l.unknowns * columns),
                         .solved = CW_NEW(cw_complex, l.unknowns * columns),
                         .driven = CW_NEW(cw_complex, s->gap_count * columns),
                         .states = CW_NEW(cw_complex, cw_circuit_size(s) * (l.feeds + l.waves))};
    cw_status status = w.tested && w.solved && w.driven && w.states
                           ? solve_closed(&w, progress, err)
                           : cw_fail_memory(err);
    if (status == CW_OK)
        status = cw_circuit_solve(s, wavenumber, w.driven, w.states, err);
    if (status == CW_OK)
        gather(&w, response);
    free(w.tested);
    free(w.solved);
    free(w.driven);
    free(w.states);
    return status;
}

cw_complex cw_response_feed_current(const cw_antenna *antenna, const cw_complex *summary,
                                    size_t feed) {
    cw_complex sum = 0.0;
    for (size_t j = 0; j < antenna->feeds.count; j++)
        sum += summary[j * antenna->feeds.count + feed] * antenna->feeds.items[j].voltage;
    return sum;
}

double cw_response_input_power(const cw_antenna *antenna, const cw_complex *summary) {
    double watts = 0.0;
    for (size_t i = 0; i < antenna->feeds.count; i++)
        watts += 0.5 * cw_dot(antenna->feeds.items[i].voltage,
                              cw_response_feed_current(antenna, summary, i));
    return watts;
}

cw_status cw_response_z_matrix(size_t feeds, const cw_complex *summary, cw_complex *z_matrix,
                               cw_error *err) {
    cw_complex *admittances = cw_duplicate(summary, feeds * feeds, sizeof *summary);
    if (!admittances)
        return cw_fail_memory(err);
    for (size_t i = 0; i < feeds * feeds; i++)
        z_matrix[i] = i % (feeds + 1) == 0;
    const cw_status status = cw_circuit_linear_solve(feeds, admittances, feeds, z_matrix, err);
    free(admittances);
    return status;
}

double cw_relative_difference(size_t count, const cw_complex *a, const cw_complex *b,
                              double floor) {
    double difference = 0.0, size = floor * floor;
    for (size_t i = 0; i < count; i++) {
        const double here = cw_abs2(a[i] - b[i]);
        if (!isfinite(here))
            return INFINITY;
        difference = fmax(difference, here);
        size = fmax(size, cw_abs2(a[i]));
    }
    return difference == 0.0 ? 0.0 : sqrt(difference / size);
}

/* A received current that symmetry cancels has no digits to compare, so the echo, which is about
 * the size of the current elsewhere on the wires, sets a floor. */
static double reception_distance(const cw_wire_structure *s, const cw_complex *a,
                                 const cw_complex *b) {
    const cw_response_layout l = cw_response_layout_of(s, 0);
    double echo = 0.0;
    for (size_t wave = 0; wave < l.waves; wave++)
        echo = fmax(echo, cabs(a[l.echoes + wave]));
    return fmax(
        cw_relative_difference(l.waves * l.feeds, a + l.received, b + l.received, 1e-3 * echo),
        cw_relative_difference(l.waves, a + l.echoes, b + l.echoes, 0.0));
}

cw_status cw_response_distance(const cw_wire_structure *s, const cw_complex *a, const cw_complex *b,
                               double *distance, cw_error *err) {
    const size_t feeds = s->antenna->feeds.count, count = feeds * feeds;
    *distance = reception_distance(s, a, b);
    for (size_t feed = 0; feed < feeds; feed++) {
        const cw_complex first = cw_response_feed_current(s->antenna, a, feed);
        const cw_complex second = cw_response_feed_current(s->antenna, b, feed);
        if (s->antenna->feeds.items[feed].voltage != 0.0)
            *distance = fmax(*distance, cw_relative_difference(1, &first, &second, 0.0));
    }
    if (feeds < 2)
        return CW_OK;
    cw_complex *z = CW_NEW(cw_complex, 2 * count);
    cw_status status = z ? cw_response_z_matrix(feeds, a, z, err) : cw_fail_memory(err);
    if (status == CW_OK)
        status = cw_response_z_matrix(feeds, b, z + count, err);
    if (status == CW_OK)
        *distance = fmax(*distance, cw_relative_difference(count, z, z + count, 0.0));
    free(z);
    return status;
}
