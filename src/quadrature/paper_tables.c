#include "quadrature/paper_tables.h"

#include "base/progress.h"
#include "quadrature/paper_examples.h"

#include <stdio.h>

enum { ROWS = 4, TIMING_REPEATS = 25 };

/* Twice the spread that rounding the samples gives the worst-conditioned entries. */
#define ROUNDING_ERROR 1e-12

typedef enum {
    FIT_BY_N2,    /* `parameter` is n2 */
    FIT_BY_N1,    /* it is n1 */
    FIT_SMOOTHER, /* polynomials alone, `parameter` fewer than n */
    INTEGRAL      /* it is n2, or 0 for the graded mesh */
} measure;

/* A column of one of tables 1 to 6, whose rows are n = 4, 8, 16 and 32. */
typedef struct {
    int table;
    measure kind;
    cw_paper_example example;
    size_t parameter;
    double printed[ROWS];
} column;

static const column columns[] = {
    {1, FIT_BY_N2, {CW_PAPER_K1, -1}, 1, {3.0409e-02, 4.7454e-04, 3.1122e-05, 1.9609e-06}},
    {1, FIT_BY_N2, {CW_PAPER_K1, -1}, 2, {1.1719e-01, 1.3966e-04, 6.6101e-07, 9.9881e-09}},
    {1, FIT_BY_N2, {CW_PAPER_K1, -1}, 3, {4.7287e-02, 1.9498e-03, 3.0596e-08, 1.0462e-10}},
    {1, FIT_SMOOTHER, {CW_PAPER_S1, -1}, 1, {1.6291e+00, 4.1793e-02, 7.7639e-03, 1.6711e-03}},
    {1, FIT_SMOOTHER, {CW_PAPER_S2, -1}, 2, {2.8021e+00, 2.2144e-02, 1.5493e-04, 6.2167e-06}},
    {1, FIT_SMOOTHER, {CW_PAPER_S3, -1}, 3, {1.4506e+00, 8.2544e-02, 7.7457e-06, 4.5946e-08}},
    {2, FIT_BY_N1, {CW_PAPER_K1, -1}, 1, {4.7287e-02, 7.0331e-03, 1.7808e-03, 4.5226e-04}},
    {2, FIT_BY_N1, {CW_PAPER_K1, -1}, 2, {1.1719e-01, 2.0282e-04, 5.2863e-06, 2.5225e-07}},
    {2, FIT_BY_N1, {CW_PAPER_K1, -1}, 3, {3.0409e-02, 1.1268e-03, 1.2492e-07, 1.3404e-09}},
    {3, FIT_BY_N2, {CW_PAPER_K2, -1}, 1, {3.7045e-03, 1.7024e-05, 2.2367e-07, 3.3489e-09}},
    {3, FIT_BY_N2, {CW_PAPER_K2, -1}, 2, {6.4868e-03, 1.4173e-05, 1.5480e-07, 2.2021e-09}},
    {3, FIT_BY_N2, {CW_PAPER_K2, -1}, 3, {1.9308e-03, 6.2309e-06, 2.6255e-10, 1.4529e-13}},
    {3, FIT_BY_N2, {CW_PAPER_K3, -1}, 1, {6.6762e-04, 5.8486e-06, 1.1602e-07, 1.7410e-09}},
    {3, FIT_BY_N2, {CW_PAPER_K3, -1}, 2, {2.0078e-03, 6.6474e-06, 7.9743e-08, 1.1444e-09}},
    {3, FIT_BY_N2, {CW_PAPER_K3, -1}, 3, {1.0407e-03, 3.6781e-05, 3.2625e-09, 8.2550e-13}},
    {4, INTEGRAL, {CW_PAPER_K1, -1}, 1, {3.2523e-03, 5.5618e-05, 3.5207e-06, 2.2078e-07}},
    {4, INTEGRAL, {CW_PAPER_K1, -1}, 2, {3.0721e-03, 8.1836e-06, 1.5837e-07, 2.4433e-09}},
    {4, INTEGRAL, {CW_PAPER_K1, -1}, 3, {2.9601e-04, 3.7523e-04, 9.9447e-09, 3.5326e-11}},
    {4, INTEGRAL, {CW_PAPER_K1, -1}, 0, {2.5763e-04, 1.8757e-05, 1.8099e-06, 1.7045e-07}},
    {5, INTEGRAL, {CW_PAPER_K2, -1}, 1, {7.3757e-04, 1.1963e-06, 2.1273e-08, 3.3892e-10}},
    {5, INTEGRAL, {CW_PAPER_K2, -1}, 2, {1.7811e-03, 8.9449e-06, 1.4550e-07, 2.1459e-09}},
    {5, INTEGRAL, {CW_PAPER_K2, -1}, 3, {1.7071e-03, 3.3051e-05, 1.2065e-09, 8.0437e-13}},
    {5, INTEGRAL, {CW_PAPER_K2, -1}, 0, {9.8617e-04, 9.1426e-05, 7.5273e-06, 5.8297e-07}},
    {6, INTEGRAL, {CW_PAPER_K2, 0.25}, 1, {1.3000e-04, 3.5141e-07, 6.3122e-09, 1.0061e-10}},
    {6, INTEGRAL, {CW_PAPER_K2, 0.25}, 2, {5.0916e-04, 3.4277e-06, 4.3286e-08, 6.3712e-10}},
    {6, INTEGRAL, {CW_PAPER_K2, 0.25}, 3, {4.8218e-04, 2.3821e-06, 1.2532e-10, 6.8883e-14}},
    {6, INTEGRAL, {CW_PAPER_K2, 0.25}, 0, {1.0289e-03, 9.5176e-05, 7.7819e-06, 5.9920e-07}},
};

