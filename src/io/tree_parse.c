/* From libyaml's events to nodes, within limits on depth and size. */
#include "base/memory.h"
#include "io/tree_node.h"

#include <search.h>
#include <string.h>
#include <yaml.h>

typedef struct {
    const char *name;
    cw_node node;
    size_t weight; /* nodes in it, with aliases expanded */
} anchor;

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event; /* the current one */
    cw_tree *tree;
    const char *text, *origin;
    bool numbered;
    void *anchors; /* a search tree */
    size_t weight;
    /* The finished children of the lists and maps that are still open. */
    cw_node *stack;
    size_t stacked, capacity;
    cw_error *err;
} reader;

static cw_node node_at(const reader *r, size_t line, const char *key) {
    return (cw_node){.line = r->numbered ? (unsigned)line + 1 : 0,
                     .origin = r->origin,
                     .key = key,
                     .tree = r->tree};
}

static const char *line_start(const char *text, size_t line) {
    for (; line > 0 && strchr(text, '\n'); line--)
        text = strchr(text, '\n') + 1;
    return text;
}

/* The usual slips, which libyaml's own messages do not name. */
static const char *slip_on_line(const char *text, size_t line) {
    const char *start = line_start(text, line);
    const size_t length = strcspn(start, "\n#");
    if (memchr(start, '\t', strspn(start, " \t-")))
        return "YAML forbids tabs for indentation; use spaces";
    if (strncmp(start, "```", 3) == 0)
        return "this line is Markdown, not YAML; remove the ``` lines";
    const char *colon = memchr(start, ':', length);
    if (colon && !strchr(" \t\r\n", colon[1]))
        return "put a space after the colon";
    if (!colon && memchr(start, '=', length))
        return "write `key: value`, with a colon in place of `=`";
    return NULL;
}

static cw_status syntax_error(const reader *r) {
    const yaml_parser_t *p = &r->parser;
    if (p->error == YAML_MEMORY_ERROR || !p->problem)
        return cw_fail_memory(r->err);
    size_t line = p->problem_mark.line;
    if (p->error == YAML_READER_ERROR) {
        for (size_t i = 0; i < p->problem_offset && r->text[i]; i++)
            line += r->text[i] == '\n';
        const cw_node place = node_at(r, line, "");
        return cw_node_fail(&place, r->err, "%s; save the config as plain UTF-8 text", p->problem);
    }
    const size_t suspects[] = {line, p->context ? p->context_mark.line : line, line ? line - 1 : 0};
    for (size_t i = 0; i < 3; i++) {
        const char *slip = slip_on_line(r->text, suspects[i]);
        const cw_node place = node_at(r, suspects[i], "");
        if (slip)
            return cw_node_fail(&place, r->err, "%s", slip);
    }
    const bool unclosed =
        p->context && (strstr(p->context, "flow") || strstr(p->context, "quoted"));
    const bool keyless = p->context && strstr(p->context, "simple key");
    const cw_node place = node_at(r, unclosed || keyless ? p->context_mark.line : line, "");
    return cw_node_fail(&place, r->err, "this is not YAML (%s); %s", p->problem,
                        unclosed
                            ? "check the brackets, commas and quotes that start on this line"
                            : "check the colons and the indentation, and start comments with #");
}

static cw_status advance(reader *r) {
    yaml_event_delete(&r->event);
    return yaml_parser_parse(&r->parser, &r->event) ? CW_OK : syntax_error(r);
}

static int compare_anchors(const void *a, const void *b) {
    return strcmp(((const anchor *)a)->name, ((const anchor *)b)->name);
}

/* Only finished nodes are remembered, so that aliases cannot form a cycle. */
static cw_status remember(reader *r, const char *name, const cw_node *node, size_t weight) {
    anchor *entry = cw_tree_allocate(r->tree, sizeof *entry);
    if (!entry)
        return cw_fail_memory(r->err);
    *entry = (anchor){name, *node, weight};
    anchor **slot = tsearch(entry, &r->anchors, compare_anchors);
    if (!slot)
        return cw_fail_memory(r->err);
    **slot = *entry;
    return CW_OK;
}

static cw_status read_alias(reader *r, cw_node *node) {
    const anchor wanted = {.name = (const char *)r->event.data.alias.anchor};
    anchor **found = tfind(&wanted, &r->anchors, compare_anchors);
    if (!found)
        return cw_node_fail(node, r->err, "*%.60s refers to no finished &%.60s above it",
                            wanted.name, wanted.name);
    node->kind = (*found)->node.kind;
    node->text = (*found)->node.text;
    node->count = (*found)->node.count;
    node->items = (*found)->node.items;
    r->weight += (*found)->weight;
    return CW_OK;
}

