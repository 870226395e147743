/* The field on a grid as maps, and along a line or a list of points as curves. */
#include "plot/scattering.h"

#include <stdlib.h>

typedef struct {
    const char *path, *real_label, *size_label;
} field_kind;

/* The top of the colour scale. A few spikes, as beside a line source, do not set it. */
static double colour_limit(cw_view *view, const double *sizes, size_t count) {
    double *sorted = cw_view_numbers(view, count);
    size_t finite = 0;
    for (size_t i = 0; sorted && i < count; i++)
        if (isfinite(sizes[i]))
            sorted[finite++] = sizes[i];
    if (finite == 0)
        return 0;
    qsort(sorted, finite, sizeof *sorted, cw_compare_doubles);
    return fmin(sorted[finite - 1], 1.5 * sorted[finite - 1 - finite / 200]);
}

static void add_maps(cw_view *view, cw_figure *figure, const field_kind *kind, cw_map grid,
                     const cw_complex *field, cw_unit unit) {
    const size_t count = grid.x_count * grid.y_count;
    const double *real = cw_view_parts(view, field, count, 1, creal);
    const double *size = cw_view_parts(view, field, count, 1, cabs);
    const double limit = colour_limit(view, size, count);
    cw_outline outline;
    if (!cw_view_ok(view) ||
        !cw_view_check(view, cw_outline_read(view->store, &outline, view->err)))
        return;
    for (int panel = 0; panel < 2; panel++) {
        grid.diverging = panel == 0;
        grid.values = grid.diverging ? real : size;
        grid.scale = (cw_axis){grid.diverging ? kind->real_label : kind->size_label,
                               .low = grid.diverging ? -limit : 0, .high = limit};
        cw_axes *axes = cw_add_plane_axes(view, figure, unit);
        cw_axes_set_map(axes, &grid);
        cw_add_bodies_to_map(view, axes, &outline, unit);
    }
    cw_outline_release(&outline);
}

static void add_curves(cw_view *view, cw_figure *figure, const field_kind *kind, const char *label,
                       const double *x, const cw_complex *field, size_t count) {
    cw_axes *axes =
        cw_figure_add_axes(figure, &(cw_axes_options){.x.label = label, .y.label = "Field"});
    cw_view_trace(
        view, axes,
        (cw_trace){count, x, cw_view_parts(view, field, count, 1, cabs), .label = kind->size_label},
        false);
    cw_view_trace(view, axes,
                  (cw_trace){count, x, cw_view_parts(view, field, count, 1, creal),
                             kind->real_label, .line = CW_LINE_DASHED},
                  false);
}

static void add_grid(cw_view *view, cw_figure *figure, const field_kind *kind, size_t source) {
    const size_t nx = cw_axis_length(view->store, "/near_field/x", 0);
    const size_t ny = cw_axis_length(view->store, "/near_field/y", 0);
    const double *x = cw_view_real(view, "/near_field/x", CW_SHAPE(nx));
    const double *y = cw_view_real(view, "/near_field/y", CW_SHAPE(ny));
    const cw_complex *field = cw_view_complex_at_step(
        view, kind->path, CW_SHAPE(view->step_count, cw_source_count(view), ny, nx));
    if (!field)
        return;
    field += source * nx * ny;
    const cw_unit unit =
        cw_view_unit(view, fmax(cw_largest_size(x, nx), cw_largest_size(y, ny)), "m");
    const cw_map grid = {nx, ny, cw_view_scaled(view, x, nx, 1, 1 / unit.size),
                         .y = cw_view_scaled(view, y, ny, 1, 1 / unit.size)};
    if (nx > 1 && ny > 1) {
        add_maps(view, figure, kind, grid, field, unit);
        return;
    }
    const bool level = ny == 1;
    add_curves(view, figure, kind,
               cw_view_text(view, "%s (%s), at %s = %.6g %s", level ? "x" : "y", unit.name,
                            level ? "y" : "x", (level ? *y : *x) / unit.size, unit.name),
               level ? grid.x : grid.y, field, nx * ny);
}

static void add_points(cw_view *view, cw_figure *figure, const field_kind *kind, size_t source) {
    const size_t count = cw_axis_length(view->store, "/near_field/points", 0);
    const cw_complex *field = cw_view_complex_at_step(
        view, kind->path, CW_SHAPE(view->step_count, cw_source_count(view), count));
    double *numbers = cw_view_numbers(view, count);
    if (!field || !numbers)
        return;
    for (size_t i = 0; i < count; i++)
        numbers[i] = (double)(i + 1);
    add_curves(view, figure, kind, "Number of the point", numbers, field + source * count, count);
}

static cw_figure *draw_field(cw_view *view, const field_kind *kind) {
    const cw_source_span sources = cw_view_sources(view, cw_source_count(view), 1);
    cw_figure *figure = cw_view_figure(view, 2, cw_scattering_title(view, sources));
    (cw_store_has(view->store, "/near_field/x") ? add_grid : add_points)(view, figure, kind,
                                                                         sources.first);
    return figure;
}

cw_figure *cw_draw_total_field(cw_view *view) {
    return draw_field(view, &(field_kind){"/near_field/total", "Re u", "|u|"});
}

cw_figure *cw_draw_scattered_field(cw_view *view) {
    return draw_field(view, &(field_kind){"/near_field/scattered", "Re u_{s}", "|u_{s}|"});
}
