#include "plot/view.h"

#include "base/memory.h"
#include "base/number_text.h"
#include "plot/scale.h"

enum { TEXT_SIZE = 200, FEW_POINTS = 12, STRIPS = 1500 };

bool cw_view_check(cw_view *view, cw_status status) {
    if (cw_view_ok(view))
        view->status = status;
    return cw_view_ok(view);
}

void *cw_view_allocate(cw_view *view, size_t count, size_t size) {
    if (!cw_view_ok(view))
        return NULL;
    void *block = CW_RESERVE(view->owned, view->owned_capacity, view->owned_count + 1)
                      ? cw_allocate(count, size)
                      : NULL;
    if (block)
        view->owned[view->owned_count++] = block;
    else
        view->status = cw_fail_memory(view->err);
    return block;
}

void cw_view_release(cw_view *view) {
    while (view->owned_count > 0)
        free(view->owned[--view->owned_count]);
    free((void *)view->owned);
}

double *cw_view_numbers(cw_view *view, size_t count) {
    return cw_view_allocate(view, count, sizeof(double));
}

const char *cw_view_text(cw_view *view, const char *format, ...) {
    char *text = cw_view_allocate(view, TEXT_SIZE, 1);
    if (!text)
        return "";
    va_list arguments;
    va_start(arguments, format);
    cw_format_list(text, TEXT_SIZE, format, arguments);
    va_end(arguments);
    return text;
}

size_t cw_axis_length(cw_store *store, const char *path, int axis) {
    cw_store_shape shape;
    return cw_store_inspect(store, path, NULL, &shape, NULL) == CW_OK && axis < shape.rank
               ? shape.size[axis]
               : 0;
}

static void *fetch(cw_view *view, const char *path, cw_store_type type, cw_store_shape shape,
                   bool at_step) {
    cw_store_shape part = shape;
    if (at_step)
        part.size[0] = 1;
    void *values = cw_view_allocate(view, cw_store_shape_count(part),
                                    type == CW_STORE_COMPLEX ? sizeof(cw_complex) : sizeof(double));
    if (!values)
        return NULL;
    if (at_step)
        view->status =
            cw_store_read_slice(view->store, path, type, shape, view->step, values, view->err);
    else
        view->status = cw_store_read(view->store, path, type, shape, values, view->err);
    if (cw_view_ok(view) && cw_store_shape_count(shape) == 0)
        view->status = cw_store_damaged(view->store, path, "is empty", view->err);
    return cw_view_ok(view) ? values : NULL;
}

double *cw_view_real(cw_view *view, const char *path, cw_store_shape shape) {
    return fetch(view, path, CW_STORE_REAL, shape, false);
}

cw_complex *cw_view_complex(cw_view *view, const char *path, cw_store_shape shape) {
    return fetch(view, path, CW_STORE_COMPLEX, shape, false);
}

double *cw_view_real_at_step(cw_view *view, const char *path, cw_store_shape shape) {
    return fetch(view, path, CW_STORE_REAL, shape, true);
}

cw_complex *cw_view_complex_at_step(cw_view *view, const char *path, cw_store_shape shape) {
    return fetch(view, path, CW_STORE_COMPLEX, shape, true);
}

double cw_largest_size(const double *values, size_t count) {
    cw_range sizes = {0, 0};
    for (size_t i = 0; values && i < count; i++)
        cw_range_include(&sizes, fabs(values[i]));
    return sizes.high;
}

cw_unit cw_view_unit(cw_view *view, double largest, const char *unit) {
    static const char *const prefixes[] = {"p", "n", "µ", "m", "", "k", "M", "G", "T", "P"};
    enum { NO_PREFIX = 4, LAST_PREFIX = 9 };
    if (!(largest > 0) || (largest >= 0.1 && largest < 1e4))
        return (cw_unit){1, unit};
    const double thousands = floor(log10(largest / 2) / 3);
    const int prefix = (int)fmin(fmax(thousands + NO_PREFIX, 0), LAST_PREFIX);
    return (cw_unit){pow(1000, prefix - NO_PREFIX),
                     cw_view_text(view, "%s%s", prefixes[prefix], unit)};
}

double *cw_view_scaled(cw_view *view, const double *values, size_t count, size_t stride,
                       double factor) {
    double *scaled = values ? cw_view_numbers(view, count) : NULL;
    for (size_t i = 0; scaled && i < count; i++)
        scaled[i] = factor * values[i * stride];
    return scaled;
}

double *cw_view_parts(cw_view *view, const cw_complex *values, size_t count, size_t stride,
                      double (*part)(cw_complex)) {
    double *parts = values ? cw_view_numbers(view, count) : NULL;
    for (size_t i = 0; parts && i < count; i++)
        parts[i] = part(values[i * stride]);
    return parts;
}

/* Whether the values span a wide range, and the middle one lies nearer its geometric centre. */
static bool spaced_by_ratio(const double *values, size_t count) {
    const double first = values[0], last = values[count - 1], middle = values[count / 2];
    return fmin(first, last) > 0 && fmax(first, last) > 20 * fmin(first, last) &&
           fmin(middle, values[(count - 1) / 2]) < 0.3 * (first + last);
}

