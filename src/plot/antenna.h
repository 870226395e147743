/* The pictures of a wire result. */
#ifndef CW_PLOT_ANTENNA_H
#define CW_PLOT_ANTENNA_H

#include "plot/view.h"
#include "wire/antenna.h"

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

/* The picture of cw_draw_wires for an antenna that has not been solved, as PNG, SVG or PDF. */
cw_status cw_plot_wires(const cw_antenna *antenna, const char *path, cw_error *err);

/* antenna.c: such as "wave from θ = 90°, φ = 0°". */
const char *cw_wave_name(cw_view *view, size_t wave);

#endif
