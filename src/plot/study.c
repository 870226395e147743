#include "plot/study.h"

#include "plot/figure.h"

#include <float.h>
#include <string.h>

/* Returns the number of trials in the family that starts at `first`. */
static size_t add_family(cw_axes *axes, const cw_study *study, size_t first) {
    const cw_study_trial *trials = study->trials + first;
    double work[CW_STUDY_MAX_TRIALS], error[CW_STUDY_MAX_TRIALS];
    size_t count = 0;
    for (; first + count < study->count && strcmp(trials[count].family, trials->family) == 0;
         count++) {
        work[count] = (double)trials[count].evaluations;
        error[count] = trials[count].error == 0 ? DBL_EPSILON / 2 : trials[count].error;
    }
    cw_trace trace = {count, work, error, trials->family, .marker = CW_MARKER_CIRCLE};
    if (trials->choice.kind != CW_SELF_LOGCHEB) {
        trace.line = CW_LINE_DASHED;
        trace.marker = CW_MARKER_TRIANGLE;
    }
    if (count == 1) {
        trace.line = CW_LINE_NONE;
        trace.marker = first == 0 ? CW_MARKER_DIAMOND : CW_MARKER_SQUARE;
        trace.colour = CW_COLOUR_BLACK;
    }
    cw_axes_add_trace(axes, &trace);
    return count;
}

cw_status cw_plot_study(const cw_study *study, const char *title, const char *path, cw_error *err) {
    cw_figure *figure = cw_figure_create(1, NULL);
    const cw_axes_options options = {
        .title = title,
        .x = {.label = "kernel evaluations in singular integrals", .log = true},
        .y = {.label = "relative error", .log = true}};
    cw_axes *axes = cw_figure_add_axes(figure, &options);
    /* The default rule goes last, on top of the others. */
    for (size_t first = 1; first < study->count;)
        first += add_family(axes, study, first);
    add_family(axes, study, 0);
    const cw_status status = cw_figure_save(figure, path, err);
    cw_figure_free(figure);
    return status;
}
