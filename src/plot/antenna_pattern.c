/* Two cuts through the strongest direction of an antenna's pattern. */
#include "plot/antenna.h"
#include "plot/decibels.h"
#include "plot/scale.h"

typedef struct {
    size_t theta_count, phi_count;
    const double *theta, *phi, *gain;
    size_t peak_theta, peak_phi;
} gain_grid;

/* A θ below 0 or past 180 points away from its φ. */
static bool points_back(double theta) {
    return remainder(theta, 360) < 0;
}

static double true_theta(double theta) {
    return fabs(remainder(theta, 360));
}

/* Among directions that tie to within rounding, the first that does not point back. */
static void find_peak(gain_grid *grid) {
    double peak = -INFINITY;
    for (int back = 0; back < 2; back++)
        for (size_t t = 0; t < grid->theta_count; t++)
            for (size_t p = 0; p < grid->phi_count && points_back(grid->theta[t]) == back; p++)
                if (grid->gain[t * grid->phi_count + p] > peak + 1e-6) {
                    peak = grid->gain[t * grid->phi_count + p];
                    grid->peak_theta = t;
                    grid->peak_phi = p;
                }
}

/* The index of the azimuth opposite the peak's, or phi_count if there is none or θ itself runs on
 * to the other side. */
static size_t find_opposite(const gain_grid *grid) {
    for (size_t t = 0; t < grid->theta_count; t++)
        if (points_back(grid->theta[t]))
            return grid->phi_count;
    size_t p = 0;
    while (p < grid->phi_count &&
           fabs(remainder(grid->phi[p] - grid->phi[grid->peak_phi] - 180, 360)) > 1e-6)
        p++;
    return p;
}

static cw_axes *add_panel(cw_view *view, cw_figure *figure, const gain_grid *grid,
                          cw_axes_kind kind, const char *title) {
    const cw_axis level =
        cw_level_axis(view, "Gain (dBi)", grid->gain, grid->theta_count * grid->phi_count, kind);
    return cw_figure_add_axes(figure, &(cw_axes_options){kind, title, .y = level});
}

static void add_elevation(cw_view *view, cw_figure *figure, const gain_grid *grid) {
    const size_t count = grid->theta_count, sides[] = {grid->peak_phi, find_opposite(grid)};
    cw_axes *axes = add_panel(
        view, figure, grid, CW_AXES_ZENITH,
        cw_view_text(view, "Against θ, with φ = %.6g° on the right", grid->phi[sides[0]]));
    for (int side = 0; side < 2 && sides[side] < grid->phi_count; side++)
        cw_view_trace(
            view, axes,
            (cw_trace){count, cw_view_scaled(view, grid->theta, count, 1, side ? -1 : 1),
                       cw_view_scaled(view, grid->gain + sides[side], count, grid->phi_count, 1),
                       .colour = 1},
            true);
}

static void add_row(cw_view *view, cw_axes *axes, const gain_grid *grid, size_t row) {
    double *phi = cw_view_numbers(view, grid->phi_count);
    if (!phi)
        return;
    for (size_t p = 0; p < grid->phi_count; p++)
        phi[p] = grid->phi[p] + (points_back(grid->theta[row]) ? 180 : 0);
    cw_view_trace(view, axes,
                  (cw_trace){grid->phi_count, phi, grid->gain + row * grid->phi_count, .colour = 1},
                  true);
}

/* Where φ covers half the circle or less, the row of -θ holds the other half of the cone. */
static void add_azimuth(cw_view *view, cw_figure *figure, const gain_grid *grid) {
    const double theta = grid->theta[grid->peak_theta];
    cw_axes *axes = add_panel(view, figure, grid, CW_AXES_POLAR,
                              cw_view_text(view, "Against φ, at θ = %.6g°", true_theta(theta)));
    add_row(view, axes, grid, grid->peak_theta);
    cw_range phi = CW_EMPTY_RANGE;
    for (size_t p = 0; p < grid->phi_count; p++)
        cw_range_include(&phi, grid->phi[p]);
    for (size_t t = 0; t < grid->theta_count && phi.high - phi.low < 180 + 1e-6; t++)
        if (points_back(grid->theta[t]) != points_back(theta) &&
            fabs(true_theta(grid->theta[t]) - true_theta(theta)) < 1e-6)
            add_row(view, axes, grid, t);
}

/* What lies this low is the rounding of a null, which on a scale of its own would pass for a beam
 * or an even circle. */
static bool is_null(const gain_grid *grid) {
    return !(grid->gain[grid->peak_theta * grid->phi_count + grid->peak_phi] > -250);
}

static cw_figure *draw_null(cw_view *view) {
    cw_figure *figure = cw_view_figure(view, 1, view->step_name);
    cw_figure_add_axes(figure,
                       &(cw_axes_options){CW_AXES_POLAR, "No radiation at the pattern's angles",
                                          .y = {"Gain (dBi)", .low = -40, .high = 0, .step = 10}});
    return figure;
}

cw_figure *cw_draw_antenna_pattern(cw_view *view) {
    gain_grid grid = {.theta_count = cw_axis_length(view->store, "/pattern/theta", 0),
                      .phi_count = cw_axis_length(view->store, "/pattern/phi", 0)};
    grid.theta = cw_view_real(view, "/pattern/theta", CW_SHAPE(grid.theta_count));
    grid.phi = cw_view_real(view, "/pattern/phi", CW_SHAPE(grid.phi_count));
    grid.gain = cw_view_real_at_step(view, "/pattern/gain_dbi",
                                     CW_SHAPE(view->step_count, grid.theta_count, grid.phi_count));
    if (!grid.gain)
        return NULL;
    find_peak(&grid);
    if (is_null(&grid))
        return draw_null(view);
    cw_figure *figure = cw_view_figure(view, 2, view->step_name);
    if (grid.theta_count > 1 || grid.phi_count <= 2)
        add_elevation(view, figure, &grid);
    if (grid.phi_count > 2)
        add_azimuth(view, figure, &grid);
    return figure;
}
