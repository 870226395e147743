#include "solver/field_point.h"

#include <float.h>

typedef struct {
    const cw_grid *grid;
    cw_place point;
    double ellipse, distance;
    size_t panel;
    cw_foot foot;
} search;

static void keep_closest(void *context, size_t index) {
    search *s = context;
    const cw_panel *panel = &s->grid->panels[index];
    if (cw_panel_ellipse(panel, s->point) >= s->ellipse)
        return;
    const cw_foot foot = cw_panel_closest(panel, s->point);
    if (cabs(foot.away) < s->distance) {
        s->distance = cabs(foot.away);
        s->panel = index;
        s->foot = foot;
    }
}

static void settle(const search *s, cw_field_point *point) {
    const cw_media *media = s->grid->media;
    const cw_panel *panel = &s->grid->panels[s->panel];
    const cw_equation *equation = cw_grid_equation(s->grid, s->panel);
    const cw_complex normal = -CW_I * s->foot.velocity / cabs(s->foot.velocity);
    const cw_placed_curve *curve = &media->layout->curves[panel->curve];
    const double rounding = 8 * DBL_EPSILON * (cabs(curve->low) + cabs(curve->high));
    if (media->regions[point->region].solid && s->distance < rounding + 1e-3 * panel->length) {
        const cw_complex beside = s->point.anchor + equation->sides[0].sign * rounding * normal;
        if (s->distance <= rounding ||
            cw_media_region_at(media, beside) == equation->sides[0].region)
            point->region = equation->sides[0].region;
    }
    const cw_side *side = cw_equation_side(equation, point->region);
    const double height = cw_dot(s->foot.away, normal), least = 16 * DBL_EPSILON * panel->length;
    /* Beyond a corner the side of one panel says nothing. */
    const bool beside_panel =
        fabs(s->foot.t) < 1 || fabs(height) > 0.99 * s->distance || s->distance <= least;
    if (!side || !beside_panel)
        return;
    const double sign = equation->open && height < 0 ? -1 : side->sign;
    if (sign * height < least) {
        point->place = cw_panel_place(panel, s->foot.t, NULL);
        point->place.shift += sign * least * normal;
        point->distance = least;
    }
}

cw_field_point cw_field_point_at(const cw_grid *grid, const cw_panel_tree *tree, double ellipse,
                                 cw_complex point) {
    search s = {.grid = grid, .point = {point, 0}, .ellipse = ellipse, .distance = INFINITY};
    cw_panel_tree_visit(tree, point, 0, keep_closest, &s);
    cw_field_point placed = {s.point, cw_media_region_at(grid->media, point), s.distance, 0};
    if (isfinite(s.distance)) {
        placed.spacing = grid->panels[s.panel].length / (double)grid->basis->order;
        settle(&s, &placed);
    }
    return placed;
}
