#include "wire/conductor.h"

/* I0(x) / I1(x) on the ray at 45 degrees. */
static cw_complex bessel_ratio(cw_complex x) {
    if (cabs(x) > 2000.0) {
        const cw_complex r = 1.0 / x;
        return 1.0 + r * (0.5 + r * (0.375 + r * (0.375 + r * 63.0 / 128.0)));
    }
    const cw_complex step = 2.0 / x;
    cw_complex ratio = 1.0;
    for (int n = 20 + (int)(10.0 * sqrt(cabs(x))); n >= 1; n--)
        ratio = n * step + 1.0 / ratio;
    return ratio;
}

cw_complex cw_conductor_impedance(double radius, double conductivity, double wavenumber) {
    const cw_complex gamma = CMPLX(1.0, 1.0) * sqrt(0.5 * wavenumber * CW_WIRE_ETA * conductivity);
    return gamma * bessel_ratio(gamma * radius) / (2.0 * M_PI * radius * conductivity);
}

/* The mean of shape m times shape n over a panel. */
static double shape_product(size_t m, size_t n) {
    double legendre[CW_WIRE_MAX_SHAPES] = {0}; /* the mean of each polynomial times shape n */
    if (n < 2) {
        legendre[0] = 0.5;
        legendre[1] = n ? 1.0 / 6.0 : -1.0 / 6.0;
    } else {
        const double order = (double)n;
        legendre[n] = 1.0 / ((4.0 * order - 2.0) * (2.0 * order + 1.0));
        legendre[n - 2] = -1.0 / ((4.0 * order - 2.0) * (2.0 * order - 3.0));
    }
    return CW_WIRE_SHAPE(legendre, 1, m);
}

typedef void (*entry_fn)(void *context, size_t row, size_t column, cw_complex value);

static void visit_panel(const cw_wire_panel *panel, cw_complex impedance, entry_fn visit,
                        void *context) {
    for (size_t m = 0; m <= panel->degree; m++)
        for (size_t n = m > 3 ? m - 3 : 0; n <= cw_min_size(panel->degree, m + 3); n++)
            if (panel->unknowns[m] != CW_WIRE_NO_UNKNOWN &&
                panel->unknowns[n] != CW_WIRE_NO_UNKNOWN)
                visit(context, panel->unknowns[m], panel->unknowns[n],
                      impedance * ((panel->high - panel->low) * shape_product(m, n)));
}

static void visit_entries(const cw_wire_structure *s, const cw_wire_mesh *mesh, double wavenumber,
                          entry_fn visit, void *context) {
    for (size_t i = 0; i < s->antenna->metals.count; i++) {
        const size_t tube = s->metals[i].tube;
        const cw_complex impedance = cw_conductor_impedance(
            s->tubes[tube].radius, s->antenna->metals.items[i].conductivity, wavenumber);
        for (size_t p = mesh->first_panel[tube]; p < mesh->first_panel[tube + 1]; p++)
            if (cw_wire_panel_within(&mesh->panels[p], &s->metals[i]))
                visit_panel(&mesh->panels[p], impedance, visit, context);
    }
}

typedef struct {
    cw_complex *matrix;
    size_t size;
    double factor;
} matrix_sum;

static void add_entry(void *context, size_t row, size_t column, cw_complex value) {
    const matrix_sum *sum = context;
    sum->matrix[column * sum->size + row] += sum->factor * value;
}

void cw_conductor_add(const cw_wire_structure *structure, const cw_wire_mesh *mesh,
                      double wavenumber, double factor, cw_complex *matrix) {
    matrix_sum sum = {matrix, mesh->unknown_count, factor};
    visit_entries(structure, mesh, wavenumber, add_entry, &sum);
}

typedef struct {
    const cw_complex *solution;
    double watts;
} power_sum;

static void add_power(void *context, size_t row, size_t column, cw_complex value) {
    power_sum *sum = context;
    sum->watts += 0.5 * creal(value) * cw_dot(sum->solution[row], sum->solution[column]);
}

double cw_conductor_power(const cw_wire_structure *structure, const cw_wire_mesh *mesh,
                          double wavenumber, const cw_complex *solution) {
    power_sum sum = {solution, 0.0};
    visit_entries(structure, mesh, wavenumber, add_power, &sum);
    return sum.watts;
}
