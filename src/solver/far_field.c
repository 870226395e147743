#include "solver/far_field.h"

#include "base/memory.h"
#include "base/vectorize.h"
#include "solver/phase.h"

#include <cblas.h>

enum { CHUNK = 256, ANGLES_TOGETHER = 16 };

/* Unknown j radiates (even + along_x cos + along_y sin) exp(-ik (x cos + y sin)). */
typedef struct {
    double k;
    double *x, *y;
    double *even[2], *along_x[2], *along_y[2]; /* real and imaginary parts */
} radiators;

static void set_parts(double *const parts[2], size_t index, cw_complex value) {
    parts[0][index] = creal(value);
    parts[1][index] = cimag(value);
}

static cw_status find_radiators(const cw_grid *grid, radiators *r, cw_error *err) {
    const size_t n = grid->unknowns;
    double *all = CW_NEW(double, 8 * n);
    if (!all)
        return cw_fail_memory(err);
    *r = (radiators){creal(grid->media->regions[CW_OUTER_REGION].k),
                     all,
                     all + n,
                     {all + 2 * n, all + 3 * n},
                     {all + 4 * n, all + 5 * n},
                     {all + 6 * n, all + 7 * n}};
    const cw_complex factor = CMPLX(1, 1) / sqrt(16 * M_PI * r->k);
    for (size_t node = 0; node < grid->node_count; node++) {
        const cw_equation *equation = cw_grid_equation(grid, node / grid->basis->order);
        const cw_side *side = cw_equation_side(equation, CW_OUTER_REGION);
        for (size_t j = 0; side && j < equation->unknowns; j++) {
            const size_t unknown = cw_grid_unknown_of_node(grid, node) + j;
            const cw_complex weight = factor * grid->weight[node];
            const cw_complex dipole = weight * CMPLX(0, -r->k) * side->dipole[j];
            r->x[unknown] = grid->x[node];
            r->y[unknown] = grid->y[node];
            set_parts(r->even, unknown, weight * side->charge[j]);
            set_parts(r->along_x, unknown, dipole * grid->nx[node]);
            set_parts(r->along_y, unknown, dipole * grid->ny[node]);
        }
    }
    return CW_OK;
}

CW_VECTORIZED static void radiate(const radiators *r, cw_complex direction, size_t first,
                                  size_t count, cw_complex *row) {
    const double c = creal(direction), s = cimag(direction);
    double cosines[CHUNK], sines[CHUNK], *restrict out = (double *)row;
    cw_plane_phases(-r->k * c, -r->k * s, count, r->x + first, r->y + first, cosines, sines);
    const radiators own = *r;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        const size_t j = first + i;
        const double re = own.even[0][j] + c * own.along_x[0][j] + s * own.along_y[0][j];
        const double im = own.even[1][j] + c * own.along_x[1][j] + s * own.along_y[1][j];
        out[2 * i] = re * cosines[i] - im * sines[i];
        out[2 * i + 1] = re * sines[i] + im * cosines[i];
    }
}

static cw_complex amplitude_towards(const radiators *r, cw_complex direction, size_t size,
                                    const cw_complex *solution) {
    cw_complex sum = 0;
    for (size_t first = 0; first < size; first += CHUNK) {
        const size_t count = cw_min_size(CHUNK, size - first);
        cw_complex row[CHUNK], part;
        radiate(r, direction, first, count, row);
        cblas_zdotu_sub((int)count, row, 1, solution + first, 1, &part);
        sum += part;
    }
    return sum;
}

cw_status cw_far_field(const cw_grid *grid, size_t count, const cw_complex *solutions,
                       size_t angle_count, const double *angles, cw_complex *amplitudes,
                       cw_error *err) {
    radiators r;
    CW_TRY(find_radiators(grid, &r, err));
    const size_t size = grid->unknowns;
    for (size_t i = 0; i < count * angle_count; i++)
        amplitudes[i] = 0;
#pragma omp parallel for schedule(dynamic)
    for (size_t a = 0; a < angle_count; a += ANGLES_TOGETHER) {
        const size_t together = cw_min_size(ANGLES_TOGETHER, angle_count - a);
        cw_complex rows[ANGLES_TOGETHER][CHUNK], directions[ANGLES_TOGETHER];
        for (size_t i = 0; i < together; i++)
            directions[i] = cexp(CMPLX(0, angles[a + i]));
        for (size_t first = 0; first < size && count > 0; first += CHUNK) {
            const size_t width = cw_min_size(CHUNK, size - first);
            const cw_complex one = 1;
            for (size_t i = 0; i < together; i++)
                radiate(&r, directions[i], first, width, rows[i]);
            if (count == 1)
                cblas_zgemv(CblasColMajor, CblasTrans, (int)width, (int)together, &one, rows, CHUNK,
                            solutions + first, 1, &one, amplitudes + a, 1);
            else
                cblas_zgemm(CblasColMajor, CblasTrans, CblasNoTrans, (int)together, (int)count,
                            (int)width, &one, rows, CHUNK, solutions + first, (int)size, &one,
                            amplitudes + a, (int)angle_count);
        }
    }
    free(r.x);
    return CW_OK;
}

cw_status cw_far_field_along(const cw_grid *grid, size_t count, const cw_complex *solutions,
                             const cw_wave *waves, bool back, cw_complex *amplitudes,
                             cw_error *err) {
    radiators r;
    CW_TRY(find_radiators(grid, &r, err));
#pragma omp parallel for if (count > 4)
    for (size_t w = 0; w < count; w++)
        amplitudes[w] = amplitude_towards(&r, (back ? -1 : 1) * cexp(CMPLX(0, waves[w].direction)),
                                          grid->unknowns, solutions + w * grid->unknowns);
    free(r.x);
    return CW_OK;
}
