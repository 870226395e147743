/* Keys and choices: matching names, and suggesting the one that was meant. */
#include "io/tree_node.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool cw_same_name(const char *a, const char *b) {
    for (; *a && lower(*a) == lower(*b); a++)
        b++;
    return lower(*a) == lower(*b);
}

static int find_name(const char *word, const char *const *names) {
    for (int i = 0; names && names[i]; i++)
        if (cw_same_name(word, names[i]))
            return i;
    return -1;
}

/* Insertions, deletions, changes and swaps of neighbours that turn `word` into `name`, or
 * SIZE_MAX if they are too many for a slip of the hand. A shortened name counts as close. */
static size_t misspelling(const char *word, const char *name) {
    const size_t m = strlen(word), n = strlen(name);
    if (m > LONGEST_NAME || n > LONGEST_NAME)
        return SIZE_MAX;
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= m; i++)
        for (size_t j = 0; j <= n; j++) {
            size_t best = i + j;
            if (i && j)
                best = cw_min_size(cost[i - 1][j - 1] + (lower(word[i - 1]) != lower(name[j - 1])),
                                   cw_min_size(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && word[i - 1] == name[j - 2] && word[i - 2] == name[j - 1])
                best = cw_min_size(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    const size_t shorter = cw_min_size(m, n), longer = cw_max_size(m, n);
    const bool shortened = shorter >= 3 && cost[shorter][shorter] == 0;
    return shortened || (cost[m][n] < shorter && 5 * cost[m][n] <= 2 * longer + 2) ? cost[m][n]
                                                                                   : SIZE_MAX;
}

int cw_nearest_name(const char *word, const char *const *names) {
    int nearest = -1;
    size_t least = SIZE_MAX;
    for (int i = 0; names && names[i]; i++) {
        const size_t cost = misspelling(word, names[i]);
        if (cost < least) {
            least = cost;
            nearest = i;
        }
    }
    return nearest;
}

void cw_error_append_names(cw_error *err, const char *const *names, const char *const *more_names) {
    const char *const *lists[] = {names, more_names};
    const char *separator = "";
    for (int l = 0; err && l < 2; l++)
        for (size_t i = 0; lists[l] && lists[l][i]; i++) {
            const bool last = !lists[l][i + 1] && (l == 1 || !more_names || !more_names[0]);
            const size_t used = strlen(err->message);
            snprintf(err->message + used, sizeof err->message - used, "%s%s",
                     last && *separator ? " or " : separator, lists[l][i]);
            separator = ", ";
        }
}

static const char *nearest_key(const char *key, const char *const *keys, const char *const *more) {
    const int first = cw_nearest_name(key, keys), second = more ? cw_nearest_name(key, more) : -1;
    if (second < 0)
        return first < 0 ? NULL : keys[first];
    const bool first_wins =
        first >= 0 && misspelling(key, keys[first]) <= misspelling(key, more[second]);
    return first_wins ? keys[first] : more[second];
}

static cw_status refuse_key(const cw_node *value, const char *const *keys, const char *const *more,
                            cw_error *err) {
    const char *key = value->key, *nearest = nearest_key(key, keys, more);
    if (strchr(key, ':') || strchr(key, '='))
        return cw_node_fail(
            value, err, "unknown key `%.60s`; write `key: value`, with a colon and a space", key);
    if (value->kind == CW_NODE_EMPTY && (strchr(key, ')') || (*key >= '0' && *key <= '9')))
        return cw_node_fail(value, err,
                            "`%.60s` was cut off by a comma; write decimals with a point, and put "
                            "a formula that holds a comma in quotes",
                            key);
    if (nearest)
        return cw_node_fail(value, err, "unknown key `%.60s`; did you mean `%s`?", key, nearest);
    cw_error_set(err, "unknown key `%.60s`; here a key may be ", key);
    cw_error_append_names(err, keys, more);
    cw_node_locate(value, err);
    return CW_ERR_INPUT;
}

cw_status cw_node_check_keys(const cw_node *map, const char *const *keys,
                             const char *const *more_keys, cw_error *err) {
    if (map && map->kind != CW_NODE_MAP) {
        cw_error_set(err, "%s must have the form {key: value}, where a key may be ", map->key);
        cw_error_append_names(err, keys, more_keys);
        cw_node_locate(map, err);
        return CW_ERR_INPUT;
    }
    for (size_t i = 0; map && i < map->count; i++)
        if (find_name(map->items[i].key, keys) < 0 && find_name(map->items[i].key, more_keys) < 0)
            return refuse_key(&map->items[i], keys, more_keys, err);
    return CW_OK;
}

cw_status cw_node_require(const cw_node *map, const char *key, const char *example,
                          const cw_node **value, cw_error *err) {
    if ((*value = cw_node_get(map, key)))
        return CW_OK;
    const char *const wanted[] = {key, NULL};
    for (size_t i = 0; cw_node_is_map(map) && i < map->count; i++)
        if (misspelling(map->items[i].key, key) <= 1)
            return refuse_key(&map->items[i], wanted, NULL, err);
    return cw_node_fail(map, err, "`%s` is missing; add it, as in `%s`", key, example);
}

cw_status cw_node_one_of(const cw_node *map, const char *const *keys, const cw_node **value,
                         int *index, cw_error *err) {
    *value = NULL;
    for (int i = 0; keys[i]; i++) {
        const cw_node *found = cw_node_get(map, keys[i]);
        if (found && *value)
            return cw_node_fail(found, err, "both `%s` and `%s` are given; keep one%s",
                                (*value)->key, keys[i],
                                found->line && (*value)->line ? "" : " (--set KEY= removes a key)");
        if (found) {
            *value = found;
            if (index)
                *index = i;
        }
    }
    return CW_OK;
}

cw_status cw_node_choice(const cw_node *node, const char *const *names, int *index, cw_error *err) {
    if (!node)
        return CW_OK;
    const char *word = cw_node_is_scalar(node) ? node->text : "";
    const int found = find_name(word, names), nearest = cw_nearest_name(word, names);
    if (found >= 0) {
        *index = found;
        return CW_OK;
    }
    if (nearest >= 0)
        return cw_node_fail(node, err, "unknown %s `%.60s`; did you mean `%s`?", node->key, word,
                            names[nearest]);
    if (*word)
        cw_error_set(err, "unknown %s `%.60s`; choose ", node->key, word);
    else
        cw_error_set(err, "%s must be one word: ", node->key);
    cw_error_append_names(err, names, NULL);
    cw_node_locate(node, err);
    return CW_ERR_INPUT;
}
