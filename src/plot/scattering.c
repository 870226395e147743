#include "plot/scattering.h"

size_t cw_source_count(cw_view *view) {
    return cw_axis_length(view->store, "/source/kind", 0);
}

const char *cw_source_name(cw_view *view, size_t source) {
    const size_t count = cw_source_count(view);
    const double *kind = cw_view_real(view, "/source/kind", CW_SHAPE(count));
    const double *direction = cw_view_real(view, "/source/direction", CW_SHAPE(count));
    const double *position = cw_view_real(view, "/source/position", CW_SHAPE(count, 2));
    if (!cw_view_ok(view))
        return "";
    if (kind[source] == CW_WAVE_PLANE)
        return cw_view_text(view, "plane wave towards %.6g°", direction[source]);
    const double *at = position + 2 * source;
    const cw_unit unit = cw_view_unit(view, cw_largest_size(at, 2), "m");
    const char *place =
        cw_view_text(view, "(%.4g, %.4g) %s", at[0] / unit.size, at[1] / unit.size, unit.name);
    if (kind[source] == CW_WAVE_LINE)
        return cw_view_text(view, "line source at %s", place);
    return cw_view_text(view, "beam towards %.6g°, focus %s", direction[source], place);
}

const char *cw_scattering_title(cw_view *view, cw_source_span sources) {
    if (sources.end - sources.first != 1)
        return view->step_name;
    return cw_view_text(view, "%s, %s", view->step_name, cw_source_name(view, sources.first));
}

static bool has_far_field(cw_store *store) {
    return cw_store_has(store, "/far_field/width");
}

static bool has_monostatic(cw_store *store) {
    return cw_store_has(store, "/monostatic/width");
}

static bool has_near_field(cw_store *store) {
    return cw_store_has(store, "/near_field/total");
}

static bool has_several_cross_sections(cw_store *store) {
    return cw_axis_length(store, "/cross_section/scattering", 0) > 1 ||
           cw_axis_length(store, "/cross_section/scattering", 1) > 1;
}

/* Only plane waves have cross sections, so other sources add no point to the curve. */
static bool has_cross_section_curve(cw_store *store) {
    if (!has_several_cross_sections(store))
        return false;
    if (cw_axis_length(store, "/cross_section/scattering", 0) > 1)
        return true;
    cw_error ignored;
    cw_view view = {.store = store, .err = &ignored};
    const size_t count = cw_source_count(&view);
    const double *kinds = cw_view_real(&view, "/source/kind", CW_SHAPE(count));
    size_t plane_waves = 0;
    for (size_t i = 0; kinds && i < count; i++)
        plane_waves += kinds[i] == CW_WAVE_PLANE;
    const bool damaged = !kinds; /* which drawing it will report */
    cw_view_release(&view);
    return damaged || plane_waves > 1;
}

static bool has_lone_cross_section(cw_store *store) {
    return has_several_cross_sections(store) && !has_cross_section_curve(store);
}

static bool has_surface(cw_store *store) {
    return cw_store_has(store, "/boundary/k0/value");
}

static bool has_geometry(cw_store *store) {
    return cw_store_has(store, "/geometry/points");
}

const cw_picture *cw_scattering_pictures(void) {
    static const cw_picture pictures[] = {
        {"pattern", has_far_field, cw_draw_pattern, false},
        {"polar", has_far_field, cw_draw_polar_pattern, true},
        {"cartesian", has_far_field, cw_draw_cartesian_pattern, true},
        {"monostatic", has_monostatic, cw_draw_monostatic, false},
        {"field", has_near_field, cw_draw_total_field, false},
        {"scattered-field", has_near_field, cw_draw_scattered_field, true},
        {"cross-section", has_cross_section_curve, cw_draw_cross_sections, false},
        {"cross-section", has_lone_cross_section, cw_draw_cross_sections, true},
        {"surface", has_surface, cw_draw_surface, false},
        {"geometry", has_geometry, cw_draw_geometry, false},
        {0}};
    return pictures;
}
