/* Patterns, backscatter and cross sections. */
#include "plot/decibels.h"
#include "plot/scattering.h"

enum { MOST_SOURCES = 4, FEW_ANGLES = 4 };

/* Levels over the same angles, one row for each trace. */
typedef struct {
    const char *angle_label, *level_label;
    size_t angle_count, row_count;
    const double *angles, *levels;
    const char *names[MOST_SOURCES];
} pattern;

/* Widths that are all zero have no level: they are left undrawn, and the title says why. */
static const char *to_levels(cw_view *view, double *widths, size_t count, const char *title) {
    if (!widths || cw_largest_size(widths, count) > 0) {
        cw_to_decibels(widths, count);
        return title;
    }
    for (size_t i = 0; i < count; i++)
        widths[i] = NAN;
    return title ? cw_view_text(view, "%s: the width is zero", title) : "The width is zero";
}

static void add_pattern(cw_view *view, cw_figure *figure, const pattern *p, cw_axes_kind kind) {
    if (!cw_view_ok(view))
        return;
    const size_t count = p->angle_count;
    const cw_axes_options options = {
        kind, .x = cw_angle_axis(p->angle_label, p->angles, count),
        .y = cw_level_axis(view, p->level_label, p->levels, p->row_count * count, kind)};
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    for (size_t row = 0; row < p->row_count; row++)
        cw_view_trace(view, axes,
                      (cw_trace){count, p->angles, p->levels + row * count, .label = p->names[row]},
                      true);
}

static cw_figure *draw_panels(cw_view *view, const pattern *p, const char *title, bool polar,
                              bool cartesian) {
    cw_figure *figure = cw_view_figure(view, 2, title);
    if (polar)
        add_pattern(view, figure, p, CW_AXES_POLAR);
    if (cartesian)
        add_pattern(view, figure, p, CW_AXES_CARTESIAN);
    return figure;
}

/* A sweep at a few fixed angles is best seen against the sweep. */
static bool shows_as_spectrum(const cw_view *view, size_t angle_count) {
    return angle_count <= FEW_ANGLES && view->step_count > angle_count &&
           !view->options.selection.quantity;
}

/* The width at angle a and step f is widths[f * stride + a]. */
static cw_figure *draw_spectrum(cw_view *view, const pattern *p, const double *widths,
                                size_t stride, const char *title) {
    const size_t steps = view->step_count;
    double *levels = cw_view_numbers(view, steps * p->angle_count);
    if (!levels)
        return NULL;
    for (size_t a = 0; a < p->angle_count; a++)
        for (size_t f = 0; f < steps; f++)
            levels[a * steps + f] = widths[f * stride + a];
    title = to_levels(view, levels, steps * p->angle_count, title);
    const cw_axis level =
        cw_level_axis(view, p->level_label, levels, steps * p->angle_count, CW_AXES_CARTESIAN);
    cw_figure *figure = cw_view_figure(view, 1, title);
    cw_axes *axes = cw_figure_add_axes(figure, &(cw_axes_options){.x = view->sweep_axis, level});
    for (size_t a = 0; a < p->angle_count; a++)
        cw_view_trace(view, axes,
                      (cw_trace){steps, view->sweep, levels + a * steps,
                                 .label = cw_view_text(view, "%.6g°", p->angles[a])},
                      false);
    return figure;
}

static cw_figure *draw_far_field(cw_view *view, bool polar, bool cartesian) {
    const size_t count = cw_axis_length(view->store, "/far_field/angle", 0);
    const cw_store_shape shape = CW_SHAPE(view->step_count, cw_source_count(view), count);
    const bool spectrum = polar && cartesian && shows_as_spectrum(view, count);
    const cw_source_span sources =
        cw_view_sources(view, shape.size[1], spectrum ? 1 : MOST_SOURCES);
    pattern p = {"Angle of observation (°)", "Scattering width (dB re 1 m)", count,
                 sources.end - sources.first,
                 .angles = cw_view_real(view, "/far_field/angle", CW_SHAPE(count))};
    double *widths =
        (spectrum ? cw_view_real : cw_view_real_at_step)(view, "/far_field/width", shape);
    if (!widths)
        return NULL;
    widths += sources.first * count;
    if (spectrum)
        return draw_spectrum(view, &p, widths, shape.size[1] * count,
                             cw_source_name(view, sources.first));
    const char *title =
        to_levels(view, widths, p.row_count * count, cw_scattering_title(view, sources));
    p.levels = widths;
    for (size_t row = 0; p.row_count > 1 && row < p.row_count; row++)
        p.names[row] = cw_source_name(view, sources.first + row);
    return draw_panels(view, &p, title, polar, cartesian);
}

