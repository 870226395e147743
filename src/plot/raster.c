/* Maps and their colour bars, as images. */
#include "plot/colour.h"
#include "plot/frame.h"

#include <stdint.h>

enum { PIXELS_PER_POINT = 3, SHADES = 256 };

static uint32_t pixel_of(cw_rgb colour) {
    return 0xFF000000U | (uint32_t)lround(255 * colour.red) << 16 |
           (uint32_t)lround(255 * colour.green) << 8 | (uint32_t)lround(255 * colour.blue);
}

static void fill_shades(uint32_t shades[SHADES], bool diverging) {
    for (int i = 0; i < SHADES; i++)
        shades[i] = pixel_of(cw_map_colour(i / (SHADES - 1.0), diverging));
}

static uint32_t *row_of(cairo_surface_t *image, int row) {
    return (uint32_t *)(cairo_image_surface_get_data(image) +
                        (ptrdiff_t)row * cairo_image_surface_get_stride(image));
}

/* Stretches `image` over a box as high as the frame, and destroys it. */
static void paint(cairo_t *cr, const cw_frame *frame, cairo_surface_t *image, double x,
                  double width) {
    cairo_surface_mark_dirty(image);
    cairo_save(cr);
    cairo_rectangle(cr, x, 0, width, frame->height);
    cairo_translate(cr, x, 0);
    cairo_scale(cr, width / cairo_image_surface_get_width(image),
                frame->height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_fill(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}

static cairo_surface_t *create_image(double width, double height) {
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(PIXELS_PER_POINT * width), (int)(PIXELS_PER_POINT * height));
    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS)
        return image;
    cairo_surface_destroy(image);
    return NULL;
}

typedef struct {
    size_t index[2];
    double weight[2]; /* both 0 outside the grid */
} bracket;

static bracket find_bracket(const double *nodes, size_t count, const cw_scale *scale, double at) {
    if (count == 1)
        return (bracket){{0, 0}, {1, 0}};
    const double value = scale->log ? scale->low * pow(scale->high / scale->low, at)
                                    : scale->low + at * (scale->high - scale->low);
    if (!(value >= nodes[0] && value < nodes[count - 1]))
        return (bracket){{0, 0}, {0, 0}};
    size_t low = 0, high = count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(nodes[middle] <= value ? &low : &high) = middle;
    }
    const double share = (value - nodes[low]) / (nodes[high] - nodes[low]);
    return (bracket){{low, high}, {1 - share, share}};
}

/* Bilinear among the finite corners, so that a field reaches right up to a body. */
static double interpolate(const cw_map *map, bracket x, bracket y) {
    double sum = 0, weights = 0;
    for (int j = 0; j < 2; j++)
        for (int i = 0; i < 2; i++) {
            const double value = map->values[y.index[j] * map->x_count + x.index[i]];
            if (isfinite(value)) {
                sum += x.weight[i] * y.weight[j] * value;
                weights += x.weight[i] * y.weight[j];
            }
        }
    return weights > 0 ? sum / weights : NAN;
}

bool cw_draw_map(cairo_t *cr, const cw_frame *frame) {
    const cw_map *map = &frame->axes->map;
    cairo_surface_t *image = create_image(frame->width, frame->height);
    if (!image)
        return false;
    uint32_t shades[SHADES];
    fill_shades(shades, map->diverging);
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    for (int j = 0; j < height; j++) {
        const bracket y = find_bracket(map->y, map->y_count, &frame->y, 1 - (j + 0.5) / height);
        uint32_t *row = row_of(image, j);
        for (int i = 0; i < width; i++) {
            const bracket x = find_bracket(map->x, map->x_count, &frame->x, (i + 0.5) / width);
            const double level = cw_scale_fraction(&frame->colour, interpolate(map, x, y));
            row[i] = isnan(level) ? 0 : shades[lround((SHADES - 1) * fmin(fmax(level, 0), 1))];
        }
    }
    paint(cr, frame, image, 0, frame->width);
    return true;
}

bool cw_draw_colour_ramp(cairo_t *cr, const cw_frame *frame, double x, double width) {
    cairo_surface_t *image = create_image(width, frame->height);
    if (!image)
        return false;
    const int height = cairo_image_surface_get_height(image);
    for (int j = 0; j < height; j++) {
        const cw_rgb colour = cw_map_colour(1 - (j + 0.5) / height, frame->axes->map.diverging);
        for (int i = 0; i < cairo_image_surface_get_width(image); i++)
            row_of(image, j)[i] = pixel_of(colour);
    }
    paint(cr, frame, image, x, width);
    return true;
}
