/* Lists of numbers in a config: points and series. */
#include "base/memory.h"
#include "io/tree_node.h"

#include <limits.h>

typedef cw_status (*number_getter)(const cw_node *, cw_quantity, double *, cw_error *);

cw_status cw_node_numbers(const cw_node *node, cw_quantity quantity, size_t count, double *values,
                          cw_error *err) {
    if (!node)
        return CW_OK;
    if (!cw_node_is_list(node) || node->count != count)
        return cw_node_fail(node, err,
                            "%s needs %zu numbers in square brackets, with commas "
                            "between them and points for decimals",
                            node->key, count);
    for (size_t i = 0; i < count; i++)
        CW_TRY(cw_node_number(&node->items[i], quantity, &values[i], err));
    return CW_OK;
}

cw_status cw_node_point(const cw_node *node, cw_complex *point, cw_error *err) {
    double xy[2] = {0.0, 0.0};
    CW_TRY(cw_node_numbers(node, CW_LENGTH, 2, xy, err));
    if (node)
        *point = CMPLX(xy[0], xy[1]);
    return CW_OK;
}

cw_status cw_node_points(const cw_node *node, size_t most, cw_complex **points, size_t *count,
                         cw_error *err) {
    if (!node)
        return CW_OK;
    if (!cw_node_is_list(node) || !cw_node_is_list(cw_node_item(node, 0)))
        return cw_node_fail(node, err, "%s must be a list of points, as in [[0, 0], [1, 0]]",
                            node->key);
    if (node->count > most)
        return cw_node_fail(node, err, "%s has %zu points; give %zu at most", node->key,
                            node->count, most);
    cw_complex *list = CW_NEW(cw_complex, node->count);
    cw_status status = list ? CW_OK : cw_fail_memory(err);
    for (size_t i = 0; status == CW_OK && i < node->count; i++)
        status = cw_node_point(&node->items[i], &list[i], err);
    if (status != CW_OK) {
        free(list);
        return status;
    }
    *points = list;
    *count = node->count;
    return CW_OK;
}

typedef struct {
    double from, to;
    size_t count;
    bool logarithmic;
} range;

/* Steps that do not land on `to` stop short of it. */
static cw_status count_steps(const cw_node *node, cw_quantity quantity, size_t most, range *r,
                             cw_error *err) {
    double step = 0.0;
    CW_TRY(cw_node_number(node, quantity, &step, err));
    if (r->logarithmic)
        return cw_node_fail(node, err, "log spacing has no fixed step; give `count`");
    const double steps = (r->to - r->from) / step, whole = floor(steps + 1e-9);
    if (!(steps >= 0.0) || step == 0.0)
        return cw_node_fail(node, err, "a step of %g does not lead from %g to %g; change it", step,
                            r->from, r->to);
    if (whole >= (double)most)
        return cw_node_fail(node, err, "this step gives %.6g values; %zu is the most", whole + 1.0,
                            most);
    if (steps - whole > 1e-9)
        r->to = r->from + whole * step;
    r->count = (size_t)whole + 1;
    return CW_OK;
}

static cw_status read_range(const cw_node *map, cw_quantity quantity, size_t most,
                            number_getter get, range *r, cw_error *err) {
    static const char *const keys[] = {"from", "to", "spacing", NULL};
    static const char *const sizes[] = {"count", "step", NULL};
    static const char *const spacings[] = {"linear", "log", NULL};
    static const char example[] = "{from: 1, to: 10, count: 19}";
    const cw_node *from, *to, *size;
    int spacing = 0, by_step = 0, count = 1;
    CW_TRY(cw_node_check_keys(map, keys, sizes, err));
    CW_TRY(cw_node_require(map, "from", example, &from, err));
    CW_TRY(cw_node_require(map, "to", example, &to, err));
    CW_TRY(cw_node_choice(cw_node_get(map, "spacing"), spacings, &spacing, err));
    r->logarithmic = spacing == 1;
    if (r->logarithmic)
        get = cw_node_positive;
    CW_TRY(get(from, quantity, &r->from, err));
    CW_TRY(get(to, quantity, &r->to, err));
    if (!isfinite(r->logarithmic ? log(r->to / r->from) : (r->to - r->from) * (double)most))
        return cw_node_fail(map, err, "the ends of %s are too far apart", map->key);
    CW_TRY(cw_node_one_of(map, sizes, &size, &by_step, err));
    if (by_step)
        return count_steps(size, quantity, most, r, err);
    CW_TRY(cw_node_require(map, "count", example, &size, err));
    CW_TRY(cw_node_integer(size, 1, (int)cw_min_size(most, INT_MAX), &count, err));
    if (count == 1 && r->from != r->to)
        return cw_node_fail(size, err, "one value cannot include both ends; give a single number");
    r->count = (size_t)count;
    return CW_OK;
}

static double range_value(const range *r, size_t i) {
    if (i + 1 == r->count)
        return r->to;
    const double steps = (double)(r->count - 1);
    return r->logarithmic ? r->from * pow(r->to / r->from, (double)i / steps)
                          : r->from + (r->to - r->from) * (double)i / steps;
}

static cw_status read_series(const cw_node *node, cw_quantity quantity, size_t most,
                             number_getter get, cw_series *series, cw_error *err) {
    if (!node)
        return CW_OK;
    const bool list = cw_node_is_list(node), map = cw_node_is_map(node);
    range r = {.count = list ? node->count : 1};
    if (map)
        CW_TRY(read_range(node, quantity, most, get, &r, err));
    if (r.count == 0 || r.count > most)
        return cw_node_fail(node, err, "%s has %zu values; give 1 to %zu", node->key, r.count,
                            most);
    double *values = CW_NEW(double, r.count);
    cw_status status = values ? CW_OK : cw_fail_memory(err);
    for (size_t i = 0; status == CW_OK && i < r.count; i++) {
        if (map)
            values[i] = range_value(&r, i);
        else
            status = get(list ? &node->items[i] : node, quantity, &values[i], err);
    }
    if (status == CW_OK)
        *series = (cw_series){r.count, values};
    else
        free(values);
    return status;
}

cw_status cw_node_series(const cw_node *node, cw_quantity quantity, size_t most, cw_series *series,
                         cw_error *err) {
    return read_series(node, quantity, most, cw_node_number, series, err);
}

cw_status cw_node_positive_series(const cw_node *node, cw_quantity quantity, size_t most,
                                  cw_series *series, cw_error *err) {
    return read_series(node, quantity, most, cw_node_positive, series, err);
}
