/* Lines, markers and the legend that explains them. */
#include "base/numbers.h"
#include "plot/colour.h"
#include "plot/frame.h"

/* In points: cairo's coordinates overflow not far past the first, and no device shows the second.
 */
static const double far_outside = 1e6, invisible = 0.1;

/* Stroking is slower than linear in the length of a path that crosses itself. */
enum { LONGEST_PATH = 200, DENSE_TRACE = 2000 };

static const double legend_row = 12, legend_sample = 20, legend_gap = 12;

void cw_trace_ranges(const cw_axes *axes, cw_range *x, cw_range *y) {
    *x = *y = CW_EMPTY_RANGE;
    for (size_t t = 0; t < axes->trace_count; t++) {
        const cw_trace *trace = &axes->traces[t];
        for (size_t i = 0; i < trace->count; i++) {
            if (!isfinite(trace->x[i]) || (axes->options.x.log && trace->x[i] <= 0))
                continue;
            cw_range_include(x, trace->x[i]);
            if (!axes->options.y.log || trace->y[i] > 0)
                cw_range_include(y, trace->y[i]);
        }
    }
}

static double restrain(double coordinate) {
    return fmin(fmax(coordinate, -far_outside), far_outside);
}

/* False for a break in the trace. */
static bool place(const cw_frame *frame, const cw_trace *trace, size_t i, cw_complex *point) {
    if (i >= trace->count)
        return false;
    const cw_axes_kind kind = frame->axes->options.kind;
    double x = trace->x[i], y = trace->y[i];
    if (kind == CW_AXES_CARTESIAN) {
        x = cw_scale_fraction(&frame->x, x);
        y = cw_scale_fraction(&frame->y, y);
    } else {
        if (kind != CW_AXES_SMITH) {
            const double angle = (kind == CW_AXES_ZENITH ? 90 - x : x) * M_PI / 180;
            const double fraction = cw_scale_fraction(&frame->y, y);
            const double distance = fraction < 0 ? 0 : fraction;
            x = distance * cos(angle);
            y = distance * sin(angle);
        }
        x = (1 + x) / 2;
        y = (1 + y) / 2;
    }
    *point = CMPLX(restrain(x * frame->width), restrain((1 - y) * frame->height));
    return isfinite(x) && isfinite(y);
}

static void choose_pen(cairo_t *cr, const cw_trace *trace) {
    static const double dashes[] = {4.5, 3}, dots[] = {0.1, 2.4};
    const cw_rgb colour = cw_palette_colour(trace->colour);
    cairo_set_source_rgb(cr, colour.red, colour.green, colour.blue);
    cairo_set_line_width(cr, trace->filled || trace->count > DENSE_TRACE ? 0.7 : 1.1);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    const bool broken = trace->line == CW_LINE_DASHED || trace->line == CW_LINE_DOTTED;
    cairo_set_dash(cr, trace->line == CW_LINE_DASHED ? dashes : dots, broken ? 2 : 0, 0);
}

static void finish_path(cairo_t *cr, const cw_trace *trace) {
    if (trace->filled) {
        const cw_rgb colour = cw_palette_colour(trace->colour);
        cairo_set_source_rgb(cr, 0.78 + 0.22 * colour.red, 0.78 + 0.22 * colour.green,
                             0.78 + 0.22 * colour.blue);
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
        cairo_fill_preserve(cr);
    }
    choose_pen(cr, trace);
    if (trace->line != CW_LINE_NONE)
        cairo_stroke(cr);
    cairo_new_path(cr);
}

static void draw_line(cairo_t *cr, const cw_frame *frame, const cw_trace *trace) {
    cw_complex point, next, pen = 0;
    bool joined = false;
    size_t length = 0;
    for (size_t i = 0; i < trace->count; i++) {
        if (!place(frame, trace, i, &point)) {
            joined = false;
            continue;
        }
        if (joined && cabs(point - pen) < invisible && place(frame, trace, i + 1, &next))
            continue;
        (joined ? cairo_line_to : cairo_move_to)(cr, creal(point), cimag(point));
        if (++length % LONGEST_PATH == 0 && !trace->filled && trace->line == CW_LINE_SOLID) {
            finish_path(cr, trace);
            cairo_move_to(cr, creal(point), cimag(point));
        }
        pen = point;
        joined = true;
    }
    finish_path(cr, trace);
}

static void add_regular_polygon(cairo_t *cr, cw_complex centre, int corners, double size,
                                double turn) {
    for (int i = 0; i < corners; i++) {
        const cw_complex corner = centre + size * cexp(CW_I * 2 * M_PI * (turn + i) / corners);
        cairo_line_to(cr, creal(corner), cimag(corner));
    }
    cairo_close_path(cr);
}