cw_figure *cw_draw_pattern(cw_view *view) {
    return draw_far_field(view, true, true);
}

cw_figure *cw_draw_polar_pattern(cw_view *view) {
    return draw_far_field(view, true, false);
}

cw_figure *cw_draw_cartesian_pattern(cw_view *view) {
    return draw_far_field(view, false, true);
}

cw_figure *cw_draw_monostatic(cw_view *view) {
    const size_t count = cw_axis_length(view->store, "/monostatic/angle", 0);
    const cw_store_shape shape = CW_SHAPE(view->step_count, count);
    pattern p = {"Direction of travel of the incident wave (°)", "Monostatic width (dB re 1 m)",
                 count, 1, .angles = cw_view_real(view, "/monostatic/angle", CW_SHAPE(count))};
    if (shows_as_spectrum(view, count))
        return draw_spectrum(view, &p, cw_view_real(view, "/monostatic/width", shape), count, NULL);
    double *widths = cw_view_real_at_step(view, "/monostatic/width", shape);
    const char *title = to_levels(view, widths, count, view->step_name);
    p.levels = widths;
    return draw_panels(view, &p, title, true, true);
}

/* Entries first, first + stride, ... of each cross section, against `x`. */
static cw_figure *draw_sections(cw_view *view, const char *title, cw_axis axis, const double *x,
                                size_t count, size_t first, size_t stride) {
    static const struct {
        const char *name;
        cw_line_style line;
    } sections[] = {{"extinction", CW_LINE_SOLID},
                    {"scattering", CW_LINE_DASHED},
                    {"absorption", CW_LINE_DOTTED}};
    const cw_store_shape shape = CW_SHAPE(view->step_count, cw_source_count(view));
    const double *values[3];
    for (int i = 0; i < 3; i++) {
        const double *all =
            cw_view_real(view, cw_view_text(view, "/cross_section/%s", sections[i].name), shape);
        if (!all)
            return NULL;
        values[i] = cw_view_scaled(view, all + first, count, stride, 1);
    }
    const cw_unit unit = cw_view_unit(view, cw_largest_size(values[0], count), "m");
    cw_figure *figure = cw_view_figure(view, 1, title);
    cw_axes *axes = cw_figure_add_axes(
        figure, &(cw_axes_options){.x = axis,
                                   .y.label = cw_view_text(view, "Cross section (%s)", unit.name)});
    for (int i = 0; i < 3; i++)
        cw_view_trace(view, axes,
                      (cw_trace){count, x, cw_view_scaled(view, values[i], count, 1, 1 / unit.size),
                                 sections[i].name, .line = sections[i].line},
                      false);
    return figure;
}

cw_figure *cw_draw_cross_sections(cw_view *view) {
    const size_t count = cw_source_count(view);
    const double *kinds = cw_view_real(view, "/source/kind", CW_SHAPE(count));
    double *directions = cw_view_real(view, "/source/direction", CW_SHAPE(count));
    size_t source = cw_view_sources(view, count, 1).first;
    if (!cw_view_ok(view))
        return NULL;
    if (view->step_count == 1 || (count > 1 && view->options.selection.quantity)) {
        return draw_sections(
            view, view->step_name,
            cw_angle_axis("Direction of travel of the incident wave (°)", directions, count),
            directions, count, view->step * count, 1);
    }
    while (!view->options.selection.source && source + 1 < count && kinds[source] != CW_WAVE_PLANE)
        source++;
    return draw_sections(view, cw_source_name(view, source), view->sweep_axis, view->sweep,
                         view->step_count, source, count);
}
