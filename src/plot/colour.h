/* The colours of lines and of maps. */
#ifndef CW_PLOT_COLOUR_H
#define CW_PLOT_COLOUR_H

#include <stdbool.h>

/* sRGB, each from 0 to 1. */
typedef struct {
    double red, green, blue;
} cw_rgb;

/* For a cw_trace's colour. */
cw_rgb cw_palette_colour(int colour);

/* For `fraction` from 0 to 1. Perceived lightness changes at an even rate, so a map shows no false
 * edges and survives printing in grey. The diverging scale is lightest in its middle. */
cw_rgb cw_map_colour(double fraction, bool diverging);

#endif
