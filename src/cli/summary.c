#include "cli/summary.h"

#include "linalg/ranks.h"

enum { BODIES_IN_A_RUN = 5, BODIES_IN_A_CHECK = 50, CURVES_OF_A_BODY = 8, ROWS_SHOWN = 11 };

static const char *text_of(const cw_node *map, const char *key) {
    const char *text = "";
    (void)cw_node_text(cw_node_get(map, key), &text, NULL); /* the config has been checked */
    return text;
}

cw_body_facts cw_body_facts_next(const cw_scattering_config *config, size_t *curve) {
    const cw_placed_curve *curves = config->layout->curves;
    const size_t first = *curve, body = curves[first].body;
    const cw_node *node = config->bodies[body].node;
    cw_body_facts facts = {.name = text_of(node, "name"),
                           .shape = text_of(node, "shape"),
                           .boundary = text_of(node, "boundary"),
                           .inside = CW_NO_CURVE};
    for (; *curve < config->layout->curve_count && curves[*curve].body == body; ++*curve) {
        const cw_placed_curve *c = &curves[*curve];
        facts.length += c->length;
        if (c->parent != CW_NO_CURVE && curves[c->parent].body != body)
            facts.inside = curves[c->parent].body;
    }
    const cw_layout own = {.curve_count = *curve - first, .curves = config->layout->curves + first};
    facts.census = cw_layout_census(&own);
    return facts;
}

/* Prints ", 3 corners", or nothing for none, and leaves a comma as the next separator. */
static void print_count(const char **separator, size_t count, const char *noun) {
    if (count == 0)
        return;
    printf("%s%zu %s%s", *separator, count, noun, count == 1 ? "" : "s");
    *separator = ", ";
}

static void print_body(size_t index, const cw_body_facts *facts) {
    printf("body %-7zu ", index + 1);
    cw_print_text(stdout, facts->name);
    printf(*facts->name ? " (%s), %s" : "%s, %s", facts->shape, facts->boundary);
    const char *separator = ": ";
    print_count(&separator, facts->census.loops, "loop");
    if (facts->census.holes)
        printf(" (%zu %s)", facts->census.holes,
               facts->census.holes == 1 ? "is a hole" : "are holes");
    print_count(&separator, facts->census.arcs, "open curve");
    print_count(&separator, 2 * facts->census.arcs, "open end");
    print_count(&separator, facts->census.corners, "corner");
    printf(", length %.5g", facts->length);
    if (facts->inside != CW_NO_CURVE)
        printf(", inside body %zu", facts->inside + 1);
    putchar('\n');
}

static void print_curves(const cw_layout *layout, size_t first, size_t end) {
    for (size_t i = first; i < cw_min_size(end, first + CURVES_OF_A_BODY); i++) {
        char text[512];
        cw_layout_describe_curve(layout, i, text, sizeof text);
        printf("               %s\n", text);
    }
    if (end > first + CURVES_OF_A_BODY)
        printf("               and %zu more\n", end - first - CURVES_OF_A_BODY);
}

/* Returns the length of all boundaries. */
static double print_bodies(const cw_scattering_config *config, bool in_full) {
    const size_t most = in_full ? BODIES_IN_A_CHECK : BODIES_IN_A_RUN;
    double length = 0.0;
    for (size_t body = 0, curve = 0; curve < config->layout->curve_count; body++) {
        const size_t first = curve;
        const cw_body_facts facts = cw_body_facts_next(config, &curve);
        if (body < most)
            print_body(body, &facts);
        if (body < most && in_full)
            print_curves(config->layout, first, curve);
        length += facts.length;
    }
    if (config->body_count > most)
        printf("             and %zu more\n", config->body_count - most);
    return length;
}

static void print_sweep(const cw_scattering_job *job, double length) {
    static const char *const units[] = {"", " m", " Hz"};
    static const char *const polarizations[] = {"", ", tm", ", te"};
    const cw_scattering_config *config = &job->config;
    const cw_series *sweep = &config->sweep;
    double least = sweep->values[0], most = least;
    for (size_t i = 1; i < sweep->count; i++) {
        least = fmin(least, sweep->values[i]);
        most = fmax(most, sweep->values[i]);
    }
    const bool falls = sweep->values[0] == most && sweep->values[sweep->count - 1] == least;
    printf("%-12s %.8g", cw_axis_names[config->axis], falls ? most : least);
    if (sweep->count > 1)
        printf(" to %.8g%s (%zu values)", falls ? least : most, units[config->axis], sweep->count);
    else
        printf("%s", units[config->axis]);
    printf("%s; the boundary is %s%.4g wavelengths long\n", polarizations[config->polarization],
           sweep->count > 1 ? "up to " : "",
           length * cw_config_wavenumber(config, job->sweep.highest) / (2.0 * M_PI));
}

