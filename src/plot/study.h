/* The picture of a quadrature study. */
#ifndef CW_PLOT_STUDY_H
#define CW_PLOT_STUDY_H

#include "quadrature/study.h"

/* Error against kernel evaluations, as PNG, SVG or PDF. */
cw_status cw_plot_study(const cw_study *study, const char *title, const char *path, cw_error *err);

#endif
