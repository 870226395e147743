#include "io/rule_file.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "io/text.h"

#include <math.h>
#include <string.h>

enum { MAX_BYTES = 4 << 20, MAX_LINE = 512 };

typedef struct {
    size_t fields, numbers;
    bool starts_with_number;
    double values[2];
} row;

/* A comma is a decimal comma on a line whose fields are parted by semicolons or tabs. */
static row split_row(cw_span line) {
    line = cw_span_trim(line);
    char text[MAX_LINE];
    size_t length = 0;
    while (length < line.length && length < MAX_LINE && !strchr("#%", line.start[length]))
        length++;
    const bool decimal_comma = memchr(line.start, ';', length) || memchr(line.start, '\t', length);
    for (size_t i = 0; i < length; i++) {
        text[i] = line.start[i];
        if (text[i] == ',' && decimal_comma && i + 1 < length && !strchr(" \t", line.start[i + 1]))
            text[i] = '.';
        else if (strchr(",;|\"", text[i]))
            text[i] = ' ';
    }
    row found = {0};
    cw_span rest = {text, length};
    for (cw_span word; (word = cw_span_next_word(&rest)).length > 0; found.fields++) {
        double value;
        if (!cw_parse_number(word.start, word.length, &value))
            continue;
        found.starts_with_number |= found.fields == 0;
        if (found.numbers < 2)
            found.values[found.numbers] = value;
        found.numbers++;
    }
    return found;
}

/* A line of two fields of which one is a number is a mistyped row, not a title. */
static bool is_title(const row *found) {
    return found->numbers == 0 || (found->fields > 2 && !found->starts_with_number);
}

static cw_status read_rows(const cw_text *text, double *nodes, double *weights, size_t *count,
                           cw_error *err) {
    double sum = 0;
    cw_line line = {0};
    while (cw_text_next_line(text, &line)) {
        const row found = split_row(line.span);
        if (found.fields == 0 || (*count == 0 && is_title(&found)))
            continue;
        if (found.fields != 2 || found.numbers != 2 || line.span.length > MAX_LINE)
            return cw_fail_at(err, text->path, line.number,
                              "'%.*s' is not a node and a weight; write two numbers on each line, "
                              "such as 0.25 0.5",
                              CW_SHOWN(line.span));
        if (!(found.values[0] >= CW_SELF_RULE_LEAST_NODE && found.values[0] <= 1))
            return cw_fail_at(err, text->path, line.number,
                              "the node is %g; give a rule for (0, 1] with the singularity at 0, "
                              "and no node below %g",
                              found.values[0], CW_SELF_RULE_LEAST_NODE);
        if (*count == CW_SELF_RULE_MAX_SIDE_NODES)
            return cw_fail_at(err, text->path, line.number,
                              "the rule is too long; give %d nodes at most",
                              CW_SELF_RULE_MAX_SIDE_NODES);
        nodes[*count] = found.values[0];
        weights[(*count)++] = found.values[1];
        sum += found.values[1];
    }
    if (*count == 0)
        return cw_fail_at(err, text->path, 1,
                          "there is no rule here; write a node and its weight on each line");
    if (!(fabs(sum - 1) <= 0.25))
        return cw_fail_at(err, text->path, line.number,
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
