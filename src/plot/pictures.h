/* The pictures of a result. */
#ifndef CW_PLOT_PICTURES_H
#define CW_PLOT_PICTURES_H

#include "io/outline.h"

/* Told the name of each file that has been written. */
typedef void (*cw_written_fn)(void *context, const char *path);

/* Every picture that suits the scattering or wire result in the file `result`, beside it:
 * kite.h5 gives kite-pattern.png and so on. `written` may be NULL. */
cw_status cw_plot_all(const char *result, cw_written_fn written, void *context, cw_error *err);

/* The bodies and their panels, as PNG, SVG or PDF. */
cw_status cw_plot_outline(const cw_outline *outline, const char *path, cw_error *err);

#endif
