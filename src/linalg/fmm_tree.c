#include "linalg/fmm_tree.h"

#include "base/memory.h"

#include <float.h>
#include <string.h>

bool cw_fmm_tree_start(cw_fmm_tree *tree, cw_fmm_points points, cw_complex centre, double width) {
    *tree = (cw_fmm_tree){.count = points.count, .width = width, .positions = points.positions};
    tree->original = CW_NEW(size_t, points.count);
    tree->spare = CW_NEW(size_t, points.count);
    if (!tree->original || !tree->spare || !CW_RESERVE(tree->boxes, tree->box_capacity, 1))
        return false;
    for (size_t i = 0; i < points.count; i++)
        tree->original[i] = i;
    tree->boxes[tree->box_count++] = (cw_fmm_box){.centre = centre, .count = points.count};
    return true;
}

/* Stable, so that neighbours along a curve stay neighbours in a vector register. */
static void sort_into_quadrants(cw_fmm_tree *tree, const cw_fmm_box *box, size_t counts[4]) {
    size_t *points = tree->original + box->first;
    for (size_t i = 0; i < box->count; i++)
        counts[cw_fmm_quadrant(tree->positions[points[i]], box->centre)]++;
    size_t next[4] = {0, counts[0], counts[0] + counts[1], box->count - counts[3]};
    for (size_t i = 0; i < box->count; i++)
        tree->spare[next[cw_fmm_quadrant(tree->positions[points[i]], box->centre)]++] = points[i];
    memcpy(points, tree->spare, box->count * sizeof *points);
}

bool cw_fmm_tree_split(cw_fmm_tree *tree, size_t index) {
    if (tree->boxes[index].children > 0)
        return true;
    if (!CW_RESERVE(tree->boxes, tree->box_capacity, tree->box_count + 4))
        return false;
    cw_fmm_box *box = &tree->boxes[index];
    const double width = ldexp(tree->width, -box->level);
    /* Translations take the centres to be exact. */
    if (box->level + 1 == CW_FMM_LEVELS || width < 8 * DBL_EPSILON * cabs(box->centre))
        return true;

    size_t counts[4] = {0}, first = box->first;
    sort_into_quadrants(tree, box, counts);
    box->first_child = tree->box_count;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        if (counts[quadrant] == 0)
            continue;
        tree->boxes[tree->box_count++] =
            (cw_fmm_box){.centre = box->centre + width * cw_fmm_quadrant_offset(quadrant),
                         .first = first,
                         .count = counts[quadrant],
                         .parent = index,
                         .level = box->level + 1};
        box->children++;
        first += counts[quadrant];
    }
    return true;
}

static bool copy_points(cw_fmm_tree *tree, cw_fmm_points points) {
    const size_t padded = tree->count + CW_FMM_PADDING;
    tree->x = CW_NEW(double, 4 * padded);
    if (!tree->x)
        return false;
    tree->y = tree->x + padded;
    tree->normal_x = tree->y + padded;
    tree->normal_y = tree->normal_x + padded;
    for (size_t i = 0; i < tree->count; i++) {
        const cw_complex normal = points.normals ? points.normals[tree->original[i]] : 0;
        tree->x[i] = creal(points.positions[tree->original[i]]);
        tree->y[i] = cimag(points.positions[tree->original[i]]);
        tree->normal_x[i] = creal(normal);
        tree->normal_y[i] = cimag(normal);
    }
    return true;
}

static bool list_by_level(cw_fmm_tree *tree) {
    size_t counts[CW_FMM_LEVELS] = {0};
    for (size_t b = 0; b < tree->box_count; b++)
        if (tree->boxes[b].expanded)
            tree->boxes[b].slot = counts[tree->boxes[b].level]++;
    for (int level = 0; level < CW_FMM_LEVELS; level++)
        tree->level_start[level + 1] = tree->level_start[level] + counts[level];
    tree->by_level = CW_NEW(size_t, tree->level_start[CW_FMM_LEVELS]);
    if (!tree->by_level)
        return false;
    for (size_t b = 0; b < tree->box_count; b++)
        if (tree->boxes[b].expanded)
            tree->by_level[tree->level_start[tree->boxes[b].level] + tree->boxes[b].slot] = b;
    return true;
}

bool cw_fmm_tree_finish(cw_fmm_tree *tree, cw_fmm_points points) {
    free(tree->spare);
    tree->spare = NULL;
    tree->positions = NULL;
    return copy_points(tree, points) && list_by_level(tree);
}

void cw_fmm_tree_release(cw_fmm_tree *tree) {
    free(tree->original);
    free(tree->x);
    free(tree->boxes);
    free(tree->by_level);
    free(tree->expansions);
    free(tree->spare);
}
