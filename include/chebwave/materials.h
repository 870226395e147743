/* Tables of optical constants, which give the index for cw_scene_set_penetrable at each step of a
 * sweep. A table never changes, and may be shared among threads. */
#ifndef CHEBWAVE_MATERIALS_H
#define CHEBWAVE_MATERIALS_H

#include "chebwave/status.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cw_material_table cw_material_table;

/* Row i has the index n + ik = (indices[2i], indices[2i + 1]) at `axis[i]`, which rises or falls.
 * `unit` is that of the axis: "nm", "um", "THz", "eV", "1/cm" and the others of a config. */
CW_API cw_status cw_material_table_create(size_t count, const double *axis, const char *unit,
                                          const double *indices, cw_material_table **table,
                                          cw_error *err);

/* From a file, as a config reads it. `unit` may be NULL if the file's header gives one. */
CW_API cw_status cw_material_table_load(const char *path, const char *unit,
                                        cw_material_table **table, cw_error *err);

/* NULL is allowed. */
CW_API void cw_material_table_free(cw_material_table *table);

/* The index, linear between rows, for a wave of `wavelength` metres and `frequency` hertz. Only the
 * one that the table runs over counts; a frequency of 0 stands for that of light in a vacuum. A
 * wave outside the table is refused. */
CW_API cw_status cw_material_table_look_up(const cw_material_table *table, double wavelength,
                                           double frequency, double index[2], cw_error *err);

#ifdef __cplusplus
}
#endif
#endif
