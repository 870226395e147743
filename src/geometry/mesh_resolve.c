/* The tests that decide, before anything is solved, which panels are too long. */
#include "geometry/mesh.h"

#include "base/memory.h"
#include "geometry/panel_tree.h"

#include <float.h>

enum { MISFIT_SAMPLES = 96, GAP_SAMPLES = 7 };

/* A panel among more than this many is left to the error estimate, which keeps the survey linear.
 */
enum { MOST_NEIGHBOURS = 100 };

/* Root mean squares of how far the panel is from the curve, and of the angle between them. */
typedef struct {
    double distance, angle;
} misfit;

static const cw_piece *piece_of(const cw_mesh *mesh, const cw_span *span) {
    return mesh->layout->curves[span->curve].curve.pieces[span->piece];
}

static misfit measure_misfit(const cw_mesh *mesh, const cw_span *span, const cw_panel *panel) {
    double offsets[MISFIT_SAMPLES];
    /* Steps of the golden ratio cannot fall in line with evenly spaced knots. */
    for (size_t j = 0; j < MISFIT_SAMPLES; j++)
        offsets[j] = 2 * fmod(0.6180339887498949 * (double)(j + 1), 1);
    cw_trace trace;
    cw_panel_trace(panel, -1, MISFIT_SAMPLES, offsets, &trace);
    misfit sum = {0, 0};
    for (size_t j = 0; j < MISFIT_SAMPLES; j++) {
        cw_complex position, velocity;
        cw_piece_evaluate(piece_of(mesh, span),
                          span->from + (span->to - span->from) * offsets[j] / 2, &position,
                          &velocity);
        const cw_complex tangent = velocity / cabs(velocity);
        const cw_complex fitted = CMPLX(trace.vx[j], trace.vy[j]);
        const cw_complex gap = position - panel->ends[0].anchor - CMPLX(trace.x[j], trace.y[j]);
        sum.distance += pow(cw_cross(tangent, gap), 2);
        sum.angle += pow(cw_cross(tangent, fitted), 2) / cw_abs2(fitted);
    }
    const double rounding = 4 * DBL_EPSILON * (cabs(panel->ends[0].anchor) + panel->length);
    return (misfit){fmax(0, sqrt(sum.distance / MISFIT_SAMPLES) - rounding),
                    sqrt(sum.angle / MISFIT_SAMPLES)};
}

static bool has_knots(const cw_mesh *mesh, const cw_span *span) {
    const double *knots;
    return cw_knots_between(piece_of(mesh, span), span->from, span->to, &knots) > 0;
}

/* The inverse length against which an error in a curve's shape counts. */
static double shape_scale(const cw_mesh *mesh, const cw_mesh_goal *goal, size_t curve) {
    return fmax(goal->wavenumber[curve], 2 * M_PI / mesh->layout->curves[curve].length);
}

double cw_mesh_roughness(const cw_mesh *mesh, const cw_panel *panels, const cw_mesh_goal *goal) {
    double sum = 0, length = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        length += panels[i].length;
        if (!has_knots(mesh, &mesh->spans[i]))
            continue;
        const misfit off = measure_misfit(mesh, &mesh->spans[i], &panels[i]);
        sum +=
            panels[i].length * off.distance * off.angle * shape_scale(mesh, goal, panels[i].curve);
    }
    return length > 0 ? sum / length : 0;
}

/* A panel of the right length can still fail to hold the wave, where it bends or its parameter
 * speeds up. Tried on a wave along its chord. */
static bool holds_the_wave(const cw_panel *panel, const cw_basis *basis, double k, double tail) {
    const size_t order = basis->order;
    cw_trace trace;
    cw_panel_trace(panel, 0, order, basis->nodes, &trace);
    const cw_complex along = k * panel->slope[0] / cabs(panel->slope[0]);
    cw_complex wave[CW_MAX_ORDER], coefficients[CW_MAX_ORDER];
    for (size_t j = 0; j < order; j++) {
        const cw_complex velocity = CMPLX(trace.vx[j], trace.vy[j]);
        wave[j] = velocity / cabs(velocity) *
                  cexp(CMPLX(0, cw_dot(along, CMPLX(trace.x[j], trace.y[j]))));
    }
    cw_basis_analyse(basis, wave, 1, coefficients);
    /* On a straight panel this term is some 60 times the Bessel function that set the length. */
    return cabs(coefficients[order - 1]) < 500 * tail + 8 * (double)order * DBL_EPSILON;
}

