/* The pictures of a result. */
#ifndef CW_PLOT_PICTURES_H
#define CW_PLOT_PICTURES_H

#include "io/outline.h"
#include "io/selection.h"

enum { CW_LEAST_DPI = 30, CW_MOST_DPI = 1200 };

/* {0} gives the defaults. */
typedef struct {
    cw_selection selection;
    double range; /* decibels shown below the peak of a pattern */
    double dots_per_inch;
    bool untitled;
} cw_plot_options;

/* `name` is that of a picture, or NULL for the result's main one. */
cw_status cw_plot_picture(cw_store *store, const char *name, const cw_plot_options *options,
                          const char *path, cw_error *err);

/* Every picture that suits the result, beside it: kite.h5 gives kite-pattern.png and so on.
 * `written` may be NULL. */
cw_status cw_plot_every_picture(cw_store *store, const cw_plot_options *options,
                                const char *extension, cw_written_fn written, void *context,
                                cw_error *err);

/* The same for the result in a file, with the defaults and as PNG. */
cw_status cw_plot_all(const char *result, cw_written_fn written, void *context, cw_error *err);

/* The names of the pictures that can be drawn from the result. */
cw_status cw_list_pictures(cw_store *store, char list[CW_CHOICES_SIZE], cw_error *err);

/* The bodies and their panels, as PNG, SVG or PDF. */
cw_status cw_plot_outline(const cw_outline *outline, const char *path, cw_error *err);

#endif
