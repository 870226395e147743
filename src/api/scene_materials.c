/* What the bodies of a scene are made of. */
#include "api/scene.h"

#define EXTREME 1e15

static cw_status set_material(cw_scene *scene, size_t body, cw_material material, cw_error *err) {
    cw_scene_body *found;
    CW_TRY(cw_scene_find_body(scene, body, &found, err));
    found->material = material;
    return CW_OK;
}

cw_status cw_scene_set_soft(cw_scene *scene, size_t body, cw_error *err) {
    return set_material(scene, body, (cw_material){CW_WALL_SOFT, 0, 1, 1}, err);
}

cw_status cw_scene_set_hard(cw_scene *scene, size_t body, cw_error *err) {
    return set_material(scene, body, (cw_material){CW_WALL_HARD, 0, 1, 1}, err);
}

cw_status cw_scene_set_impedance(cw_scene *scene, size_t body, const double admittance[2],
                                 cw_error *err) {
    CW_REQUIRE(admittance);
    const cw_complex value = CMPLX(admittance[0], admittance[1]);
    if (!(creal(value) >= 0 && cabs(value) <= EXTREME))
        return cw_fail(err, CW_ERR_INPUT,
                       "the admittance is %g%+gi; give a size below %g, and a real part that is "
                       "not negative, which would be gain",
                       creal(value), cimag(value), EXTREME);
    return set_material(scene, body, (cw_material){CW_WALL_IMPEDANCE, value, 1, 1}, err);
}

static cw_status read_constant(const char *name, const double *pair, cw_complex *value,
                               cw_error *err) {
    /* Adding zero clears the sign of -0, which would pick the wrong side of a branch cut. */
    *value = pair ? CMPLX(pair[0] + 0.0, pair[1] + 0.0) : 1;
    if (cimag(*value) >= 0 && cabs(*value) >= 1 / EXTREME && cabs(*value) <= EXTREME)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "the %s is %g%+gi; give a size from %g to %g, and an imaginary part that is not "
                   "negative, which would be gain under exp(-i omega t)",
                   name, creal(*value), cimag(*value), 1 / EXTREME, EXTREME);
}

cw_status cw_scene_set_penetrable(cw_scene *scene, size_t body, const double index[2],
                                  const double density[2], cw_error *err) {
    cw_material material = {.wall = CW_WALL_PENETRABLE};
    CW_TRY(read_constant("index", index, &material.index, err));
    CW_TRY(read_constant("density", density, &material.density, err));
    if (creal(material.index) < 0 && creal(material.density) > 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "a negative index with a positive density is gain; give a positive index");
    return set_material(scene, body, material, err);
}

cw_status cw_scene_set_dielectric(cw_scene *scene, size_t body, const double permittivity[2],
                                  const double permeability[2], cw_field_kind field,
                                  cw_error *err) {
    cw_complex epsilon, mu;
    CW_TRY(read_constant("permittivity", permittivity, &epsilon, err));
    CW_TRY(read_constant("permeability", permeability, &mu, err));
    if (field != CW_FIELD_TM && field != CW_FIELD_TE)
        return cw_fail(err, CW_ERR_INPUT, "field is %d; give CW_FIELD_TM or CW_FIELD_TE",
                       (int)field);
    const cw_material material = {CW_WALL_PENETRABLE, 0, csqrt(epsilon) * csqrt(mu),
                                  field == CW_FIELD_TM ? mu : epsilon};
    return set_material(scene, body, material, err);
}
