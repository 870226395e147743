/* Finding the panels near a point without looking at all of them. */
#ifndef CW_GEOMETRY_PANEL_TREE_H
#define CW_GEOMETRY_PANEL_TREE_H

#include "geometry/panel.h"

typedef struct cw_panel_tree cw_panel_tree;

/* Each panel reaches as far as the given cw_panel_ellipse() value. NULL if memory runs out;
 * released with free(). */
cw_panel_tree *cw_panel_tree_create(const cw_panel *panels, size_t count, double ellipse);

/* Calls `visit` for every panel whose reach meets the disc, and perhaps for a few more. */
void cw_panel_tree_visit(const cw_panel_tree *tree, cw_complex centre, double radius,
                         void (*visit)(void *context, size_t panel), void *context);

/* Whether a visit would find more than `most` panels. It looks no further than that. */
bool cw_panel_tree_has_more(const cw_panel_tree *tree, cw_complex centre, double radius,
                            size_t most);

#endif
