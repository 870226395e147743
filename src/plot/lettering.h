/* Text with ^{superscripts} and _{subscripts}. Lengths are in points. */
#ifndef CW_PLOT_LETTERING_H
#define CW_PLOT_LETTERING_H

#include <cairo.h>
#include <stdbool.h>

#define CW_TICK_FONT 8.0
#define CW_LABEL_FONT 9.0
#define CW_TITLE_FONT 9.5

typedef struct {
    double size;
    double along;  /* where the anchor lies: 0 at the start of the text, 1 at its end */
    double room;   /* text wider than this is set smaller; 0 for no limit */
    bool vertical; /* reads upwards */
} cw_lettering;

void cw_choose_font(cairo_t *cr);

/* `text` may be NULL. */
double cw_label_width(cairo_t *cr, const char *text, double size);

/* In black, with the middle of its height at the anchor. `text` may be NULL. */
void cw_draw_label(cairo_t *cr, const char *text, double x, double y, cw_lettering style);

#endif