/* A column of table 7 or 8. */
typedef struct {
    int table;
    cw_paper_example example;
    size_t n, n2;
    double error, seconds;
} timed_column;

static const timed_column timed_columns[] = {
    {7, {CW_PAPER_K1, -1}, 256, 1, 5.3959e-11, 9.2483e-04},
    {7, {CW_PAPER_K1, -1}, 64, 2, 3.8044e-11, 8.4059e-04},
    {7, {CW_PAPER_K1, -1}, 32, 3, 3.5326e-11, 8.5580e-04},
    {7, {CW_PAPER_K1, -1}, 256, 0, 8.8474e-11, 1.4313e-03},
    {8, {CW_PAPER_K2, -1}, 32, 1, 3.3892e-10, 8.2928e-04},
    {8, {CW_PAPER_K2, -1}, 64, 2, 3.3037e-11, 8.8050e-04},
    {8, {CW_PAPER_K2, -1}, 32, 3, 8.0437e-13, 8.8022e-04},
    {8, {CW_PAPER_K2, -1}, 256, 0, 2.2454e-10, 1.5378e-03},
};

static const struct {
    const char *title, *remark;
} captions[CW_PAPER_TABLES] = {
    {"interpolation of K1 (L1 error) and of S1, S2, S3 (largest error)",
     "The S columns fall at the printed rates but have other values. The cause is not known."},
    {"interpolation of K1 with few polynomials (L1 error)", NULL},
    {"interpolation of the Hankel function K2 and the wire kernel K3 (L1 error)",
     "The printed values belong to the argument (x+1)/2, not to x+1 as the paper defines K2 and "
     "K3."},
    {"error of the integral I1", NULL},
    {"error of the integral I2(-1)", NULL},
    {"error of the integral I2(1/4)", NULL},
    {"error and seconds for I1",
     "Seconds are this machine's. 'prepared' leaves out making the rule."},
    {"error and seconds for I2(-1)",
     "Seconds are this machine's. 'prepared' leaves out making the rule."},
};

static const char *const function_names[] = {"K1",      "S1",      "S2",          "S3",
                                             "K2(x+1)", "K3(x+1)", "K2((x+1)/2)", "K3((x+1)/2)"};

static cw_paper_entry *add_entry(cw_paper_table *table, size_t n, double printed, double computed) {
    const double difference = fabs(computed - printed);
    cw_paper_entry *entry = &table->entries[table->count++];
    *entry = (cw_paper_entry){.n = n, .printed = printed, .computed = computed};
    if (difference <= 5e-4 * printed)
        entry->verdict = CW_PAPER_AGREES;
    else if (difference <= ROUNDING_ERROR && computed <= 2 * printed && printed <= 2 * computed)
        entry->verdict = CW_PAPER_ROUNDING;
    else
        entry->verdict = CW_PAPER_DIFFERS;
    return entry;
}

