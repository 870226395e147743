#include "io/outline.h"

#include "base/memory.h"

/* A chord may stray from its curve by this share of the curve's size. */
static const double sag_allowed = 1e-4;
enum { MAX_HALVINGS = 14 };

typedef struct {
    cw_outline *outline;
    size_t point_capacity, curve_capacity;
    int64_t curve;
    double sag;
} tracer;

static bool add_point(tracer *pen, cw_complex point) {
    cw_outline *outline = pen->outline;
    if (!CW_RESERVE(outline->points, pen->point_capacity, outline->point_count + 1) ||
        !CW_RESERVE(outline->curve, pen->curve_capacity, outline->point_count + 1))
        return false;
    outline->points[outline->point_count] = point;
    outline->curve[outline->point_count++] = pen->curve;
    return true;
}

static cw_complex position_at(const cw_piece *piece, double t) {
    cw_complex position, velocity;
    cw_piece_evaluate(piece, t, &position, &velocity);
    return position;
}

/* Probes at irregular places, which no regular ripple can slip between. */
static bool nearly_straight(const cw_piece *piece, double from, double to, double sag) {
    static const double probes[] = {0.2113, 0.4771, 0.8090};
    const cw_complex start = position_at(piece, from), chord = position_at(piece, to) - start;
    for (size_t i = 0; i < sizeof probes / sizeof *probes; i++) {
        const cw_complex offset = position_at(piece, from + probes[i] * (to - from)) - start;
        if (cabs(offset - probes[i] * chord) > sag)
            return false;
    }
    return true;
}

/* Adds the points after `from`, up to and with `to`. */
static bool trace_span(tracer *pen, const cw_piece *piece, double from, double to, int halvings) {
    if (halvings == MAX_HALVINGS || nearly_straight(piece, from, to, pen->sag))
        return add_point(pen, position_at(piece, to));
    const double middle = (from + to) / 2;
    return trace_span(pen, piece, from, middle, halvings + 1) &&
           trace_span(pen, piece, middle, to, halvings + 1);
}

static bool trace_curve(tracer *pen, const cw_placed_curve *placed) {
    const cw_curve *curve = &placed->curve;
    const cw_complex start = position_at(curve->pieces[0], 0);
    pen->sag = sag_allowed * cabs(placed->high - placed->low);
    if (!add_point(pen, start))
        return false;
    for (size_t i = 0; i < curve->piece_count; i++)
        if (!trace_span(pen, curve->pieces[i], 0, 1, 0))
            return false;
    if (curve->closed)
        pen->outline->points[pen->outline->point_count - 1] = start;
    return true;
}

cw_status cw_outline_trace(const cw_layout *layout, const cw_material *materials,
                           const cw_plan *plan, cw_outline *outline, cw_error *err) {
    *outline = (cw_outline){0};
    tracer pen = {.outline = outline};
    bool whole = cw_outline_allocate_curves(outline, layout->curve_count);
    for (size_t c = 0; whole && c < layout->curve_count; c++, pen.curve++) {
        const cw_placed_curve *placed = &layout->curves[c];
        outline->body[c] = (int64_t)placed->body;
        outline->wall[c] = materials[placed->body].wall;
        outline->closed[c] = placed->curve.closed;
        whole = trace_curve(&pen, placed);
    }
    if (whole && plan && plan->panel_count > 0) {
        outline->panel_count = plan->panel_count;
        outline->panel_ends =
            cw_duplicate(plan->panel_ends, 2 * plan->panel_count, sizeof(cw_complex));
        whole = outline->panel_ends != NULL;
    }
    if (whole)
        return CW_OK;
    cw_outline_release(outline);
    return cw_fail_memory(err);
}
