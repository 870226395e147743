/* What a figure holds, between building and drawing. Every pointer is owned. */
#ifndef CW_PLOT_MODEL_H
#define CW_PLOT_MODEL_H

#include "plot/figure.h"

struct cw_axes {
    cw_figure *figure;
    cw_axes *next;
    cw_axes_options options;
    size_t trace_count, trace_capacity;
    cw_trace *traces; /* none has CW_COLOUR_NEXT */
    int last_colour;
    cw_map map; /* both axes rise; values is NULL if there is no map */
};

struct cw_figure {
    size_t columns, axes_count;
    const char *title;
    double dots_per_inch;
    cw_axes *first, *last;
    bool out_of_memory;
};

#endif
