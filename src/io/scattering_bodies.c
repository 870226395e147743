/* The `bodies` of a scattering config: what each is made of, and how they lie together. */
#include "base/memory.h"
#include "base/number_text.h"
#include "geometry/near_ends.h"
#include "geometry/tally.h"
#include "io/scattering_config.h"
#include "io/shape_config.h"

const char *const cw_wall_names[] = {"soft", "hard", "impedance", "penetrable", "pec", NULL};
enum { WALL_PEC = CW_WALL_PENETRABLE + 1 };

static const char *const body_keys[] = {"boundary", "admittance", "medium", "name", NULL};

static cw_status read_constant(const cw_node *node, cw_complex *value, cw_error *err) {
    CW_TRY(cw_node_complex(node, value, err));
    if (cimag(*value) < 0.0)
        return cw_node_fail(node, err,
                            "this %s means gain: the sign convention here is exp(-i omega t), so "
                            "loss is a positive imaginary part; for a value from a text that uses "
                            "exp(+j omega t), write %.10g+%.10gi",
                            cw_node_key(node), creal(*value), -cimag(*value));
    if (!(cabs(*value) >= 1e-15 && cabs(*value) <= 1e15))
        return cw_node_fail(node, err,
                            "the size of %s must be between 1e-15 and 1e15; for the limits use "
                            "boundary soft, hard or pec",
                            cw_node_key(node));
    return CW_OK;
}

static cw_status refuse_key(const cw_node *map, const char *key, const char *advice,
                            cw_error *err) {
    const cw_node *node = cw_node_get(map, key);
    return node ? cw_node_fail(node, err, "`%s` has no meaning here; %s", key, advice) : CW_OK;
}

static cw_status read_electromagnetic(const cw_node *medium, cw_polarization polarization,
                                      cw_material *material, cw_error *err) {
    if (polarization == CW_ACOUSTIC)
        return cw_node_fail(medium, err,
                            "permittivity and permeability need `polarization: tm` or `te`");
    CW_TRY(refuse_key(medium, "density", "it goes with `index`", err));
    cw_complex permittivity = 1.0, permeability = 1.0;
    CW_TRY(read_constant(cw_node_get(medium, "permittivity"), &permittivity, err));
    CW_TRY(read_constant(cw_node_get(medium, "permeability"), &permeability, err));
    const cw_complex root = csqrt(permittivity * permeability);
    material->index = cimag(root) < 0.0 ? -root : root;
    material->index = CMPLX(creal(material->index) + 0.0, cimag(material->index) + 0.0);
    material->density = polarization == CW_POLARIZED_TM ? permeability : permittivity;
    return CW_OK;
}

static cw_status read_index(const cw_node *medium, cw_scattering_config *config,
                            cw_material *material, cw_error *err) {
    const cw_node *index = cw_node_get(medium, "index"), *density = cw_node_get(medium, "density");
    CW_TRY(read_constant(index, &material->index, err));
    CW_TRY(read_constant(density, &material->density, err));
    if (creal(material->index) < 0.0 && creal(material->density) > 0.0)
        return cw_node_fail(index, err,
                            "a negative index with a positive density means gain under the sign "
                            "convention exp(-i omega t); make its real part positive, or give "
                            "permittivity and permeability");
    const cw_complex compliance = material->index * material->index / material->density;
    if (cimag(compliance) < -1e-6 * cabs(compliance))
        cw_config_warn(config, medium,
                       "index^2 / density has a negative imaginary part, which is gain under the "
                       "sign convention exp(-i omega t)");
    if (config->polarization == CW_POLARIZED_TE && !density)
        cw_config_warn(config, medium,
                       "under te, an index with no density is a magnetic medium of permittivity 1; "
                       "for a dielectric give `permittivity`, the square of the index");
    return CW_OK;
}

static cw_status read_table(const cw_node *medium, cw_polarization polarization,
                            cw_body_config *body, cw_error *err) {
    const cw_node *table = cw_node_get(medium, "table");
    if (polarization != CW_ACOUSTIC)
        CW_TRY(refuse_key(medium, "density", "a tabulated medium is not magnetic", err));
    CW_TRY(read_constant(cw_node_get(medium, "density"), &body->material.density, err));
    const char *path = NULL, *unit = NULL;
    CW_TRY(cw_node_text(cw_node_get(medium, "unit"), &unit, err));
    CW_TRY(cw_node_path(table, &path, err));
    return cw_material_table_read(cw_node_files(table), path, unit, &body->table, err);
}

