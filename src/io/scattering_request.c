/* What a scattering config asks: the sources, the angles and the field points. */
#include "base/memory.h"
#include "io/scattering_config.h"

#include <string.h>

static cw_status add_wave(const cw_node *node, cw_wave wave, cw_scattering_config *config,
                          cw_error *err) {
    if (config->wave_count == CW_MAX_SOURCES)
        return cw_node_fail(node, err, "there are more than %d sources; give fewer",
                            CW_MAX_SOURCES);
    if (!CW_RESERVE(config->waves, config->wave_capacity, config->wave_count + 1))
        return cw_fail_memory(err);
    config->waves[config->wave_count++] = wave;
    return CW_OK;
}

static cw_status add_directions(const cw_node *node, cw_wave wave, cw_scattering_config *config,
                                cw_error *err) {
    cw_series directions = {0};
    cw_status status = cw_node_series(node, CW_ANGLE, CW_MAX_SOURCES, &directions, err);
    for (size_t i = 0; status == CW_OK && i < directions.count; i++) {
        wave.direction = cw_config_radians(directions.values[i]);
        status = add_wave(node, wave, config, err);
    }
    free(directions.values);
    return status;
}

static cw_status read_plane_waves(const cw_node *node, cw_scattering_config *config,
                                  cw_error *err) {
    return add_directions(node, (cw_wave){.kind = CW_WAVE_PLANE}, config, err);
}

static cw_status read_line_sources(const cw_node *node, cw_scattering_config *config,
                                   cw_error *err) {
    const bool several = cw_node_is_list(node) && cw_node_is_list(cw_node_item(node, 0));
    for (size_t i = 0; i < (several ? cw_node_count(node) : 1); i++) {
        const cw_node *point = several ? cw_node_item(node, i) : node;
        cw_wave wave = {.kind = CW_WAVE_LINE};
        CW_TRY(cw_node_point(point, &wave.position, err));
        const size_t blocker =
            cw_config_solid_within(config, cw_layout_locate(config->layout, wave.position));
        if (blocker != CW_NO_CURVE)
            return cw_node_fail(
                point, err, "this line source lies inside body %zu, which is impenetrable; move it",
                blocker + 1);
        CW_TRY(add_wave(point, wave, config, err));
    }
    return CW_OK;
}

static cw_status read_beams(const cw_node *node, cw_scattering_config *config, cw_error *err) {
    static const char *const keys[] = {"direction", "waist", "focus", NULL};
    const cw_node *direction, *waist;
    cw_wave wave = {.kind = CW_WAVE_BEAM};
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    CW_TRY(cw_node_require(node, "direction", "direction: 0", &direction, err));
    CW_TRY(cw_node_require(node, "waist", "waist: 0.5", &waist, err));
    CW_TRY(cw_node_positive(waist, CW_LENGTH, &wave.waist, err));
    CW_TRY(cw_node_point(cw_node_get(node, "focus"), &wave.position, err));
    return add_directions(direction, wave, config, err);
}

/* Sources keep the order in which they are written. */
static cw_status read_incident(const cw_node *incident, cw_scattering_config *config,
                               cw_error *err) {
    static const char *const keys[] = {"plane_wave", "line_source", "gaussian_beam", NULL};
    static cw_status (*const readers[])(const cw_node *, cw_scattering_config *, cw_error *) = {
        read_plane_waves, read_line_sources, read_beams};
    CW_TRY(cw_node_check_keys(incident, keys, NULL, err));
    for (size_t i = 0; i < cw_node_count(incident); i++)
        for (size_t k = 0; keys[k]; k++)
            if (cw_node_get(incident, keys[k]) == cw_node_item(incident, i))
                CW_TRY(readers[k](cw_node_item(incident, i), config, err));
    if (incident && config->wave_count == 0)
        return cw_node_fail(incident, err, "incident is empty; write `incident: {plane_wave: 0}`");
    return CW_OK;
}

static double scene_diameter(const cw_layout *layout) {
    cw_complex low = layout->curves[0].low, high = layout->curves[0].high;
    for (size_t i = 1; i < layout->curve_count; i++) {
        const cw_placed_curve *c = &layout->curves[i];
        low = CMPLX(fmin(creal(low), creal(c->low)), fmin(cimag(low), cimag(c->low)));
        high = CMPLX(fmax(creal(high), creal(c->high)), fmax(cimag(high), cimag(c->high)));
    }
    return cabs(high - low);
}

