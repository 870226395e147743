/* Optical constants n and k, tabulated over wavelength, frequency, photon energy or wavenumber. */
#ifndef CW_IO_MATERIAL_TABLE_H
#define CW_IO_MATERIAL_TABLE_H

#include "base/numbers.h"
#include "chebwave/materials.h"
#include "io/files.h"

/* `unit` is that of the first column (nm, um, THz, eV, ...), from the config's key `unit`. It may
 * be NULL if the file's header gives one. Messages start with the file's path and line. */
cw_status cw_material_table_read(cw_files *files, const char *path, const char *unit,
                                 cw_material_table **table, cw_error *err);

/* As cw_material_table_create, with no argument NULL. */
cw_status cw_material_table_copy(size_t count, const double *axis, const char *unit,
                                 const double *indices, cw_material_table **table, cw_error *err);

/* n + ik, linear between rows, for a wave of this wavelength (metres, in the outermost medium) and
 * frequency (hertz; 0 if the config gives no way to know it). Outside the table, or if the table
 * needs the frequency and it is 0, the result is CW_ERR_INPUT. Safe across threads. */
cw_status cw_material_table_index(const cw_material_table *table, double wavelength,
                                  double frequency, cw_complex *index, cw_error *err);

#endif
