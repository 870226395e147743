#include "io/rule_file.h"

#include "base/memory.h"
#include "io/number_table.h"

#include <math.h>

enum { MAX_BYTES = 4 << 20 };

static cw_status check_row(const cw_number_table *table, cw_error *err) {
    const char *path = table->text->path;
    const size_t line = table->line.number;
    const double node = table->row.values[0];
    if (table->row.count != 2 || table->row.numeric != 3 || table->before == CW_BREAK_NAN)
        return cw_fail_at(err, path, line,
                          "a row at or just above this line is not a node and a weight; write two "
                          "numbers on each line, such as 0.25 0.5");
    if (!(node >= CW_SELF_RULE_LEAST_NODE && node <= 1))
        return cw_fail_at(err, path, line,
                          "the node is %g; give a rule for (0, 1] with the singularity at 0, and "
                          "no node below %g",
                          node, CW_SELF_RULE_LEAST_NODE);
    if (table->row_count > CW_SELF_RULE_MAX_SIDE_NODES)
        return cw_fail_at(err, path, line, "the rule is too long; give %d nodes at most",
                          CW_SELF_RULE_MAX_SIDE_NODES);
    return CW_OK;
}

static cw_status read_rows(const cw_text *text, double *nodes, double *weights, size_t *count,
                           cw_error *err) {
    cw_number_table table = {.text = text};
    double sum = 0;
    for (;;) {
        CW_TRY(cw_number_table_next(&table, err));
        if (table.done)
            break;
        CW_TRY(check_row(&table, err));
        nodes[*count] = table.row.values[0];
        weights[(*count)++] = table.row.values[1];
        sum += table.row.values[1];
    }
    if (!(fabs(sum - 1) <= 0.25))
        return cw_fail_at(err, text->path, table.line.number,
                          "the weights add up to %g, not 1; give a rule for (0, 1], with the node "
                          "first on each line",
                          sum);
    return CW_OK;
}

static cw_status read_rule(const cw_text *text, cw_panel_rule *rule, cw_error *err) {
    double *nodes = CW_NEW(double, 2 * CW_SELF_RULE_MAX_SIDE_NODES);
    if (!nodes)
        return cw_fail_memory(err);
    double *weights = nodes + CW_SELF_RULE_MAX_SIDE_NODES;
    cw_self_rule_choice choice = {CW_SELF_CUSTOM, -1, -1, -1, 0, nodes, weights};
    cw_status status = read_rows(text, nodes, weights, &choice.custom_count, err);
    if (status == CW_OK)
        status = cw_panel_rule_assign(rule, &choice, err);
    free(nodes);
    return status;
}

cw_status cw_rule_file_read(cw_files *files, const char *name, cw_panel_rule *rule, cw_error *err) {
    cw_text text;
    CW_TRY(cw_text_load(files, name, MAX_BYTES, &text, err));
    const cw_status status = read_rule(&text, rule, err);
    cw_text_release(&text);
    return status;
}
