/* The top level of a scattering config: the sweep, the accuracy and the output. */
#include "io/scattering_config.h"

#include "solver/resolution.h"

#include <stdlib.h>

const char *const cw_axis_names[] = {"wavenumber", "wavelength", "frequency", NULL};
const char *const cw_method_names[] = {"auto", "dense", "fast", "distributed", NULL};

static const char *const root_keys[] = {"problem",    "wave_speed", "tolerance",  "polarization",
                                        "bodies",     "incident",   "far_field",  "monostatic",
                                        "near_field", "solver",     "quadrature", "discretization",
                                        "output",     NULL};

void cw_config_warn(cw_scattering_config *config, const cw_node *node, const char *text) {
    if (config->warning_count == CW_MAX_WARNINGS)
        return;
    cw_error *warning = &config->warnings[config->warning_count++];
    cw_error_set(warning, "warning: %s", text);
    cw_node_locate(node, warning);
}

/* A unit applies to its own number only, so {from: 190, to: 210 cm} starts at 190 m. */
static void warn_of_lone_unit(cw_scattering_config *config, const cw_node *series) {
    if (!cw_node_is_map(series))
        return;
    const cw_node *ends[] = {cw_node_get(series, "from"), cw_node_get(series, "to")};
    double values[2] = {0.0, 0.0};
    bool bare[2];
    for (int i = 0; i < 2; i++)
        bare[i] = cw_node_number(ends[i], CW_PLAIN, &values[i], NULL) == CW_OK;
    if (bare[0] != bare[1] && values[bare[1]] != 0.0)
        cw_config_warn(config, ends[bare[1]],
                       "only one end of this range has a unit, and the other is taken in SI units; "
                       "give each end its unit");
}

double cw_config_wavenumber(const cw_scattering_config *config, size_t index) {
    const double value = config->sweep.values[index];
    return config->axis == CW_BY_WAVENUMBER   ? value
           : config->axis == CW_BY_WAVELENGTH ? 2.0 * M_PI / value
                                              : 2.0 * M_PI * (value / config->wave_speed);
}

size_t cw_config_highest_wavenumber(const cw_scattering_config *config) {
    size_t highest = 0;
    for (size_t i = 1; i < config->sweep.count; i++)
        if (cw_config_wavenumber(config, i) > cw_config_wavenumber(config, highest))
            highest = i;
    return highest;
}

static cw_status read_physics(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    static const char *const polarizations[] = {"tm", "te", NULL};
    int index = -1;
    CW_TRY(cw_node_choice(cw_node_get(root, "polarization"), polarizations, &index, err));
    config->polarization = (cw_polarization)(index + 1);
    config->wave_speed = config->polarization == CW_ACOUSTIC ? 0.0 : CW_SPEED_OF_LIGHT;
    return cw_node_positive(cw_node_get(root, "wave_speed"), CW_SPEED, &config->wave_speed, err);
}

static cw_status read_sweep(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    static const cw_quantity quantities[] = {CW_PLAIN, CW_LENGTH, CW_FREQUENCY};
    int axis = 0;
    CW_TRY(cw_node_one_of(root, cw_axis_names, &config->axis_node, &axis, err));
    const cw_node *node = config->axis_node;
    if (!node)
        return cw_node_fail(root, err,
                            "add `wavenumber`, `wavelength` or `frequency`, as in `wavenumber: 5`");
    config->axis = (cw_sweep_axis)axis;
    CW_TRY(
        cw_node_positive_series(node, quantities[axis], CW_MAX_WAVENUMBERS, &config->sweep, err));
    warn_of_lone_unit(config, node);
    if (config->axis == CW_BY_FREQUENCY && config->wave_speed == 0.0)
        return cw_node_fail(node, err,
                            "a frequency needs a speed; add `wave_speed: 343` for sound in air, or "
                            "`polarization: tm` or `te` for light and radio waves");
    for (size_t i = 0; i < config->sweep.count; i++) {
        const double k = cw_config_wavenumber(config, i);
        if (!(k >= 1e-30 && k <= 1e30))
            return cw_node_fail(node, err, "the wavenumber is %g; keep it between 1e-30 and 1e30",
                                k);
    }
    return CW_OK;
}

