/* `chebwave quad tables`: the paper's tables beside ours, and its two figures. */
#include "base/memory.h"
#include "cli/quad.h"
#include "io/safe_file.h"
#include "plot/figure.h"
#include "quadrature/paper_examples.h"
#include "quadrature/paper_tables.h"

#include <limits.h>

enum { FIGURES = 2, FIGURE_POINTS = 161, FIGURE_N2 = 2 };

static const char *const verdicts[] = {[CW_PAPER_AGREES] = "agrees",
                                       [CW_PAPER_ROUNDING] = "rounding level",
                                       [CW_PAPER_DIFFERS] = "differs",
                                       [CW_PAPER_TIMING] = "timing"};

static void print_table(int number, const cw_paper_table *table, size_t *tally) {
    printf("Table %d: %s\n", number, table->title);
    printf("  %-22s %4s  %-11s %s\n", "column", "n", "printed", "computed");
    for (size_t i = 0; i < table->count; i++) {
        const cw_paper_entry *entry = &table->entries[i];
        printf("  %-22s %4zu  %.4e  %.4e  %s", entry->column, entry->n, entry->printed,
               entry->computed, verdicts[entry->verdict]);
        if (entry->verdict == CW_PAPER_DIFFERS)
            printf(": %.3g times the printed value", entry->computed / entry->printed);
        putchar('\n');
        tally[entry->verdict]++;
    }
    if (table->remark)
        printf("  %s\n", table->remark);
    putchar('\n');
}

static void print_tables(const cw_paper_table *tables) {
    size_t tally[sizeof verdicts / sizeof *verdicts] = {0};
    printf(
        "Y. Wang, X. Chen, Y. Li and J. Luo, \"Fast non-polynomial interpolation and integration\n"
        "for functions with logarithmic singularities\" (2018); tables in order of "
        "appearance.\n\n");
    for (int i = 0; i < CW_PAPER_TABLES; i++)
        print_table(i + 1, &tables[i], tally);
    printf("%zu errors agree to 3 digits, %zu at rounding level agree in size, and %zu differ.\n",
           tally[CW_PAPER_AGREES], tally[CW_PAPER_ROUNDING], tally[CW_PAPER_DIFFERS]);
}

static void write_csv(FILE *stream, const cw_paper_table *tables) {
    fputs("table,column,n,printed,computed,verdict\n", stream);
    for (int i = 0; i < CW_PAPER_TABLES; i++)
        for (size_t j = 0; j < tables[i].count; j++) {
            const cw_paper_entry *entry = &tables[i].entries[j];
            fprintf(stream, "%d,%s,%zu,%.4e,%.6e,%s\n", i + 1, entry->column, entry->n,
                    entry->printed, entry->computed, verdicts[entry->verdict]);
        }
}

static cw_status report(const char *csv, cw_paper_table *tables, cw_error *err) {
    for (int i = 0; i < CW_PAPER_TABLES; i++)
        CW_TRY(cw_paper_table_compute(i + 1, &tables[i], err));
    if (csv && !*csv) {
        write_csv(stdout, tables);
        return CW_OK;
    }
    print_tables(tables);
    if (!csv)
        return CW_OK;
    cw_safe_file *file;
    CW_TRY(cw_safe_file_open(csv, &file, err));
    write_csv(cw_safe_file_stream(file), tables);
    CW_TRY(cw_safe_file_commit(file, err));
    printf("Wrote %s\n", csv);
    return CW_OK;
}

/* An alpha at which there is no interpolant leaves a gap in the curve. */
static cw_status add_curve(cw_axes *axes, size_t n, bool split, cw_error *err) {
    double alphas[FIGURE_POINTS], errors[FIGURE_POINTS];
    for (size_t i = 0; i < FIGURE_POINTS; i++) {
        alphas[i] = 2.0 * (double)i / (FIGURE_POINTS - 1) - 1;
        errors[i] = NAN;
        const cw_paper_example example = {CW_PAPER_K1, alphas[i]};
        if (cw_paper_interpolation_error(&example, n - FIGURE_N2, FIGURE_N2, split, &errors[i],
                                         err) == CW_ERR_MEMORY)
            return CW_ERR_MEMORY;
    }
    char label[32];
    snprintf(label, sizeof label, "n = %zu", n);
    cw_axes_add_trace(
        axes, &(cw_trace){.count = FIGURE_POINTS, .x = alphas, .y = errors, .label = label});
    return CW_OK;
}

static cw_status draw_figure(bool split, const char *path, cw_error *err) {
    cw_figure *figure = cw_figure_create(1, NULL);
    const cw_axes_options options = {
        .title = split ? "Figure 2: interpolation of K_{1}, n_{2} = 2, split at α"
                       : "Figure 1: interpolation of K_{1}, n_{2} = 2",
        .x = {.label = "singular point α"},
        .y = {.label = "L^{1} error", .log = true}};
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    cw_status status = CW_OK;
    for (size_t n = 8; n <= 32 && status == CW_OK; n *= 2)
        status = add_curve(axes, n, split, err);
    if (status == CW_OK)
        status = cw_figure_save(figure, path, err);
    cw_figure_free(figure);
    return status;
}

static cw_status name_figure(const cw_quad_arguments *arguments, int number, char path[PATH_MAX],
                             cw_error *err) {
    const char *format, *folder = arguments->output;
    CW_TRY(cw_quad_picture_format(arguments, &format, err));
    if (snprintf(path, PATH_MAX, "%s%slogcheb-figure%d.%s", folder ? folder : "", folder ? "/" : "",
                 number, format) >= PATH_MAX)
        return cw_fail(err, CW_ERR_INPUT, "the folder's name is too long; give a shorter one");
    return cw_safe_file_check(path, err);
}

cw_status cw_quad_tables(const cw_quad_arguments *arguments, cw_error *err) {
    const bool csv_to_stdout = arguments->csv && !*arguments->csv;
    char paths[FIGURES][PATH_MAX];
    for (int i = 0; i < FIGURES; i++)
        CW_TRY(name_figure(arguments, i + 1, paths[i], err));
    if (arguments->csv && !csv_to_stdout)
        CW_TRY(cw_safe_file_check(arguments->csv, err));
    cw_paper_table *tables = CW_NEW(cw_paper_table, CW_PAPER_TABLES);
    if (!tables)
        return cw_fail_memory(err);
    const cw_status status = report(arguments->csv, tables, err);
    free(tables);
    CW_TRY(status);
    for (int i = 0; i < FIGURES; i++) {
        CW_TRY(draw_figure(i == 1, paths[i], err));
        if (!csv_to_stdout)
            printf("Wrote %s\n", paths[i]);
    }
    return CW_OK;
}
