/* Figures of one or more panels: curves, polar plots, Smith charts and maps, as PNG, SVG or PDF.
 *
 * Everything given is copied. Building a figure cannot fail: every call accepts a NULL figure or
 * axes, and a failed allocation is reported by cw_figure_save. Text is UTF-8, in which ^{...} is a
 * superscript and _{...} a subscript. */
#ifndef CW_PLOT_FIGURE_H
#define CW_PLOT_FIGURE_H

#include "base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct cw_figure cw_figure;
typedef struct cw_axes cw_axes;

typedef struct {
    const char *label;
    bool log;
    double low, high; /* if equal, the data decide */
    double step;      /* between the ticks of a linear axis; 0 to choose */
} cw_axis;

typedef enum {
    CW_AXES_CARTESIAN,
    CW_AXES_POLAR,  /* x is degrees counter-clockwise from the right, y the radial value */
    CW_AXES_ZENITH, /* polar, with degrees clockwise from the top */
    CW_AXES_SMITH   /* x + iy is a reflection coefficient */
} cw_axes_kind;

typedef struct {
    cw_axes_kind kind;
    const char *title;
    cw_axis x, y;
    bool equal_scale; /* a unit is as long in x as in y */
} cw_axes_options;

typedef enum { CW_LINE_SOLID, CW_LINE_DASHED, CW_LINE_DOTTED, CW_LINE_NONE } cw_line_style;

typedef enum {
    CW_MARKER_NONE,
    CW_MARKER_CIRCLE,
    CW_MARKER_SQUARE,
    CW_MARKER_TRIANGLE,
    CW_MARKER_DIAMOND,
    CW_MARKER_CROSS,
    CW_MARKER_DOT
} cw_marker;

/* Besides these, 1, 2, 3, ... are the colours of the palette, which repeats after eight. */
enum { CW_COLOUR_NEXT = 0, CW_COLOUR_BLACK = -1, CW_COLOUR_GREY = -2, CW_COLOUR_WHITE = -3 };

/* A value that is not finite, or not positive on a log axis, breaks the line. A point left alone
 * between breaks is drawn as a dot. */
typedef struct {
    size_t count;
    const double *x, *y;
    const char *label; /* for the legend; may be NULL */
    cw_line_style line;
    cw_marker marker;
    int colour;
    bool filled; /* the runs between breaks are loops, shaded by the even-odd rule */
} cw_trace;

/* Values at the nodes of a grid, drawn under the traces, with a colour bar. A cell whose
 * corners are all NaN is left blank. */
typedef struct {
    size_t x_count, y_count;
    const double *x, *y;  /* in any order and at any spacing */
    const double *values; /* y_count x x_count */
    cw_axis scale;        /* of the colour bar; linear */
    bool diverging;       /* two hues about zero, for signed values */
} cw_map;

/* Panels fill rows of `columns`. `title` may be NULL. */
cw_figure *cw_figure_create(size_t columns, const char *title);
cw_axes *cw_figure_add_axes(cw_figure *figure, const cw_axes_options *options);
void cw_axes_add_trace(cw_axes *axes, const cw_trace *trace);
void cw_axes_set_map(cw_axes *axes, const cw_map *map);

/* Of a PNG. 0 keeps the default, 216. */
void cw_figure_set_resolution(cw_figure *figure, double dots_per_inch);

/* CW_ERR_INPUT unless `path` ends in .png, .svg or .pdf. */
cw_status cw_figure_check_format(const char *path, cw_error *err);

/* The format follows from the extension. An earlier file survives a failure. */
cw_status cw_figure_save(const cw_figure *figure, const char *path, cw_error *err);
void cw_figure_free(cw_figure *figure);

#endif