static void name_rule(cw_paper_entry *entry, size_t n2, const char *quantity) {
    if (n2 > 0)
        snprintf(entry->column, sizeof entry->column, "n2=%zu%s", n2, quantity);
    else
        snprintf(entry->column, sizeof entry->column, "graded mesh%s", quantity);
}

typedef struct {
    double error, seconds, prepared_seconds;
} outcome;

static cw_status integrate(const cw_paper_example *example, size_t n, size_t n2, outcome *result,
                           cw_error *err) {
    cw_self_rule rule;
    const double start = cw_seconds();
    CW_TRY(cw_paper_rule_create(example->alpha, n, n2, &rule, err));
    const double prepared = cw_seconds();
    const cw_complex value = cw_paper_rule_apply(&rule, example);
    const double end = cw_seconds();
    cw_self_rule_release(&rule);
    *result =
        (outcome){cabs(value - cw_paper_exact_integral(example)), end - start, end - prepared};
    return CW_OK;
}

static cw_status add_cell(cw_paper_table *table, const column *source, size_t row, cw_error *err) {
    const size_t n = (size_t)4 << row, parameter = source->parameter;
    outcome result = {0};
    if (source->kind == INTEGRAL) {
        CW_TRY(integrate(&source->example, n, parameter, &result, err));
        name_rule(add_entry(table, n, source->printed[row], result.error), parameter, "");
        return CW_OK;
    }
    const size_t n1 = source->kind == FIT_BY_N1 ? parameter : n - parameter;
    const size_t n2 = source->kind == FIT_SMOOTHER ? 0 : n - n1;
    CW_TRY(cw_paper_interpolation_error(&source->example, n1, n2, false, &result.error, err));
    cw_paper_entry *entry = add_entry(table, n, source->printed[row], result.error);
    static const char *const settings[] = {"n2=", "n1=", "n1=n-"};
    snprintf(entry->column, sizeof entry->column, "%s %s%zu",
             function_names[source->example.function], settings[source->kind], parameter);
    return CW_OK;
}

static cw_status add_columns(cw_paper_table *table, int number, bool halved, cw_error *err) {
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        column source = columns[i];
        if (halved)
            source.example.function =
                source.example.function == CW_PAPER_K2 ? CW_PAPER_K2_HALVED : CW_PAPER_K3_HALVED;
        for (size_t row = 0; row < ROWS && source.table == number; row++)
            CW_TRY(add_cell(table, &source, row, err));
    }
    return CW_OK;
}

static void add_time(cw_paper_table *table, const timed_column *source, double seconds,
                     const char *quantity) {
    cw_paper_entry *entry = add_entry(table, source->n, source->seconds, seconds);
    entry->verdict = CW_PAPER_TIMING;
    name_rule(entry, source->n2, quantity);
}

static cw_status add_timed_column(cw_paper_table *table, const timed_column *source,
                                  cw_error *err) {
    outcome best = {0, INFINITY, INFINITY};
    for (int repeat = 0; repeat < TIMING_REPEATS; repeat++) {
        outcome result;
        CW_TRY(integrate(&source->example, source->n, source->n2, &result, err));
        best = (outcome){result.error, fmin(best.seconds, result.seconds),
                         fmin(best.prepared_seconds, result.prepared_seconds)};
    }
    name_rule(add_entry(table, source->n, source->error, best.error), source->n2, " error");
    add_time(table, source, best.seconds, " seconds");
    add_time(table, source, best.prepared_seconds, " prepared");
    return CW_OK;
}

cw_status cw_paper_table_compute(int number, cw_paper_table *table, cw_error *err) {
    *table = (cw_paper_table){.title = captions[number - 1].title,
                              .remark = captions[number - 1].remark};
    if (number == 3)
        CW_TRY(add_columns(table, number, true, err));
    CW_TRY(add_columns(table, number, false, err));
    for (size_t i = 0; i < sizeof timed_columns / sizeof *timed_columns; i++)
        if (timed_columns[i].table == number)
            CW_TRY(add_timed_column(table, &timed_columns[i], err));
    return CW_OK;
}
