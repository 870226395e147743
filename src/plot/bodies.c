/* The bodies of a scene, alone or over a map. */
#include "plot/scale.h"
#include "plot/scattering.h"

#include <stdlib.h>

/* Dots for more panel ends than this would run together and hide the outline. */
enum { MOST_PANELS_MARKED = 2000, WALL_KINDS = 4 };

/* Neighbouring curves of one body that are all closed or all open. */
typedef struct {
    size_t first, end; /* points */
    size_t curve;
    double extent;
} body_part;

static bool same_part(const cw_outline *outline, size_t a, size_t b) {
    return outline->body[a] == outline->body[b] && outline->closed[a] == outline->closed[b];
}

static int compare_extents(const void *a, const void *b) {
    const double first = ((const body_part *)a)->extent, second = ((const body_part *)b)->extent;
    return (first < second) - (first > second);
}

/* The widest first, so that a core is drawn over its coating. */
static size_t find_parts(const cw_outline *outline, body_part *parts) {
    size_t count = 0;
    for (size_t i = 0; i < outline->point_count;) {
        body_part part = {.first = i, .curve = (size_t)outline->curve[i]};
        cw_range x = CW_EMPTY_RANGE;
        for (;
             i < outline->point_count && same_part(outline, part.curve, (size_t)outline->curve[i]);
             i++)
            cw_range_include(&x, creal(outline->points[i]));
        part.end = i;
        part.extent = outline->closed[part.curve] ? x.high - x.low : 0;
        parts[count++] = part;
    }
    qsort(parts, count, sizeof *parts, compare_extents);
    return count;
}

static void add_part(cw_view *view, cw_axes *axes, const cw_outline *outline, body_part part,
                     cw_unit unit, cw_trace trace) {
    const size_t room = 2 * (part.end - part.first);
    double *x = cw_view_numbers(view, room), *y = cw_view_numbers(view, room);
    if (!x || !y)
        return;
    for (size_t i = part.first; i < part.end; i++) {
        if (i > part.first && outline->curve[i] != outline->curve[i - 1])
            x[trace.count++] = NAN;
        x[trace.count] = creal(outline->points[i]) / unit.size;
        y[trace.count++] = cimag(outline->points[i]) / unit.size;
    }
    trace.x = x;
    trace.y = y;
    trace.filled &= outline->closed[part.curve] != 0;
    cw_axes_add_trace(axes, &trace);
}

static void add_bodies(cw_view *view, cw_axes *axes, const cw_outline *outline, cw_unit unit,
                       cw_trace styles[WALL_KINDS]) {
    body_part *parts = cw_view_allocate(view, outline->curve_count, sizeof *parts);
    if (!parts)
        return;
    const size_t count = find_parts(outline, parts);
    for (size_t i = 0; i < count; i++) {
        cw_trace *style = &styles[outline->wall[parts[i].curve]];
        add_part(view, axes, outline, parts[i], unit, *style);
        style->label = NULL;
    }
}

void cw_add_bodies_to_map(cw_view *view, cw_axes *axes, const cw_outline *outline, cw_unit unit) {
    const cw_trace solid = {.colour = CW_COLOUR_BLACK, .filled = true};
    add_bodies(view, axes, outline, unit,
               (cw_trace[WALL_KINDS]){solid, solid, solid, {.colour = CW_COLOUR_BLACK}});
}

cw_axes *cw_add_plane_axes(cw_view *view, cw_figure *figure, cw_unit unit) {
    return cw_figure_add_axes(figure,
                              &(cw_axes_options){.x.label = cw_view_text(view, "x (%s)", unit.name),
                                                 .y.label = cw_view_text(view, "y (%s)", unit.name),
                                                 .equal_scale = true});
}

static void add_panel_ends(cw_view *view, cw_axes *axes, const cw_outline *outline, cw_unit unit) {
    const size_t count = 2 * outline->panel_count;
    const double *ends = (const double *)outline->panel_ends;
    const cw_trace trace = {count,
                            cw_view_scaled(view, ends, count, 2, 1 / unit.size),
                            cw_view_scaled(view, ends + 1, count, 2, 1 / unit.size),
                            cw_view_text(view, "ends of %zu panels", outline->panel_count),
                            CW_LINE_NONE,
                            CW_MARKER_DOT,
                            .colour = CW_COLOUR_BLACK};
    if (cw_view_ok(view))
        cw_axes_add_trace(axes, &trace);
}

static cw_figure *draw_outline(cw_view *view, const cw_outline *outline) {
    const cw_unit unit = cw_view_unit(
        view, cw_largest_size((const double *)outline->points, 2 * outline->point_count), "m");
    const bool marked = outline->panel_count <= MOST_PANELS_MARKED;
    cw_figure *figure = cw_view_figure(
        view, 1,
        marked ? NULL : cw_view_text(view, "%zu panels, too many to mark", outline->panel_count));
    cw_axes *axes = cw_add_plane_axes(view, figure, unit);
    add_bodies(view, axes, outline, unit,
               (cw_trace[WALL_KINDS]){
                   [CW_WALL_SOFT] = {.label = "soft", .colour = 1, .filled = true},
                   [CW_WALL_HARD] = {.label = "hard", .colour = 2, .filled = true},
                   [CW_WALL_IMPEDANCE] = {.label = "impedance", .colour = 4, .filled = true},
                   [CW_WALL_PENETRABLE] = {.label = "penetrable", .colour = 3, .filled = true}});
    if (marked && outline->panel_count > 0)
        add_panel_ends(view, axes, outline, unit);
    return figure;
}

cw_figure *cw_draw_geometry(cw_view *view) {
    cw_outline outline;
    if (!cw_view_check(view, cw_outline_read(view->store, &outline, view->err)))
        return NULL;
    cw_figure *figure = draw_outline(view, &outline);
    cw_outline_release(&outline);
    return figure;
}

cw_status cw_plot_outline(const cw_outline *outline, const char *path, cw_error *err) {
    cw_view view = {.err = err};
    cw_figure *figure = draw_outline(&view, outline);
    const cw_status status = cw_view_ok(&view) ? cw_figure_save(figure, path, err) : view.status;
    cw_figure_free(figure);
    cw_view_release(&view);
    return status;
}
