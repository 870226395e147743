#include "base/memory.h"
#include "linalg/nested.h"
#include "support/check.h"

#include <stdlib.h>

enum { PARTS = 9, GROUPS = 7, SIDES = 3 };
#define NONE CW_NO_GROUP

/* Group 0 holds two shells and a solid. Group 5 is a closed cavity, and group 6 is empty. Parts of
 * one group are not neighbours, and one part has no unknowns. */
static cw_part parts[PARTS] = {{0, 70, 2, NONE}, {0, 310, 0, 1},   {0, 33, 1, 2},
                               {0, 0, 0, NONE},  {0, 150, 3, 6},   {0, 41, 5, NONE},
                               {0, 201, 0, 3},   {0, 17, 0, NONE}, {0, 90, 1, NONE}};
static const cw_nesting nesting = {PARTS, GROUPS, parts};

static const cw_part *part_of(size_t unknown) {
    const cw_part *part = parts;
    while (unknown >= part->first + part->size)
        part++;
    return part;
}

static cw_complex entry(size_t i, size_t j) {
    const cw_part *a = part_of(i), *b = part_of(j);
    if (a->group != b->group && a->inner != b->group && b->inner != a->group)
        return 0;
    const double phase = (double)((i * 7919 + j * j * 104729 + i * j) % 1009);
    return (i == j ? 60 : 0) + cexp(CW_I * phase);
}

static void fill(const void *context, size_t row, size_t rows, size_t column, size_t columns,
                 cw_complex *block, size_t stride) {
    (void)context;
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < rows; i++)
            block[i + j * stride] = entry(row + i, column + j);
}

static cw_complex solution(size_t index) {
    return CMPLX(sin((double)index), 1);
}

static size_t number_unknowns(void) {
    size_t size = 0;
    for (size_t i = 0; i < PARTS; size += parts[i++].size)
        parts[i].first = size;
    return size;
}

static void known_solutions_come_back(void **state) {
    (void)state;
    const size_t size = number_unknowns();
    cw_complex *vectors = CW_NEW(cw_complex, SIDES * size);
    require(vectors);
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++) {
            const cw_complex factor = entry(i, j);
            for (size_t v = 0; v < SIDES; v++)
                vectors[i + v * size] += factor * solution(j + v * size);
        }
    }
    cw_error err;
    cw_nested *nested;
    const cw_matrix_source source = {size, 8, fill, NULL};
    assert_ok(cw_nested_create(&source, &nesting, &(cw_dense_options){0}, &nested, &err), err);
    assert_ok(cw_nested_solve(nested, SIDES - 1, vectors, 1e-14, &err), err);
    assert_ok(cw_nested_solve(nested, 1, vectors + (SIDES - 1) * size, 1e-14, &err), err);
    for (size_t i = 0; i < SIDES * size; i++)
        assert_near(vectors[i], solution(i), 1e-12);
    cw_nested_free(nested);
    free(vectors);
}

static void a_stack_costs_as_much_as_its_layers(void **state) {
    (void)state;
    cw_part stack[1000];
    cw_direct_cost costs[2];
    cw_error err;
    for (size_t i = 0; i < 1000; i++)
        stack[i] = (cw_part){100 * i, 100, i, i + 1};
    assert_ok(cw_nested_cost(&(cw_nesting){100, 101, stack}, &costs[0], &err), err);
    assert_ok(cw_nested_cost(&(cw_nesting){1000, 1001, stack}, &costs[1], &err), err);
    assert_near(costs[1].bytes / costs[0].bytes, 10, 0.2);
    assert_near(pow(costs[1].size / costs[0].size, 3), 10, 0.2);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(known_solutions_come_back),
                                       cmocka_unit_test(a_stack_costs_as_much_as_its_layers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
