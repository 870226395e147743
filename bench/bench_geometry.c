/* How the work on outlines grows when the input is ten times larger. */
#include "base/memory.h"
#include "base/progress.h"
#include "geometry/join.h"
#include "geometry/layout.h"
#include "geometry/shapes.h"

#include <stdio.h>

static cw_error err;

static void check(cw_status status) {
    if (status != CW_OK) {
        fprintf(stderr, "%s\n", err.message);
        exit(1);
    }
}

static cw_layout *lay_out(cw_curve_list *curves) {
    cw_layout *layout;
    check(cw_layout_create(curves, 1, &layout, NULL, &err));
    return layout;
}

static cw_complex on_star(size_t index, size_t count) {
    const double t = 2 * M_PI * (double)(index % count) / (double)count;
    return (1 + 0.3 * cos(5 * t)) * cexp(CW_I * t);
}

static void fit_points(size_t count) {
    cw_complex *points = CW_NEW(cw_complex, count);
    check(points ? CW_OK : cw_fail_memory(&err));
    for (size_t i = 0; i < count; i++)
        points[i] = on_star(i, count);
    cw_curve_list curves = {0};
    check(cw_curves_add_points(&curves, count, points, true, (cw_interpolation){0}, &err));
    cw_layout_free(lay_out(&curves));
    free(points);
}

static void join_segments(size_t count) {
    cw_piece_list pieces = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t j = i * 7919 % count;
        check(cw_pieces_add_segment(&pieces, on_star(j, count), on_star(j + 1, count), &err));
    }
    cw_curve_list curves = {0};
    check(cw_curves_add_joined(&curves, &pieces, 1e-9, NULL, &err));
    cw_layout_free(lay_out(&curves));
}

static void place_slanting_comb(size_t count) {
    cw_complex *points = CW_NEW(cw_complex, count);
    check(points ? CW_OK : cw_fail_memory(&err));
    for (size_t i = 0; i < count; i++) {
        const size_t wall = i / 2, high = (i + 1) / 2 % 2;
        points[i] = CMPLX(1, 1) * CMPLX((double)wall, (double)(high * count));
    }
    cw_curve_list curves = {0};
    check(cw_shape_polygon(&curves, count, points, false, 0, &err));
    cw_layout_free(lay_out(&curves));
    free(points);
}

static void place_layers(size_t count, double aspect) {
    cw_curve_list curves = {0};
    for (size_t i = 0; i < count; i++) {
        const double radius = 1 + (double)i / (double)count;
        check(cw_shape_ellipse(&curves, radius, aspect * radius, &err));
    }
    cw_layout_free(lay_out(&curves));
}

static void place_rings(size_t count) {
    place_layers(count, 1);
}

static void place_oval_rings(size_t count) {
    place_layers(count, 0.5);
}

static void place_spiral(size_t turns) {
    cw_curve_list curves = {0};
    check(cw_shape_formula(&curves, "t*cos(t)", "t*sin(t)", 1, 2 * M_PI * (double)turns, &err));
    cw_layout_free(lay_out(&curves));
}

static cw_layout *forest(size_t count) {
    cw_curve_list curves = {0};
    check(cw_shape_circle(&curves, 0.4, &err));
    check(cw_shape_repeat(&curves, (int)(count / 100), 100, CMPLX(1, 1), &err));
    return lay_out(&curves);
}

static void place_circles(size_t count) {
    cw_layout_free(forest(count));
}

static void locate_among_circles(size_t count) {
    cw_layout *layout = forest(count);
    for (int row = 0; row < 1000; row++)
        for (int column = 0; column < 1000; column++)
            cw_layout_locate(layout, CMPLX(column * (double)count * 1.003e-5, row * 0.1003));
    cw_layout_free(layout);
}

static void compare(const char *what, void (*work)(size_t), size_t count, double target) {
    double seconds[2];
    for (int i = 0; i < 2; i++) {
        const double start = cw_seconds();
        work(i ? count : count / 10);
        seconds[i] = cw_seconds() - start;
    }
    printf("%s, %zu against %zu | %.1f (%.3f s, %.3f s) | at most %g\n", what, count, count / 10,
           seconds[1] / seconds[0], seconds[1], seconds[0], target);
}

int main(void) {
    compare("spline and layout through points", fit_points, 1000000, 20);
    compare("joining and layout of shuffled segments", join_segments, 1000000, 30);
    compare("layout of a slanting comb's sides", place_slanting_comb, 200000, 20);
    compare("layout of concentric circles", place_rings, 1000, 30);
    compare("layout of concentric ellipses", place_oval_rings, 1000, 30);
    compare("layout of a spiral's turns", place_spiral, 1000, 30);
    compare("layout of circles", place_circles, 10000, 20);
    compare("locating a million points among circles", locate_among_circles, 10000, 5);
    return 0;
}
