#include "wire/hallen.h"

#include "base/memory.h"
#include "linalg/dense.h"
#include "wire/conductor.h"

#include <string.h>

/* Fewer panels than this are not worth waking threads for. */
enum { PARALLEL_PANELS = 64, MAX_MOMENTS = CW_WIRE_MAX_SHAPES * CW_WIRE_MAX_SHAPES };

/* The series of one panel with the near panels up to itself, in the order they are visited. */
struct cw_near_row {
    double *series;
    size_t singular_evaluations;
};

static size_t ring_index(const cw_wire_structure *s, size_t first, size_t second, size_t side) {
    return (first * (first + 1) / 2 + second) * cw_wire_sides(s) + side;
}

static cw_status make_rings(cw_hallen *h, cw_error *err) {
    const cw_wire_structure *s = h->structure;
    h->rings = CW_NEW(cw_rings, ring_index(s, s->tube_count, 0, 0));
    if (!h->rings)
        return cw_fail_memory(err);
    for (size_t i = 0; i < s->tube_count; i++)
        for (size_t j = 0; j <= i; j++)
            for (size_t side = 0; side < cw_wire_sides(s); side++) {
                const cw_tube_pair pair = cw_wire_tube_pair(s, i, j, side);
                double apart =
                    cw_tube_pair_separation(&pair, s->tubes[i].length, s->tubes[j].length);
                if (pair.spacing == 0.0) /* nearer rings in line take elliptic integrals */
                    apart = fmax(apart, pair.radii[0] + pair.radii[1]);
                CW_TRY(cw_rings_create(&pair, apart, h->rules->wavenumber, h->rules->accuracy,
                                       &h->rings[h->ring_count++], err));
            }
    return CW_OK;
}

static cw_panel_pair pair_of(const cw_hallen *h, size_t p, size_t q, size_t side) {
    const cw_wire_panel *first = &h->mesh.panels[p], *second = &h->mesh.panels[q];
    return cw_panel_pair_of(first, second,
                            &h->rings[ring_index(h->structure, first->tube, second->tube, side)]);
}

static bool expand_row(const cw_hallen *h, size_t p) {
    const size_t sides = cw_wire_sides(h->structure);
    size_t total = 0;
    for (size_t i = 0; i < (p + 1) * sides; i++) {
        const cw_panel_pair pair = pair_of(h, p, i / sides, i % sides);
        total += cw_panel_pair_series_size(&pair, h->rules);
    }
    double *series = h->near[p].series = CW_NEW(double, total);
    if (!series)
        return false;
    for (size_t i = 0; i < (p + 1) * sides; i++) {
        const cw_panel_pair pair = pair_of(h, p, i / sides, i % sides);
        const size_t size = cw_panel_pair_series_size(&pair, h->rules);
        if (size > 0)
            h->near[p].singular_evaluations += cw_panel_pair_expand(&pair, h->rules, size, series);
        series += size;
    }
    return true;
}

cw_status cw_hallen_create(const cw_wire_structure *structure, const cw_self_rule_choice *choice,
                           double wavenumber, int level, cw_hallen *h, cw_error *err) {
    *h = (cw_hallen){.structure = structure};
    /* The integrals improve with the level, so comparing two levels sees their error too. */
    const double accuracy = fmax(1e-14, 2e-3 * pow(0.2, level));
    CW_TRY(cw_wire_mesh_create(structure, wavenumber, level, &h->mesh, err));
    CW_TRY(cw_wire_rules_create(&h->mesh, choice, wavenumber, accuracy, &h->rules, err));
    CW_TRY(make_rings(h, err));
    CW_TRY(cw_mirror_find(structure, &h->mesh, &h->mirror, err));
    const size_t count = h->mesh.panel_count;
    h->near = CW_NEW(cw_near_row, count);
    if (!h->near)
        return cw_fail_memory(err);
    bool expanded = true;
#pragma omp parallel for schedule(dynamic) reduction(&& : expanded) if (count >= PARALLEL_PANELS)
    for (size_t p = 0; p < count; p++)
        expanded = expand_row(h, p) && expanded;
    return expanded ? CW_OK : cw_fail_memory(err);
}

size_t cw_hallen_singular_evaluations(const cw_hallen *h) {
    size_t sum = 0;
    for (size_t p = 0; p < h->mesh.panel_count; p++)
        sum += h->near[p].singular_evaluations;
    return sum;
}

void cw_hallen_release(cw_hallen *h) {
    for (size_t p = 0; h->near && p < h->mesh.panel_count; p++)
        free(h->near[p].series);
    for (size_t i = 0; i < h->ring_count; i++)
        free(h->rings[i].rules);
    free(h->near);
    free(h->mirror.pairs);
    free(h->rings);
    cw_wire_rules_free(h->rules);
    cw_wire_mesh_release(&h->mesh);
    *h = (cw_hallen){0};
}

typedef struct {
    size_t size;
    cw_complex *half; /* the matrix is this plus its transpose */
} half_matrix;

/* Adds j times the vector potential's part, less the scalar potential's, to the first panel's
 * columns. */
