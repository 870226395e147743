/* What the name of a column in a material table stands for. */
#ifndef CW_IO_MATERIAL_TABLE_NAMES_H
#define CW_IO_MATERIAL_TABLE_NAMES_H

#include "io/fields.h"

typedef enum { CW_NAMES_NEITHER, CW_NAMES_N, CW_NAMES_K } cw_optical_constant;

/* By a word that can mean nothing else, anywhere in the name: "Refractive index, n". */
cw_optical_constant cw_constant_by_word(cw_span name);

/* By a short form that is the whole name: "index", "ni", "n''". `name` lies within `line`. */
cw_optical_constant cw_constant_by_short_form(cw_span name, cw_span line);

bool cw_names_both_constants(cw_span line);
bool cw_names_other_constants(cw_span line);

/* Whether a word of the name stands for a wavelength, a frequency or an energy. */
bool cw_names_spectral_axis(cw_span name);

#endif
