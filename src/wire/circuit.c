#include "wire/circuit.h"

#include "base/memory.h"

#include <lapacke.h>
#include <string.h>

size_t cw_circuit_size(const cw_wire_structure *s) {
    return 2 * (s->gap_count + s->antenna->lines.count);
}

static cw_complex load_impedance(const cw_wire_load *load, double wavenumber) {
    const double omega = wavenumber * CW_WIRE_LIGHT_SPEED;
    const double inductive = omega * load->inductance, capacitive = omega * load->capacitance;
    if (!load->parallel)
        return CMPLX(load->resistance,
                     load->reactance + inductive - (capacitive != 0.0 ? 1.0 / capacitive : 0.0));
    if (load->resistance == 0.0 && inductive == 0.0 && capacitive == 0.0)
        return CMPLX(0.0, load->reactance);
    const cw_complex admittance = CMPLX(load->resistance != 0.0 ? 1.0 / load->resistance : 0.0,
                                        capacitive - (inductive != 0.0 ? 1.0 / inductive : 0.0));
    /* A lossless trap at its resonance is an open circuit. */
    return (admittance != 0.0 ? 1.0 / admittance : CMPLX(0.0, 1e30)) + CMPLX(0.0, load->reactance);
}

static cw_complex gap_load(const cw_wire_structure *s, size_t gap, double wavenumber) {
    cw_complex sum = 0.0;
    for (size_t i = 0; i < s->antenna->loads.count; i++)
        if (s->load_gaps[i] == gap)
            sum += load_impedance(&s->antenna->loads.items[i], wavenumber);
    return sum;
}

static cw_vector gap_middle(const cw_wire_structure *s, size_t index) {
    const cw_stretch *gap = &s->gaps[index];
    return cw_vector_step(s->tubes[gap->tube].base, 0.5 * (gap->low + gap->high), s->axis);
}

typedef struct {
    const cw_wire_structure *structure;
    double wavenumber;
    const cw_complex *driven;
    size_t size;
    cw_complex *matrix, *sides;
} equations;

static cw_complex *entry(const equations *e, size_t row, size_t column) {
    return &e->matrix[column * e->size + row];
}

/* Adds `factor` times a gap's current to the left of an equation. */
static void add_gap_current(const equations *e, size_t row, size_t gap, cw_complex factor) {
    const cw_antenna *antenna = e->structure->antenna;
    const size_t gaps = e->structure->gap_count;
    for (size_t g = 0; g < gaps; g++)
        *entry(e, row, g) += factor * e->driven[g * gaps + gap];
    for (size_t w = 0; w < antenna->waves.count; w++)
        e->sides[(antenna->feeds.count + w) * e->size + row] -=
            factor * e->driven[(gaps + w) * gaps + gap];
}

static void write_load(const equations *e, size_t gap) {
    const cw_complex impedance = gap_load(e->structure, gap, e->wavenumber);
    const double scale = 1.0 / fmax(1.0, cabs(impedance) / CW_WIRE_ETA);
    *entry(e, gap, gap) += scale;
    *entry(e, gap, e->structure->gap_count + gap) -= scale;
    add_gap_current(e, gap, gap, scale * impedance);
}

/* Feeds own the first gaps. Other terminals obey Kirchhoff's law if a line ends there, and are
 * joined if none does. */
static void write_terminals(const equations *e, size_t gap) {
    const cw_wire_structure *s = e->structure;
    const size_t row = s->gap_count + gap;
    const bool fed = gap < s->antenna->feeds.count;
    bool on_line = false;
    for (size_t end = 0; !fed && end < 2 * s->antenna->lines.count; end++)
        if (s->line_gaps[end] == gap) {
            on_line = true;
            *entry(e, row, 2 * s->gap_count + end) += CW_WIRE_ETA;
            *entry(e, row, row) += CW_WIRE_ETA * s->antenna->lines.items[end / 2].shunt[end % 2];
        }
    if (on_line)
        add_gap_current(e, row, gap, CW_WIRE_ETA);
    else
        *entry(e, row, row) = 1.0;
    if (fed)
        e->sides[gap * e->size + row] = 1.0;
}

