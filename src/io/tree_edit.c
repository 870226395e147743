/* Overriding keys of a config, and writing the outcome as YAML. */
#include "io/tree_node.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

/* Gives the node an array of its own, with room for one more item. */
static cw_status unshare(cw_node *node, cw_error *err) {
    cw_node *items = cw_tree_allocate(node->tree, (node->count + 1) * sizeof *items);
    if (!items)
        return cw_fail_memory(err);
    if (node->count)
        memcpy(items, node->items, node->count * sizeof *items);
    node->items = items;
    return CW_OK;
}

/* The place of `step` in `parent`; `count` for a new item. `blank` locates messages. */
static cw_status find_place(cw_node *parent, const char *step, const cw_node *blank, size_t *place,
                            cw_error *err) {
    if (parent->kind != CW_NODE_LIST) {
        if (parent->kind == CW_NODE_SCALAR)
            return cw_node_fail(blank, err, "%s is a single value with no part `%s`; set it whole",
                                parent->key, step);
        parent->kind = CW_NODE_MAP;
        const cw_node *found = cw_node_get(parent, step);
        *place = found ? (size_t)(found - parent->items) : parent->count;
        return CW_OK;
    }
    *place = strtoul(step, NULL, 10);
    if (step[strspn(step, "0123456789")] || *place > parent->count)
        return cw_node_fail(blank, err, "%s is a list of %zu; pick an item by number, as in %s.0",
                            parent->key, parent->count, parent->key);
    return CW_OK;
}

static cw_status assign(cw_node *parent, char *const *steps, const cw_node *value, cw_error *err) {
    size_t place = 0;
    CW_TRY(find_place(parent, steps[0], value, &place, err));
    CW_TRY(unshare(parent, err));
    cw_node *child = &parent->items[place];
    const bool removing = value->kind == CW_NODE_EMPTY;
    if (place == parent->count) {
        if (removing)
            return cw_node_fail(value, err, "there is no `%s` to remove; give a value", steps[0]);
        *child = (cw_node){.origin = value->origin,
                           .key = parent->kind == CW_NODE_MAP ? steps[0] : parent->key,
                           .tree = parent->tree};
        parent->count++;
    }
    if (steps[1])
        return assign(child, steps + 1, value, err);
    if (removing) {
        memmove(child, child + 1, (--parent->count - place) * sizeof *child);
        return CW_OK;
    }
    const char *key = child->key;
    *child = *value;
    child->key = key;
    return CW_OK;
}

cw_status cw_tree_set(cw_tree *tree, const char *assignment, cw_error *err) {
    const size_t key_length = strcspn(assignment, "="), size = strlen(assignment) + sizeof "--set ";
    char *origin = cw_tree_allocate(tree, size);
    char *path = cw_tree_copy_text(tree, assignment, key_length);
    if (!origin || !path)
        return cw_fail_memory(err);
    snprintf(origin, size, "--set %s", assignment);

    char *steps[CW_TREE_MAX_DEPTH + 1] = {NULL}, *rest = NULL;
    const char *key = NULL;
    size_t count = 0;
    while (count < CW_TREE_MAX_DEPTH &&
           (steps[count] = strtok_r(count ? NULL : path, ".[] ", &rest))) {
        if (steps[count][0] < '0' || steps[count][0] > '9')
            key = steps[count];
        count++;
    }
    if (!assignment[key_length] || !key || count == CW_TREE_MAX_DEPTH)
        return cw_fail(err, CW_ERR_INPUT, "%.200s: write KEY=VALUE, as in --set wavenumber=20",
                       origin);
    cw_node value;
    CW_TRY(cw_tree_read(tree, assignment + key_length + 1, origin, key, false, &value, err));
    tree->text = NULL;
    return assign(&tree->root, steps, &value, err);
}

static bool emit_scalar(yaml_emitter_t *emitter, const char *text) {
    const bool looks_empty = text && (!*text || !strcmp(text, "~") || cw_same_name(text, "null"));
    yaml_event_t event;
    return yaml_scalar_event_initialize(&event, NULL, NULL,
                                        (const yaml_char_t *)(text ? text : "null"), -1,
                                        !looks_empty, 1, YAML_ANY_SCALAR_STYLE) &&
           yaml_emitter_emit(emitter, &event);
}

static bool emit_node(yaml_emitter_t *emitter, const cw_node *node, int depth) {
    if (node->kind == CW_NODE_EMPTY || node->kind == CW_NODE_SCALAR)
        return emit_scalar(emitter, node->text);
    const bool map = node->kind == CW_NODE_MAP;
    const bool flat = depth > 0 && (node->count == 0 || (!map && node->items[0].count == 0));
    yaml_event_t event;
    /* A chain of aliases can nest deeper than the text does. */
    bool ok =
        depth <= 2 * CW_TREE_MAX_DEPTH &&
        (map ? yaml_mapping_start_event_initialize(&event, NULL, NULL, 1, YAML_ANY_MAPPING_STYLE)
             : yaml_sequence_start_event_initialize(&event, NULL, NULL, 1,
                                                    flat ? YAML_FLOW_SEQUENCE_STYLE
                                                         : YAML_ANY_SEQUENCE_STYLE)) &&
        yaml_emitter_emit(emitter, &event);
    for (size_t i = 0; ok && i < node->count; i++)
        ok = (!map || emit_scalar(emitter, node->items[i].key)) &&
             emit_node(emitter, &node->items[i], depth + 1);
    return ok &&
           (map ? yaml_mapping_end_event_initialize(&event)
                : yaml_sequence_end_event_initialize(&event)) &&
           yaml_emitter_emit(emitter, &event);
}

static bool emit_document(FILE *stream, const cw_node *root) {
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter))
        return false;
    yaml_emitter_set_output_file(&emitter, stream);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_event_t event;
    const bool ok = yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING) &&
                    yaml_emitter_emit(&emitter, &event) &&
                    yaml_document_start_event_initialize(&event, NULL, NULL, NULL, 1) &&
                    yaml_emitter_emit(&emitter, &event) && emit_node(&emitter, root, 0) &&
                    yaml_document_end_event_initialize(&event, 1) &&
                    yaml_emitter_emit(&emitter, &event) && yaml_emitter_flush(&emitter);
    yaml_emitter_delete(&emitter);
    return ok;
}

cw_status cw_tree_text(cw_tree *tree, const char **text, cw_error *err) {
    if (!tree->text) {
        char *written = NULL;
        size_t length = 0;
        FILE *stream = open_memstream(&written, &length);
        if (!stream)
            return cw_fail_memory(err);
        const bool emitted = emit_document(stream, &tree->root);
        if (fclose(stream) == 0 && emitted && written)
            tree->text = cw_tree_copy_text(tree, written, length);
        free(written);
    }
    *text = tree->text;
    return *text ? CW_OK : cw_fail_memory(err);
}
