#include "plot/colour.h"

#include "plot/figure.h"

#include <math.h>

cw_rgb cw_palette_colour(int colour) {
    /* After Okabe and Ito's set for colour-blind readers, with its yellow darkened. */
    static const cw_rgb palette[] = {{0.00, 0.45, 0.70}, {0.84, 0.37, 0.00}, {0.00, 0.62, 0.45},
                                     {0.80, 0.47, 0.65}, {0.90, 0.62, 0.00}, {0.34, 0.71, 0.91},
                                     {0.20, 0.20, 0.20}, {0.60, 0.60, 0.20}};
    if (colour > 0)
        return palette[(size_t)(colour - 1) % (sizeof palette / sizeof *palette)];
    const double level = colour == CW_COLOUR_WHITE ? 1 : colour == CW_COLOUR_GREY ? 0.5 : 0;
    return (cw_rgb){level, level, level};
}

/* Linear sRGB from polar coordinates in Ottosson's Oklab space. */
static cw_rgb from_oklab(double lightness, double chroma, double hue_degrees) {
    const double a = chroma * cos(hue_degrees * M_PI / 180);
    const double b = chroma * sin(hue_degrees * M_PI / 180);
    const double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    const double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    const double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (cw_rgb){4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
                    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
                    -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s};
}

static double encode(double linear) {
    linear = fmin(fmax(linear, 0), 1);
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

cw_rgb cw_map_colour(double fraction, bool diverging) {
    const double t = fmin(fmax(fraction, 0), 1), strength = fabs(2 * t - 1);
    const cw_rgb linear =
        diverging
            ? from_oklab(0.97 - 0.55 * strength, 0.14 * sin(2 * strength), t < 0.5 ? 258 : 27)
            : from_oklab(0.27 + 0.65 * t, 0.088 + 0.22 * (t - 0.38) * (t - 0.38), 310 - 208 * t);
    return (cw_rgb){encode(linear.red), encode(linear.green), encode(linear.blue)};
}
