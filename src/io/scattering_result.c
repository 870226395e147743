#include "io/scattering_result.h"

#include "base/memory.h"
#include "io/inputs.h"

#include <stdio.h>

static cw_status write_sweep(cw_store *store, const cw_scattering_config *config, cw_error *err) {
    const cw_store_shape shape = CW_SHAPE(config->sweep.count);
    const cw_dataset axes[] = {
        {"/wavenumber", CW_STORE_REAL, shape, "1/m", "wavenumber in the outermost medium"},
        {"/wavelength", CW_STORE_REAL, shape, "m", "wavelength in the outermost medium"},
        {"/frequency", CW_STORE_REAL, shape, "Hz", "frequency"}};
    double *wavenumbers = CW_NEW(double, config->sweep.count);
    if (!wavenumbers)
        return cw_fail_memory(err);
    for (size_t i = 0; i < config->sweep.count; i++)
        wavenumbers[i] = cw_config_wavenumber(config, i);
    cw_status status = cw_store_write(store, &axes[CW_BY_WAVENUMBER], wavenumbers, err);
    free(wavenumbers);
    if (config->axis != CW_BY_WAVENUMBER)
        status = cw_store_write(store, &axes[config->axis], config->sweep.values, err);
    return status;
}

static cw_status write_sources(cw_store *store, const cw_scattering_config *config, cw_error *err) {
    const size_t count = config->wave_count;
    const cw_dataset datasets[] = {
        {"/source/kind", CW_STORE_INTEGER, CW_SHAPE(count), "1",
         "0 plane wave, 1 line source, 2 Gaussian beam"},
        {"/source/direction", CW_STORE_REAL, CW_SHAPE(count), "degree", "direction of travel"},
        {"/source/waist", CW_STORE_REAL, CW_SHAPE(count), "m", "a beam's half width at its focus"},
        {"/source/position", CW_STORE_REAL, CW_SHAPE(count, 2), "m",
         "place of a line source, or of a beam's focus"}};
    int64_t *kinds = CW_NEW(int64_t, count);
    double *numbers = CW_NEW(double, 4 * count);
    cw_status status = kinds && numbers ? CW_OK : cw_fail_memory(err);
    for (size_t i = 0; status == CW_OK && i < count; i++) {
        const cw_wave *wave = &config->waves[i];
        const bool placed = wave->kind != CW_WAVE_PLANE;
        kinds[i] = wave->kind;
        /* Rounded, so that 30 comes back from radians as 30. */
        const double degrees = round(wave->direction * (180.0 / M_PI) * 1e12) / 1e12;
        numbers[i] = wave->kind == CW_WAVE_LINE ? NAN : degrees;
        numbers[count + i] = wave->kind == CW_WAVE_BEAM ? wave->waist : NAN;
        numbers[2 * (count + i)] = placed ? creal(wave->position) : NAN;
        numbers[2 * (count + i) + 1] = placed ? cimag(wave->position) : NAN;
    }
    if (status == CW_OK)
        status = cw_store_write(store, &datasets[0], kinds, err);
    for (size_t i = 1; status == CW_OK && i < 4; i++)
        status = cw_store_write(store, &datasets[i], numbers + (i - 1) * count, err);
    free(kinds);
    free(numbers);
    return status;
}

typedef struct {
    cw_dataset dataset;
    const void *values;
} entry;

static cw_status write_targets(cw_store *store, const cw_scattering_config *c, cw_error *err) {
    const entry entries[] = {
        {{"/far_field/angle", CW_STORE_REAL, CW_SHAPE(c->angles.count), "degree",
          "direction of observation, counter-clockwise from +x"},
         c->angles.values},
        {{"/monostatic/angle", CW_STORE_REAL, CW_SHAPE(c->monostatic.count), "degree",
          "direction in which the incident wave travels"},
         c->monostatic.values},
        {{"/near_field/x", CW_STORE_REAL, CW_SHAPE(c->grid_x.count), "m",
          "x of the grid's columns"},
         c->grid_x.values},
        {{"/near_field/y", CW_STORE_REAL, CW_SHAPE(c->grid_y.count), "m", "y of the grid's rows"},
         c->grid_y.values},
        {{"/near_field/points", CW_STORE_REAL, CW_SHAPE(c->point_count, 2), "m",
          "x and y of the field points"},
         c->grid_x.count ? NULL : c->points}};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        if (entries[i].values)
            CW_TRY(cw_store_write(store, &entries[i].dataset, entries[i].values, err));
    return CW_OK;
}

