#include "plot/antenna.h"

const char *cw_wave_name(cw_view *view, size_t wave) {
    const cw_store_shape shape = CW_SHAPE(cw_axis_length(view->store, "/reception/theta", 0));
    const double *theta = cw_view_real(view, "/reception/theta", shape);
    const double *phi = cw_view_real(view, "/reception/phi", shape);
    if (!theta || !phi)
        return "";
    return cw_view_text(view, "wave from θ = %.6g°, φ = %.6g°", theta[wave], phi[wave]);
}

static bool has_feeds(cw_store *store) {
    return cw_store_has(store, "/port/impedance");
}

static bool has_swept_feeds(cw_store *store) {
    return cw_axis_length(store, "/port/impedance", 0) > 1;
}

static bool has_pattern(cw_store *store) {
    return cw_store_has(store, "/pattern/gain_dbi");
}

static bool has_waves(cw_store *store) {
    return cw_store_has(store, "/reception/current");
}

static bool has_wires(cw_store *store) {
    return cw_store_has(store, "/wire/start");
}

const cw_picture *cw_wire_pictures(void) {
    static const cw_picture pictures[] = {
        {"impedance", has_swept_feeds, cw_draw_impedance, false},
        {"pattern", has_pattern, cw_draw_antenna_pattern, false},
        {"smith", has_feeds, cw_draw_smith_chart, false},
        {"gain", has_swept_feeds, cw_draw_gain, false},
        {"current", has_feeds, cw_draw_driven_current, false},
        {"rcs", has_waves, cw_draw_radar_cross_section, false},
        {"induced-current", has_waves, cw_draw_induced_current, false},
        {"geometry", has_wires, cw_draw_wires, false},
        {0}};
    return pictures;
}