static cw_status read_scalar(reader *r, cw_node *node) {
    const char *text = (const char *)r->event.data.scalar.value;
    const size_t length = r->event.data.scalar.length;
    if (r->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
        (length == 0 || strcmp(text, "~") == 0 || cw_same_name(text, "null")))
        return CW_OK;
    if (strlen(text) != length)
        return cw_node_fail(node, r->err, "the text holds a null character; remove it");
    node->kind = CW_NODE_SCALAR;
    node->text = cw_tree_copy_text(r->tree, text, length);
    return node->text ? CW_OK : cw_fail_memory(r->err);
}

static cw_status push(reader *r, const cw_node *node) {
    if (!CW_RESERVE(r->stack, r->capacity, r->stacked + 1))
        return cw_fail_memory(r->err);
    r->stack[r->stacked++] = *node;
    return CW_OK;
}

static cw_status pop_items(reader *r, size_t first, cw_node *node) {
    node->count = r->stacked - first;
    node->items = cw_tree_allocate(r->tree, node->count * sizeof *node->items);
    if (!node->items)
        return cw_fail_memory(r->err);
    if (node->count)
        memcpy(node->items, r->stack + first, node->count * sizeof *node->items);
    r->stacked = first;
    return CW_OK;
}

static cw_status read_node(reader *r, const char *key, int depth, cw_node *node);

static cw_status read_list(reader *r, int depth, cw_node *list) {
    const size_t first = r->stacked;
    list->kind = CW_NODE_LIST;
    for (;;) {
        CW_TRY(advance(r));
        if (r->event.type == YAML_SEQUENCE_END_EVENT)
            return pop_items(r, first, list);
        cw_node item;
        CW_TRY(read_node(r, list->key, depth + 1, &item));
        CW_TRY(push(r, &item));
    }
}

/* A merged value gives way to one that is there already; any other repeat is a mistake. */
static cw_status add_value(reader *r, size_t first, const cw_node *value, bool merged) {
    for (size_t i = first; i < r->stacked; i++)
        if (cw_same_name(r->stack[i].key, value->key))
            return merged ? CW_OK
                          : cw_node_fail(value, r->err,
                                         "`%.60s` is given twice; keep one (each item of a list "
                                         "starts with `- `)",
                                         value->key);
    if (r->stacked - first == CW_TREE_MAX_KEYS)
        return cw_node_fail(value, r->err, "more than %d keys stand together", CW_TREE_MAX_KEYS);
    return push(r, value);
}

static cw_status merge_maps(reader *r, size_t first, const cw_node *merge) {
    const size_t count = cw_node_is_list(merge) ? merge->count : 1;
    for (size_t m = 0; m < count; m++) {
        const cw_node *map = cw_node_is_list(merge) ? &merge->items[m] : merge;
        if (!cw_node_is_map(map))
            return cw_node_fail(merge, r->err, "`<<` takes a map, as in `<<: *name`");
        for (size_t i = 0; i < map->count; i++)
            CW_TRY(add_value(r, first, &map->items[i], true));
    }
    return CW_OK;
}

static cw_status read_map(reader *r, int depth, cw_node *map) {
    const size_t first = r->stacked;
    map->kind = CW_NODE_MAP;
    cw_node key, value, merge = {0};
    for (;;) {
        CW_TRY(advance(r));
        if (r->event.type == YAML_MAPPING_END_EVENT)
            break;
        CW_TRY(read_node(r, map->key, depth + 1, &key));
        if (key.kind != CW_NODE_SCALAR)
            return cw_node_fail(&key, r->err, "a key must be one word, as in `radius: 1`");
        CW_TRY(advance(r));
        CW_TRY(read_node(r, key.text, depth + 1, &value));
        value.line = key.line;
        if (strcmp(key.text, "<<") == 0 && !merge.key)
            merge = value;
        else
            CW_TRY(add_value(r, first, &value, false));
    }
    if (merge.key)
        CW_TRY(merge_maps(r, first, &merge));
    return pop_items(r, first, map);
}

