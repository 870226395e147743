/* A YAML config as a tree whose nodes know their file and line, and typed access to its values.
 *
 * Every failure is CW_ERR_INPUT with a message that starts "file:line: ", or CW_ERR_MEMORY.
 * Given a NULL node, a getter succeeds and leaves its result alone, so an optional key reads
 *     double radius = 1.0;
 *     CW_TRY(cw_node_positive(cw_node_get(body, "radius"), CW_LENGTH, &radius, err));
 * Keys and choices match whatever their case. Lists of names end with NULL. */
#ifndef CW_IO_TREE_H
#define CW_IO_TREE_H

#include "base/numbers.h"
#include "io/files.h"

#include <stdbool.h>

typedef struct cw_tree cw_tree;
typedef struct cw_node cw_node;

/* The root is always a map. Aliases and `<<` are expanded; repeated keys are refused. */
cw_status cw_tree_load(const char *path, cw_tree **tree, cw_error *err);
/* From UTF-8 text. `name` stands in messages, and paths are relative to its folder. */
cw_status cw_tree_parse(const char *text, const char *name, cw_tree **tree, cw_error *err);
/* The same, with the files that the config names coming from `files`. It takes them, whether it
 * succeeds or not. */
cw_status cw_tree_parse_with(const char *text, const char *name, cw_files *files, cw_tree **tree,
                             cw_error *err);
void cw_tree_free(cw_tree *tree);

/* Applies "KEY=VALUE": KEY is dotted (bodies.0.radius or bodies[0].radius) and VALUE is YAML.
 * An empty VALUE, or null, removes the key. Call it before taking any node. */
cw_status cw_tree_set(cw_tree *tree, const char *assignment, cw_error *err);

const cw_node *cw_tree_root(const cw_tree *tree);

/* The config as it now stands, as YAML: the text as given, unless cw_tree_set has changed it.
 * It belongs to the tree. */
cw_status cw_tree_text(cw_tree *tree, const char **text, cw_error *err);

/* Where the files that the config names are read from, and kept. They belong to the tree. */
cw_files *cw_node_files(const cw_node *node);

/* Structure. All of these accept NULL. */
bool cw_node_is_map(const cw_node *node);
bool cw_node_is_list(const cw_node *node);
bool cw_node_is_scalar(const cw_node *node);
size_t cw_node_count(const cw_node *node); /* items of a list, or values of a map */
const cw_node *cw_node_item(const cw_node *node, size_t index);
const cw_node *cw_node_get(const cw_node *map, const char *key); /* NULL if absent */
const char *cw_node_key(const cw_node *node); /* the nearest key above it, for messages */

/* Like cw_node_get, but absence is an error that quotes `example`, such as "radius: 1". */
cw_status cw_node_require(const cw_node *map, const char *key, const char *example,
                          const cw_node **value, cw_error *err);

/* Refuses anything but a map whose keys are among `keys` and `more_keys` (which may be NULL),
 * naming the nearest known key. */
cw_status cw_node_check_keys(const cw_node *map, const char *const *keys,
                             const char *const *more_keys, cw_error *err);

/* The one of `keys` that the map has, or NULL; two of them are refused. */
cw_status cw_node_one_of(const cw_node *map, const char *const *keys, const cw_node **value,
                         int *index, cw_error *err);

/* Puts the node's "file:line: " in front of the message in `err`. */
void cw_node_locate(const cw_node *node, cw_error *err);
#define cw_node_fail(node, err, ...)                                                               \
    (cw_error_set((err), __VA_ARGS__), cw_node_locate((node), (err)), CW_ERR_INPUT)

/* Which units a number may carry. Results are in metres, hertz and degrees. */
typedef enum { CW_PLAIN, CW_LENGTH, CW_FREQUENCY, CW_ANGLE, CW_SPEED } cw_quantity;

/* A number as a config would give it, such as "2.4 GHz". */
bool cw_parse_quantity(const char *text, cw_quantity quantity, double *value);

/* Numbers are finite, and may be constant formulas such as 2*pi. Text belongs to the tree. */
cw_status cw_node_text(const cw_node *node, const char **text, cw_error *err);
cw_status cw_node_number(const cw_node *node, cw_quantity quantity, double *value, cw_error *err);
cw_status cw_node_positive(const cw_node *node, cw_quantity quantity, double *value, cw_error *err);
cw_status cw_node_integer(const cw_node *node, int least, int most, int *value, cw_error *err);
cw_status cw_node_complex(const cw_node *node, cw_complex *value, cw_error *err);
cw_status cw_node_flag(const cw_node *node, bool *value, cw_error *err);
cw_status cw_node_choice(const cw_node *node, const char *const *names, int *index, cw_error *err);

/* A list of exactly `count` numbers. */
cw_status cw_node_numbers(const cw_node *node, cw_quantity quantity, size_t count, double *values,
                          cw_error *err);
/* [x, y], as lengths. */
cw_status cw_node_point(const cw_node *node, cw_complex *point, cw_error *err);
/* A list of 1 to `most` points. The caller frees them. */
cw_status cw_node_points(const cw_node *node, size_t most, cw_complex **points, size_t *count,
                         cw_error *err);

/* The name of a readable file, to be read through cw_node_files. */
cw_status cw_node_path(const cw_node *node, const char **path, cw_error *err);

/* The caller frees `values`. */
typedef struct {
    size_t count;
    double *values;
} cw_series;

/* A number, a list, or {from, to, count} with `step` in place of `count`, or `spacing: log`.
 * It has 1 to `most` values. */
cw_status cw_node_series(const cw_node *node, cw_quantity quantity, size_t most, cw_series *series,
                         cw_error *err);
cw_status cw_node_positive_series(const cw_node *node, cw_quantity quantity, size_t most,
                                  cw_series *series, cw_error *err);

/* The index in `names` of the one that `word` most likely misspells, or -1. */
int cw_nearest_name(const char *word, const char *const *names);

#endif
