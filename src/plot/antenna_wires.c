/* The wires of an antenna, and the current along them. */
#include "plot/antenna.h"

enum { MOST_WIRES_NAMED = 16, PALETTE_SIZE = 8 };

static double phase_degrees(cw_complex value) {
    return value == 0 ? NAN : carg(value) * 180 / M_PI;
}

typedef struct {
    size_t count;
    const double *wire, *position;
} wire_points;

/* A trace for each wire. A jump of more than `wrap` between neighbours is left open. */
static void add_wire_traces(cw_view *view, cw_axes *axes, const wire_points *points,
                            const double *values, double wrap, bool named) {
    double *x = cw_view_numbers(view, 2 * points->count);
    double *y = cw_view_numbers(view, 2 * points->count);
    const double last = points->wire[points->count - 1];
    named &= last > 1 && last <= MOST_WIRES_NAMED;
    for (size_t i = 0, number = 0; x && y && i < points->count; number++) {
        const size_t first = i;
        cw_trace trace = {.x = x,
                          .y = y,
                          .label = named ? cw_view_text(view, "wire %g", points->wire[i]) : NULL,
                          .line = number / PALETTE_SIZE % 2 ? CW_LINE_DASHED : CW_LINE_SOLID};
        do {
            if (i > first && fabs(values[i] - values[i - 1]) > wrap)
                y[trace.count++] = NAN;
            x[trace.count] = points->position[i];
            y[trace.count++] = values[i++];
        } while (i < points->count && points->wire[i] == points->wire[first]);
        cw_axes_add_trace(axes, &trace);
    }
}

static cw_figure *draw_current(cw_view *view, const cw_complex *current, size_t count,
                               const char *title) {
    const double *position = cw_view_real(view, "/current/position", CW_SHAPE(count));
    const double *size = cw_view_parts(view, current, count, 1, cabs);
    const double *phase = cw_view_parts(view, current, count, 1, phase_degrees);
    const double peak = cw_largest_size(size, count);
    const cw_unit length = cw_view_unit(view, cw_largest_size(position, count), "m");
    const cw_unit amperes = cw_view_unit(view, peak, "A");
    const wire_points points = {count, cw_view_real(view, "/current/wire", CW_SHAPE(count)),
                                cw_view_scaled(view, position, count, 1, 1 / length.size)};
    size = cw_view_scaled(view, size, count, 1, 1 / amperes.size);
    if (!size)
        return NULL;
    cw_axes_options options = {
        .x.label = cw_view_text(view, "Distance from the wire's centre (%s)", length.name),
        .y = {cw_view_text(view, "|I| (%s)", amperes.name), .high = 1.05 * peak / amperes.size}};
    cw_figure *figure = cw_view_figure(view, 2, title);
    add_wire_traces(view, cw_figure_add_axes(figure, &options), &points, size, INFINITY, true);
    options.y = (cw_axis){"Phase of I (°)", .low = -190, .high = 190, .step = 90};
    add_wire_traces(view, cw_figure_add_axes(figure, &options), &points, phase, 180, false);
    return figure;
}

cw_figure *cw_draw_driven_current(cw_view *view) {
    const size_t count = cw_axis_length(view->store, "/current/position", 0);
    const cw_complex *current =
        cw_view_complex_at_step(view, "/current/amplitude", CW_SHAPE(view->step_count, count));
    return current ? draw_current(view, current, count, view->step_name) : NULL;
}

cw_figure *cw_draw_induced_current(cw_view *view) {
    const size_t count = cw_axis_length(view->store, "/current/position", 0);
    const size_t waves = cw_axis_length(view->store, "/reception/theta", 0);
    size_t wave = cw_view_sources(view, waves, 1).first;
    const cw_complex *current = cw_view_complex_at_step(view, "/reception/current",
                                                        CW_SHAPE(view->step_count, waves, count));
    if (!current)
        return NULL;
    /* The first of several waves often comes end on, and induces nothing. */
    for (size_t i = 0, peak = 0; !view->options.selection.source && i < waves * count; i++)
        if (cw_abs2(current[i]) > cw_abs2(current[peak])) {
            peak = i;
            wave = i / count;
        }
    return draw_current(view, current + wave * count, count,
                        cw_view_text(view, "%s, %s", view->step_name, cw_wave_name(view, wave)));
}

