#include "plot/frame.h"

static const double box_width = 290, box_height = 180, least_side = 90;
static const double bar_gap = 10, bar_width = 10, tick_length = 3.5;

static double widest_label(cairo_t *cr, const cw_scale *scale) {
    double widest = 0;
    for (size_t i = 0; i < scale->tick_count; i++)
        widest = fmax(widest, cw_label_width(cr, scale->ticks[i].label, CW_TICK_FONT));
    return widest;
}

static cw_range stretch(cw_range range, double factor) {
    const double extra = (factor - 1) * (range.high - range.low) / 2;
    return (cw_range){range.low - extra, range.high + extra};
}

/* Shapes the box like the data, and widens a range where the box would be too thin. */
static void make_scales_equal(cw_frame *frame, cw_range *x, cw_range *y) {
    const double width = x->high - x->low, height = y->high - y->low;
    const double unit = fmin(box_width / width, 0.85 * box_width / height);
    frame->width = fmax(unit * width, least_side);
    frame->height = fmax(unit * height, least_side);
    *x = stretch(*x, frame->width / (unit * width));
    *y = stretch(*y, frame->height / (unit * height));
}

static void find_ranges(const cw_axes *axes, cw_range *x, cw_range *y) {
    const cw_map *map = &axes->map;
    double x_margin = 0.03, y_margin = 0.05;
    cw_trace_ranges(axes, x, y);
    if (map->values) {
        *x = (cw_range){map->x[0], map->x[map->x_count - 1]};
        *y = (cw_range){map->y[0], map->y[map->y_count - 1]};
        x_margin = y_margin = 0;
    } else if (axes->options.equal_scale && x->low <= x->high) {
        const double margin = 0.06 * fmax(x->high - x->low, y->high - y->low);
        *x = (cw_range){x->low - margin, x->high + margin};
        *y = (cw_range){y->low - margin, y->high + margin};
        x_margin = y_margin = 0;
    }
    *x = cw_axis_range(&axes->options.x, *x, x_margin);
    *y = cw_axis_range(&axes->options.y, *y, y_margin);
}

static void lay_out_colour_bar(cairo_t *cr, cw_frame *frame) {
    const cw_map *map = &frame->axes->map;
    cw_range values = CW_EMPTY_RANGE;
    for (size_t i = 0; i < map->x_count * map->y_count; i++) {
        cw_range_include(&values, map->values[i]);
        if (map->diverging)
            cw_range_include(&values, -map->values[i]);
    }
    cw_scale_init(&frame->colour, &map->scale, cw_axis_range(&map->scale, values, 0),
                  (int)(frame->height / 22));
    frame->right = bar_gap + bar_width + widest_label(cr, &frame->colour) + 26;
}

static double labelled_count(const cw_scale *scale) {
    double count = 0;
    for (size_t i = 0; i < scale->tick_count; i++)
        count += scale->ticks[i].label[0] != '\0';
    return count;
}

void cw_lay_out_cartesian(cairo_t *cr, cw_frame *frame) {
    const cw_axes_options *options = &frame->axes->options;
    cw_range x, y;
    find_ranges(frame->axes, &x, &y);
    frame->width = box_width;
    frame->height = box_height;
    if (options->equal_scale)
        make_scales_equal(frame, &x, &y);
    cw_scale_init(&frame->y, &options->y, y, (int)(frame->height / 22));
    for (int intervals = (int)fmax(frame->width / 30, 4); intervals >= 2; intervals--) {
        cw_scale_init(&frame->x, &options->x, x, intervals);
        if ((labelled_count(&frame->x) - 0.5) * (widest_label(cr, &frame->x) + 8) <= frame->width)
            break;
    }
    const double overhang = widest_label(cr, &frame->x) / 2 + 4;
    frame->left = fmax(widest_label(cr, &frame->y) + 24, overhang);
    frame->right = overhang;
    frame->top = 6;
    frame->bottom = 33;
    if (frame->axes->map.values)
        lay_out_colour_bar(cr, frame);
}

