#include "geometry/panel_tree.h"

#include "base/memory.h"

#include <float.h>
#include <stdint.h>

/* The tree is implicit: the middle entry of a range is its root, and bounds the whole range. */
typedef struct {
    cw_complex centre;
    double radius, key;
    double left, right, bottom, top;
    size_t panel;
} entry;

struct cw_panel_tree {
    size_t count;
    entry entries[];
};

static int by_key(const void *a, const void *b) {
    const double first = ((const entry *)a)->key, second = ((const entry *)b)->key;
    return (first > second) - (first < second);
}

static void arrange(entry *entries, size_t count) {
    if (count == 0)
        return;
    double left = INFINITY, right = -INFINITY, bottom = INFINITY, top = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        left = fmin(left, creal(entries[i].centre) - entries[i].radius);
        right = fmax(right, creal(entries[i].centre) + entries[i].radius);
        bottom = fmin(bottom, cimag(entries[i].centre) - entries[i].radius);
        top = fmax(top, cimag(entries[i].centre) + entries[i].radius);
    }
    const bool wide = right - left > top - bottom;
    for (size_t i = 0; i < count; i++)
        entries[i].key = wide ? creal(entries[i].centre) : cimag(entries[i].centre);
    qsort(entries, count, sizeof *entries, by_key);
    entry *root = &entries[count / 2];
    root->left = left;
    root->right = right;
    root->bottom = bottom;
    root->top = top;
    arrange(entries, count / 2);
    arrange(root + 1, count - count / 2 - 1);
}

cw_panel_tree *cw_panel_tree_create(const cw_panel *panels, size_t count, double ellipse) {
    cw_panel_tree *tree = cw_allocate(1, sizeof *tree + count * sizeof(entry));
    if (!tree)
        return NULL;
    tree->count = count;
    for (size_t i = 0; i < count; i++) {
        const cw_complex centre = cw_panel_middle(&panels[i]);
        const double radius = ellipse * panels[i].length / 2 + 4 * DBL_EPSILON * cabs(centre);
        tree->entries[i] = (entry){.centre = centre, .radius = radius, .panel = i};
    }
    arrange(tree->entries, count);
    return tree;
}

typedef struct {
    cw_complex centre;
    double radius;
    void (*visit)(void *context, size_t panel); /* may be NULL */
    void *context;
    size_t left; /* panels to find before the search stops */
} query;

static void search(const entry *entries, size_t count, query *q) {
    if (count == 0 || q->left == 0)
        return;
    const entry *root = &entries[count / 2];
    if (creal(q->centre) + q->radius < root->left || creal(q->centre) - q->radius > root->right ||
        cimag(q->centre) + q->radius < root->bottom || cimag(q->centre) - q->radius > root->top)
        return;
    const double reach = q->radius + root->radius;
    if (cw_abs2(q->centre - root->centre) <= reach * reach) {
        q->left--;
        if (q->visit)
            q->visit(q->context, root->panel);
    }
    search(entries, count / 2, q);
    search(root + 1, count - count / 2 - 1, q);
}

void cw_panel_tree_visit(const cw_panel_tree *tree, cw_complex centre, double radius,
                         void (*visit)(void *context, size_t panel), void *context) {
    search(tree->entries, tree->count, &(query){centre, radius, visit, context, SIZE_MAX});
}

bool cw_panel_tree_has_more(const cw_panel_tree *tree, cw_complex centre, double radius,
                            size_t most) {
    query q = {.centre = centre, .radius = radius, .left = most + 1};
    search(tree->entries, tree->count, &q);
    return q.left == 0;
}
