/* The solution along the boundary. */
#include "plot/scattering.h"

enum { MOST_CURVES_NAMED = 8 };

typedef struct {
    size_t count;
    const double *curve, *weights;
    double *distance; /* along the curves, laid end to end */
    double length;
    const char *distance_label;
} boundary;

static const char *path_of(cw_view *view, const char *name) {
    return cw_view_text(view, "/boundary/k%zu/%s", view->step, name);
}

static bool read_boundary(cw_view *view, boundary *b) {
    *b = (boundary){.count = cw_axis_length(view->store, path_of(view, "weights"), 0)};
    b->weights = cw_view_real(view, path_of(view, "weights"), CW_SHAPE(b->count));
    b->curve = cw_view_real(view, path_of(view, "curve"), CW_SHAPE(b->count));
    b->distance = cw_view_numbers(view, b->count);
    if (!b->weights || !b->curve || !b->distance)
        return false;
    for (size_t i = 0; i < b->count; i++) {
        b->distance[i] = b->length + b->weights[i] / 2;
        b->length += b->weights[i];
    }
    const cw_unit unit = cw_view_unit(view, b->length, "m");
    for (size_t i = 0; i < b->count; i++)
        b->distance[i] /= unit.size;
    b->distance_label = cw_view_text(view, "Distance along the boundary (%s)", unit.name);
    return true;
}

/* The derivative is infinite at corners and edges, so nodes of very small weight, which lie only
 * there, do not set the scale. */
static double shown_limit(const boundary *b, const double *sizes) {
    double sum = 0, largest = 0;
    for (size_t i = 0; i < b->count; i++) {
        sum += b->weights[i] * sizes[i];
        if (b->weights[i] > 0.02 * b->length / (double)b->count)
            largest = fmax(largest, sizes[i]);
    }
    return fmin(cw_largest_size(sizes, b->count), fmax(largest, 4 * sum / b->length));
}

static void add_quantity(cw_view *view, cw_figure *figure, const boundary *b, const double *sizes,
                         const char *label) {
    const cw_axes_options options = {.x.label = b->distance_label,
                                     .y = {label, .low = 0, .high = 1.08 * shown_limit(b, sizes)}};
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    const double last = b->curve[b->count - 1];
    for (size_t first = 0, end; first < b->count; first = end) {
        end = first + 1;
        while (end < b->count && b->curve[end] == b->curve[first])
            end++;
        const bool named = last > 0 && last < MOST_CURVES_NAMED;
        cw_axes_add_trace(
            axes, &(cw_trace){end - first, b->distance + first, sizes + first,
                              .label = named ? cw_view_text(view, "curve %g", b->curve[first] + 1)
                                             : NULL});
    }
}

cw_figure *cw_draw_surface(cw_view *view) {
    static const char *const names[] = {"value", "derivative"};
    static const char *const labels[] = {"|u|", "|∂u/∂n| (m^{−1})"};
    const size_t source_count = cw_source_count(view);
    const cw_source_span sources = cw_view_sources(view, source_count, 1);
    boundary b;
    if (!read_boundary(view, &b))
        return NULL;
    const double *sizes[2];
    for (int i = 0; i < 2; i++) {
        const cw_complex *all =
            cw_view_complex(view, path_of(view, names[i]), CW_SHAPE(source_count, b.count));
        sizes[i] =
            all ? cw_view_parts(view, all + sources.first * b.count, b.count, 1, cabs) : NULL;
        if (!sizes[i])
            return NULL;
    }
    cw_figure *figure = cw_view_figure(view, 2, cw_scattering_title(view, sources));
    /* One of the two is zero on a soft or a hard boundary. */
    for (int i = 0; i < 2; i++)
        if (cw_largest_size(sizes[i], b.count) > 0 || cw_largest_size(sizes[1 - i], b.count) == 0)
            add_quantity(view, figure, &b, sizes[i], labels[i]);
    return figure;
}
