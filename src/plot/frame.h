/* One panel, laid out for drawing. Lengths are in points, from the top left corner of the box that
 * holds the data, with y downwards. */
#ifndef CW_PLOT_FRAME_H
#define CW_PLOT_FRAME_H

#include "plot/lettering.h"
#include "plot/model.h"
#include "plot/scale.h"

typedef struct {
    const cw_axes *axes;
    cw_scale x, y, colour;
    double width, height;
    double left, right, top, bottom; /* room for ticks and labels round the box */
} cw_frame;

/* cartesian.c */
void cw_lay_out_cartesian(cairo_t *cr, cw_frame *frame);
bool cw_draw_cartesian(cairo_t *cr, const cw_frame *frame); /* false if memory ran out */

/* circular.c: polar plots and Smith charts */
void cw_lay_out_circular(cw_frame *frame);
void cw_draw_circular(cairo_t *cr, const cw_frame *frame);

/* raster.c; false if memory ran out */
bool cw_draw_map(cairo_t *cr, const cw_frame *frame);
bool cw_draw_colour_ramp(cairo_t *cr, const cw_frame *frame, double x, double width);

/* traces.c */
void cw_trace_ranges(const cw_axes *axes, cw_range *x, cw_range *y);
void cw_draw_traces(cairo_t *cr, const cw_frame *frame);
double cw_legend_height(cairo_t *cr, const cw_frame *frame);
void cw_draw_legend(cairo_t *cr, const cw_frame *frame);

/* Strokes the current path in a grey from 0, black, to 1, white. */
static inline void cw_stroke_grey(cairo_t *cr, double level, double width) {
    cairo_set_source_rgb(cr, level, level, level);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static inline void cw_add_segment(cairo_t *cr, double x, double y, double dx, double dy) {
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, dx, dy);
}

#endif