/* The surface field is about as smooth as the unit tangent. */
static bool shape_is_resolved(const cw_mesh *mesh, const cw_span *span, const cw_panel *panel,
                              const cw_basis *basis, const cw_mesh_goal *goal) {
    const size_t order = basis->order;
    cw_complex tangents[CW_MAX_ORDER], coefficients[CW_MAX_ORDER];
    cw_basis_synthesise(basis, panel->slope, panel->terms, tangents, 1);
    double turning = 0;
    for (size_t j = 0; j < order; j++) {
        tangents[j] /= cabs(tangents[j]);
        turning += j ? cabs(tangents[j] - tangents[j - 1]) : 0;
    }
    if (!(turning < 2.15))
        return false;
    cw_basis_analyse(basis, tangents, 1, coefficients);
    const double tail = (cabs(coefficients[order - 1]) + cabs(coefficients[order - 2])) / 2;
    const misfit off = measure_misfit(mesh, span, panel);
    /* A projection's misfit acts only at second order, or through the wave's own last terms. */
    const double visible = has_knots(mesh, span) ? fmin(1, goal->tolerance / goal->tail) : 0.1;
    if (off.distance * shape_scale(mesh, goal, span->curve) * (visible + off.angle) >
        goal->tolerance)
        return false;
    /* Rounded points leave a tail that splitting only makes worse. */
    const double noise =
        has_knots(mesh, span) ? 40 * (double)order * off.distance / panel->length : 0;
    return tail < goal->tail + noise + 8 * (double)order * DBL_EPSILON &&
           holds_the_wave(panel, basis, goal->wavenumber[span->curve], goal->tail + noise);
}

typedef struct {
    const cw_mesh *mesh;
    const cw_panel *panels;
    bool *marked;
    double ellipse;
    size_t subject;      /* the panel being tested */
    const cw_star *star; /* whose panels are passed over */
    cw_place point;
    cw_place samples[GAP_SAMPLES];
    cw_complex tangents[GAP_SAMPLES];
    double gaps[GAP_SAMPLES];
    bool sampled;
} survey;

static bool in_star(const cw_star *star, size_t panel) {
    return star && panel >= star->first && panel < star->first + 2 * star->arms;
}

static void mark_if_near_point(void *context, size_t panel) {
    survey *s = context;
    if (!in_star(s->star, panel) && cw_panel_ellipse(&s->panels[panel], s->point) < s->ellipse)
        s->marked[panel] = true;
}

/* Compression takes the field of all that is outside a star to be smooth on its inner panels. */
static void mark_if_crowded(void *context, size_t panel) {
    survey *s = context;
    if (in_star(s->star, panel) || s->marked[s->subject])
        return;
    const cw_panel *inner = &s->panels[s->subject];
    const cw_place probes[3] = {inner->ends[0], {cw_panel_middle(inner), 0}, inner->ends[1]};
    for (size_t i = 0; i < 3; i++) {
        cw_place nearest = probes[i];
        nearest.shift -= cw_panel_closest(&s->panels[panel], nearest).away;
        if (cw_panel_ellipse(inner, nearest) < s->ellipse)
            s->marked[s->subject] = true;
    }
}

static bool share_an_end(const cw_panel *a, const cw_panel *b) {
    return a->ends[0].anchor == b->ends[1].anchor || a->ends[1].anchor == b->ends[0].anchor;
}

static void measure_gaps(void *context, size_t panel) {
    survey *s = context;
    const cw_panel *subject = &s->panels[s->subject];
    if (panel == s->subject || share_an_end(subject, &s->panels[panel]))
        return;
    for (size_t i = 0; i < GAP_SAMPLES; i++) {
        if (!s->sampled) {
            const double t = 2 * (double)i / (GAP_SAMPLES - 1) - 1;
            s->samples[i] = cw_panel_place(subject, t, &s->tangents[i]);
            s->gaps[i] = subject->length;
        }
        const cw_complex away = cw_panel_closest(&s->panels[panel], s->samples[i]).away;
        const bool facing =
            fabs(cw_cross(s->tangents[i], away)) > fabs(cw_dot(s->tangents[i], away));
        if (facing)
            s->gaps[i] = fmin(s->gaps[i], cabs(away));
    }
    s->sampled = true;
}

/* Parallel faces may be close. The field changes quickly only where the gap does. */
static bool gap_is_resolved(survey *s, const cw_panel_tree *tree, size_t panel) {
    s->subject = panel;
    s->sampled = false;
    const cw_complex centre = cw_panel_middle(&s->panels[panel]);
    const double radius = 0.75 * s->panels[panel].length;
    if (cw_panel_tree_has_more(tree, centre, radius, MOST_NEIGHBOURS))
        return true;
    cw_panel_tree_visit(tree, centre, radius, measure_gaps, s);
    double least = INFINITY, most = 0;
    for (size_t i = 0; s->sampled && i < GAP_SAMPLES; i++) {
        least = fmin(least, s->gaps[i]);
        most = fmax(most, s->gaps[i]);
    }
    return most < 6 * least;
}

static double ellipse_for(double error, size_t order) {
    return cw_ellipse_of_rho(fmax(1.5, fmin(5, pow(error, -1 / (double)order))));
}

