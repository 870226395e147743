#include "api/scene.h"

#include "base/memory.h"
#include "solver/resolution.h"

#define MOST_THREADS 1024

cw_settings cw_settings_default(void) {
    return (cw_settings){.problem.tolerance = 1e-8, .rule.choice = cw_self_rule_default()};
}

cw_status cw_settings_create(cw_settings **settings, cw_error *err) {
    CW_REQUIRE(settings);
    const cw_settings defaults = cw_settings_default();
    *settings = cw_duplicate(&defaults, 1, sizeof defaults);
    return *settings ? CW_OK : cw_fail_memory(err);
}

void cw_settings_free(cw_settings *settings) {
    if (settings)
        cw_panel_rule_release(&settings->rule);
    free(settings);
}

cw_status cw_settings_set_tolerance(cw_settings *settings, double tolerance, cw_error *err) {
    CW_REQUIRE(settings);
    if (!(tolerance >= 1e-13 && tolerance <= 1e-2))
        return cw_fail(err, CW_ERR_INPUT, "the tolerance is %g; give one from 1e-13 to 1e-2",
                       tolerance);
    settings->problem.tolerance = tolerance;
    return CW_OK;
}

cw_status cw_settings_set_solver(cw_settings *settings, cw_solver_kind kind, cw_error *err) {
    static const cw_method methods[] = {CW_METHOD_AUTO, CW_METHOD_DENSE, CW_METHOD_FAST,
                                        CW_METHOD_DISTRIBUTED};
    CW_REQUIRE(settings);
    if ((size_t)kind >= sizeof methods / sizeof *methods)
        return cw_fail(err, CW_ERR_INPUT, "the solver is %d; give a cw_solver_kind", (int)kind);
    settings->problem.method = methods[kind];
    return CW_OK;
}

cw_status cw_settings_set_threads(cw_settings *settings, int threads, cw_error *err) {
    CW_REQUIRE(settings);
    if (threads < 0 || threads > MOST_THREADS)
        return cw_fail(err, CW_ERR_INPUT, "threads is %d; give from 0 to %d", threads,
                       MOST_THREADS);
    settings->threads = threads;
    return CW_OK;
}

cw_status cw_settings_set_memory(cw_settings *settings, size_t bytes, cw_error *err) {
    CW_REQUIRE(settings);
    settings->problem.memory = bytes;
    return CW_OK;
}

cw_status cw_settings_set_progress(cw_settings *settings, cw_progress_fn progress, void *context,
                                   cw_error *err) {
    CW_REQUIRE(settings);
    settings->problem.progress = (cw_progress){progress, context};
    return CW_OK;
}

cw_status cw_settings_set_rule(cw_settings *settings, const cw_panel_rule *rule, cw_error *err) {
    CW_REQUIRE(settings);
    const cw_self_rule_choice choice = rule ? rule->choice : cw_self_rule_default();
    return cw_panel_rule_assign(&settings->rule, &choice, err);
}

cw_status cw_settings_set_discretization(cw_settings *settings, int order, int panels,
                                         cw_error *err) {
    CW_REQUIRE(settings);
    if (order != 0 && (order < 2 || order > CW_MOST_ORDER))
        return cw_fail(err, CW_ERR_INPUT, "the order is %d; give 0, or from 2 to %d", order,
                       CW_MOST_ORDER);
    if (panels < 0 || panels > 1000000)
        return cw_fail(err, CW_ERR_INPUT, "panels is %d; give from 0 to 1000000", panels);
    settings->problem.order = order;
    settings->problem.panels = panels;
    return CW_OK;
}
