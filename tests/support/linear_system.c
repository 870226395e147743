#include "support/linear_system.h"

#include "base/memory.h"
#include "support/check.h"

static cw_complex noise(size_t row, size_t column) {
    uint64_t bits = (row * 1000003U + column + 1U) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
    bits ^= bits >> 29;
    return CMPLX((double)(bits >> 32) * 0x1p-32 - 0.5, (double)(uint32_t)bits * 0x1p-32 - 0.5);
}

static double scale(const linear_system *system, size_t index, size_t salt) {
    return system->decades > 0.0 ? pow(10.0, 2.0 * system->decades * creal(noise(index, salt)))
                                 : 1.0;
}

static cw_complex plain_entry(size_t size, size_t row, size_t column) {
    return noise(row, column) / sqrt((double)size) + (column == (row + size / 3) % size);
}

cw_complex system_entry(const linear_system *system, size_t row, size_t column) {
    const size_t last = system->size - 1;
    cw_complex entry = plain_entry(system->size, row, column);
    if (row == last && system->dependence != 0.0)
        entry = plain_entry(system->size, 0, column) + system->dependence * entry;
    if (row == last && column == last)
        entry += system->flaw;
    return entry * scale(system, row, 1) * scale(system, column, 2);
}

static void fill(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                 cw_complex *block, size_t stride) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            block[j * stride + i] = system_entry(context, row + i, column + j);
}

cw_matrix_source system_source(const linear_system *system) {
    return (cw_matrix_source){.size = system->size, .grain = 12, .fill = fill, .context = system};
}

/* Each solution mixes two fixed vectors, so that many right-hand sides are cheap to make. */
cw_complex *system_rights(const linear_system *system, size_t count) {
    const size_t size = system->size;
    cw_complex *rights = CW_NEW(cw_complex, count * size);
    require(rights);
    for (size_t i = 0; i < size; i++) {
        cw_complex first = 0.0, second = 0.0;
        for (size_t j = 0; j < size; j++) {
            const cw_complex entry = system_entry(system, i, j) / scale(system, j, 2);
            first += entry * noise(j, 3);
            second += entry * noise(j, 4);
        }
        for (size_t side = 0; side < count; side++)
            rights[side * size + i] = first + noise(side, 5) * second;
    }
    return rights;
}

double system_error(const linear_system *system, size_t count, const cw_complex *solutions) {
    double worst = 0.0;
    for (size_t side = 0; side < count; side++)
        for (size_t j = 0; j < system->size; j++) {
            const cw_complex exact = noise(j, 3) + noise(side, 5) * noise(j, 4);
            const cw_complex found = solutions[side * system->size + j] * scale(system, j, 2);
            const double error = cabs(found - exact);
            worst = isnan(error) ? INFINITY : fmax(worst, error);
        }
    return worst;
}

double system_solve_error(const linear_system *system, cw_dense *dense, size_t count,
                          double accuracy) {
    cw_complex *vectors = system_rights(system, count);
    const double error = cw_dense_solve(dense, count, vectors, accuracy, NULL) == CW_OK
                             ? system_error(system, count, vectors)
                             : INFINITY;
    free(vectors);
    return error;
}
