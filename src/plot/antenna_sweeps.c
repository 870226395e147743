/* What changes with frequency: impedance, match, gain and radar cross section. */
#include "plot/antenna.h"
#include "plot/decibels.h"
#include "plot/scale.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PORTS = 4, MOST_WAVES = 4 };

typedef struct {
    cw_store_shape shape; /* steps x ports */
    cw_source_span shown;
    double reference;
} port_set;

static port_set find_ports(cw_view *view) {
    const size_t count = cw_axis_length(view->store, "/port/impedance", 1);
    const double *reference = cw_view_real(view, "/port/reference_impedance", CW_SHAPE(1));
    return (port_set){CW_SHAPE(view->step_count, count), cw_view_sources(view, count, MOST_PORTS),
                      reference ? *reference : NAN};
}

/* `what`, with the feed's number if there are several. */
static const char *port_label(cw_view *view, const port_set *ports, size_t port, const char *what) {
    if (ports->shape.size[1] == 1)
        return what;
    return cw_view_text(view, "%s%sfeed %zu", what ? what : "", what ? ", " : "", port + 1);
}

/* Far below its first resonance a wire's reactance would flatten all the rest, so a sweep that
 * reaches resonance is cut off at a few times its usual impedance. */
static cw_axis impedance_axis(const cw_view *view, const port_set *ports,
                              const cw_complex *impedance) {
    cw_axis axis = {.label = "Impedance (Ω)"};
    cw_range resistance = CW_EMPTY_RANGE, reactance = CW_EMPTY_RANGE;
    double logarithms = 0, count = 0;
    for (size_t f = 0; impedance && f < view->step_count; f++)
        for (size_t port = ports->shown.first; port < ports->shown.end; port++) {
            const cw_complex z = impedance[f * ports->shape.size[1] + port];
            cw_range_include(&resistance, creal(z));
            cw_range_include(&reactance, cimag(z));
            logarithms += z != 0 ? log(cabs(z)) : 0;
            count += z != 0;
        }
    if (!(reactance.low < 0 && reactance.high > 0))
        return axis;
    const double top = fmax(resistance.high, reactance.high);
    const double depth = fmax(fmax(top, -resistance.low), 3 * exp(logarithms / count));
    if (reactance.low < -4 * depth) {
        axis.low = -1.05 * depth;
        axis.high = top + 0.05 * depth;
    }
    return axis;
}

static void add_impedance(cw_view *view, cw_figure *figure, const port_set *ports) {
    const size_t steps = view->step_count, stride = ports->shape.size[1];
    const cw_complex *impedance = cw_view_complex(view, "/port/impedance", ports->shape);
    cw_axes *axes =
        cw_figure_add_axes(figure, &(cw_axes_options){.x = view->sweep_axis,
                                                      .y = impedance_axis(view, ports, impedance)});
    for (size_t port = ports->shown.first; impedance && port < ports->shown.end; port++) {
        const int colour = stride > 1 ? (int)(port - ports->shown.first) + 1 : CW_COLOUR_NEXT;
        cw_view_trace(view, axes,
                      (cw_trace){steps, view->sweep,
                                 cw_view_parts(view, impedance + port, steps, stride, creal),
                                 port_label(view, ports, port, "resistance"), .colour = colour},
                      false);
        cw_view_trace(view, axes,
                      (cw_trace){steps, view->sweep,
                                 cw_view_parts(view, impedance + port, steps, stride, cimag),
                                 port_label(view, ports, port, "reactance"), CW_LINE_DASHED,
                                 .colour = colour},
                      false);
    }
}

