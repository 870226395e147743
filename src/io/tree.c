/* The life of a config tree, its structure, and the files that it names. */
#include "base/memory.h"
#include "io/text.h"
#include "io/tree_node.h"

#include <stdalign.h>
#include <string.h>

enum { BLOCK_BYTES = 1 << 16 };

struct cw_tree_block {
    cw_tree_block *next;
    size_t used, size;
    alignas(void *) char bytes[];
};

void *cw_tree_allocate(cw_tree *tree, size_t bytes) {
    bytes += sizeof(void *) - bytes % sizeof(void *);
    cw_tree_block *block = tree->blocks;
    if (!block || block->size - block->used < bytes) {
        const size_t size = cw_max_size(bytes, BLOCK_BYTES);
        block = cw_allocate(1, sizeof *block + size);
        if (!block)
            return NULL;
        block->size = size;
        block->next = tree->blocks;
        tree->blocks = block;
    }
    block->used += bytes;
    return block->bytes + block->used - bytes;
}

char *cw_tree_copy_text(cw_tree *tree, const char *text, size_t length) {
    char *copy = cw_tree_allocate(tree, length + 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

static cw_status fill_tree(cw_tree *tree, const char *text, const char *name, cw_error *err) {
    const size_t length = strlen(text);
    if (length > CW_TREE_MAX_BYTES)
        return cw_fail(err, CW_ERR_INPUT,
                       "%s: a config may have %d MiB; put long outlines in files", name,
                       CW_TREE_MAX_BYTES >> 20);
    tree->name = cw_tree_copy_text(tree, name, strlen(name));
    tree->text = cw_tree_copy_text(tree, text, length);
    if (!tree->name || !tree->text)
        return cw_fail_memory(err);
    const cw_node *root = &tree->root;
    CW_TRY(cw_tree_read(tree, tree->text, tree->name, "the config", true, &tree->root, err));
    if (root->kind == CW_NODE_EMPTY)
        return cw_node_fail(root, err,
                            "the config is empty; `chebwave new` writes one to start from");
    if (root->kind != CW_NODE_MAP)
        return cw_node_fail(root, err,
                            "a config is made of lines such as `wavenumber: 5`, with a space "
                            "after the colon; `chebwave new` writes one to start from");
    return CW_OK;
}

cw_status cw_tree_parse_with(const char *text, const char *name, cw_files *files, cw_tree **tree,
                             cw_error *err) {
    *tree = CW_NEW(cw_tree, 1);
    if (!*tree) {
        cw_files_free(files);
        return cw_fail_memory(err);
    }
    (*tree)->files = files;
    const cw_status status = fill_tree(*tree, text, name, err);
    if (status != CW_OK) {
        cw_tree_free(*tree);
        *tree = NULL;
    }
    return status;
}

cw_status cw_tree_parse(const char *text, const char *name, cw_tree **tree, cw_error *err) {
    *tree = NULL;
    cw_files *files;
    CW_TRY(cw_files_create(name, &files, err));
    return cw_tree_parse_with(text, name, files, tree, err);
}

/* The config is read apart from the tree's files, which then hold only what it names. */
cw_status cw_tree_load(const char *path, cw_tree **tree, cw_error *err) {
    *tree = NULL;
    cw_files *files;
    CW_TRY(cw_files_create(path, &files, err));
    cw_text text;
    cw_status status =
        cw_text_load(files, cw_files_config_name(files), CW_TREE_MAX_BYTES, &text, err);
    if (status == CW_OK) {
        status = cw_tree_parse(text.data, path, tree, err);
        cw_text_release(&text);
    }
    cw_files_free(files);
    return status;
}

void cw_tree_free(cw_tree *tree) {
    if (!tree)
        return;
    while (tree->blocks) {
        cw_tree_block *next = tree->blocks->next;
        free(tree->blocks);
        tree->blocks = next;
    }
    cw_files_free(tree->files);
    free(tree);
}

const cw_node *cw_tree_root(const cw_tree *tree) {
    return &tree->root;
}

bool cw_node_is_map(const cw_node *node) {
    return node && node->kind == CW_NODE_MAP;
}

bool cw_node_is_list(const cw_node *node) {
    return node && node->kind == CW_NODE_LIST;
}

bool cw_node_is_scalar(const cw_node *node) {
    return node && node->kind == CW_NODE_SCALAR;
}

size_t cw_node_count(const cw_node *node) {
    return node ? node->count : 0;
}

const cw_node *cw_node_item(const cw_node *node, size_t index) {
    return index < cw_node_count(node) ? &node->items[index] : NULL;
}

const cw_node *cw_node_get(const cw_node *map, const char *key) {
    for (size_t i = 0; cw_node_is_map(map) && i < map->count; i++)
        if (cw_same_name(map->items[i].key, key))
            return &map->items[i];
    return NULL;
}

const char *cw_node_key(const cw_node *node) {
    return node ? node->key : "";
}

void cw_node_locate(const cw_node *node, cw_error *err) {
    if (node && node->line)
        cw_error_prefix(err, "%s:%u: ", node->origin, node->line);
    else if (node)
        cw_error_prefix(err, "%.200s: ", node->origin);
}

cw_files *cw_node_files(const cw_node *node) {
    return node->tree->files;
}

cw_status cw_node_path(const cw_node *node, const char **path, cw_error *err) {
    if (!node)
        return CW_OK;
    CW_TRY(cw_node_text(node, path, err));
    const cw_status status = cw_files_check(node->tree->files, *path, cw_file_limit(*path), err);
    if (status == CW_ERR_INPUT && err) {
        const cw_error cause = *err;
        return cw_node_fail(node, err, "%.800s (paths start from the config's folder)",
                            cause.message);
    }
    return status;
}