/* What the file holds of an answer, beyond the answer's own arrays. */
typedef struct {
    double *width, *monostatic_width;
    int64_t unknowns, kernel_evaluations, method;
} derived_values;

static size_t plane_wave_count(const cw_scattering_config *config) {
    size_t count = 0;
    for (size_t i = 0; i < config->wave_count; i++)
        count += config->waves[i].kind == CW_WAVE_PLANE;
    return count;
}

/* Declares the datasets whose first axis is the wavenumber, or with `index` fills one entry. */
static cw_status write_swept(cw_store *store, const cw_scattering_config *c, const size_t *index,
                             const cw_answer *a, const derived_values *d, cw_error *err) {
    const size_t f = c->sweep.count, s = c->wave_count;
    const cw_store_shape one = CW_SHAPE(f), far = CW_SHAPE(f, s, c->angles.count);
    const cw_store_shape back = CW_SHAPE(f, c->monostatic.count);
    const cw_store_shape each = CW_SHAPE(f, plane_wave_count(c) ? s : 0);
    const cw_store_shape near = c->grid_x.count ? CW_SHAPE(f, s, c->grid_y.count, c->grid_x.count)
                                                : CW_SHAPE(f, s, c->point_count);
    const cw_store_type real = CW_STORE_REAL, pair = CW_STORE_COMPLEX, whole = CW_STORE_INTEGER;
    const entry entries[] = {
        {{"/far_field/amplitude", pair, far, "m^(1/2)",
          "u_inf, where the scattered field tends to exp(ikr)/sqrt(r) u_inf"},
         a->far_field},
        {{"/far_field/width", real, far, "m", "scattering width, 2 pi |u_inf|^2"}, d->width},
        {{"/monostatic/amplitude", pair, back, "m^(1/2)", "u_inf back towards the source"},
         a->monostatic},
        {{"/monostatic/width", real, back, "m", "backscattering width, 2 pi |u_inf|^2"},
         d->monostatic_width},
        {{"/cross_section/scattering", real, each, "m", "power scattered over incident intensity"},
         a->scattering},
        {{"/cross_section/extinction", real, each, "m",
          "power taken from the wave over incident intensity"},
         a->extinction},
        {{"/cross_section/absorption", real, each, "m", "power absorbed over incident intensity"},
         a->absorption},
        {{"/near_field/total", pair, near, "1", "total field; NaN in impenetrable bodies"},
         a->total},
        {{"/near_field/scattered", pair, near, "1", "scattered field; NaN in impenetrable bodies"},
         a->scattered},
        {{"/diagnostics/error_estimate", real, one, "1",
          "estimate of the largest error over the largest value"},
         &a->error_estimate},
        {{"/diagnostics/unknowns", whole, one, "1", "order of the linear system"}, &d->unknowns},
        {{"/diagnostics/kernel_evaluations", whole, one, "1", "kernel values on self panels"},
         &d->kernel_evaluations},
        {{"/diagnostics/solver", whole, one, "1", "1 dense, 2 fast, 3 distributed"}, &d->method},
        {{"/diagnostics/seconds/geometry", real, one, "s", "time to lay out panels"},
         &a->seconds.geometry},
        {{"/diagnostics/seconds/fill", real, one, "s", "time to fill the matrix"},
         &a->seconds.fill},
        {{"/diagnostics/seconds/solve", real, one, "s", "time to solve"}, &a->seconds.solve},
        {{"/diagnostics/seconds/evaluate", real, one, "s", "time to evaluate fields"},
         &a->seconds.evaluate}};
    for (const entry *e = entries; e < entries + sizeof entries / sizeof *entries; e++)
        if (cw_store_shape_count(e->dataset.shape))
            CW_TRY(index ? cw_store_write_slice(store, e->dataset.path, *index, e->values, err)
                         : cw_store_write(store, &e->dataset, NULL, err));
    return CW_OK;
}

