/* One matrix, shared among the ranks that a launcher starts; without one it runs alone.
 *
 *     cc cluster.c $(pkg-config --cflags --libs chebwave) -o cluster && mpirun -np 2 ./cluster
 */
#include <chebwave/cluster.h>
#include <chebwave/scattering.h>

#include <stdio.h>

static cw_status share_matrix(const cw_scene *scene, cw_solver **solver, cw_error *err) {
    cw_settings *settings = NULL;
    cw_status status = cw_settings_create(&settings, err);
    if (status == CW_OK)
        status = cw_settings_set_solver(settings, CW_SOLVER_DISTRIBUTED, err);
    if (status == CW_OK)
        status = cw_solver_create(scene, 1.0, settings, solver, err);
    cw_settings_free(settings);
    return status;
}

int main(void) {
    const double ahead = 0;
    cw_error err;
    cw_scene *scene = NULL;
    cw_solver *solver = NULL;
    cw_query *query = NULL;
    cw_result *result = NULL;
    cw_status status = cw_cluster_start(&err);
    if (status == CW_OK)
        status = cw_scene_create(&scene, &err);
    if (status == CW_OK)
        status = cw_scene_add_kite(scene, &err);
    if (status == CW_OK)
        status = share_matrix(scene, &solver, &err);
    if (status == CW_OK)
        status = cw_query_create(&query, &err);
    if (status == CW_OK)
        status = cw_query_add_plane_wave(query, ahead, &err);
    if (status == CW_OK)
        status = cw_query_set_far_field(query, 1, &ahead, &err);
    if (status == CW_OK)
        status = cw_solver_solve(solver, query, &result, &err);
    if (result && cw_cluster_rank() == 0) {
        const double *far = cw_result_data(result, CW_DATA_FAR_FIELD, NULL);
        printf("%d ranks: the kite's far field is %.6f%+.6fi\n", cw_cluster_size(), far[0], far[1]);
    }
    cw_result_free(result);
    cw_query_free(query);
    cw_solver_free(solver);
    cw_scene_free(scene);

    status = cw_cluster_finish(status, &err);
    if (status != CW_OK && cw_cluster_rank() == 0)
        fprintf(stderr, "%s\n", err.message);
    return status != CW_OK;
}
