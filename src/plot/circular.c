#include "plot/frame.h"

#include "base/number_text.h"

static const double radius = 95;

void cw_lay_out_circular(cw_frame *frame) {
    const cw_axes_options *options = &frame->axes->options;
    cw_range x, y;
    cw_trace_ranges(frame->axes, &x, &y);
    cw_scale_init(&frame->y, &options->y, cw_axis_range(&options->y, y, 0.02), 5);
    frame->width = frame->height = 2 * radius;
    frame->left = frame->right = 32;
    frame->top = 18;
    frame->bottom = 20 + (options->x.label || options->y.label ? 14 : 0);
}

static void add_circle(cairo_t *cr, double x, double y, double size) {
    cairo_new_sub_path(cr);
    cairo_arc(cr, x, y, size, 0, 2 * M_PI);
}

static void clip_to_disc(cairo_t *cr, double size) {
    add_circle(cr, radius, radius, size);
    cairo_clip(cr);
}

/* `angle` is counter-clockwise from the right. */
static void label_rim(cairo_t *cr, const char *text, double angle) {
    cw_draw_label(cr, text, radius + (radius + 5) * cos(angle), radius - (radius + 9) * sin(angle),
                  (cw_lettering){.size = CW_TICK_FONT, .along = (1 - cos(angle)) / 2});
}

/* On a pale patch, so that it can be read over the traces. */
static void label_inside(cairo_t *cr, const char *text, double x, double y) {
    const double size = CW_TICK_FONT - 1, width = cw_label_width(cr, text, size);
    cairo_rectangle(cr, x - width / 2 - 0.5, y - size / 2, width + 1, size);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.75);
    cairo_fill(cr);
    cw_draw_label(cr, text, x, y, (cw_lettering){.size = size, .along = 0.5});
}

static void draw_polar_grid(cairo_t *cr, const cw_frame *frame) {
    const bool zenith = frame->axes->options.kind == CW_AXES_ZENITH;
    for (int degrees = 0; degrees < 360; degrees += 30) {
        const double angle = (zenith ? 90 - degrees : degrees) * M_PI / 180;
        cw_add_segment(cr, radius, radius, radius * cos(angle), -radius * sin(angle));
        cw_stroke_grey(cr, 0.82, 0.4);
        char text[16];
        cw_format(text, sizeof text, "%d°", zenith && degrees > 180 ? 360 - degrees : degrees);
        label_rim(cr, text, angle);
    }
    for (size_t i = 0; i < frame->y.tick_count; i++)
        add_circle(cr, radius, radius,
                   radius * fmax(cw_scale_fraction(&frame->y, frame->y.ticks[i].value), 0));
    cw_stroke_grey(cr, 0.82, 0.4);
}

static void label_rings(cairo_t *cr, const cw_frame *frame) {
    const double angle = 105 * M_PI / 180;
    for (size_t i = 0; i < frame->y.tick_count; i++) {
        const cw_tick *tick = &frame->y.ticks[i];
        const double distance = radius * cw_scale_fraction(&frame->y, tick->value);
        if (tick->label[0] && distance > 4)
            label_inside(cr, tick->label, radius + distance * cos(angle),
                         radius - distance * sin(angle));
    }
}

/* Resistances and reactances, over the reference impedance. */
static const double smith_values[] = {0.2, 0.5, 1, 2, 5};
enum { SMITH_VALUE_COUNT = sizeof smith_values / sizeof *smith_values };

static void draw_smith_grid(cairo_t *cr) {
    cairo_save(cr);
    clip_to_disc(cr, radius);
    cw_add_segment(cr, 0, radius, 2 * radius, 0);
    for (int i = 0; i < SMITH_VALUE_COUNT; i++) {
        const double value = smith_values[i];
        add_circle(cr, radius * (1 + value / (1 + value)), radius, radius / (1 + value));
        add_circle(cr, 2 * radius, radius * (1 - 1 / value), radius / value);
        add_circle(cr, 2 * radius, radius * (1 + 1 / value), radius / value);
    }
    cw_stroke_grey(cr, 0.78, 0.4);
    cairo_restore(cr);
    label_rim(cr, "0", M_PI);
    label_rim(cr, "∞", 0);
    for (int i = 0; i < SMITH_VALUE_COUNT; i++) {
        const double value = smith_values[i];
        char text[16];
        cw_format(text, sizeof text, "%g", value);
        label_inside(cr, text, 2 * radius * value / (value + 1), radius + 5);
        for (int sign = -1; sign <= 1; sign += 2) {
            cw_format(text, sizeof text, "%sj%g", sign < 0 ? "−" : "+", value);
            label_rim(cr, text, sign * (M_PI - 2 * atan(value)));
        }
    }
}

void cw_draw_circular(cairo_t *cr, const cw_frame *frame) {
    const cw_axes_options *options = &frame->axes->options;
    if (options->kind == CW_AXES_SMITH)
        draw_smith_grid(cr);
    else
        draw_polar_grid(cr, frame);
    add_circle(cr, radius, radius, radius);
    cw_stroke_grey(cr, 0, 0.7);
    cairo_save(cr);
    clip_to_disc(cr, radius + 4);
    cw_draw_traces(cr, frame);
    cairo_restore(cr);
    if (options->kind != CW_AXES_SMITH)
        label_rings(cr, frame);
    cw_draw_label(cr, options->y.label ? options->y.label : options->x.label, radius,
                  2 * radius + 25, (cw_lettering){CW_LABEL_FONT, 0.5, 2 * radius + 56, false});
}
