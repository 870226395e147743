#include "plot/lettering.h"

#include "chebwave/status.h"

#include <math.h>
#include <string.h>

enum { MAX_RUN = 400 };

void cw_choose_font(cairo_t *cr) {
    cairo_select_font_face(cr, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    /* Without hinting, text has one width in every format and at every scale. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
}

static bool opens_script(const char *text) {
    return (text[0] == '^' || text[0] == '_') && text[1] == '{' && strchr(text, '}');
}

/* Takes the next stretch of one size off `*text`, and returns how far it is raised, in ems. */
static double next_run(const char **text, char run[MAX_RUN + 1]) {
    const bool script = opens_script(*text);
    const double rise = !script ? 0 : **text == '^' ? 0.38 : -0.2;
    const char *start = *text + (script ? 2 : 0), *end = start;
    while (*end && (script ? *end != '}' : !opens_script(end)))
        end++;
    *text = end + (script ? 1 : 0);
    if (end - start > MAX_RUN)
        for (end = start + MAX_RUN; end > start && (*end & 0xC0) == 0x80;)
            end--;
    memcpy(run, start, (size_t)(end - start));
    run[end - start] = '\0';
    return rise;
}

/* From the origin. Returns the width. */
static double set_text(cairo_t *cr, const char *text, double size, bool draw) {
    double x = 0;
    while (text && *text) {
        char run[MAX_RUN + 1];
        const double rise = next_run(&text, run);
        cairo_text_extents_t extents;
        cairo_set_font_size(cr, rise == 0 ? size : 0.72 * size);
        cairo_text_extents(cr, run, &extents);
        if (draw) {
            cairo_move_to(cr, x, -rise * size);
            cairo_show_text(cr, run);
        }
        x += extents.x_advance;
    }
    return x;
}

double cw_label_width(cairo_t *cr, const char *text, double size) {
    return set_text(cr, text, size, false);
}

void cw_draw_label(cairo_t *cr, const char *text, double x, double y, cw_lettering style) {
    const double width = cw_label_width(cr, text, style.size);
    const double shrink = style.room > 0 && width > style.room ? style.room / width : 1;
    cairo_save(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_translate(cr, x, y);
    if (style.vertical)
        cairo_rotate(cr, -M_PI / 2);
    cairo_translate(cr, -style.along * width * shrink, 0.36 * style.size * shrink);
    set_text(cr, text, style.size * shrink, true);
    cairo_restore(cr);
    cairo_new_path(cr);
}

#ifdef __SANITIZE_ADDRESS__
/* fontconfig reaches its cache through offsets, which the leak checker cannot follow. */
CW_API const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig\n";
}

CW_API const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
#endif
