#include "geometry/mesh.h"

#include "base/memory.h"

#include <string.h>

enum { RULER_STEPS = 128 };

/* Arc length at equal steps of a piece's parameter. */
typedef struct {
    double length[RULER_STEPS + 1];
} ruler;

static double measure(const cw_piece *piece, double from, double to) {
    const double middle = (from + to) / 2, reach = (to - from) / sqrt(12);
    cw_complex position, before, after;
    cw_piece_evaluate(piece, middle - reach, &position, &before);
    cw_piece_evaluate(piece, middle + reach, &position, &after);
    return fabs(to - from) * (sqrt(cw_abs2(before)) + sqrt(cw_abs2(after))) / 2;
}

static void lay_ruler(const cw_piece *piece, ruler *marks) {
    marks->length[0] = 0;
    for (int i = 0; i < RULER_STEPS; i++)
        marks->length[i + 1] = marks->length[i] + measure(piece, (double)i / RULER_STEPS,
                                                          (double)(i + 1) / RULER_STEPS);
}

double cw_mesh_piece_length(const cw_piece *piece) {
    ruler marks;
    lay_ruler(piece, &marks);
    return marks.length[RULER_STEPS];
}

static double parameter_at(const ruler *marks, double length) {
    int i = 0;
    while (i + 1 < RULER_STEPS && marks->length[i + 1] < length)
        i++;
    return (i + (length - marks->length[i]) / (marks->length[i + 1] - marks->length[i])) /
           RULER_STEPS;
}

typedef struct {
    cw_mesh *mesh;
    size_t capacity;
    const cw_mesh_goal *goal;
} builder;

cw_status cw_mesh_too_large(size_t most, cw_error *err) {
    return cw_fail(err, CW_ERR_INPUT,
                   "the boundary needs more than %zu panels, which is past the limit; lower the "
                   "wavenumber, loosen the tolerance or simplify the outline",
                   most);
}

/* Cuts one piece. `arm[e]` is the length of the star's panels at end e, or 0 for no star. */
static cw_status cut_piece(builder *b, cw_span span, const double arm[2], cw_error *err) {
    cw_mesh *mesh = b->mesh;
    const cw_curve *curve = &mesh->layout->curves[span.curve].curve;
    ruler marks;
    lay_ruler(curve->pieces[span.piece], &marks);
    const double length = marks.length[RULER_STEPS], rest = length - 2 * (arm[0] + arm[1]);
    const double wanted = rest < 1e-3 * fmax(arm[0], arm[1])
                              ? 0
                              : fmax(1, ceil(rest / b->goal->longest[span.curve] - 1e-4));
    if (!(wanted + (double)mesh->count <= (double)b->goal->most_panels))
        return cw_mesh_too_large(b->goal->most_panels, err);
    const size_t before = arm[0] > 0 ? 2 : 0, plain = (size_t)wanted;
    const size_t count = before + plain + (arm[1] > 0 ? 2 : 0);
    if (!CW_RESERVE(mesh->spans, b->capacity, mesh->count + count))
        return cw_fail_memory(err);
    for (size_t i = 1; i <= count; i++) {
        const double reached = i <= before ? (double)i * arm[0]
                               : i <= before + plain
                                   ? 2 * arm[0] + rest * (double)(i - before) / wanted
                                   : length - (double)(count - i) * arm[1];
        span.from = span.to;
        span.to = i == count ? 1 : parameter_at(&marks, reached);
        span.singular[0] = i == 1 && arm[0] > 0;
        span.singular[1] = i == count && arm[1] > 0;
        mesh->spans[mesh->count++] = span;
    }
    return CW_OK;
}

/* The longest star panels that each joint's two pieces have room for. They hold the wave times a
 * singular factor, and so are shorter than the rest. */
static void size_stars(const cw_curve *curve, double longest, double *arm) {
    const size_t count = curve->piece_count;
    for (size_t j = 0; j <= count; j++)
        arm[j] = cw_joint_is_singular(curve, j) ? 0.7 * longest : 0;
    for (size_t i = 0; i < count; i++) {
        const double room = cw_mesh_piece_length(curve->pieces[i]) / 4;
        arm[i] = fmin(arm[i], room);
        arm[i + 1] = fmin(arm[i + 1], room);
    }
    if (curve->closed)
        arm[0] = arm[count] = fmin(arm[0], arm[count]);
}

static cw_status cut_curve(builder *b, size_t index, cw_error *err) {
    cw_mesh *mesh = b->mesh;
    const cw_curve *curve = &mesh->layout->curves[index].curve;
    double *arm = CW_NEW(double, curve->piece_count + 1);
    if (!arm)
        return cw_fail_memory(err);
    size_stars(curve, b->goal->longest[index], arm);
    const size_t first = mesh->count;
    cw_status status = CW_OK;
    for (size_t i = 0; i < curve->piece_count && status == CW_OK; i++)
        status = cut_piece(b, (cw_span){.curve = index, .piece = i}, &arm[i], err);
    if (status == CW_OK && curve->closed && arm[0] > 0 && mesh->count >= first + 4) {
        /* Keep the star at the seam in one run of panels. */
        cw_span *spans = mesh->spans + first, moved[2] = {spans[0], spans[1]};
        const size_t others = mesh->count - first - 2;
        memmove(spans, spans + 2, others * sizeof *spans);
        memcpy(spans + others, moved, sizeof moved);
    }
    free(arm);
    return status;
}

