/* What physics demands of any scene, on seeded random ones. */
#include "support/check.h"
#include "support/random_scene.h"

#define SCENES 10
#define TOLERANCE 1e-6
/* So that SCENE_ANGLES angles integrate the far field's power to the tolerance. */
#define HIGHEST_WAVENUMBER 2.5

static random_scene scenes[SCENES];
static scene_result results[SCENES];

static scene_result solved(size_t index, scene_view view, double tolerance) {
    scene_result result;
    cw_error err;
    assert_ok(solve_scene(&scenes[index], view, tolerance, &result, &err), err);
    return result;
}

static int solve_all(void **state) {
    (void)state;
    for (size_t i = 0; i < SCENES; i++) {
        scenes[i] = draw_scene(1000 + i, HIGHEST_WAVENUMBER);
        printf("scene %zu: ", i);
        print_scene(stdout, &scenes[i]);
        results[i] = solved(i, SCENE_AS_MADE, TOLERANCE);
    }
    return 0;
}

static double largest(const cw_complex *far) {
    double size = 0;
    for (size_t i = 0; i < SCENE_ANGLES; i++)
        size = fmax(size, cabs(far[i]));
    return size;
}

static size_t opposite(size_t angle) {
    return (angle + SCENE_ANGLES / 2) % SCENE_ANGLES;
}

static void source_and_observer_may_change_places(void **state) {
    (void)state;
    for (size_t i = 0; i < SCENES; i++) {
        const size_t *directions = scenes[i].directions;
        const scene_result *result = &results[i];
        assert_near(result->far[0][opposite(directions[1])],
                    result->far[1][opposite(directions[0])],
                    TOLERANCE * (largest(result->far[0]) + largest(result->far[1])));
    }
}

static bool is_lossy(const random_scene *scene) {
    for (size_t i = 0; i < scene->body_count; i++) {
        const random_body *body = &scene->bodies[i];
        if ((body->wall == WALL_IMPEDANCE && creal(body->admittance) > 0) ||
            (body->wall == WALL_PENETRABLE && cimag(body->index) > 0))
            return true;
    }
    return false;
}

static void energy_is_conserved(void **state) {
    (void)state;
    for (size_t i = 0; i < SCENES; i++) {
        for (size_t wave = 0; wave < SCENE_PLANE_WAVES; wave++) {
            const cw_complex *far = results[i].far[wave];
            const double factor = sqrt(8 * M_PI / scenes[i].wavenumber), size = largest(far);
            const double slack = TOLERANCE * size * (factor + 4 * M_PI * size);
            const double taken =
                -factor * creal(cexp(I * M_PI_4) * far[scenes[i].directions[wave]]);
            double scattered = 0;
            for (size_t angle = 0; angle < SCENE_ANGLES; angle++)
                scattered += 2 * M_PI / SCENE_ANGLES * cw_abs2(far[angle]);
            assert_near(results[i].scattering[wave], scattered, slack);
            assert_near(results[i].absorption[wave], taken - scattered, 2 * slack);
            if (is_lossy(&scenes[i]))
                require(taken > scattered);
            else
                assert_near(taken, scattered, slack);
        }
    }
}

static void the_view_does_not_matter(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (size_t i = 0; i < SCENES; i++) {
        scene_view view = {.scale = exp10(draw(&seed, -7, 4)), .reversed = i % 4 != 3};
        view.degrees = draw(&seed, 0, 360);
        view.shift = 30 * view.scale * draw_direction(&seed);
        const scene_result other = solved(i, view, TOLERANCE);
        assert_at_most(scene_error(&other, &results[i]), 2 * TOLERANCE);
    }
}

static void the_estimate_holds_against_a_tighter_solve(void **state) {
    (void)state;
    for (size_t i = 0; i < SCENES; i++) {
        const scene_result loose = solved(i, SCENE_AS_MADE, 1e-3);
        const double error = scene_error(&loose, &results[i]) - results[i].estimate;
        assert_at_most(error, 1e-3);
        assert_at_most(error, 10 * loose.estimate);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(source_and_observer_may_change_places),
        cmocka_unit_test(energy_is_conserved),
        cmocka_unit_test(the_view_does_not_matter),
        cmocka_unit_test(the_estimate_holds_against_a_tighter_solve),
    };
    return cmocka_run_group_tests(tests, solve_all, NULL);
}