static void add_vswr(cw_view *view, cw_figure *figure, const port_set *ports) {
    const size_t steps = view->step_count, stride = ports->shape.size[1];
    const double *vswr = cw_view_real(view, "/port/vswr", ports->shape);
    if (!vswr)
        return;
    cw_range range = {INFINITY, 2};
    for (size_t f = 0; f < steps; f++)
        for (size_t port = ports->shown.first; port < ports->shown.end; port++)
            cw_range_include(&range, vswr[f * stride + port]);
    const bool wide = range.high > 12;
    const cw_axis axis = {cw_view_text(view, "VSWR on %.6g Ω", ports->reference), wide, 1,
                          .high =
                              wide ? fmin(1.2 * range.high, 100 * range.low) : 1.05 * range.high};
    cw_axes *axes = cw_figure_add_axes(figure, &(cw_axes_options){.x = view->sweep_axis, axis});
    for (size_t port = ports->shown.first; port < ports->shown.end; port++)
        cw_view_trace(view, axes,
                      (cw_trace){steps, view->sweep,
                                 cw_view_scaled(view, vswr + port, steps, stride, 1),
                                 .label = port_label(view, ports, port, NULL)},
                      false);
}

cw_figure *cw_draw_impedance(cw_view *view) {
    const port_set ports = find_ports(view);
    cw_figure *figure = cw_view_figure(view, 2, NULL);
    add_impedance(view, figure, &ports);
    add_vswr(view, figure, &ports);
    return figure;
}

typedef struct {
    double frequency;
    size_t step;
} ranked_step;

static int compare_frequencies(const void *a, const void *b) {
    const double first = ((const ranked_step *)a)->frequency;
    const double second = ((const ranked_step *)b)->frequency;
    return (first > second) - (first < second);
}

/* In order of rising frequency, with both ends marked. */
static void add_locus(cw_view *view, cw_axes *axes, const port_set *ports, size_t port,
                      const ranked_step *order, const cw_complex *reflection) {
    const size_t steps = view->step_count;
    double *x = cw_view_numbers(view, steps), *y = cw_view_numbers(view, steps);
    if (!x || !y)
        return;
    for (size_t i = 0; i < steps; i++) {
        x[i] = creal(reflection[order[i].step * ports->shape.size[1] + port]);
        y[i] = cimag(reflection[order[i].step * ports->shape.size[1] + port]);
    }
    const int colour = (int)(port - ports->shown.first) + 1;
    cw_axes_add_trace(
        axes, &(cw_trace){steps, x, y, port_label(view, ports, port, NULL), .colour = colour});
    for (size_t end = 0; end < cw_min_size(steps, 2); end++) {
        const size_t i = end * (steps - 1);
        const char *label = cw_view_text(view, "%.6g %s", order[i].frequency, view->sweep_unit);
        cw_axes_add_trace(axes,
                          &(cw_trace){1, x + i, y + i, port + 1 == ports->shown.end ? label : NULL,
                                      CW_LINE_NONE, end ? CW_MARKER_TRIANGLE : CW_MARKER_CIRCLE,
                                      .colour = colour});
    }
}

cw_figure *cw_draw_smith_chart(cw_view *view) {
    const port_set ports = find_ports(view);
    const cw_complex *reflection = cw_view_complex(view, "/port/reflection", ports.shape);
    ranked_step *order = cw_view_allocate(view, view->step_count, sizeof *order);
    if (!order)
        return NULL;
    for (size_t f = 0; f < view->step_count; f++)
        order[f] = (ranked_step){view->sweep[f], f};
    qsort(order, view->step_count, sizeof *order, compare_frequencies);
    cw_figure *figure = cw_view_figure(view, 1, NULL);
    cw_axes *axes = cw_figure_add_axes(
        figure, &(cw_axes_options){CW_AXES_SMITH, .y.label = cw_view_text(view, "Z_{0} = %.6g Ω",
                                                                          ports.reference)});
    for (size_t port = ports.shown.first; port < ports.shown.end; port++)
        add_locus(view, axes, &ports, port, order, reflection);
    return figure;
}

static cw_axes *add_level_panel(cw_view *view, cw_figure *figure, const char *label,
                                const double *levels, size_t count) {
    return cw_figure_add_axes(
        figure, &(cw_axes_options){.x = view->sweep_axis,
                                   cw_level_axis(view, label, levels, count, CW_AXES_CARTESIAN)});
}

