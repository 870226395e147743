#include "plot/colour.h"
#include "plot/figure.h"
#include "plot/scale.h"
#include "support/check.h"
#include "support/scratch.h"

#include <cairo.h>
#include <stdio.h>
#include <string.h>

static cw_error err;

static void assert_labels(cw_axis axis, double low, double high, const char *expected) {
    cw_scale scale;
    cw_scale_init(&scale, &axis, cw_axis_range(&axis, (cw_range){low, high}, 0), 5);
    char labels[400] = "";
    for (size_t i = 0, used = 0; i < scale.tick_count; i++)
        if (scale.ticks[i].label[0])
            used +=
                (size_t)snprintf(labels + used, sizeof labels - used, "%s ", scale.ticks[i].label);
    assert_string_equal(labels, expected);
}

static void ticks_are_round_and_distinct(void **state) {
    (void)state;
    assert_labels((cw_axis){0}, -0.3, 0.7, "−0.2 0.0 0.2 0.4 0.6 ");
    assert_labels((cw_axis){0}, 299.7921, 299.7924, "299.7921 299.7922 299.7923 299.7924 ");
    assert_labels((cw_axis){0}, 0, 3e-7, "0 1×10^{−7} 2×10^{−7} 3×10^{−7} ");
    assert_labels((cw_axis){0}, 100, 100, "96 98 100 102 104 ");
    assert_labels((cw_axis){.step = 90}, 0, 360, "0 90 180 270 360 ");
    assert_labels((cw_axis){.log = true}, 1, 30, "1 2 5 10 20 ");
    assert_labels((cw_axis){.log = true}, 1e-16, 1,
                  "10^{−15} 10^{−12} 10^{−9} 10^{−6} 10^{−3} 10^{0} ");
}