static void print_request(const cw_scattering_job *job) {
    static const char *const nouns[] = {"plane wave", "line source", "Gaussian beam"};
    const cw_scattering_config *config = &job->config;
    size_t counts[3] = {0};
    for (size_t i = 0; i < config->wave_count; i++)
        counts[config->waves[i].kind]++;
    const char *separator = "asked        ";
    for (size_t kind = 0; kind < 3; kind++)
        print_count(&separator, counts[kind], nouns[kind]);
    print_count(&separator, config->angles.count, "far-field angle");
    print_count(&separator, config->monostatic.count, "monostatic angle");
    print_count(&separator, config->point_count, "field point");
    printf(", tolerance %g\n", config->tolerance);
    if (config->wave_count && config->surface == CW_SURFACE_AUTO && !job->sweep.request.surface)
        puts("             /boundary is large, and left out; `output: {boundary: true}` keeps it");
}

static void print_plan(const cw_scattering_job *job) {
    const cw_sweep *sweep = &job->sweep;
    const cw_plan *plan = &sweep->plan;
    printf("solver       %s%s: %zu unknowns on %zu panels of %d nodes, about %.0f MB%s\n",
           cw_method_names[plan->method],
           job->config.method == CW_METHOD_AUTO ? " (chosen by auto)" : "", plan->unknowns,
           plan->panel_count, plan->order, ceil(plan->bytes / 1e6),
           job->config.sweep.count > 1 ? " at the highest wavenumber" : "");
    if (cw_rank_count() > 1)
        printf(sweep->method == CW_METHOD_DISTRIBUTED ? "             %d ranks share each matrix\n"
               : job->config.sweep.count > 1          ? "             %d ranks share the sweep\n"
                                                      : "             1 of %d ranks has work\n",
               cw_rank_count());
    if (sweep->workers > 1)
        printf("             %zu wavenumbers at a time, one to a thread\n", sweep->workers);
}

void cw_summary_before(const cw_scattering_job *job, const cw_run_options *options) {
    for (size_t i = 0; i < job->config.warning_count; i++) {
        cw_print_text(stderr, job->config.warnings[i].message);
        fputc('\n', stderr);
    }
    if (options->json && options->check_only)
        cw_summary_json(job, NULL, 0.0);
    if (options->json || options->quiet)
        return;
    print_sweep(job, print_bodies(&job->config, options->check_only));
    print_request(job);
    print_plan(job);
    fflush(stdout);
}

/* No more digits than the estimate vouches for, counted from the largest of the three. */
static void print_cross_sections(const cw_sweep_row *row) {
    const double values[] = {row->scattering, row->extinction, row->absorption};
    const double largest = fmax(fabs(row->scattering), fabs(row->extinction));
    const double noise = largest * fmax(row->error_estimate, 1e-10);
    for (size_t i = 0; i < 3; i++) {
        const double digits = fabs(values[i]) > noise ? log10(fabs(values[i]) / noise) : 0.0;
        printf(" %16.*g", (int)fmin(fmax(digits, 2.0), 10.0),
               digits > 0.0 || noise >= largest ? values[i] : 0.0);
    }
}

static void print_rows(const cw_scattering_job *job) {
    const size_t count = job->config.sweep.count, shown = cw_min_size(count, ROWS_SHOWN);
    const bool sections = !isnan(job->rows[0].scattering);
    printf("\n%12s %11s %9s %9s", cw_axis_names[job->config.axis], "solver", "unknowns",
           "estimate");
    if (sections)
        printf(" %16s %16s %16s", "scattering", "extinction", "absorption");
    putchar('\n');
    for (size_t line = 0; line < shown; line++) {
        const size_t i = shown > 1 ? line * (count - 1) / (shown - 1) : 0;
        const cw_sweep_row *row = &job->rows[i];
        printf("%12.7g %11s %9zu %9.1e", job->config.sweep.values[i], cw_method_names[row->method],
               row->unknowns, row->error_estimate);
        if (sections)
            print_cross_sections(row);
        puts(row->accurate ? "" : "  missed");
    }
    if (shown < count)
        printf("(%zu of the %zu rows)\n", shown, count);
    if (sections && job->config.wave_count > 1)
        puts("(cross sections of the first source)");
    putchar('\n');
}

cw_sweep_row cw_worst_of_sweep(const cw_scattering_job *job) {
    cw_sweep_row worst = {.accurate = true};
    for (size_t i = 0; i < job->config.sweep.count; i++) {
        worst.unknowns = cw_max_size(worst.unknowns, job->rows[i].unknowns);
        worst.error_estimate = fmax(worst.error_estimate, job->rows[i].error_estimate);
        worst.accurate = worst.accurate && job->rows[i].accurate;
    }
    return worst;
}

void cw_summary_after(const cw_scattering_job *job, const cw_run_options *options, double seconds) {
    if (options->json)
        cw_summary_json(job, options->output, seconds);
    if (options->json || options->quiet)
        return;
    print_rows(job);
    const cw_sweep_row worst = cw_worst_of_sweep(job);
    printf("error        estimated at %.1e, %s\n", worst.error_estimate,
           worst.accurate ? "within the tolerance" : "which MISSES the tolerance");
    if (job->resumed)
        printf("resumed      %zu of %zu wavenumbers were solved earlier\n", job->resumed,
               job->config.sweep.count);
    printf("wrote        %s in %.2f s\n", options->output, seconds);
}