static cw_status write_surface(cw_store *store, size_t index, size_t waves,
                               const cw_surface *surface, cw_error *err) {
    _Static_assert(sizeof *surface->curve == sizeof(int64_t), "indices are stored as they stand");
    const size_t n = surface->count;
    const entry entries[] = {
        {{"curve", CW_STORE_INTEGER, CW_SHAPE(n), "1", "the curve of each node"}, surface->curve},
        {{"nodes", CW_STORE_REAL, CW_SHAPE(n, 2), "m", "x and y of the nodes"}, surface->position},
        {{"normals", CW_STORE_REAL, CW_SHAPE(n, 2), "1", "unit normals"}, surface->normal},
        {{"weights", CW_STORE_REAL, CW_SHAPE(n), "m", "weights for integrals along the boundary"},
         surface->weight},
        {{"value", CW_STORE_COMPLEX, CW_SHAPE(waves, n), "1",
          "total field; on an open curve, its jump"},
         surface->value},
        {{"derivative", CW_STORE_COMPLEX, CW_SHAPE(waves, n), "1/m",
          "normal derivative of the total field; on an open curve, its jump"},
         surface->derivative}};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
        char path[64];
        cw_dataset dataset = entries[i].dataset;
        snprintf(path, sizeof path, "/boundary/k%zu/%s", index, dataset.path);
        dataset.path = path;
        CW_TRY(cw_store_write(store, &dataset, entries[i].values, err));
    }
    return CW_OK;
}

cw_status cw_scattering_result_create(const char *path, cw_tree *tree,
                                      const cw_scattering_config *config, const cw_outline *outline,
                                      cw_store **store, cw_error *err) {
    *store = NULL;
    cw_store_header header = {.problem = "scattering",
                              .time_convention = "exp(-i omega t)",
                              .octave_complex = config->octave_complex};
    CW_TRY(cw_tree_text(tree, &header.config, err));
    CW_TRY(cw_store_create(path, &header, store, err));
    CW_TRY(write_sweep(*store, config, err));
    if (config->wave_count)
        CW_TRY(write_sources(*store, config, err));
    CW_TRY(write_targets(*store, config, err));
    CW_TRY(cw_outline_write(*store, outline, err));
    CW_TRY(cw_inputs_write(*store, tree, err));
    return write_swept(*store, config, NULL, &(cw_answer){0}, &(derived_values){0}, err);
}

static double *widths_of(const cw_complex *amplitudes, size_t count) {
    double *widths = CW_NEW(double, count);
    for (size_t i = 0; widths && i < count; i++)
        widths[i] = 2.0 * M_PI * cw_abs2(amplitudes[i]);
    return widths;
}

cw_status cw_scattering_result_add(cw_store *store, const cw_scattering_config *config,
                                   size_t index, const cw_answer *answer, cw_error *err) {
    const derived_values derived = {
        .width = widths_of(answer->far_field, config->wave_count * config->angles.count),
        .monostatic_width = widths_of(answer->monostatic, config->monostatic.count),
        .unknowns = (int64_t)answer->unknowns,
        .kernel_evaluations = (int64_t)answer->kernel_evaluations,
        .method = answer->method};
    const cw_status status = derived.width && derived.monostatic_width
                                 ? write_swept(store, config, &index, answer, &derived, err)
                                 : cw_fail_memory(err);
    free(derived.width);
    free(derived.monostatic_width);
    if (status != CW_OK || answer->surface.count == 0)
        return status;
    return write_surface(store, index, config->wave_count, &answer->surface, err);
}
