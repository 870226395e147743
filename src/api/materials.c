#include "api/require.h"
#include "io/scattering_config.h"

cw_status cw_material_table_create(size_t count, const double *axis, const char *unit,
                                   const double *indices, cw_material_table **table,
                                   cw_error *err) {
    CW_REQUIRE(table);
    *table = NULL;
    CW_REQUIRE(axis);
    CW_REQUIRE(unit);
    CW_REQUIRE(indices);
    return cw_material_table_copy(count, axis, unit, indices, table, err);
}

cw_status cw_material_table_load(const char *path, const char *unit, cw_material_table **table,
                                 cw_error *err) {
    CW_REQUIRE(table);
    *table = NULL;
    CW_REQUIRE(path);
    cw_files *files;
    CW_TRY(cw_files_create("", &files, err));
    const cw_status status = cw_material_table_read(files, path, unit, table, err);
    cw_files_free(files);
    return status;
}

cw_status cw_material_table_look_up(const cw_material_table *table, double wavelength,
                                    double frequency, double index[2], cw_error *err) {
    CW_REQUIRE(table);
    CW_REQUIRE(index);
    cw_complex found;
    CW_TRY(cw_material_table_index(table, wavelength,
                                   frequency == 0 ? CW_SPEED_OF_LIGHT / wavelength : frequency,
                                   &found, err));
    index[0] = creal(found);
    index[1] = cimag(found);
    return CW_OK;
}