static void draw_marker(cairo_t *cr, cw_marker marker, cw_complex at) {
    cairo_new_path(cr);
    if (marker == CW_MARKER_CROSS) {
        cw_add_segment(cr, creal(at) - 2, cimag(at) - 2, 4, 4);
        cw_add_segment(cr, creal(at) - 2, cimag(at) + 2, 4, -4);
        cairo_set_dash(cr, NULL, 0, 0);
        cairo_stroke(cr);
        return;
    }
    if (marker == CW_MARKER_SQUARE || marker == CW_MARKER_DIAMOND)
        add_regular_polygon(cr, at, 4, 2.8, marker == CW_MARKER_SQUARE ? 0.5 : 0);
    else if (marker == CW_MARKER_TRIANGLE)
        add_regular_polygon(cr, at, 3, 3, -0.75);
    else if (marker != CW_MARKER_NONE)
        cairo_arc(cr, creal(at), cimag(at), marker == CW_MARKER_DOT ? 1.2 : 2.2, 0, 2 * M_PI);
    cairo_fill(cr);
}

static void draw_markers(cairo_t *cr, const cw_frame *frame, const cw_trace *trace) {
    cw_complex point, other, last = INFINITY;
    choose_pen(cr, trace);
    for (size_t i = 0; i < trace->count; i++) {
        if (!place(frame, trace, i, &point) || cabs(point - last) < 3 * invisible)
            continue;
        if (trace->marker != CW_MARKER_NONE)
            draw_marker(cr, trace->marker, point);
        else if (!(i > 0 && place(frame, trace, i - 1, &other)) &&
                 !place(frame, trace, i + 1, &other))
            draw_marker(cr, CW_MARKER_CIRCLE, point);
        last = point;
    }
}

void cw_draw_traces(cairo_t *cr, const cw_frame *frame) {
    for (size_t t = 0; t < frame->axes->trace_count; t++) {
        draw_line(cr, frame, &frame->axes->traces[t]);
        draw_markers(cr, frame, &frame->axes->traces[t]);
    }
}

/* The legend stands under the panel, where it can hide no data. */
typedef struct {
    size_t rows, columns;
    double column_width;
} legend_grid;

static legend_grid lay_out_legend(cairo_t *cr, const cw_frame *frame) {
    size_t count = 0;
    double widest = 0;
    for (size_t t = 0; t < frame->axes->trace_count; t++) {
        count += frame->axes->traces[t].label != NULL;
        widest = fmax(widest, cw_label_width(cr, frame->axes->traces[t].label, CW_TICK_FONT));
    }
    if (count == 0)
        return (legend_grid){0};
    const double room = frame->width + 2 * fmin(frame->left, frame->right) + legend_gap;
    const double width = fmin(widest + legend_sample + 5 + legend_gap, room);
    const size_t fitting = (size_t)(room / width), rows = (count + fitting - 1) / fitting;
    return (legend_grid){rows, (count + rows - 1) / rows, width};
}

double cw_legend_height(cairo_t *cr, const cw_frame *frame) {
    const size_t rows = lay_out_legend(cr, frame).rows;
    return rows ? (double)rows * legend_row + 3 : 0;
}

static void draw_sample(cairo_t *cr, const cw_trace *trace, double x, double y) {
    cairo_save(cr);
    if (trace->filled)
        cairo_rectangle(cr, x, y - 3.5, legend_sample, 7);
    else
        cw_add_segment(cr, x, y, legend_sample, 0);
    finish_path(cr, trace);
    draw_marker(cr, trace->marker, CMPLX(x + legend_sample / 2, y));
    cairo_restore(cr);
}

void cw_draw_legend(cairo_t *cr, const cw_frame *frame) {
    const legend_grid grid = lay_out_legend(cr, frame);
    const double left = (frame->width + legend_gap - (double)grid.columns * grid.column_width) / 2;
    const cw_lettering style = {.size = CW_TICK_FONT,
                                .room = grid.column_width - legend_sample - 4 - legend_gap};
    size_t entry = 0;
    for (size_t t = 0; t < frame->axes->trace_count && grid.columns > 0; t++) {
        const cw_trace *trace = &frame->axes->traces[t];
        if (!trace->label)
            continue;
        const size_t row = entry / grid.columns, column = entry++ % grid.columns;
        const double x = left + (double)column * grid.column_width;
        const double y = frame->height + frame->bottom + 8 + (double)row * legend_row;
        draw_sample(cr, trace, x, y);
        cw_draw_label(cr, trace->label, x + legend_sample + 5, y, style);
    }
}
