/* The inside of the public scattering objects. */
#ifndef CW_API_SCENE_H
#define CW_API_SCENE_H

#include "api/require.h"
#include "chebwave/scattering.h"
#include "quadrature/panel_rule.h"
#include "solver/problem.h"

typedef struct {
    cw_curve_list curves;
    cw_material material;
} cw_scene_body;

struct cw_scene {
    size_t count, capacity;
    cw_scene_body *bodies;
};

struct cw_settings {
    cw_problem problem; /* without its layout, materials, wavenumber and rule */
    cw_panel_rule rule;
    int threads;
};

struct cw_query {
    cw_request request; /* points into the arrays below */
    size_t wave_capacity;
    cw_wave *waves;
    double *angles, *monostatic_angles;
    cw_complex *points;
};

cw_settings cw_settings_default(void);

cw_status cw_scene_find_body(cw_scene *scene, size_t index, cw_scene_body **body, cw_error *err);

/* A checked copy of at most `most` pairs (x, y). The caller frees it. */
cw_status cw_copy_points(size_t count, const double *pairs, size_t most, cw_complex **points,
                         cw_error *err);

#endif
