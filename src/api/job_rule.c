/* A rule from C becomes keys of the config, so that the result tells it and can repeat the run. */
#include "api/job.h"
#include "base/memory.h"
#include "base/number_text.h"

#include <stdio.h>

static cw_status set_key(cw_job *job, const char *key, const char *value, cw_error *err) {
    char assignment[128];
    snprintf(assignment, sizeof assignment, "quadrature.%s=%s", key, value);
    return cw_job_set(job, assignment, err);
}

static cw_status set_number(cw_job *job, const char *key, int number, cw_error *err) {
    char text[CW_NUMBER_TEXT_SIZE];
    return number < 0 ? CW_OK : set_key(job, key, cw_format_number(number, text), err);
}

static cw_status set_custom_rule(cw_job *job, const cw_self_rule_choice *choice, cw_error *err) {
    const size_t line = 2 * CW_NUMBER_TEXT_SIZE;
    char *text = cw_allocate(choice->custom_count, line);
    if (!text)
        return cw_fail_memory(err);
    size_t length = 0;
    for (size_t i = 0; i < choice->custom_count; i++)
        length += (size_t)cw_format(text + length, line, "%.17g %.17g\n", choice->custom_nodes[i],
                                    choice->custom_weights[i]);
    cw_files *files = cw_node_files(cw_tree_root(job->tree));
    char name[64];
    snprintf(name, sizeof name, "rule-from-c-%zu.txt", cw_files_count(files));
    const cw_status status = cw_files_add(files, name, text, length, err);
    free(text);
    return status == CW_OK ? set_key(job, "path", name, err) : status;
}

cw_status cw_job_set_rule(cw_job *job, const cw_panel_rule *rule, cw_error *err) {
    CW_TRY(cw_job_set(job, "quadrature={}", err));
    if (!rule)
        return CW_OK;
    const cw_self_rule_choice *choice = &rule->choice;
    CW_TRY(set_key(job, "rule", cw_self_rule_name(choice->kind), err));
    if (choice->kind == CW_SELF_CUSTOM)
        return set_custom_rule(job, choice, err);
    CW_TRY(set_number(job, "n1", choice->n1, err));
    CW_TRY(set_number(job, "n2", choice->n2, err));
    return set_number(job, "levels", choice->levels, err);
}
