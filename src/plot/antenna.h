/* The pictures of a wire result. */
#ifndef CW_PLOT_ANTENNA_H
#define CW_PLOT_ANTENNA_H

#include "plot/view.h"

/* antenna_sweeps.c */
cw_figure *cw_draw_impedance(cw_view *view);
cw_figure *cw_draw_smith_chart(cw_view *view);
cw_figure *cw_draw_gain(cw_view *view);
cw_figure *cw_draw_radar_cross_section(cw_view *view);

/* antenna_pattern.c */
cw_figure *cw_draw_antenna_pattern(cw_view *view);

/* antenna_wires.c */
cw_figure *cw_draw_driven_current(cw_view *view);
cw_figure *cw_draw_induced_current(cw_view *view);
cw_figure *cw_draw_wires(cw_view *view);

/* antenna.c: such as "wave from θ = 90°, φ = 0°". */
const char *cw_wave_name(cw_view *view, size_t wave);

#endif
