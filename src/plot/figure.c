#include "plot/model.h"

#include "base/memory.h"

#include <string.h>

static void *copy_of(cw_figure *figure, const void *items, size_t count, size_t size) {
    void *copy = count ? cw_duplicate(items, count, size) : cw_allocate(1, size);
    figure->out_of_memory |= !copy;
    return copy;
}

static const char *copy_text(cw_figure *figure, const char *text) {
    return text && text[0] ? copy_of(figure, text, strlen(text) + 1, 1) : NULL;
}

static void release(const void *owned) {
    free((void *)owned);
}

cw_figure *cw_figure_create(size_t columns, const char *title) {
    cw_figure *figure = CW_NEW(cw_figure, 1);
    if (!figure)
        return NULL;
    figure->columns = columns ? columns : 1;
    figure->title = copy_text(figure, title);
    figure->dots_per_inch = 216;
    return figure;
}

void cw_figure_set_resolution(cw_figure *figure, double dots_per_inch) {
    if (figure && dots_per_inch > 0)
        figure->dots_per_inch = dots_per_inch;
}

cw_axes *cw_figure_add_axes(cw_figure *figure, const cw_axes_options *options) {
    if (!figure)
        return NULL;
    cw_axes *axes = copy_of(figure, &(cw_axes){.figure = figure}, 1, sizeof *axes);
    if (!axes)
        return NULL;
    axes->options = *options;
    axes->options.title = copy_text(figure, options->title);
    axes->options.x.label = copy_text(figure, options->x.label);
    axes->options.y.label = copy_text(figure, options->y.label);
    *(figure->last ? &figure->last->next : &figure->first) = axes;
    figure->last = axes;
    figure->axes_count++;
    return axes;
}

void cw_axes_add_trace(cw_axes *axes, const cw_trace *trace) {
    if (!axes)
        return;
    if (!CW_RESERVE(axes->traces, axes->trace_capacity, axes->trace_count + 1)) {
        axes->figure->out_of_memory = true;
        return;
    }
    cw_trace *copy = &axes->traces[axes->trace_count++];
    *copy = *trace;
    copy->x = copy_of(axes->figure, trace->x, trace->count, sizeof(double));
    copy->y = copy_of(axes->figure, trace->y, trace->count, sizeof(double));
    copy->label = copy_text(axes->figure, trace->label);
    if (trace->colour == CW_COLOUR_NEXT)
        copy->colour = ++axes->last_colour;
}

static int compare_places(const void *a, const void *b, void *coordinates) {
    const double *at = coordinates;
    const double first = at[*(const size_t *)a], second = at[*(const size_t *)b];
    return (first > second) - (first < second);
}

/* Fills `sorted`, and returns the place that each of its entries came from. */
static size_t *sort_coordinates(const double *coordinates, size_t count, double *sorted) {
    size_t *order = sorted ? CW_NEW(size_t, count) : NULL;
    if (!order)
        return NULL;
    for (size_t i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order, count, sizeof *order, compare_places, (void *)coordinates);
    for (size_t i = 0; i < count; i++)
        sorted[i] = coordinates[order[i]];
    return order;
}

static void release_map(cw_map *map) {
    release(map->x);
    release(map->y);
    release(map->values);
    release(map->scale.label);
    *map = (cw_map){0};
}

void cw_axes_set_map(cw_axes *axes, const cw_map *map) {
    if (!axes || map->x_count == 0 || map->y_count == 0)
        return;
    double *x = CW_NEW(double, map->x_count), *y = CW_NEW(double, map->y_count);
    double *values = CW_NEW(double, map->x_count * map->y_count);
    size_t *column = sort_coordinates(map->x, map->x_count, x);
    size_t *row = sort_coordinates(map->y, map->y_count, y);
    if (values && column && row)
        for (size_t j = 0; j < map->y_count; j++)
            for (size_t i = 0; i < map->x_count; i++)
                values[j * map->x_count + i] = map->values[row[j] * map->x_count + column[i]];
    else
        axes->figure->out_of_memory = true;
    free(column);
    free(row);
    release_map(&axes->map);
    axes->map = (cw_map){map->x_count, map->y_count, x, y, values, map->scale, map->diverging};
    axes->map.scale.label = copy_text(axes->figure, map->scale.label);
}

static void free_axes(cw_axes *axes) {
    for (size_t i = 0; i < axes->trace_count; i++) {
        release(axes->traces[i].x);
        release(axes->traces[i].y);
        release(axes->traces[i].label);
    }
    free(axes->traces);
    release_map(&axes->map);
    release(axes->options.title);
    release(axes->options.x.label);
    release(axes->options.y.label);
    free(axes);
}

void cw_figure_free(cw_figure *figure) {
    if (!figure)
        return;
    for (cw_axes *axes = figure->first, *next; axes; axes = next) {
        next = axes->next;
        free_axes(axes);
    }
    release(figure->title);
    free(figure);
}