/* The width |u|^2 of a scene of diameter D has about kD lobes round the circle. Three angles to
 * the narrowest one resolve it, and a multiple of 360 keeps the whole degrees. */
static cw_status choose_angles(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    const double k = cw_config_wavenumber(config, cw_config_highest_wavenumber(config));
    const double size = k * scene_diameter(config->layout);
    const double needed = 360.0 * ceil((3.0 * size + 60.0) / 360.0);
    if (!(needed <= CW_MAX_ANGLES))
        return cw_node_fail(root, err,
                            "the scene is %.3g wavelengths wide, too many to resolve its whole "
                            "pattern; check the units, or list the angles under `far_field`",
                            size / (2.0 * M_PI));
    const size_t count = (size_t)needed;
    if (!(config->angles.values = CW_NEW(double, count)))
        return cw_fail_memory(err);
    config->angles.count = count;
    for (size_t i = 0; i < count; i++)
        config->angles.values[i] = 360.0 * (double)i / needed;
    return CW_OK;
}

static cw_status read_far_field(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    const cw_node *node = cw_node_get(root, "far_field");
    bool wanted = true;
    if (cw_node_flag(node, &wanted, NULL) == CW_OK)
        return wanted && config->wave_count ? choose_angles(root, config, err) : CW_OK;
    return cw_node_series(node, CW_ANGLE, CW_MAX_ANGLES, &config->angles, err);
}

static cw_status read_grid(const cw_node *node, cw_scattering_config *config, cw_error *err) {
    const cw_node *x, *y;
    CW_TRY(cw_node_require(node, "x", "x: {from: -3, to: 3, count: 200}", &x, err));
    CW_TRY(cw_node_require(node, "y", "y: {from: -3, to: 3, count: 200}", &y, err));
    CW_TRY(cw_node_series(x, CW_LENGTH, 1000000, &config->grid_x, err));
    CW_TRY(cw_node_series(y, CW_LENGTH, 1000000, &config->grid_y, err));
    const size_t columns = config->grid_x.count, rows = config->grid_y.count;
    if (columns * rows > CW_MAX_FIELD_POINTS)
        return cw_node_fail(node, err, "the grid has %zu points; %d is the most", columns * rows,
                            CW_MAX_FIELD_POINTS);
    if (!(config->points = CW_NEW(cw_complex, columns * rows)))
        return cw_fail_memory(err);
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++)
            config->points[config->point_count++] =
                CMPLX(config->grid_x.values[column], config->grid_y.values[row]);
    return CW_OK;
}

static cw_status read_near_field(const cw_node *node, cw_scattering_config *config, cw_error *err) {
    static const char *const keys[] = {"points", "x", "y", NULL};
    CW_TRY(cw_node_check_keys(node, keys, NULL, err));
    const cw_node *points = cw_node_get(node, "points");
    if (!points)
        return node ? read_grid(node, config, err) : CW_OK;
    if (cw_node_count(node) > 1)
        return cw_node_fail(node, err, "give either `points`, or `x` and `y` for a grid");
    return cw_node_points(points, CW_MAX_FIELD_POINTS, &config->points, &config->point_count, err);
}

cw_status cw_config_read_request(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    const cw_node *incident = cw_node_get(root, "incident");
    CW_TRY(read_incident(incident, config, err));
    CW_TRY(cw_node_series(cw_node_get(root, "monostatic"), CW_ANGLE, CW_MAX_ANGLES,
                          &config->monostatic, err));
    CW_TRY(read_far_field(root, config, err));
    CW_TRY(read_near_field(cw_node_get(root, "near_field"), config, err));
    const size_t targets = config->angles.count + config->point_count;
    if (!incident && (targets || !config->monostatic.count))
        return cw_node_fail(root, err, "`incident` is missing; add it, as in `%s`",
                            "incident: {plane_wave: 0}");
    if (config->wave_count * targets > CW_MAX_FIELD_VALUES)
        return cw_node_fail(incident, err,
                            "%zu sources at %zu angles and points make more than %d values for "
                            "each wavenumber; ask for fewer",
                            config->wave_count, targets, CW_MAX_FIELD_VALUES);
    return CW_OK;
}
