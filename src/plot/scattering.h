/* The pictures of a scattering result, and what they share. */
#ifndef CW_PLOT_SCATTERING_H
#define CW_PLOT_SCATTERING_H

#include "plot/view.h"

/* scattering.c */
size_t cw_source_count(cw_view *view);

/* Such as "plane wave towards 30°". */
const char *cw_source_name(cw_view *view, size_t source);

/* The step and, if only one is shown, the source. */
const char *cw_scattering_title(cw_view *view, cw_source_span sources);

/* far_field.c */
cw_figure *cw_draw_pattern(cw_view *view);
cw_figure *cw_draw_polar_pattern(cw_view *view);
cw_figure *cw_draw_cartesian_pattern(cw_view *view);
cw_figure *cw_draw_monostatic(cw_view *view);
cw_figure *cw_draw_cross_sections(cw_view *view);

/* near_field.c */
cw_figure *cw_draw_total_field(cw_view *view);
cw_figure *cw_draw_scattered_field(cw_view *view);

/* surface.c */
cw_figure *cw_draw_surface(cw_view *view);

/* bodies.c */
cw_figure *cw_draw_geometry(cw_view *view);

/* Over a map, with lengths in `unit`: impenetrable bodies are filled, the others outlined. */
void cw_add_bodies_to_map(cw_view *view, cw_axes *axes, const cw_outline *outline, cw_unit unit);

/* With equal scales, labelled x and y. */
cw_axes *cw_add_plane_axes(cw_view *view, cw_figure *figure, cw_unit unit);

#endif
