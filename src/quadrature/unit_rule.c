#include "quadrature/unit_rule.h"

#include "base/memory.h"
#include "quadrature/gauss.h"
#include "quadrature/log_system.h"

#include <math.h>
#include <stdatomic.h>

typedef struct {
    cw_unit_rule rule;
    double numbers[]; /* nodes, weights, log weights */
} stored_rule;

typedef _Atomic(stored_rule *) rule_slot;
typedef cw_status (*rule_filler)(size_t n1, size_t n2, double *numbers, long double *scratch,
                                 cw_error *err);

static rule_slot gauss_slots[CW_UNIT_RULE_MAX_N1 + 1];
static rule_slot logcheb_slots[CW_UNIT_RULE_MAX_N2 + 1][CW_UNIT_RULE_MAX_N1 + 1];

/* The first `count` terms of the Legendre series of log u, at u = (1 + x) / 2. */
static long double log_series(size_t count, long double x) {
    long double previous = 1, current = x, sum = -1;
    for (size_t index = 1; index < count; index++) {
        const long double k = (long double)index;
        sum += (index % 2 ? current : -current) * (2 * k + 1) / (k * (k + 1));
        const long double next = ((2 * k + 1) * x * current - k * previous) / (k + 1);
        previous = current;
        current = next;
    }
    return sum;
}

static cw_status fill_gauss(size_t n1, size_t n2, double *numbers, long double *scratch,
                            cw_error *err) {
    (void)err;
    const size_t count = n1 + n2;
    cw_gauss_legendre_long(count, scratch, scratch + count);
    for (size_t j = 0; j < count; j++) {
        const long double node = (1 + scratch[j]) / 2, weight = scratch[count + j] / 2;
        numbers[j] = (double)node;
        numbers[count + j] = (double)weight;
        numbers[2 * count + j] = (double)(weight * (log_series(count, scratch[j]) - logl(node)));
    }
    return CW_OK;
}

static cw_status fill_logcheb(size_t n1, size_t n2, double *numbers, long double *scratch,
                              cw_error *err) {
    cw_log_system system;
    CW_TRY(cw_log_system_create(n1, n2, -1, &system, err));
    cw_log_system_weights(&system, scratch);
    for (size_t j = 0, count = n1 + n2; j < count; j++) {
        numbers[j] = (double)(system.offsets[count - 1 - j] / 2);
        numbers[count + j] = (double)(scratch[count - 1 - j] / 2);
    }
    cw_log_system_release(&system);
    return CW_OK;
}

/* Threads may race to fill a slot. They compute the same numbers, and the first one's are kept. */
static cw_status fill_slot(rule_slot *slot, rule_filler fill, size_t n1, size_t n2, cw_error *err) {
    const size_t count = n1 + n2;
    stored_rule *made = cw_allocate(1, sizeof *made + 3 * count * sizeof(double));
    long double *scratch = CW_NEW(long double, 2 * count);
    if (!made || !scratch) {
        free(made);
        free(scratch);
        return cw_fail_memory(err);
    }
    const cw_status status = fill(n1, n2, made->numbers, scratch, err);
    free(scratch);
    if (status == CW_OK)
        made->rule =
            (cw_unit_rule){count, made->numbers, made->numbers + count, made->numbers + 2 * count};
    stored_rule *empty = NULL;
    if (status != CW_OK || !atomic_compare_exchange_strong(slot, &empty, made))
        free(made);
    return status;
}

static cw_status fetch(rule_slot *slot, rule_filler fill, int n1, int n2, const cw_unit_rule **rule,
                       cw_error *err) {
    if (!atomic_load(slot))
        CW_TRY(fill_slot(slot, fill, (size_t)n1, (size_t)n2, err));
    *rule = &atomic_load(slot)->rule;
    return CW_OK;
}

static cw_status check_size(int n1, int n2, cw_error *err) {
    if (n1 < 1 || n1 > CW_UNIT_RULE_MAX_N1 || n2 < 0 || n2 > CW_UNIT_RULE_MAX_N2)
        return cw_fail(err, CW_ERR_INPUT,
                       "a rule of %d + %d nodes is out of range; the limit is %d + %d", n1, n2,
                       CW_UNIT_RULE_MAX_N1, CW_UNIT_RULE_MAX_N2);
    return CW_OK;
}

cw_status cw_unit_rule_gauss(int count, const cw_unit_rule **rule, cw_error *err) {
    CW_TRY(check_size(count, 0, err));
    return fetch(&gauss_slots[count], fill_gauss, count, 0, rule, err);
}

cw_status cw_unit_rule_logcheb(int n1, int n2, const cw_unit_rule **rule, cw_error *err) {
    CW_TRY(check_size(n1, n2, err));
    return fetch(&logcheb_slots[n2][n1], fill_logcheb, n1, n2, rule, err);
}