static cw_status read_medium(cw_scattering_config *config, cw_body_config *body, cw_error *err) {
    static const char *const kinds[] = {"index", "table", "permittivity", NULL};
    static const char *const others[] = {"density", "permeability", "unit", NULL};
    enum { BY_INDEX, BY_TABLE, BY_PERMITTIVITY };
    const cw_node *medium, *given;
    CW_TRY(cw_node_require(body->node, "medium", "medium: {index: 1.5}", &medium, err));
    CW_TRY(cw_node_check_keys(medium, kinds, others, err));
    int kind = BY_PERMITTIVITY;
    CW_TRY(cw_node_one_of(medium, kinds, &given, &kind, err));
    if (!given && !cw_node_get(medium, "permeability"))
        return cw_node_fail(medium, err, "a medium needs `index`, `permittivity` or `table`");
    if (kind != BY_TABLE)
        CW_TRY(refuse_key(medium, "unit", "it goes with `table`", err));
    if (kind == BY_PERMITTIVITY)
        return read_electromagnetic(medium, config->polarization, &body->material, err);
    CW_TRY(refuse_key(medium, "permeability", "it goes with `permittivity`", err));
    return kind == BY_INDEX ? read_index(medium, config, &body->material, err)
                            : read_table(medium, config->polarization, body, err);
}

static cw_status read_admittance(cw_body_config *body, cw_error *err) {
    const cw_node *node;
    CW_TRY(cw_node_require(body->node, "admittance", "admittance: 0.5+0.1i", &node, err));
    CW_TRY(cw_node_complex(node, &body->material.admittance, err));
    if (creal(body->material.admittance) < 0.0)
        return cw_node_fail(node, err,
                            "this admittance means gain: the sign convention here is du/dn + i k "
                            "admittance u = 0, with exp(-i omega t) and n out of the body, so a "
                            "wall that absorbs has a positive real part");
    if (cabs(body->material.admittance) > 1e15)
        return cw_node_fail(node, err,
                            "an admittance above 1e15 is a soft wall; use boundary soft");
    return CW_OK;
}

static cw_status read_material(cw_scattering_config *config, cw_body_config *body, cw_error *err) {
    const cw_node *boundary;
    const char *name;
    int wall = 0;
    CW_TRY(cw_node_text(cw_node_get(body->node, "name"), &name, err));
    CW_TRY(cw_node_require(body->node, "boundary", "boundary: soft", &boundary, err));
    CW_TRY(cw_node_choice(boundary, cw_wall_names, &wall, err));
    if (wall == WALL_PEC && config->polarization == CW_ACOUSTIC)
        return cw_node_fail(boundary, err, "pec needs `polarization: tm` or `te`");
    if (wall == WALL_PEC)
        wall = config->polarization == CW_POLARIZED_TM ? CW_WALL_SOFT : CW_WALL_HARD;
    body->material = (cw_material){.wall = (cw_wall)wall, .index = 1.0, .density = 1.0};
    CW_TRY(wall == CW_WALL_IMPEDANCE
               ? read_admittance(body, err)
               : refuse_key(body->node, "admittance", "it goes with `boundary: impedance`", err));
    return wall == CW_WALL_PENETRABLE
               ? read_medium(config, body, err)
               : refuse_key(body->node, "medium", "it goes with `boundary: penetrable`", err);
}

static cw_status read_body(cw_scattering_config *config, cw_body_config *body,
                           cw_curve_list *curves, cw_error *err) {
    if (!cw_node_is_map(body->node))
        return cw_node_fail(body->node, err, "write a body as `- {shape: kite, boundary: soft}`");
    cw_error doubt = {0};
    CW_TRY(cw_shape_config_read(body->node, body_keys, curves, &doubt, err));
    if (doubt.message[0])
        cw_config_warn(config, body->node, doubt.message);
    CW_TRY(read_material(config, body, err));
    const cw_wall wall = body->material.wall;
    for (size_t i = 0; i < curves->count; i++)
        if (!curves->curves[i].closed && wall != CW_WALL_SOFT && wall != CW_WALL_HARD)
            return cw_node_fail(cw_node_get(body->node, "boundary"), err,
                                "an open curve cannot be %s; close it, or use soft, hard or pec",
                                cw_wall_names[wall]);
    return CW_OK;
}

static cw_status lay_out(const cw_node *list, cw_scattering_config *config, cw_curve_list *curves,
                         cw_error *err) {
    cw_tally tally = {.by_hand = config->panels > 0};
    for (size_t i = 0; i < config->body_count; i++) {
        config->bodies[i].node = cw_node_item(list, i);
        CW_TRY(read_body(config, &config->bodies[i], &curves[i], err));
        if (cw_tally_add(&tally, &curves[i], err) != CW_OK) {
            cw_node_locate(config->bodies[i].node, err);
            return CW_ERR_INPUT;
        }
    }
    size_t culprit = 0;
    const cw_status status =
        cw_layout_create(curves, config->body_count, &config->layout, &culprit, err);
    if (status == CW_ERR_INPUT)
        cw_node_locate(cw_node_item(list, culprit), err);
    return status;
}

size_t cw_config_solid_within(const cw_scattering_config *config, size_t curve) {
    if (curve == CW_NO_CURVE || config->layout->curves[curve].hole)
        return CW_NO_CURVE;
    const size_t body = config->layout->curves[curve].body;
    return config->bodies[body].material.wall == CW_WALL_PENETRABLE ? CW_NO_CURVE : body;
}