/* The chain matrix, unlike the admittances, stays finite at a whole number of half waves. */
static void write_line(const equations *e, size_t index) {
    const cw_wire_structure *s = e->structure;
    const cw_wire_line *line = &s->antenna->lines.items[index];
    const size_t *gaps = s->line_gaps + 2 * index, row = 2 * (s->gap_count + index);
    const double span =
        cw_vector_norm(cw_vector_step(gap_middle(s, gaps[0]), -1.0, gap_middle(s, gaps[1])));
    const double phase =
        e->wavenumber * (line->length > 0.0 ? line->length : span) / line->velocity_factor;
    const double sign = line->crossed ? -1.0 : 1.0;
    const cw_complex straight = sign * cos(phase), turned = CMPLX(0.0, sign * sin(phase));
    *entry(e, row, s->gap_count + gaps[0]) += 1.0;
    *entry(e, row, s->gap_count + gaps[1]) -= straight;
    *entry(e, row, row + 1) += turned * line->impedance;
    *entry(e, row + 1, row) += line->impedance;
    *entry(e, row + 1, s->gap_count + gaps[1]) -= turned;
    *entry(e, row + 1, row + 1) += straight * line->impedance;
}

cw_status cw_circuit_linear_solve(size_t size, cw_complex *matrix, size_t count,
                                  cw_complex *vectors, cw_error *err) {
    if (size == 0)
        return CW_OK;
    lapack_int *pivots = CW_NEW(lapack_int, size);
    if (!pivots)
        return cw_fail_memory(err);
    /* The unblocked factorisation wakes no threads, which cost more than these small systems. */
    const lapack_int n = (lapack_int)size;
    const lapack_int info = size < 100
                                ? LAPACKE_zgetf2_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots)
                                : LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, pivots);
    for (size_t j = 0; info == 0 && j < count; j++)
        LAPACKE_zgetrs_work(LAPACK_COL_MAJOR, 'N', n, 1, matrix, n, pivots, vectors + j * size, n);
    free(pivots);
    if (info != 0)
        return cw_fail(err, CW_ERR_NUMERIC,
                       "the feeds, loads and lines have no single solution; look for a feed that "
                       "is shorted or left open");
    return CW_OK;
}

cw_status cw_circuit_solve(const cw_wire_structure *s, double wavenumber, const cw_complex *driven,
                           cw_complex *states, cw_error *err) {
    const size_t size = cw_circuit_size(s);
    const size_t count = s->antenna->feeds.count + s->antenna->waves.count;
    const equations e = {s, wavenumber, driven, size, CW_NEW(cw_complex, size * size), states};
    if (!e.matrix)
        return cw_fail_memory(err);
    memset(states, 0, size * count * sizeof *states);
    for (size_t gap = 0; gap < s->gap_count; gap++) {
        write_load(&e, gap);
        write_terminals(&e, gap);
    }
    for (size_t line = 0; line < s->antenna->lines.count; line++)
        write_line(&e, line);
    const cw_status status = cw_circuit_linear_solve(size, e.matrix, count, states, err);
    free(e.matrix);
    return status;
}

cw_complex cw_circuit_feed_current(const cw_wire_structure *s, const cw_complex *state, size_t feed,
                                   cw_complex gap_current) {
    for (size_t end = 0; end < 2 * s->antenna->lines.count; end++)
        if (s->line_gaps[end] == feed)
            gap_current +=
                state[2 * s->gap_count + end] +
                s->antenna->lines.items[end / 2].shunt[end % 2] * state[s->gap_count + feed];
    return gap_current;
}

double cw_circuit_power(const cw_wire_structure *s, double wavenumber, const cw_complex *state,
                        const cw_complex *gap_currents) {
    double watts = 0.0;
    for (size_t gap = 0; gap < s->gap_count; gap++) {
        /* Through a large load the current is mostly rounding, but the voltage is sound. */
        const cw_complex impedance = gap_load(s, gap, wavenumber);
        const cw_complex current = cabs(impedance) > 1e6
                                       ? (state[s->gap_count + gap] - state[gap]) / impedance
                                       : gap_currents[gap];
        watts += 0.5 * creal(impedance) * cw_abs2(current);
    }
    for (size_t end = 0; end < 2 * s->antenna->lines.count; end++)
        watts += 0.5 * creal(s->antenna->lines.items[end / 2].shunt[end % 2]) *
                 cw_abs2(state[s->gap_count + s->line_gaps[end]]);
    return watts;
}