static const char *anchor_name(const yaml_event_t *event) {
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return (const char *)event->data.scalar.anchor;
    case YAML_SEQUENCE_START_EVENT:
        return (const char *)event->data.sequence_start.anchor;
    case YAML_MAPPING_START_EVENT:
        return (const char *)event->data.mapping_start.anchor;
    default:
        return NULL;
    }
}

static cw_status fail_too_many(const cw_node *node, cw_error *err) {
    return cw_node_fail(node, err,
                        "the config holds more than %d values; put long outlines in files",
                        CW_TREE_MAX_NODES);
}

/* Reads the node that starts at the current event, and stops on its last event. */
static cw_status read_node(reader *r, const char *key, int depth, cw_node *node) {
    *node = node_at(r, r->event.start_mark.line, key);
    if (depth > CW_TREE_MAX_DEPTH)
        return cw_node_fail(node, r->err, "values are nested more than %d deep; check the brackets",
                            CW_TREE_MAX_DEPTH);
    const char *name = anchor_name(&r->event);
    if (name && !(name = cw_tree_copy_text(r->tree, name, strlen(name))))
        return cw_fail_memory(r->err);
    const size_t weight_before = r->weight++;
    const yaml_event_type_t type = r->event.type;
    CW_TRY(type == YAML_ALIAS_EVENT            ? read_alias(r, node)
           : type == YAML_SCALAR_EVENT         ? read_scalar(r, node)
           : type == YAML_SEQUENCE_START_EVENT ? read_list(r, depth, node)
                                               : read_map(r, depth, node));
    if (r->weight > CW_TREE_MAX_NODES)
        return fail_too_many(node, r->err);
    return name ? remember(r, name, node, r->weight - weight_before) : CW_OK;
}

/* Empty documents, as a stray `---` makes, are passed over. */
static cw_status read_stream(reader *r, const char *key, cw_node *root) {
    *root = node_at(r, 0, key);
    CW_TRY(advance(r));
    for (;;) {
        CW_TRY(advance(r));
        if (r->event.type == YAML_STREAM_END_EVENT)
            return CW_OK;
        CW_TRY(advance(r));
        cw_node document;
        CW_TRY(read_node(r, key, 0, &document));
        if (document.kind != CW_NODE_EMPTY && root->kind != CW_NODE_EMPTY)
            return cw_node_fail(&document, r->err,
                                "a second config starts here, after `---`; keep one to a file");
        if (document.kind != CW_NODE_EMPTY)
            *root = document;
        CW_TRY(advance(r));
    }
}

static void leave_to_the_tree(void *entry) {
    (void)entry;
}

/* Refuses too many values without building them. Other faults are left to the reading proper. */
static cw_status count_values(reader *r, const char *key, cw_node *node) {
    for (int depth = 0; depth <= CW_TREE_MAX_DEPTH && advance(r) == CW_OK;) {
        const yaml_event_type_t type = r->event.type;
        if (type == YAML_STREAM_END_EVENT)
            break;
        const bool opens = type == YAML_SEQUENCE_START_EVENT || type == YAML_MAPPING_START_EVENT;
        depth += opens - (type == YAML_SEQUENCE_END_EVENT || type == YAML_MAPPING_END_EVENT);
        r->weight += opens || type == YAML_SCALAR_EVENT || type == YAML_ALIAS_EVENT;
        *node = node_at(r, r->event.start_mark.line, key);
        if (r->weight > CW_TREE_MAX_NODES)
            return fail_too_many(node, r->err);
    }
    return CW_OK;
}

static cw_status run_pass(reader r, cw_status (*pass)(reader *, const char *, cw_node *),
                          const char *key, cw_node *node) {
    if (!yaml_parser_initialize(&r.parser))
        return cw_fail_memory(r.err);
    yaml_parser_set_input_string(&r.parser, (const unsigned char *)r.text, strlen(r.text));
    const cw_status status = pass(&r, key, node);
    tdestroy(r.anchors, leave_to_the_tree);
    free(r.stack);
    yaml_event_delete(&r.event);
    yaml_parser_delete(&r.parser);
    return status;
}

cw_status cw_tree_read(cw_tree *tree, const char *text, const char *origin, const char *key,
                       bool numbered, cw_node *node, cw_error *err) {
    const reader r = {
        .tree = tree, .text = text, .origin = origin, .numbered = numbered, .err = err};
    if (strlen(text) > CW_TREE_MAX_NODES)
        CW_TRY(run_pass(r, count_values, key, node));
    return run_pass(r, read_stream, key, node);
}
