/* Arranging a figure's panels on a page, and saving it. */
#include "base/memory.h"
#include "base/numbers.h"
#include "io/safe_file.h"
#include "plot/frame.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <strings.h>

static const double border = 5, title_height = 16, points_per_inch = 72;

typedef enum { FORMAT_PNG, FORMAT_SVG, FORMAT_PDF, FORMAT_UNKNOWN } file_format;

typedef struct {
    cw_frame frame;
    double x, y; /* of the frame's origin on the page */
} placed_frame;

typedef struct {
    const cw_figure *figure;
    placed_frame *panels;
    double width, height;
} page;

static file_format format_of(const char *path) {
    static const char *const extensions[] = {"png", "svg", "pdf"};
    file_format format = FORMAT_PNG;
    while (format < FORMAT_UNKNOWN && strcasecmp(cw_path_extension(path), extensions[format]) != 0)
        format++;
    return format;
}

cw_status cw_figure_check_format(const char *path, cw_error *err) {
    if (format_of(path) != FORMAT_UNKNOWN)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "%s: the name does not say the picture's format; end it in .png, .svg or .pdf",
                   path);
}

static void place_columns(page *sheet) {
    const size_t count = sheet->figure->axes_count, columns = sheet->figure->columns;
    sheet->width = border;
    for (size_t column = 0; column < cw_min_size(columns, count); column++) {
        double left = 0, rest = 0;
        for (size_t i = column; i < count; i += columns) {
            const cw_frame *frame = &sheet->panels[i].frame;
            left = fmax(left, frame->left);
            rest = fmax(rest, frame->width + frame->right);
        }
        for (size_t i = column; i < count; i += columns)
            sheet->panels[i].x = sheet->width + left;
        sheet->width += left + rest + border;
    }
}

static void place_rows(cairo_t *cr, page *sheet) {
    const size_t count = sheet->figure->axes_count, columns = sheet->figure->columns;
    sheet->height = border + (sheet->figure->title ? title_height : 0);
    for (size_t first = 0; first < count; first += columns) {
        const size_t end = cw_min_size(first + columns, count);
        double top = 0, rest = 0;
        for (size_t i = first; i < end; i++) {
            const cw_frame *frame = &sheet->panels[i].frame;
            top = fmax(top, frame->top + (frame->axes->options.title ? title_height : 0));
            rest = fmax(rest, frame->height + frame->bottom + cw_legend_height(cr, frame));
        }
        for (size_t i = first; i < end; i++)
            sheet->panels[i].y = sheet->height + top;
        sheet->height += top + rest + border;
    }
}

static cairo_status_t lay_out(page *sheet) {
    cairo_surface_t *scrap = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1, 1);
    cairo_t *cr = cairo_create(scrap);
    cw_choose_font(cr);
    placed_frame *panel = sheet->panels;
    for (const cw_axes *axes = sheet->figure->first; axes; axes = axes->next, panel++) {
        panel->frame.axes = axes;
        if (axes->options.kind == CW_AXES_CARTESIAN)
            cw_lay_out_cartesian(cr, &panel->frame);
        else
            cw_lay_out_circular(&panel->frame);
    }
    place_columns(sheet);
    place_rows(cr, sheet);
    const cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(scrap);
    return status;
}

static bool draw_panel(cairo_t *cr, const placed_frame *panel) {
    const cw_frame *frame = &panel->frame;
    bool drawn = true;
    cairo_save(cr);
    cairo_translate(cr, panel->x, panel->y);
    if (frame->axes->options.kind == CW_AXES_CARTESIAN)
        drawn = cw_draw_cartesian(cr, frame);
    else
        cw_draw_circular(cr, frame);
    const double room = frame->width + 2 * fmin(frame->left, frame->right);
    cw_draw_label(cr, frame->axes->options.title, frame->width / 2, -frame->top - 6,
                  (cw_lettering){CW_LABEL_FONT, 0.5, room, false});
    cw_draw_legend(cr, frame);
    cairo_restore(cr);
    return drawn;
}

static cairo_status_t draw(const page *sheet, cairo_surface_t *surface, double scale) {
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cw_choose_font(cr);
    cw_draw_label(cr, sheet->figure->title, sheet->width / 2, border + title_height / 2,
                  (cw_lettering){CW_TITLE_FONT, 0.5, sheet->width - 2 * border, false});
    bool drawn = true;
    for (size_t i = 0; drawn && i < sheet->figure->axes_count; i++)
        drawn = draw_panel(cr, &sheet->panels[i]);
    const cairo_status_t status = drawn ? cairo_status(cr) : CAIRO_STATUS_NO_MEMORY;
    cairo_destroy(cr);
    return status;
}

/* The stream remembers a failure, which the commit then reports with its cause. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned int count) {
    fwrite(bytes, 1, count, stream);
    return CAIRO_STATUS_SUCCESS;
}

static double pixels_per_point(const page *sheet) {
    return sheet->figure->dots_per_inch / points_per_inch;
}

static cairo_surface_t *create_surface(const page *sheet, file_format format, FILE *stream) {
    const double width = ceil(sheet->width), height = ceil(sheet->height);
    if (format == FORMAT_SVG)
        return cairo_svg_surface_create_for_stream(write_bytes, stream, width, height);
    if (format == FORMAT_PDF)
        return cairo_pdf_surface_create_for_stream(write_bytes, stream, width, height);
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(pixels_per_point(sheet) * width),
                                      (int)(pixels_per_point(sheet) * height));
}

static cairo_status_t render(page *sheet, file_format format, FILE *stream) {
    cairo_status_t status = lay_out(sheet);
    if (status != CAIRO_STATUS_SUCCESS)
        return status;
    cairo_surface_t *surface = create_surface(sheet, format, stream);
    status = draw(sheet, surface, format == FORMAT_PNG ? pixels_per_point(sheet) : 1);
    if (status == CAIRO_STATUS_SUCCESS && format == FORMAT_PNG)
        status = cairo_surface_write_to_png_stream(surface, write_bytes, stream);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

cw_status cw_figure_save(const cw_figure *figure, const char *path, cw_error *err) {
    if (!figure || figure->out_of_memory)
        return cw_fail_memory(err);
    CW_TRY(cw_figure_check_format(path, err));
    cw_safe_file *file;
    CW_TRY(cw_safe_file_open(path, &file, err));
    page sheet = {.figure = figure, .panels = CW_NEW(placed_frame, figure->axes_count)};
    const cairo_status_t status = sheet.panels
                                      ? render(&sheet, format_of(path), cw_safe_file_stream(file))
                                      : CAIRO_STATUS_NO_MEMORY;
    free(sheet.panels);
    if (status == CAIRO_STATUS_SUCCESS)
        return cw_safe_file_commit(file, err);
    cw_safe_file_discard(file);
    if (status == CAIRO_STATUS_NO_MEMORY)
        return cw_fail_memory(err);
    return cw_fail(err, CW_ERR_IO, "%s: the picture could not be drawn (%s)", path,
                   cairo_status_to_string(status));
}
