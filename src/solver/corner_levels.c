#include "solver/corner_levels.h"

/* The angle through which the tangent turns at the star's point; pi at an open end. */
static double turn_at(const cw_grid *grid, const cw_star *star) {
    if (star->arms == 1)
        return M_PI;
    cw_complex before, after;
    cw_panel_place(&grid->panels[star->inner[0]], 1, &before);
    cw_panel_place(&grid->panels[star->inner[1]], -1, &after);
    return fabs(carg(after / before));
}

/* Between two media the field goes like r^x, where contrast sin(turn x) = +-sin(pi x). With
 * densities of opposite sign, as on a metal, the real part of x can be anywhere down to 0. */
static double least_exponent(cw_complex contrast, double turn) {
    double least = 1;
    for (int start = 0; start < 20; start++) {
        const cw_complex factor = start % 2 ? contrast : -contrast;
        const int height = start / 2 - 5;
        cw_complex x = CMPLX(0.3, 0.1 * height * height * height + 0.05), step = 1;
        for (int i = 0; i < 50 && cabs(step) > 1e-6; i++) {
            /* Newton's method, with the idle root at 0 divided out. */
            const cw_complex miss = csin(M_PI * x) - factor * csin(turn * x);
            step = miss / (M_PI * ccos(M_PI * x) - factor * turn * ccos(turn * x) - miss / x);
            x -= step;
        }
        if (cabs(step) <= 1e-6)
            least = fmin(least, fabs(creal(x)));
    }
    return least;
}

/* The field goes like r^exponent, and what is left unresolved within r costs r^(2 exponent) at a
 * distance, or r^exponent at the point itself. Where du/dn is the unknown of a second-kind
 * equation, the last panels also leak a little charge, which costs r^exponent everywhere. The
 * offsets in bits are measured. */
cw_corner_need cw_corner_need_of(const cw_grid *grid, const cw_star *star, double digits,
                                 size_t depth) {
    const cw_equation *equation = cw_grid_equation(grid, star->first);
    const double turn = turn_at(grid, star), strength = fmin(1, turn + 1e-3);
    double exponent = M_PI / (M_PI + turn);
    bool leaks = !equation->open && equation->sides[0].dipole[0] == 0;
    if (equation->side_count == 2) {
        const cw_complex outer = grid->media->regions[equation->sides[0].region].density;
        const cw_complex inner = grid->media->regions[equation->sides[1].region].density;
        const cw_complex contrast = (outer - inner) / (outer + inner);
        leaks = cabs(contrast) > 0.6;
        if (cabs(contrast) > 1)
            exponent = fmax(1e-3, fmin(exponent, least_exponent(contrast, turn)));
    }
    const double bits = fmax(8, log2(10) * digits + log2(strength)) - 4;
    const double afar = fmax(bits / 2, leaks ? bits - 6 + log2(strength) : 0) / exponent;
    const double close = fmin(bits / exponent, (bits / exponent + (double)depth) / 2);
    const double wanted = ceil(fmax(afar, close)), levels = fmin(wanted, CW_MOST_LEVELS);
    /* The power that flows in through the last panel is right only if that panel's share is small.
     */
    const cw_side *outer = cw_equation_side(equation, CW_OUTER_REGION);
    const bool absorbs = grid->media->lossy && outer && outer->dipole[0] != 0 &&
                         (outer->charge[0] != 0 || outer->charge[1] != 0);
    const double kept = fmax((double)depth, absorbs ? (bits / 2 - 3) / exponent : 0);
    const double reach = (depth > CW_MOST_LEVELS / 8 ? 1 : 2) * exponent * CW_MOST_LEVELS;
    return (cw_corner_need){(size_t)levels, (size_t)fmin(kept, levels),
                            wanted > levels ? exp2(-reach) : 0};
}
