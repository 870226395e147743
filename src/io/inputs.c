#include "io/inputs.h"

#include "base/hash.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char name[64], content[64];
} input_paths;

static input_paths paths_of(size_t index) {
    input_paths paths;
    snprintf(paths.name, sizeof paths.name, "/input/file%zu/name", index);
    snprintf(paths.content, sizeof paths.content, "/input/file%zu/content", index);
    return paths;
}

cw_status cw_inputs_write(cw_store *store, const cw_tree *tree, cw_error *err) {
    const cw_files *files = cw_node_files(cw_tree_root(tree));
    for (size_t i = 0; i < cw_files_count(files); i++) {
        const cw_file *file = cw_files_at(files, i);
        const input_paths paths = paths_of(i);
        const cw_dataset content = {paths.content, CW_STORE_BYTES, CW_SHAPE(file->size), "1",
                                    "the bytes of an input file"};
        CW_TRY(cw_store_write_text(store, paths.name, file->name,
                                   "the file's path, as the config spells it", err));
        CW_TRY(cw_store_write(store, &content, file->bytes, err));
    }
    return CW_OK;
}

static cw_status read_files(cw_store *store, cw_files *files, cw_error *err) {
    cw_status status = CW_OK;
    for (size_t i = 0; status == CW_OK; i++) {
        const input_paths paths = paths_of(i);
        if (!cw_store_has(store, paths.name))
            break;
        char *name = NULL, *bytes = NULL;
        cw_store_shape shape;
        status = cw_store_read_text(store, paths.name, &name, err);
        if (status == CW_OK)
            status = cw_store_load(store, paths.content, CW_STORE_BYTES, &shape, &bytes, err);
        if (status == CW_OK)
            status = cw_files_add(files, name, bytes, cw_store_shape_count(shape), err);
        free(name);
        free(bytes);
    }
    return status;
}

static cw_status parse_stored(cw_store *store, const char *text, cw_tree **tree, cw_error *err) {
    const char *path = cw_store_name(store);
    if (!text || !*text)
        return cw_fail(err, CW_ERR_INPUT, "%s: this result holds no config to run again", path);
    cw_files *files;
    CW_TRY(cw_files_create_in_memory("config", &files, err));
    const cw_status status = read_files(store, files, err);
    if (status == CW_OK)
        return cw_tree_parse_with(text, path, files, tree, err);
    cw_files_free(files);
    return status;
}

cw_status cw_inputs_read(const char *path, cw_tree **tree, cw_error *err) {
    *tree = NULL;
    cw_store *store;
    CW_TRY(cw_store_open(path, &store, err));
    char *text = NULL;
    cw_status status = cw_store_read_attribute(store, "/", "config", &text, err);
    if (status == CW_OK)
        status = parse_stored(store, text, tree, err);
    free(text);
    cw_store_close(store);
    return status;
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    return cw_hash(hash, text, strlen(text));
}

static uint64_t hash_node(uint64_t hash, const cw_node *node) {
    const char *text = "";
    (void)cw_node_text(node, &text, NULL); /* lists and maps have none */
    const size_t count = cw_node_count(node);
    hash = cw_hash(hash_text(hash_text(hash, cw_node_key(node)), text), &count, sizeof count);
    for (size_t i = 0; i < count; i++)
        hash = hash_node(hash, cw_node_item(node, i));
    return hash;
}

uint64_t cw_inputs_fingerprint(const cw_tree *tree) {
    uint64_t hash = hash_node(hash_text(0, cw_version()), cw_tree_root(tree));
    const cw_files *files = cw_node_files(cw_tree_root(tree));
    for (size_t i = 0; i < cw_files_count(files); i++)
        hash = cw_hash(hash, cw_files_at(files, i)->bytes, cw_files_at(files, i)->size);
    return hash;
}