static void add_block(const cw_panel_pair *pair, const cw_complex *moments, double vector_factor,
                      double scalar_factor, const half_matrix *matrix) {
    const cw_wire_panel *first = pair->first, *second = pair->second;
    const size_t columns = second->degree + 1;
    vector_factor *= (first->high - first->low) * (second->high - second->low);
    for (size_t m = 0; m <= first->degree; m++) {
        if (first->unknowns[m] == CW_WIRE_NO_UNKNOWN)
            continue;
        cw_complex *column = matrix->half + first->unknowns[m] * matrix->size;
        const cw_complex *charges = moments + (m ? m - 1 : 0) * columns;
        cw_complex tested[CW_WIRE_MAX_SHAPES];
        for (size_t n = 0; n < columns; n++)
            tested[n] = CW_WIRE_SHAPE(moments + n, columns, m);
        for (size_t n = 0; n < columns; n++) {
            if (second->unknowns[n] == CW_WIRE_NO_UNKNOWN)
                continue;
            const double sign = (m == 0) == (n == 0) ? 1.0 : -1.0;
            const cw_complex value = vector_factor * CW_WIRE_SHAPE(tested, 1, n) -
                                     sign * scalar_factor * charges[n ? n - 1 : 0];
            column[second->unknowns[n]] += CMPLX(-cimag(value), creal(value));
        }
    }
}

/* How many times a pair of panels counts. If the matrix is to be folded, a pair on two different
 * tubes can stand for its mirror image too. */
static double multiplicity(const cw_wire_mesh *mesh, size_t p, size_t q, bool even) {
    const size_t tube = mesh->panels[p].tube;
    if (even && mesh->panels[q].tube != tube)
        return 2 * p < mesh->first_panel[tube] + mesh->first_panel[tube + 1] ? 2.0 : 0.0;
    return p == q ? 0.5 : 1.0;
}

static void fill_row(const cw_hallen *h, size_t p, double k, bool even, const half_matrix *matrix) {
    const double *series = h->near[p].series;
    for (size_t q = 0; q <= p; q++)
        for (size_t side = 0; side < cw_wire_sides(h->structure); side++) {
            const cw_panel_pair pair = pair_of(h, p, q, side);
            const size_t size = cw_panel_pair_series_size(&pair, h->rules);
            const double factor = multiplicity(&h->mesh, p, q, even) * CW_WIRE_ETA / (4.0 * M_PI);
            series += size;
            if (factor == 0.0)
                continue;
            cw_complex moments[MAX_MOMENTS];
            if (size > 0)
                cw_panel_pair_sum(&pair, h->rules, size, series - size, k, moments);
            else
                cw_panel_pair_integrate(&pair, h->rules, k, moments);

            add_block(&pair, moments, factor * k * (side ? h->structure->image_sign : 1.0),
                      factor / k * (side ? -1.0 : 1.0), matrix);
        }
}

static void copy_block(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                       cw_complex *block, size_t stride) {
    const half_matrix *matrix = context;
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            block[j * stride + i] = matrix->half[(column + j) * matrix->size + row + i] +
                                    matrix->half[(row + i) * matrix->size + column + j];
}

static cw_status solve_system(const half_matrix *matrix, size_t count, cw_complex *vectors,
                              const cw_progress *progress, cw_error *err) {
    const cw_matrix_source source = {matrix->size, 1, copy_block, matrix};
    const cw_dense_options options = {.double_only = true, .progress = progress};
    cw_dense *dense = NULL;
    cw_status status = cw_dense_create(&source, &options, &dense, err);
    if (status == CW_OK)
        status = cw_dense_solve(dense, count, vectors, 1e-12, err);
    cw_dense_free(dense);
    return status;
}

static cw_status solve_even(const cw_mirror *mirror, const half_matrix *matrix, size_t count,
                            cw_complex *vectors, const cw_progress *progress, cw_error *err) {
    const size_t size = mirror->count;
    const half_matrix even = {size, CW_NEW(cw_complex, size * (size + count + 1))};
    if (!even.half)
        return cw_fail_memory(err);
    cw_complex *folded = even.half + size * size, *image = folded + size * count;
    for (size_t j = 0; j < size; j++) {
        const cw_mirror_pair *pair = &mirror->pairs[j];
        cw_mirror_fold(mirror, matrix->half + pair->unknowns[0] * matrix->size,
                       even.half + j * size);
        cw_mirror_fold(mirror, matrix->half + pair->unknowns[1] * matrix->size, image);
        for (size_t i = 0; i < size; i++)
            even.half[j * size + i] += pair->sign * image[i];
    }
    for (size_t j = 0; j < count; j++)
        cw_mirror_fold(mirror, vectors + j * matrix->size, folded + j * size);
    const cw_status status = solve_system(&even, count, folded, progress, err);
    for (size_t j = 0; j < count; j++)
        cw_mirror_unfold(mirror, folded + j * size, vectors + j * matrix->size);
    free(even.half);
    return status;
}

cw_status cw_hallen_solve(const cw_hallen *h, double wavenumber, size_t count, cw_complex *vectors,
                          const cw_progress *progress, cw_error *err) {
    const size_t size = h->mesh.unknown_count, panels = h->mesh.panel_count;
    const half_matrix matrix = {size, CW_NEW(cw_complex, size * size)};
    if (!matrix.half)
        return cw_fail_memory(err);
    const bool even = cw_mirror_is_even(&h->mirror, size, count, vectors);
    /* Neighbouring panels share a column, so they take turns. */
    for (size_t turn = 0; turn < 2; turn++) {
#pragma omp parallel for schedule(dynamic) if (panels >= PARALLEL_PANELS)
        for (size_t p = turn; p < panels; p += 2)
            fill_row(h, p, wavenumber, even, &matrix);
    }
    cw_conductor_add(h->structure, &h->mesh, wavenumber, 0.5, matrix.half);
    const cw_status status = even ? solve_even(&h->mirror, &matrix, count, vectors, progress, err)
                                  : solve_system(&matrix, count, vectors, progress, err);
    free(matrix.half);
    return status;
}