static void mark_near_singularities(survey *s, const cw_panel_tree *tree,
                                    const cw_mesh_goal *goal) {
    const double clear = ellipse_for(goal->tolerance, goal->order);
    const double smooth = ellipse_for(goal->tail, goal->order);
    s->star = NULL;
    s->ellipse = clear;
    for (size_t i = 0; i < goal->source_count; i++) {
        s->point = (cw_place){goal->sources[i], 0};
        cw_panel_tree_visit(tree, goal->sources[i], 0, mark_if_near_point, s);
    }
    for (size_t i = 0; i < s->mesh->star_count; i++) {
        const cw_star *star = s->star = &s->mesh->stars[i];
        s->point = s->panels[star->inner[0]].ends[star->end[0]];
        s->ellipse = smooth;
        cw_panel_tree_visit(tree, s->point.anchor, 0, mark_if_near_point, s);
        s->ellipse = clear;
        for (size_t a = 0; a < star->arms; a++) {
            const cw_panel *inner = &s->panels[s->subject = star->inner[a]];
            cw_panel_tree_visit(tree, cw_panel_middle(inner), clear * inner->length / 2,
                                mark_if_crowded, s);
        }
    }
}

static cw_status mark_panels(cw_mesh *mesh, const cw_mesh_goal *goal, const cw_basis *basis,
                             const cw_panel *panels, bool *marked, cw_error *err) {
    bool shapes_resolved = true;
#pragma omp parallel for schedule(dynamic, 16) reduction(&& : shapes_resolved) if (mesh->count > CW_MANY_PANELS)
    for (size_t i = 0; i < mesh->count; i++) {
        cw_span *span = &mesh->spans[i];
        span->shape_resolved =
            span->shape_resolved || shape_is_resolved(mesh, span, &panels[i], basis, goal);
        marked[i] = !span->shape_resolved || panels[i].length > 1.1 * goal->longest[span->curve];
        shapes_resolved = shapes_resolved && !marked[i];
    }
    /* Distances mean little until the panels follow the curves. */
    if (!shapes_resolved)
        return CW_OK;
    cw_panel_tree *tree = cw_panel_tree_create(panels, mesh->count, cw_ellipse_of_rho(5));
    if (!tree)
        return cw_fail_memory(err);
    survey s = {.mesh = mesh, .panels = panels, .marked = marked};
    mark_near_singularities(&s, tree, goal);
#pragma omp parallel for schedule(dynamic, 16) firstprivate(s) if (mesh->count > CW_MANY_PANELS)
    for (size_t i = 0; i < mesh->count; i++) {
        const cw_span *span = &mesh->spans[i];
        if (!marked[i] && !span->singular[0] && !span->singular[1])
            marked[i] = !gap_is_resolved(&s, tree, i);
    }
    free(tree);
    return CW_OK;
}

static cw_status split_marked(cw_mesh *mesh, const cw_mesh_goal *goal, const cw_panel *panels,
                              bool *marked, cw_error *err) {
    size_t count = mesh->count;
    for (size_t i = 0; i < mesh->count; i++) {
        count += marked[i];
        const cw_complex where = panels[i].ends[0].anchor;
        if (marked[i] && (mesh->spans[i].to - mesh->spans[i].from < 1e-13 ||
                          panels[i].length < 1e-13 * cabs(where)))
            return cw_fail(
                err, CW_ERR_INPUT,
                "the boundary cannot be resolved near (%.9g, %.9g): a source lies on it, "
                "or it has a cusp or detail at the level of rounding; move the source or "
                "simplify the outline there",
                creal(where), cimag(where));
    }
    if (count > goal->most_panels)
        return cw_mesh_too_large(goal->most_panels, err);
    return count > mesh->count ? cw_mesh_split(mesh, marked, err) : CW_OK;
}

/* One pass over the panels, which it then replaces by those of the finer mesh. */
static cw_status resolve_once(cw_mesh *mesh, const cw_mesh_goal *goal, const cw_basis *basis,
                              cw_panel **panels, bool *marked, cw_error *err) {
    const size_t before = mesh->count;
    CW_TRY(mark_panels(mesh, goal, basis, *panels, marked, err));
    CW_TRY(split_marked(mesh, goal, *panels, marked, err));
    if (mesh->count == before)
        return CW_OK;
    cw_panel *finer = CW_NEW(cw_panel, mesh->count);
    if (!finer)
        return cw_fail_memory(err);
    for (size_t old = 0, i = 0; old < before; i += marked[old++] ? 2 : 1)
        if (!marked[old])
            finer[i] = (*panels)[old];
#pragma omp parallel for schedule(dynamic, 16) if (mesh->count > CW_MANY_PANELS)
    for (size_t i = 0; i < mesh->count; i++)
        if (finer[i].length == 0)
            cw_mesh_fit_panel(mesh, i, basis, &finer[i]);
    free(*panels);
    *panels = finer;
    return CW_OK;
}

cw_status cw_mesh_resolve(cw_mesh *mesh, const cw_mesh_goal *goal, cw_error *err) {
    const cw_basis *basis = cw_basis_of_order(goal->order);
    cw_panel *panels = basis ? cw_mesh_panels(mesh, basis) : NULL;
    cw_status status = panels ? CW_OK : cw_fail_memory(err);
    for (size_t before = 0; status == CW_OK && before < mesh->count;) {
        before = mesh->count;
        bool *marked = CW_NEW(bool, mesh->count);
        status =
            marked ? resolve_once(mesh, goal, basis, &panels, marked, err) : cw_fail_memory(err);
        free(marked);
    }
    free(panels);
    return status;
}
