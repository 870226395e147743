#include "support/trial.h"

const cw_material soft_wall = {.wall = CW_WALL_SOFT}, hard_wall = {.wall = CW_WALL_HARD};
const cw_material lined_wall = {.wall = CW_WALL_IMPEDANCE, .admittance = CMPLX(0.7, -0.4)};
const cw_material glass = {.wall = CW_WALL_PENETRABLE, .index = 1.5, .density = 2.25};
const cw_material lossy_glass = {
    .wall = CW_WALL_PENETRABLE, .index = CMPLX(1.5, 0.2), .density = 1};

trial trial_at(double wavenumber, double tolerance) {
    return (trial){.problem = {.wavenumber = wavenumber,
                               .tolerance = tolerance,
                               .rule = cw_self_rule_default()},
                   .wave = {.direction = 0.3}};
}

cw_curve_list *trial_add(trial *t, cw_material material) {
    require(t->body_count < TRIAL_BODIES && !t->layout);
    t->materials[t->body_count] = material;
    return &t->bodies[t->body_count++];
}

void trial_add_circle(trial *t, cw_material material, double radius, cw_complex centre) {
    cw_curve_list *curves = trial_add(t, material);
    assert_ok(cw_shape_circle(curves, radius, &t->err), t->err);
    cw_curve_list_transform(curves, cw_affine_placement(1, 0, centre));
}

void trial_add_polygon(trial *t, cw_material material, size_t count, const cw_complex *vertices,
                       bool closed) {
    assert_ok(cw_shape_polygon(trial_add(t, material), count, vertices, closed, 0, &t->err),
              t->err);
}

double trial_angle(size_t index) {
    return 2 * M_PI * (double)index / TRIAL_ANGLES;
}

cw_status trial_try(trial *t) {
    size_t culprit;
    if (!t->layout)
        assert_ok(cw_layout_create(t->bodies, t->body_count, &t->layout, &culprit, &t->err),
                  t->err);
    t->problem.layout = t->layout;
    t->problem.materials = t->materials;
    double angles[TRIAL_ANGLES];
    for (size_t a = 0; a < TRIAL_ANGLES; a++)
        angles[a] = trial_angle(a);
    cw_request request = t->request;
    if (!request.waves) {
        request.wave_count = 1;
        request.waves = &t->wave;
    }
    if (!request.angles) {
        request.angle_count = TRIAL_ANGLES;
        request.angles = angles;
    }
    cw_answer_release(&t->answer);
    cw_scatterer *scatterer;
    CW_TRY(cw_scatterer_create(&t->problem, &scatterer, &t->err));
    const cw_status status = cw_scatterer_solve(scatterer, &request, &t->answer, &t->err);
    cw_scatterer_free(scatterer);
    return status;
}

const cw_answer *trial_solve(trial *t) {
    assert_ok(trial_try(t), t->err);
    assert_at_most(t->answer.error_estimate, t->problem.tolerance);
    return &t->answer;
}

double relative_error(size_t count, const cw_complex *computed, const cw_complex *exact) {
    double error = 0, size = 0;
    for (size_t i = 0; i < count; i++) {
        require(isfinite(cabs(computed[i] - exact[i])));
        error = fmax(error, cabs(computed[i] - exact[i]));
        size = fmax(size, cabs(exact[i]));
    }
    return error / size;
}

void trial_expect(const trial *t, size_t count, const cw_complex *computed,
                  const cw_complex *exact) {
    const double error = relative_error(count, computed, exact);
    assert_at_most(error, t->problem.tolerance);
    assert_at_most(error, 10 * t->answer.error_estimate);
}

void trial_release(trial *t) {
    cw_answer_release(&t->answer);
    cw_layout_free(t->layout);
}
