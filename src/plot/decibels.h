/* Panels of levels in decibels, such as patterns. */
#ifndef CW_PLOT_DECIBELS_H
#define CW_PLOT_DECIBELS_H

#include "plot/view.h"

/* Turns powers into decibels, in place. `values` may be NULL. */
double *cw_to_decibels(double *values, size_t count);

/* An axis that shows the levels, down to the view's range or to one that suits the kind of axes. */
cw_axis cw_level_axis(const cw_view *view, const char *label, const double *levels, size_t count,
                      cw_axes_kind kind);

/* An axis of degrees, with ticks on the usual angles. */
cw_axis cw_angle_axis(const char *label, const double *degrees, size_t count);

#endif
