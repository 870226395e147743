#include "cli/wire.h"

#include "cli/wire_summary.h"
#include "io/wire_job.h"
#include "plot/antenna.h"

static void begin_json(const cw_wire_config *config) {
    printf("{\"problem\": \"wire\", \"wires\": %zu, \"feeds\": %zu, \"tolerance\": ",
           config->antenna.wires.count, config->antenna.feeds.count);
    cw_print_json_number(config->antenna.tolerance);
    fputs(",\n \"notes\": [", stdout);
    for (size_t i = 0; i < config->notes.count; i++) {
        fputs(i ? ", " : "", stdout);
        cw_print_json_string(config->notes.items[i].message);
    }
    putchar(']');
}

static cw_status check(const cw_run_options *options, const cw_wire_config *config, cw_error *err) {
    cw_wire_plan plan;
    CW_TRY(cw_wire_job_plan(config, &plan, err));
    if (options->json) {
        begin_json(config);
        fputs(",\n \"grounded\": [", stdout);
        for (size_t w = 0; w < config->structure.tube_count; w++)
            printf("%s%s", w ? ", " : "", config->structure.tubes[w].grounded ? "true" : "false");
        printf("],\n \"unknowns\": %zu, \"memory_bytes\": %.0f}\n", plan.unknowns, plan.bytes);
    } else if (!options->quiet) {
        cw_print_antenna(&config->structure, true);
        printf("%zu unknowns and about %.0f MB of memory for a tolerance of %g, before any "
               "refinement\n",
               plan.unknowns, ceil(plan.bytes / 1e6), config->antenna.tolerance);
    }
    return options->plot ? cw_plot_wires(&config->antenna, options->output, err) : CW_OK;
}

static void report(const cw_run_options *options, const cw_wire_config *config,
                   const cw_antenna_result *result, cw_status status, double seconds) {
    if (options->json) {
        begin_json(config);
        fputs(",\n \"output\": ", stdout);
        cw_print_json_string(options->output);
        printf(", \"within_tolerance\": %s, \"unknowns\": %.0f, \"seconds\": %.3f, "
               "\"error_estimate\": ",
               status == CW_OK ? "true" : "false", cw_wire_largest(result, CW_WIRE_UNKNOWNS),
               seconds);
        cw_print_json_number(cw_wire_largest(result, CW_WIRE_ESTIMATE));
        cw_print_wire_result_json(result);
        puts("}");
    } else if (!options->quiet) {
        cw_print_antenna(&config->structure, false);
        cw_print_wire_result(&config->antenna, result);
        fputs("wrote ", stdout);
        cw_print_text(stdout, options->output);
        printf(" in %.2f s\n", seconds);
    }
}

static void print_notes(const cw_wire_notes *notes, size_t first) {
    for (size_t i = first; i < notes->count; i++) {
        cw_print_text(stderr, notes->items[i].message);
        fputc('\n', stderr);
    }
}

static cw_status run(const cw_run_options *options, cw_wire_config *config, cw_tree *tree,
                     cw_error *err) {
    const double start = cw_seconds();
    const size_t printed = config->notes.count;
    cw_antenna_result *result = NULL;
    const cw_status status = cw_wire_job_solve(config, tree, options->output, options->resume,
                                               &options->progress, &result, err);
    cw_progress_line_clear();
    print_notes(&config->notes, printed);
    if (result)
        report(options, config, result, status, cw_seconds() - start);
    cw_wire_result_free(result);
    return status;
}

cw_status cw_command_wire(const cw_run_options *options, cw_tree *tree, cw_error *err) {
    cw_wire_config config;
    cw_status status = cw_wire_config_read(cw_tree_root(tree), &config, err);
    if (status == CW_OK)
        print_notes(&config.notes, 0);
    if (status == CW_OK)
        status =
            options->check_only ? check(options, &config, err) : run(options, &config, tree, err);
    cw_wire_config_release(&config);
    return status;
}