/* In their own direction if they have one, since a list may come in any order. */
static const double *in_order(cw_view *view, const double *values, size_t count) {
    size_t falling = 1;
    while (falling < count && values[falling] <= values[falling - 1])
        falling++;
    double *sorted = cw_view_scaled(view, values, count, 1, 1);
    if (sorted && falling < count)
        qsort(sorted, count, sizeof *sorted, cw_compare_doubles);
    return sorted;
}

void cw_view_read_sweep(cw_view *view) {
    static const struct {
        const char *path, *title, *symbol, *unit;
    } kinds[] = {{"/frequency", "Frequency", "f", "Hz"},
                 {"/wavelength", "Wavelength", "λ", "m"},
                 {"/wavenumber", "Wavenumber", "k", "m^{−1}"}};
    int kind = 0;
    while (kind < 2 && !cw_store_has(view->store, kinds[kind].path))
        kind++;
    const size_t count = view->step_count = cw_axis_length(view->store, kinds[kind].path, 0);
    const double *values = cw_view_real(view, kinds[kind].path, CW_SHAPE(count));
    if (!values || !cw_view_check(view, cw_select_step(view->store, &view->options.selection,
                                                       &view->step, view->err)))
        return;
    const double *sorted = in_order(view, values, count);
    if (!sorted)
        return;
    if (view->step >= count)
        for (view->step = 0; view->step + 1 < count && values[view->step] != sorted[count / 2];)
            view->step++;
    const cw_unit unit = kind == 2
                             ? (cw_unit){1, kinds[kind].unit}
                             : cw_view_unit(view, cw_largest_size(values, count), kinds[kind].unit);
    view->sweep = cw_view_scaled(view, values, count, 1, 1 / unit.size);
    view->sweep_axis = (cw_axis){cw_view_text(view, "%s (%s)", kinds[kind].title, unit.name),
                                 .log = spaced_by_ratio(sorted, count)};
    view->sweep_unit = unit.name;
    view->step_name = cw_view_text(view, "%s = %.6g %s", kinds[kind].symbol,
                                   values[view->step] / unit.size, unit.name);
}

cw_source_span cw_view_sources(cw_view *view, size_t count, size_t most) {
    size_t source;
    if (!cw_view_ok(view) ||
        !cw_view_check(view, cw_select_source(view->store, &view->options.selection, count, &source,
                                              view->err)))
        return (cw_source_span){0, 0};
    if (source != CW_EVERY)
        return (cw_source_span){source, source + 1};
    return (cw_source_span){0, count <= most ? count : 1};
}

cw_figure *cw_view_figure(const cw_view *view, size_t columns, const char *title) {
    return cw_figure_create(columns, view->options.untitled ? NULL : title);
}

static int compare_x(const void *a, const void *b) {
    const double first = creal(*(const cw_complex *)a), second = creal(*(const cw_complex *)b);
    return (first > second) - (first < second);
}

/* Keeps the lowest and the highest point of each strip too narrow to see, which draws the same
 * line in far less time. Returns how many are left. */
static size_t thin_out(cw_complex *points, size_t count) {
    const double width = creal(points[count - 1] - points[0]) / STRIPS;
    size_t kept = 1;
    for (size_t first = 1, end; first + 1 < count; first = end) {
        size_t low = first, high = first;
        for (end = first + 1; end + 1 < count && end - first < count / STRIPS &&
                              creal(points[end] - points[first]) <= width &&
                              !isfinite(cimag(points[end])) == !isfinite(cimag(points[first]));
             end++) {
            low = cimag(points[end]) < cimag(points[low]) ? end : low;
            high = cimag(points[end]) > cimag(points[high]) ? end : high;
        }
        points[kept++] = points[cw_min_size(low, high)];
        if (low != high)
            points[kept++] = points[cw_max_size(low, high)];
    }
    points[kept++] = points[count - 1];
    return kept;
}

void cw_view_trace(cw_view *view, cw_axes *axes, cw_trace trace, bool round) {
    size_t count = 0;
    cw_complex *points = cw_view_allocate(view, trace.count + 1, sizeof *points);
    for (size_t i = 0; points && i < trace.count; i++)
        if (isfinite(trace.x[i]))
            points[count++] = CMPLX(trace.x[i], trace.y[i]);
    if (count == 0)
        return;
    trace.count = count;
    qsort(points, count, sizeof *points, compare_x);
    const double span = creal(points[count - 1] - points[0]);
    if (round && count > 2 && span < 360 && 360 - span <= 1.5 * span / (double)(count - 1))
        points[trace.count++] = points[0] + 360;
    if (count / STRIPS > 2)
        trace.count = thin_out(points, trace.count);
    if (count <= FEW_POINTS && trace.marker == CW_MARKER_NONE)
        trace.marker = CW_MARKER_CIRCLE;
    trace.x = cw_view_parts(view, points, trace.count, 1, creal);
    trace.y = cw_view_parts(view, points, trace.count, 1, cimag);
    if (cw_view_ok(view))
        cw_axes_add_trace(axes, &trace);
}