static cw_status refuse_buried_bodies(const cw_scattering_config *config, cw_error *err) {
    for (size_t i = 0; i < config->layout->curve_count; i++) {
        const cw_placed_curve *curve = &config->layout->curves[i];
        const size_t outer = cw_config_solid_within(config, curve->parent);
        if (outer != CW_NO_CURVE && outer != curve->body)
            return cw_node_fail(config->bodies[curve->body].node, err,
                                "this body lies inside body %zu, which no wave enters; move it "
                                "with `center`, or make the outer one penetrable",
                                outer + 1);
    }
    return CW_OK;
}

/* A gap that was not meant turns a solid into a thin shell, and changes the answer greatly. */
static cw_status warn_of_near_ends(cw_scattering_config *config, cw_error *err) {
    bool *meant_open = CW_NEW(bool, config->body_count);
    if (!meant_open)
        return cw_fail_memory(err);
    for (size_t i = 0; i < config->body_count; i++)
        meant_open[i] = cw_node_get(config->bodies[i].node, "closed") != NULL;
    cw_near_ends found;
    const cw_status status = cw_layout_find_near_ends(config->layout, meant_open, &found, err);
    free(meant_open);
    if (status != CW_OK || found.count == 0)
        return status;
    char text[256], others[64] = "";
    if (found.count > 1)
        cw_format(others, sizeof others, " (the widest of %zu such gaps)", found.count);
    cw_format(text, sizeof text,
              "two open ends at (%.7g, %.7g) are only %.2g apart%s, and are not joined; "
              "if no slot is meant, make them meet in one body",
              creal(found.place), cimag(found.place), found.gap, others);
    cw_config_warn(config, config->bodies[found.body].node, text);
    return CW_OK;
}

/* A table holds absolute indices over vacuum wavelengths, so with light that is slower than in a
 * vacuum both are referred to the outermost medium. */
static cw_status look_up_material(const cw_scattering_config *config, const cw_body_config *body,
                                  size_t index, cw_material *material, cw_error *err) {
    *material = body->material;
    if (!body->table)
        return CW_OK;
    const double wavelength = 2.0 * M_PI / cw_config_wavenumber(config, index);
    const double outside =
        config->polarization == CW_ACOUSTIC ? 1.0 : CW_SPEED_OF_LIGHT / config->wave_speed;
    const cw_status status = cw_material_table_index(
        body->table, wavelength * outside, config->wave_speed / wavelength, &material->index, err);
    if (status != CW_OK) {
        cw_node_locate(cw_node_get(body->node, "medium"), err);
        return status;
    }
    material->index /= outside;
    if (config->polarization == CW_POLARIZED_TE)
        material->density = material->index * material->index;
    return CW_OK;
}

cw_status cw_config_materials(const cw_scattering_config *config, size_t index,
                              cw_material *materials, cw_error *err) {
    for (size_t i = 0; i < config->body_count; i++)
        CW_TRY(look_up_material(config, &config->bodies[i], index, &materials[i], err));
    return CW_OK;
}

/* A table covers an interval, so the two ends of the sweep speak for all of it. */
static cw_status check_tables_cover_sweep(const cw_scattering_config *config, cw_error *err) {
    size_t lowest = 0;
    for (size_t i = 1; i < config->sweep.count; i++)
        if (cw_config_wavenumber(config, i) < cw_config_wavenumber(config, lowest))
            lowest = i;
    const size_t highest = cw_config_highest_wavenumber(config);
    cw_material material;
    for (size_t i = 0; i < config->body_count; i++) {
        CW_TRY(look_up_material(config, &config->bodies[i], lowest, &material, err));
        CW_TRY(look_up_material(config, &config->bodies[i], highest, &material, err));
    }
    return CW_OK;
}

cw_status cw_config_read_bodies(const cw_node *root, cw_scattering_config *config, cw_error *err) {
    const cw_node *list;
    CW_TRY(cw_node_require(root, "bodies", "bodies: [{shape: kite, boundary: soft}]", &list, err));
    const size_t count = cw_node_count(list);
    if (!cw_node_is_list(list) || count == 0)
        return cw_node_fail(list, err,
                            "bodies must be a list; start each with a dash, as in "
                            "`- {shape: kite, boundary: soft}`");
    if (count > CW_MAX_BODIES)
        return cw_node_fail(list, err, "there are %zu bodies; %d is the most", count,
                            CW_MAX_BODIES);
    if (!(config->bodies = CW_NEW(cw_body_config, count)))
        return cw_fail_memory(err);
    config->body_count = count;
    cw_curve_list *curves = CW_NEW(cw_curve_list, count);
    if (!curves)
        return cw_fail_memory(err);
    const cw_status status = lay_out(list, config, curves, err);
    for (size_t i = 0; i < count; i++)
        cw_curve_list_release(&curves[i]);
    free(curves);
    CW_TRY(status);
    CW_TRY(refuse_buried_bodies(config, err));
    CW_TRY(warn_of_near_ends(config, err));
    return check_tables_cover_sweep(config, err);
}