static cw_status read_numerics(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    static const char *const keys[] = {"order", "panels", NULL};
    const cw_node *tolerance = cw_node_get(root, "tolerance");
    config->tolerance = 1e-8;
    CW_TRY(cw_node_number(tolerance, CW_PLAIN, &config->tolerance, err));
    if (config->tolerance < 1e-13 || config->tolerance > 1e-2)
        return cw_node_fail(tolerance, err, "tolerance is %g; give a value from 1e-13 to 1e-2",
                            config->tolerance);
    int method = CW_METHOD_AUTO;
    CW_TRY(cw_node_choice(cw_node_get(root, "solver"), cw_method_names, &method, err));
    config->method = (cw_method)method;
    const cw_node *mesh = cw_node_get(root, "discretization");
    CW_TRY(cw_node_check_keys(mesh, keys, NULL, err));
    CW_TRY(cw_node_integer(cw_node_get(mesh, "order"), 2, CW_MOST_ORDER, &config->order, err));
    CW_TRY(cw_node_integer(cw_node_get(mesh, "panels"), 1, 1000000, &config->panels, err));
    return cw_rule_config_read(cw_node_get(root, "quadrature"), &config->rule, err);
}

static cw_status read_output(const cw_node *output, cw_scattering_config *config, cw_error *err) {
    static const char *const keys[] = {"complex", "boundary", NULL};
    static const char *const layouts[] = {"h5py", "octave", NULL};
    int layout = 0;
    CW_TRY(cw_node_check_keys(output, keys, NULL, err));
    CW_TRY(cw_node_choice(cw_node_get(output, "complex"), layouts, &layout, err));
    config->octave_complex = layout == 1;
    const cw_node *boundary = cw_node_get(output, "boundary");
    bool wanted = false;
    CW_TRY(cw_node_flag(boundary, &wanted, err));
    config->surface = !boundary ? CW_SURFACE_AUTO : wanted ? CW_SURFACE_ALWAYS : CW_SURFACE_NEVER;
    return CW_OK;
}

cw_status cw_scattering_config_read(const cw_tree *tree, cw_scattering_config *config,
                                    cw_error *err) {
    *config = (cw_scattering_config){0};
    const cw_node *root = cw_tree_root(tree), *wires = cw_node_get(root, "wires");
    if (wires)
        return cw_node_fail(wires, err, "wires belong to an antenna; add the line `problem: wire`");
    CW_TRY(cw_node_check_keys(root, cw_axis_names, root_keys, err));
    CW_TRY(read_physics(root, config, err));
    CW_TRY(read_sweep(root, config, err));
    CW_TRY(read_numerics(root, config, err));
    CW_TRY(read_output(cw_node_get(root, "output"), config, err));
    CW_TRY(cw_config_read_bodies(root, config, err));
    warn_of_lone_unit(config, cw_node_get(cw_node_get(root, "near_field"), "x"));
    warn_of_lone_unit(config, cw_node_get(cw_node_get(root, "near_field"), "y"));
    return cw_config_read_request(root, config, err);
}

void cw_scattering_config_release(cw_scattering_config *config) {
    for (size_t i = 0; i < config->body_count; i++)
        cw_material_table_free(config->bodies[i].table);
    free(config->bodies);
    cw_layout_free(config->layout);
    cw_panel_rule_release(&config->rule);
    free(config->sweep.values);
    free(config->waves);
    free(config->angles.values);
    free(config->monostatic.values);
    free(config->points);
    free(config->grid_x.values);
    free(config->grid_y.values);
    *config = (cw_scattering_config){0};
}