cw_figure *cw_draw_gain(cw_view *view) {
    const size_t steps = view->step_count;
    const double *gain = cw_view_real(view, "/pattern/peak_gain_dbi", CW_SHAPE(steps));
    const double *directivity =
        cw_view_real(view, "/pattern/peak_directivity_dbi", CW_SHAPE(steps));
    const double *ratio = cw_view_real(view, "/pattern/front_to_back_db", CW_SHAPE(steps));
    double *both = cw_view_numbers(view, 2 * steps);
    if (!both)
        return NULL;
    memcpy(both, gain, steps * sizeof *both);
    memcpy(both + steps, directivity, steps * sizeof *both);
    cw_figure *figure = cw_view_figure(view, 2, NULL);
    cw_axes *axes = add_level_panel(view, figure, "Peak (dBi)", both, 2 * steps);
    cw_view_trace(view, axes, (cw_trace){steps, view->sweep, gain, .label = "gain"}, false);
    cw_view_trace(
        view, axes,
        (cw_trace){steps, view->sweep, directivity, "directivity", .line = CW_LINE_DASHED}, false);
    axes = add_level_panel(view, figure, "Front-to-back ratio (dB)", ratio, steps);
    cw_view_trace(view, axes, (cw_trace){steps, view->sweep, .y = ratio}, false);
    return figure;
}

static const char rcs_label[] = "Radar cross section (dB re 1 m^{2})";

/* Against θ or φ if only that one varies, and otherwise against the wave's number. */
static cw_figure *draw_rcs_by_wave(cw_view *view, const double *levels, size_t count) {
    double *theta = cw_view_real(view, "/reception/theta", CW_SHAPE(count));
    double *phi = cw_view_real(view, "/reception/phi", CW_SHAPE(count));
    double *numbers = cw_view_numbers(view, count);
    if (!numbers)
        return NULL;
    bool theta_varies = false, phi_varies = false;
    for (size_t i = 0; i < count; i++) {
        theta_varies |= theta[i] != theta[0];
        phi_varies |= phi[i] != phi[0];
        numbers[i] = (double)(i + 1);
    }
    const double *x = theta_varies == phi_varies ? numbers : theta_varies ? theta : phi;
    const cw_axis axis =
        x == numbers
            ? (cw_axis){"Number of the wave", .step = 1}
            : cw_angle_axis(x == theta ? "θ of arrival (°)" : "φ of arrival (°)", x, count);
    cw_figure *figure = cw_view_figure(view, 1, view->step_name);
    cw_axes *axes = cw_figure_add_axes(
        figure, &(cw_axes_options){
                    .x = axis, cw_level_axis(view, rcs_label, levels, count, CW_AXES_CARTESIAN)});
    cw_view_trace(view, axes, (cw_trace){count, x, .y = levels}, false);
    return figure;
}

cw_figure *cw_draw_radar_cross_section(cw_view *view) {
    const size_t steps = view->step_count;
    const size_t count = cw_axis_length(view->store, "/reception/theta", 0);
    const cw_source_span waves = cw_view_sources(view, count, MOST_WAVES);
    const double *levels =
        cw_to_decibels(cw_view_real(view, "/reception/rcs", CW_SHAPE(steps, count)), steps * count);
    if (!levels)
        return NULL;
    if (steps == 1 || (count > 1 && view->options.selection.quantity))
        return draw_rcs_by_wave(view, levels + view->step * count, count);
    cw_figure *figure = cw_view_figure(view, 1, NULL);
    const bool one = waves.end - waves.first == 1;
    cw_axes *axes =
        add_level_panel(view, figure, rcs_label,
                        one ? cw_view_scaled(view, levels + waves.first, steps, count, 1) : levels,
                        one ? steps : steps * count);
    for (size_t wave = waves.first; wave < waves.end; wave++)
        cw_view_trace(view, axes,
                      (cw_trace){steps, view->sweep,
                                 cw_view_scaled(view, levels + wave, steps, count, 1),
                                 .label = cw_wave_name(view, wave)},
                      false);
    return figure;
}