static cw_status find_stars(cw_mesh *mesh, cw_error *err) {
    free(mesh->stars);
    mesh->star_count = 0;
    mesh->stars = CW_NEW(cw_star, mesh->count / 2);
    if (!mesh->stars)
        return cw_fail_memory(err);
    for (size_t i = 0; i < mesh->count; i++) {
        const cw_span *span = &mesh->spans[i];
        if (span->singular[0]) {
            mesh->stars[mesh->star_count++] = (cw_star){1, {i}, {i + 1}, {0}, i};
        } else if (span->singular[1]) {
            const bool goes_on = i + 1 < mesh->count && span[1].curve == span->curve;
            mesh->stars[mesh->star_count++] =
                (cw_star){goes_on ? 2 : 1, {i, i + 1}, {i - 1, i + 2}, {1, 0}, i - 1};
            i += goes_on;
        }
    }
    return CW_OK;
}

cw_status cw_mesh_create(const cw_layout *layout, const cw_mesh_goal *goal, cw_mesh *mesh,
                         cw_error *err) {
    *mesh = (cw_mesh){.layout = layout};
    builder b = {.mesh = mesh, .goal = goal};
    for (size_t c = 0; c < layout->curve_count; c++)
        if (goal->longest[c] > 0)
            CW_TRY(cut_curve(&b, c, err));
    return find_stars(mesh, err);
}

/* A knot near the middle, since the curve is smooth between knots; else the middle. */
static double split_point(const cw_mesh *mesh, const cw_span *span) {
    const double middle = (span->from + span->to) / 2, *knots;
    if (span->singular[0] || span->singular[1])
        return middle;
    const cw_piece *piece = mesh->layout->curves[span->curve].curve.pieces[span->piece];
    const size_t count = cw_knots_between(piece, span->from, span->to, &knots);
    double best = middle, distance = (count <= 2 ? 0.49 : 0.3) * (span->to - span->from);
    for (size_t i = 0; i < count; i++) {
        if (fabs(knots[i] - middle) < distance) {
            best = knots[i];
            distance = fabs(best - middle);
        }
    }
    return best;
}

/* A star keeps its shape only if its inner panels split together, and before an outer one. */
static void mark_stars(const cw_mesh *mesh, bool *marked) {
    for (size_t s = 0; s < mesh->star_count; s++) {
        const cw_star *star = &mesh->stars[s];
        bool any = false;
        for (size_t i = 0; i < 2 * star->arms; i++)
            any = any || marked[star->first + i];
        for (size_t a = 0; a < star->arms; a++)
            marked[star->inner[a]] = any;
    }
}

cw_status cw_mesh_split(cw_mesh *mesh, bool *marked, cw_error *err) {
    mark_stars(mesh, marked);
    cw_span *spans = CW_NEW(cw_span, 2 * mesh->count);
    if (!spans)
        return cw_fail_memory(err);
    size_t count = 0;
    for (size_t i = 0; i < mesh->count; i++) {
        spans[count++] = mesh->spans[i];
        if (!marked[i])
            continue;
        cw_span *left = &spans[count - 1], *right = &spans[count++];
        left->shape_resolved = false;
        *right = *left;
        left->to = right->from = split_point(mesh, right);
        left->singular[1] = right->singular[0] = false;
    }
    free(mesh->spans);
    mesh->spans = spans;
    mesh->count = count;
    return find_stars(mesh, err);
}

/* Both sides of a joint take the same point, to the last bit. */
static cw_complex point_on(const cw_curve *curve, size_t piece, double t) {
    if (t == 1 && (curve->closed || piece + 1 < curve->piece_count)) {
        piece = (piece + 1) % curve->piece_count;
        t = 0;
    }
    cw_complex position, velocity;
    cw_piece_evaluate(curve->pieces[piece], t, &position, &velocity);
    return position;
}

void cw_mesh_span_ends(const cw_mesh *mesh, size_t index, cw_complex ends[2]) {
    const cw_span *span = &mesh->spans[index];
    const cw_curve *curve = &mesh->layout->curves[span->curve].curve;
    ends[0] = point_on(curve, span->piece, span->from);
    ends[1] = point_on(curve, span->piece, span->to);
}

void cw_mesh_fit_panel(const cw_mesh *mesh, size_t index, const cw_basis *basis, cw_panel *panel) {
    const cw_span *span = &mesh->spans[index];
    const cw_curve *curve = &mesh->layout->curves[span->curve].curve;
    cw_complex ends[2];
    cw_mesh_span_ends(mesh, index, ends);
    cw_panel_fit(curve->pieces[span->piece], span->from, span->to, ends, basis, panel);
    panel->curve = span->curve;
}

cw_panel *cw_mesh_panels(const cw_mesh *mesh, const cw_basis *basis) {
    cw_panel *panels = CW_NEW(cw_panel, mesh->count);
    if (!panels)
        return NULL;
#pragma omp parallel for schedule(dynamic, 16) if (mesh->count > CW_MANY_PANELS)
    for (size_t i = 0; i < mesh->count; i++)
        cw_mesh_fit_panel(mesh, i, basis, &panels[i]);
    return panels;
}

void cw_mesh_release(cw_mesh *mesh) {
    free(mesh->spans);
    free(mesh->stars);
    *mesh = (cw_mesh){0};
}
