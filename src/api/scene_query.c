#include "api/scene.h"

#include "base/memory.h"
#include "geometry/shapes.h"
#include "io/scattering_config.h"

cw_status cw_query_create(cw_query **query, cw_error *err) {
    CW_REQUIRE(query);
    *query = CW_NEW(cw_query, 1);
    return *query ? CW_OK : cw_fail_memory(err);
}

void cw_query_free(cw_query *query) {
    if (!query)
        return;
    free(query->waves);
    free(query->angles);
    free(query->monostatic_angles);
    free(query->points);
    free(query);
}

static double radians(double degrees) {
    return remainder(degrees, 360) * (M_PI / 180);
}

static cw_status check_angle(double degrees, cw_error *err) {
    return isfinite(degrees)
               ? CW_OK
               : cw_fail(err, CW_ERR_INPUT, "an angle is %g; give finite degrees", degrees);
}

static cw_status add_wave(cw_query *query, cw_wave wave, cw_error *err) {
    CW_REQUIRE(query);
    CW_TRY(check_angle(wave.direction, err));
    CW_TRY(cw_check_points(1, &wave.position, err));
    if (query->request.wave_count == CW_MAX_SOURCES)
        return cw_fail(err, CW_ERR_INPUT, "a query holds at most %d sources; make another",
                       CW_MAX_SOURCES);
    if (!CW_RESERVE(query->waves, query->wave_capacity, query->request.wave_count + 1))
        return cw_fail_memory(err);
    wave.direction = radians(wave.direction);
    query->waves[query->request.wave_count++] = wave;
    query->request.waves = query->waves;
    return CW_OK;
}

cw_status cw_query_add_plane_wave(cw_query *query, double direction, cw_error *err) {
    return add_wave(query, (cw_wave){.kind = CW_WAVE_PLANE, .direction = direction}, err);
}

cw_status cw_query_add_line_source(cw_query *query, double x, double y, cw_error *err) {
    return add_wave(query, (cw_wave){.kind = CW_WAVE_LINE, .position = CMPLX(x, y)}, err);
}

cw_status cw_query_add_beam(cw_query *query, double direction, double x, double y, double waist,
                            cw_error *err) {
    CW_TRY(cw_check_length("the waist", waist, err));
    return add_wave(query, (cw_wave){CW_WAVE_BEAM, direction, CMPLX(x, y), waist}, err);
}

static cw_status replace_angles(double **kept, size_t count, const double *angles, cw_error *err) {
    if (count > CW_MAX_ANGLES)
        return cw_fail(err, CW_ERR_INPUT, "there are %zu angles; give at most %d", count,
                       CW_MAX_ANGLES);
    if (count)
        CW_REQUIRE(angles);
    for (size_t i = 0; i < count; i++)
        CW_TRY(check_angle(angles[i], err));
    double *copy = CW_NEW(double, count);
    if (!copy)
        return cw_fail_memory(err);
    for (size_t i = 0; i < count; i++)
        copy[i] = radians(angles[i]);
    free(*kept);
    *kept = copy;
    return CW_OK;
}

cw_status cw_query_set_far_field(cw_query *query, size_t count, const double *angles,
                                 cw_error *err) {
    CW_REQUIRE(query);
    CW_TRY(replace_angles(&query->angles, count, angles, err));
    query->request.angles = query->angles;
    query->request.angle_count = count;
    return CW_OK;
}

cw_status cw_query_set_monostatic(cw_query *query, size_t count, const double *angles,
                                  cw_error *err) {
    CW_REQUIRE(query);
    CW_TRY(replace_angles(&query->monostatic_angles, count, angles, err));
    query->request.monostatic_angles = query->monostatic_angles;
    query->request.monostatic_count = count;
    return CW_OK;
}

cw_status cw_query_set_near_field(cw_query *query, size_t count, const double *points,
                                  cw_error *err) {
    CW_REQUIRE(query);
    cw_complex *copy;
    CW_TRY(cw_copy_points(count, points, CW_MAX_FIELD_POINTS, &copy, err));
    free(query->points);
    query->request.points = query->points = copy;
    query->request.point_count = count;
    return CW_OK;
}

cw_status cw_query_set_surface(cw_query *query, int wanted, cw_error *err) {
    CW_REQUIRE(query);
    query->request.surface = wanted != 0;
    return CW_OK;
}