static double linear_light(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

/* CIE L*, which is not the space that the scales are made in. */
static double lightness(double fraction, bool diverging) {
    const cw_rgb c = cw_map_colour(fraction, diverging);
    return 116 * cbrt(0.2126 * linear_light(c.red) + 0.7152 * linear_light(c.green) +
                      0.0722 * linear_light(c.blue)) -
           16;
}

static void colour_scales_are_even_in_lightness(void **state) {
    (void)state;
    for (int diverging = 0; diverging < 2; diverging++) {
        const double end = diverging ? 0.5 : 1;
        const double step = (lightness(end, diverging) - lightness(0, diverging)) / 32;
        require(step > 1.8);
        for (int i = 0; i < 32; i++)
            assert_near(lightness(end * (i + 1) / 32, diverging) -
                            lightness(end * i / 32, diverging),
                        step, 0.15 * step);
    }
    assert_near(lightness(0.1, true), lightness(0.9, true), 2);
}

/* The mean place of the pixels of one colour, with y upwards. */
static cw_complex centre_of(cairo_surface_t *image, cw_rgb colour) {
    const long red = lround(255 * colour.red), blue = lround(255 * colour.blue);
    const long green = lround(255 * colour.green);
    cw_complex sum = 0;
    double count = 0;
    for (int j = 0; j < cairo_image_surface_get_height(image); j++) {
        const uint32_t *row = (const uint32_t *)(cairo_image_surface_get_data(image) +
                                                 j * cairo_image_surface_get_stride(image));
        for (int i = 0; i < cairo_image_surface_get_width(image); i++)
            if (fabs((double)(row[i] >> 16 & 255) - (double)red) <= 1 &&
                fabs((double)(row[i] >> 8 & 255) - (double)green) <= 1 &&
                fabs((double)(row[i] & 255) - (double)blue) <= 1) {
                sum += CMPLX(i, -j);
                count++;
            }
    }
    require(count > 0);
    return sum / count;
}

static cairo_surface_t *picture_of(cw_figure *figure) {
    assert_ok(cw_figure_save(figure, "a.png", &err), err);
    cw_figure_free(figure);
    cairo_surface_t *image = cairo_image_surface_create_from_png("a.png");
    require(cairo_surface_status(image) == CAIRO_STATUS_SUCCESS);
    return image;
}

/* Draws three points, and returns (third - first) / (second - first) as seen in the picture. */
static cw_complex drawn_ratio(cw_axes_options options, const double x[3], const double y[3]) {
    cw_figure *figure = cw_figure_create(1, NULL);
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    for (int i = 0; i < 3; i++)
        cw_axes_add_trace(axes, &(cw_trace){.count = 1, .x = x + i, .y = y + i});
    cairo_surface_t *image = picture_of(figure);
    cw_complex at[3];
    for (int i = 0; i < 3; i++)
        at[i] = centre_of(image, cw_palette_colour(i + 1));
    cairo_surface_destroy(image);
    return (at[2] - at[0]) / (at[1] - at[0]);
}

static void points_land_where_they_belong(void **state) {
    (void)state;
    assert_near(drawn_ratio((cw_axes_options){.equal_scale = true}, (double[]){0, 4, 1},
                            (double[]){0, 0, 2}),
                CMPLX(0.25, 0.5), 0.01);
    assert_near(
        drawn_ratio((cw_axes_options){.x.log = true}, (double[]){1, 1e4, 10}, (double[]){1, 1, 1}),
        0.25, 0.01);
    const double angles[] = {0, 0, 90}, levels[] = {-99, 0, -20};
    const cw_axis radial = {.low = -40, .high = 0};
    assert_near(drawn_ratio((cw_axes_options){.kind = CW_AXES_POLAR, .y = radial}, angles, levels),
                0.5 * CW_I, 0.01);
    assert_near(drawn_ratio((cw_axes_options){.kind = CW_AXES_ZENITH, .y = radial}, angles, levels),
                -0.5 * CW_I, 0.01);
    assert_near(drawn_ratio((cw_axes_options){.kind = CW_AXES_SMITH}, (double[]){0, 0.8, 0},
                            (double[]){0, 0, 0.4}),
                0.5 * CW_I, 0.01);
}

static void a_map_is_upright_whatever_the_order_of_its_axes(void **state) {
    (void)state;
    cw_figure *figure = cw_figure_create(1, NULL);
    cw_axes_set_map(cw_figure_add_axes(figure, &(cw_axes_options){.equal_scale = true}),
                    &(cw_map){2, 2, (double[]){1, 0}, (double[]){0, 1}, (double[]){0, -1, 1, 0},
                              .scale = {.low = -0.01, .high = 0.01}});
    cairo_surface_t *image = picture_of(figure);
    const cw_complex rise =
        centre_of(image, cw_map_colour(1, false)) - centre_of(image, cw_map_colour(0, false));
    cairo_surface_destroy(image);
    assert_near(carg(rise), M_PI / 4, 0.02);
}

static cw_figure *awkward_figure(const char *title) {
    const double values[] = {NAN, 0, -1.7e308, 1.7e308, INFINITY, 5e-324};
    cw_figure *figure = cw_figure_create(3, title);
    for (int kind = 0; kind < 6; kind++) {
        const cw_axis axis = {.label = "x^{2} <&> _{", .log = kind == 4};
        cw_axes *axes = cw_figure_add_axes(
            figure, &(cw_axes_options){kind < 4 ? (cw_axes_kind)kind : CW_AXES_CARTESIAN, "t", axis,
                                       axis, kind == 5});
        cw_axes_add_trace(axes, &(cw_trace){.label = "empty"});
        cw_axes_add_trace(axes, &(cw_trace){6, values, values, "odd", .marker = (cw_marker)kind});
    }
    return figure;
}

static void every_format_takes_awkward_data(void **state) {
    (void)state;
    const char *formats[][2] = {{"a.PNG", "\211PNG"}, {"a.svg", "<?xm"}, {"a.pdf", "%PDF"}};
    cw_figure *figure = awkward_figure("λ");
    for (int i = 0; i < 3; i++) {
        assert_ok(cw_figure_save(figure, formats[i][0], &err), err);
        char start[4];
        FILE *stream = fopen(formats[i][0], "rb");
        require(stream && fread(start, 1, 4, stream) == 4);
        fclose(stream);
        assert_memory_equal(start, formats[i][1], 4);
    }
    cw_figure_free(figure);
}

static void failures_leave_no_file(void **state) {
    (void)state;
    cw_figure *good = awkward_figure(NULL), *bad = awkward_figure("\xFF");
    assert_int_equal(cw_figure_save(good, "a.jpg", &err), CW_ERR_INPUT);
    assert_int_equal(cw_figure_save(bad, "a.png", &err), CW_ERR_IO);
    assert_int_equal(cw_figure_save(NULL, "a.png", &err), CW_ERR_MEMORY);
    scratch_limit_file_size(500);
    const cw_status status = cw_figure_save(good, "a.svg", &err);
    scratch_limit_file_size(0);
    assert_int_equal(status, CW_ERR_IO);
    assert_int_equal(scratch_file_count(), 0);
    cw_figure_free(good);
    cw_figure_free(bad);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_are_round_and_distinct),
        cmocka_unit_test(colour_scales_are_even_in_lightness),
        scratch_test(points_land_where_they_belong),
        scratch_test(a_map_is_upright_whatever_the_order_of_its_axes),
        scratch_test(every_format_takes_awkward_data),
        scratch_test(failures_leave_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
