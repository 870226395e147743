/* A result as one picture sees it. The first failure is kept, after which every call returns NULL
 * or 0; arrays and text belong to the view and last until it is released. */
#ifndef CW_PLOT_VIEW_H
#define CW_PLOT_VIEW_H

#include "plot/figure.h"
#include "plot/pictures.h"

/* A unit with its SI prefix. */
typedef struct {
    double size;
    const char *name;
} cw_unit;

typedef struct {
    cw_store *store;
    cw_plot_options options;
    cw_status status;
    cw_error *err;
    /* The sweep, in the quantity that the config gave. */
    size_t step_count, step;
    const double *sweep; /* in the unit of sweep_axis */
    cw_axis sweep_axis;
    const char *sweep_unit;
    const char *step_name; /* such as "k = 5 m^{−1}" */
    size_t owned_count, owned_capacity;
    void **owned;
} cw_view;

typedef struct {
    const char *name;
    bool (*suits)(cw_store *store);
    cw_figure *(*draw)(cw_view *view); /* may be NULL once the view has failed */
    bool only_by_name;                 /* repeats part of another picture */
} cw_picture;

/* Up to one with no name; the first that suits a result is its main picture. */
const cw_picture *cw_scattering_pictures(void);
const cw_picture *cw_wire_pictures(void);

/* Reads the sweep, and chooses its middle step unless the options name another. */
void cw_view_read_sweep(cw_view *view);
void cw_view_release(cw_view *view);

/* False if this or anything before it failed. */
bool cw_view_check(cw_view *view, cw_status status);
static inline bool cw_view_ok(const cw_view *view) {
    return view->status == CW_OK;
}

void *cw_view_allocate(cw_view *view, size_t count, size_t size);
double *cw_view_numbers(cw_view *view, size_t count);
const char *cw_view_text(cw_view *view, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The length of one axis of a dataset; 0 if there is no such dataset or axis. */
size_t cw_axis_length(cw_store *store, const char *path, int axis);

/* Whole datasets, and their entries at the chosen step, with the shape checked. */
double *cw_view_real(cw_view *view, const char *path, cw_store_shape shape);
cw_complex *cw_view_complex(cw_view *view, const char *path, cw_store_shape shape);
double *cw_view_real_at_step(cw_view *view, const char *path, cw_store_shape shape);
cw_complex *cw_view_complex_at_step(cw_view *view, const char *path, cw_store_shape shape);

/* The sources to show, from `first` up to `end`: the chosen one, else all if there are at most
 * `most`, else the first. */
typedef struct {
    size_t first, end;
} cw_source_span;
cw_source_span cw_view_sources(cw_view *view, size_t count, size_t most);

/* `unit`, with a prefix if numbers up to `largest` need one. */
cw_unit cw_view_unit(cw_view *view, double largest, const char *unit);

/* New arrays of every `stride`th value times `factor`, and of `part` of each value. */
double *cw_view_scaled(cw_view *view, const double *values, size_t count, size_t stride,
                       double factor);
double *cw_view_parts(cw_view *view, const cw_complex *values, size_t count, size_t stride,
                      double (*part)(cw_complex));

/* A figure with the title, unless the options forbid it. */
cw_figure *cw_view_figure(const cw_view *view, size_t columns, const char *title);

/* Adds a trace in order of rising x, with markers if it has few points. With `round`, x is in
 * degrees, and a trace that goes all the way round is closed. */
void cw_view_trace(cw_view *view, cw_axes *axes, cw_trace trace, bool round);

/* The largest finite |value|, or 0. */
double cw_largest_size(const double *values, size_t count);

#endif