static double x_of(const cw_frame *frame, const cw_tick *tick) {
    return frame->width * cw_scale_fraction(&frame->x, tick->value);
}

static double y_of(const cw_frame *frame, const cw_scale *scale, const cw_tick *tick) {
    return frame->height * (1 - cw_scale_fraction(scale, tick->value));
}

static void draw_grid(cairo_t *cr, const cw_frame *frame) {
    for (size_t i = 0; i < frame->x.tick_count; i++)
        if (frame->x.ticks[i].label[0])
            cw_add_segment(cr, x_of(frame, &frame->x.ticks[i]), 0, 0, frame->height);
    for (size_t i = 0; i < frame->y.tick_count; i++)
        if (frame->y.ticks[i].label[0])
            cw_add_segment(cr, 0, y_of(frame, &frame->y, &frame->y.ticks[i]), frame->width, 0);
    cw_stroke_grey(cr, 0.88, 0.4);
}

static double length_of(const cw_tick *tick) {
    return tick->label[0] ? tick_length : tick_length / 2;
}

static void draw_horizontal_axis(cairo_t *cr, const cw_frame *frame) {
    for (size_t i = 0; i < frame->x.tick_count; i++) {
        const cw_tick *tick = &frame->x.ticks[i];
        cw_add_segment(cr, x_of(frame, tick), frame->height, 0, length_of(tick));
        cw_stroke_grey(cr, 0, 0.6);
        cw_draw_label(cr, tick->label, x_of(frame, tick), frame->height + 11,
                      (cw_lettering){.size = CW_TICK_FONT, .along = 0.5});
    }
    cw_draw_label(cr, frame->axes->options.x.label, frame->width / 2, frame->height + 25,
                  (cw_lettering){CW_LABEL_FONT, 0.5, frame->width + 20, false});
}

/* `side` is -1 for ticks to the left of `x`, and 1 for ticks to the right. */
static void draw_vertical_axis(cairo_t *cr, const cw_frame *frame, const cw_scale *scale,
                               const char *label, double x, double side) {
    for (size_t i = 0; i < scale->tick_count; i++) {
        const cw_tick *tick = &scale->ticks[i];
        cw_add_segment(cr, x, y_of(frame, scale, tick), side * length_of(tick), 0);
        cw_stroke_grey(cr, 0, 0.6);
        cw_draw_label(cr, tick->label, x + side * 6, y_of(frame, scale, tick),
                      (cw_lettering){.size = CW_TICK_FONT, .along = side < 0 ? 1 : 0});
    }
    cw_draw_label(cr, label, x + side * (widest_label(cr, scale) + 16), frame->height / 2,
                  (cw_lettering){CW_LABEL_FONT, 0.5, frame->height + 10, true});
}

static bool draw_colour_bar(cairo_t *cr, const cw_frame *frame) {
    const double x = frame->width + bar_gap;
    if (!cw_draw_colour_ramp(cr, frame, x, bar_width))
        return false;
    cairo_rectangle(cr, x, 0, bar_width, frame->height);
    cw_stroke_grey(cr, 0, 0.6);
    draw_vertical_axis(cr, frame, &frame->colour, frame->axes->map.scale.label, x + bar_width, 1);
    return true;
}

bool cw_draw_cartesian(cairo_t *cr, const cw_frame *frame) {
    if (!frame->axes->map.values)
        draw_grid(cr, frame);
    else if (!cw_draw_map(cr, frame) || !draw_colour_bar(cr, frame))
        return false;
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, frame->width, frame->height);
    cairo_clip(cr);
    cw_draw_traces(cr, frame);
    cairo_restore(cr);
    cairo_rectangle(cr, 0, 0, frame->width, frame->height);
    cw_stroke_grey(cr, 0, 0.7);
    draw_horizontal_axis(cr, frame);
    draw_vertical_axis(cr, frame, &frame->y, frame->axes->options.y.label, 0, -1);
    return true;
}
