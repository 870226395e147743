/* The inside of a config tree, for the tree_*.c files only. */
#ifndef CW_IO_TREE_NODE_H
#define CW_IO_TREE_NODE_H

#include "io/tree.h"

enum {
    CW_TREE_MAX_BYTES = 16 << 20,
    CW_TREE_MAX_NODES = 1000000, /* with aliases expanded */
    CW_TREE_MAX_DEPTH = 32,
    CW_TREE_MAX_KEYS = 200
};

typedef enum { CW_NODE_EMPTY, CW_NODE_SCALAR, CW_NODE_LIST, CW_NODE_MAP } cw_node_kind;

/* An alias shares `items` with its anchor, so an edit copies the array first. */
struct cw_node {
    cw_node_kind kind;
    unsigned line; /* from 1; 0 for a node from the command line */
    const char *origin, *key, *text;
    size_t count;
    cw_node *items;
    cw_tree *tree;
};

typedef struct cw_tree_block cw_tree_block;

struct cw_tree {
    cw_node root;
    const char *name;
    const char *text; /* NULL after an edit, until it is asked for */
    cw_files *files;
    cw_tree_block *blocks;
};

/* Zeroed memory that lasts as long as the tree, or NULL. */
void *cw_tree_allocate(cw_tree *tree, size_t bytes);
char *cw_tree_copy_text(cw_tree *tree, const char *text, size_t length);

/* Reads one YAML document. `key` names it in messages; `numbered` says whether lines count. */
cw_status cw_tree_read(cw_tree *tree, const char *text, const char *origin, const char *key,
                       bool numbered, cw_node *node, cw_error *err);

/* Equality of ASCII text whatever its case and the locale. */
bool cw_same_name(const char *a, const char *b);

/* Appends "a, b or c" to the message. */
void cw_error_append_names(cw_error *err, const char *const *names, const char *const *more_names);

#endif
