/* The summary for scripts. Its keys are public: docs/command.md lists them. */
#include "cli/summary.h"

static void print_string(const char *key, const char *text) {
    printf(", \"%s\": ", key);
    cw_print_json_string(text);
}

static void print_number(const char *key, double value) {
    printf(", \"%s\": ", key);
    cw_print_json_number(value);
}

static void print_bodies(const cw_scattering_config *config) {
    printf(",\n \"bodies\": [");
    for (size_t body = 0, curve = 0; curve < config->layout->curve_count; body++) {
        const cw_body_facts facts = cw_body_facts_next(config, &curve);
        printf("%s\n  {\"loops\": %zu, \"holes\": %zu, \"open_curves\": %zu, \"corners\": %zu",
               body ? "," : "", facts.census.loops, facts.census.holes, facts.census.arcs,
               facts.census.corners);
        print_string("name", facts.name);
        print_string("shape", facts.shape);
        print_string("boundary", facts.boundary);
        print_number("length", facts.length);
        print_number("inside", facts.inside == CW_NO_CURVE ? NAN : (double)facts.inside);
        putchar('}');
    }
    putchar(']');
}

static void print_results(const cw_scattering_job *job) {
    printf(",\n \"results\": [");
    for (size_t i = 0; i < job->config.sweep.count; i++) {
        const cw_sweep_row *row = &job->rows[i];
        printf("%s\n  {\"unknowns\": %zu, \"within_tolerance\": %s", i ? "," : "", row->unknowns,
               row->accurate ? "true" : "false");
        print_number("wavenumber", cw_config_wavenumber(&job->config, i));
        print_string("solver", cw_method_names[row->method]);
        print_number("error_estimate", row->error_estimate);
        print_number("scattering", row->scattering);
        print_number("extinction", row->extinction);
        print_number("absorption", row->absorption);
        putchar('}');
    }
    const cw_sweep_row worst = cw_worst_of_sweep(job);
    printf("],\n \"within_tolerance\": %s, \"unknowns\": %zu, \"resumed\": %zu",
           worst.accurate ? "true" : "false", worst.unknowns, job->resumed);
    print_number("error_estimate", worst.error_estimate);
}

void cw_summary_json(const cw_scattering_job *job, const char *output, double seconds) {
    const cw_scattering_config *config = &job->config;
    const cw_plan *plan = &job->sweep.plan;
    printf("{\"problem\": \"scattering\"");
    print_number("tolerance", config->tolerance);
    printf(", \"wavenumbers\": %zu, \"sources\": %zu, \"angles\": %zu, \"monostatic_angles\": %zu, "
           "\"points\": %zu,\n \"plan\": {\"unknowns\": %zu, \"panels\": %zu, \"order\": %d, "
           "\"at_a_time\": %zu",
           config->sweep.count, config->wave_count, config->angles.count, config->monostatic.count,
           config->point_count, plan->unknowns, plan->panel_count, plan->order, job->sweep.workers);
    print_string("solver", cw_method_names[plan->method]);
    print_number("memory_bytes", ceil(plan->bytes));
    putchar('}');
    print_bodies(config);
    if (output) {
        print_results(job);
        print_string("output", output);
        print_number("seconds", seconds);
    }
    puts("}");
}