typedef struct {
    size_t count;
    const double *start, *end; /* count x 3 */
    cw_unit unit;
    bool ground;
} wire_ends;

/* Seen along one coordinate axis. A wire seen end on is a dot. */
static void add_projection(cw_view *view, cw_figure *figure, const wire_ends *wires, size_t across,
                           size_t up) {
    static const char *const names[] = {"x", "y", "z"};
    const cw_axes_options options = {
        .x.label = cw_view_text(view, "%s (%s)", names[across], wires->unit.name),
        .y.label = cw_view_text(view, "%s (%s)", names[up], wires->unit.name),
        .equal_scale = true};
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    const double scale = 1 / wires->unit.size;
    double left = INFINITY, right = -INFINITY, top = 0;
    for (size_t w = 0; w < wires->count; w++) {
        const double *start = wires->start + 3 * w, *end = wires->end + 3 * w;
        const double x[] = {scale * start[across], scale * end[across]};
        const double y[] = {scale * start[up], scale * end[up]};
        const double seen = hypot(end[across] - start[across], end[up] - start[up]);
        const double hidden = fabs(end[3 - across - up] - start[3 - across - up]);
        cw_axes_add_trace(axes, &(cw_trace){seen > 1e-3 * hidden ? 2 : 1, x, .y = y});
        left = fmin(left, fmin(x[0], x[1]));
        right = fmax(right, fmax(x[0], x[1]));
        top = fmax(top, fmax(y[0], y[1]));
    }
    if (wires->ground && up == 2)
        cw_axes_add_trace(axes, &(cw_trace){2, (double[]){left - top / 4, right + top / 4},
                                            (double[]){0, 0}, "ground", CW_LINE_DASHED,
                                            .colour = CW_COLOUR_GREY});
}

static cw_figure *draw_projections(cw_view *view, wire_ends wires) {
    wires.unit = cw_view_unit(view,
                              fmax(cw_largest_size(wires.start, 3 * wires.count),
                                   cw_largest_size(wires.end, 3 * wires.count)),
                              "m");
    cw_figure *figure = cw_view_figure(view, 3, NULL);
    add_projection(view, figure, &wires, 0, 2);
    add_projection(view, figure, &wires, 1, 2);
    add_projection(view, figure, &wires, 0, 1);
    return figure;
}

cw_figure *cw_draw_wires(cw_view *view) {
    wire_ends wires = {.count = cw_axis_length(view->store, "/wire/start", 0)};
    wires.start = cw_view_real(view, "/wire/start", CW_SHAPE(wires.count, 3));
    wires.end = cw_view_real(view, "/wire/end", CW_SHAPE(wires.count, 3));
    const double *ground = cw_view_real(view, "/wire/ground", CW_SHAPE(1));
    if (!ground)
        return NULL;
    wires.ground = *ground != 0;
    return draw_projections(view, wires);
}

static cw_figure *draw_antenna(cw_view *view, const cw_antenna *antenna) {
    const size_t count = antenna->wires.count;
    double *start = cw_view_numbers(view, 3 * count), *end = cw_view_numbers(view, 3 * count);
    if (!start || !end)
        return NULL;
    for (size_t i = 0; i < 3 * count; i++) {
        start[i] = antenna->wires.items[i / 3].start[i % 3];
        end[i] = antenna->wires.items[i / 3].end[i % 3];
    }
    return draw_projections(view, (wire_ends){count, start, end, .ground = antenna->ground});
}

cw_status cw_plot_wires(const cw_antenna *antenna, const char *path, cw_error *err) {
    cw_view view = {.err = err};
    cw_figure *figure = draw_antenna(&view, antenna);
    const cw_status status = cw_view_ok(&view) ? cw_figure_save(figure, path, err) : view.status;
    cw_figure_free(figure);
    cw_view_release(&view);
    return status;
}
