/* Two plane waves on a sound-soft kite: prints the far field ahead of each, and its cross section.
 *
 *     cc scatter.c $(pkg-config --cflags --libs chebwave) -o scatter && ./scatter
 */
#include <chebwave/scattering.h>

#include <stdio.h>

enum { WAVES = 2 };
static const double directions[WAVES] = {0, 90};

static cw_status make_solver(cw_solver **solver, cw_error *err) {
    cw_scene *scene = NULL;
    cw_settings *settings = NULL;
    cw_status status = cw_scene_create(&scene, err);
    if (status == CW_OK)
        status = cw_scene_add_kite(scene, err);
    if (status == CW_OK)
        status = cw_settings_create(&settings, err);
    if (status == CW_OK)
        status = cw_settings_set_tolerance(settings, 1e-11, err);
    if (status == CW_OK)
        status = cw_solver_create(scene, 1.0, settings, solver, err);
    cw_settings_free(settings);
    cw_scene_free(scene);
    return status;
}

/* The first call factors the matrix, and later ones use the factors again. */
static cw_status shine(cw_solver *solver, double direction, cw_error *err) {
    cw_query *query = NULL;
    cw_result *result = NULL;
    cw_status status = cw_query_create(&query, err);
    if (status == CW_OK)
        status = cw_query_add_plane_wave(query, direction, err);
    if (status == CW_OK)
        status = cw_query_set_far_field(query, 1, &direction, err);
    if (status == CW_OK)
        status = cw_solver_solve(solver, query, &result, err);
    if (result) {
        const double *ahead = cw_result_data(result, CW_DATA_FAR_FIELD, NULL);
        printf("%3.0f degrees: far field %.9f%+.9fi, cross section %.9f, error about %.0e\n",
               direction, ahead[0], ahead[1], *cw_result_data(result, CW_DATA_SCATTERING, NULL),
               cw_result_error_estimate(result));
    }
    cw_result_free(result);
    cw_query_free(query);
    return status;
}

int main(void) {
    cw_error err;
    cw_solver *solver = NULL;
    cw_status status = make_solver(&solver, &err);
    for (int i = 0; status == CW_OK && i < WAVES; i++)
        status = shine(solver, directions[i], &err);
    cw_solver_free(solver);
    if (status != CW_OK)
        fprintf(stderr, "%s\n", err.message);
    return status != CW_OK;
}
