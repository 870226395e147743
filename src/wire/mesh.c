/* Panels shrink geometrically towards each place where the current is not smooth, and their
 * degree falls as they shrink, so that each adds about the same error. */
#include "wire/mesh.h"

#include "base/memory.h"

static const double GRADING = 0.2;

/* A place where panels must meet. */
typedef struct {
    double place;
    /* How fast the error falls with the size of the panel next to it: 1 at a free end, where the
     * current goes as a square root, 2 at the edge of a gap, 0 where the current is smooth. */
    int order;
} knot;

typedef struct {
    const cw_wire_structure *structure;
    cw_wire_mesh *mesh;
    double longest;
    int level;
    knot *knots;
    size_t *first_knot;
    size_t tube;
    cw_complex *foreign; /* knots of other tubes: along this tube + i * across to it */
    size_t foreign_count;
} mesher;

static int compare_knots(const void *a, const void *b) {
    const knot *p = a, *q = b;
    if (p->place != q->place)
        return p->place < q->place ? -1 : 1;
    return p->order - q->order;
}

static size_t add_edges(const cw_stretch *stretches, size_t count, size_t tube, knot *knots) {
    size_t added = 0;
    for (size_t i = 0; i < count; i++)
        if (stretches[i].tube == tube) {
            knots[added++] = (knot){stretches[i].low, 2};
            knots[added++] = (knot){stretches[i].high, 2};
        }
    return added;
}

static size_t list_knots(const cw_wire_structure *s, size_t tube, knot *knots) {
    size_t count = 0;
    knots[count++] = (knot){0.0, s->tubes[tube].grounded ? 0 : 1};
    knots[count++] = (knot){s->tubes[tube].length, 1};
    count += add_edges(s->gaps, s->gap_count, tube, knots + count);
    count += add_edges(s->metals, s->antenna->metals.count, tube, knots + count);
    qsort(knots, count, sizeof *knots, compare_knots);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++)
        if (knots[i].place != knots[distinct - 1].place)
            knots[distinct++] = knots[i];
    return distinct;
}

static void list_foreign_knots(mesher *m) {
    const cw_wire_structure *s = m->structure;
    m->foreign_count = 0;
    for (size_t side = 0; side < cw_wire_sides(s); side++)
        for (size_t other = 0; other < s->tube_count; other++) {
            if (other == m->tube && (side == 0 || s->tubes[other].grounded))
                continue;
            const cw_tube_pair pair = cw_wire_tube_pair(s, m->tube, other, side);
            const double across = cw_tube_pair_clearance(&pair);
            for (size_t i = m->first_knot[other]; i < m->first_knot[other + 1]; i++)
                if (m->knots[i].order > 0 && across < m->longest)
                    m->foreign[m->foreign_count++] =
                        CMPLX(pair.shift + pair.direction * m->knots[i].place, across);
        }
}

static double foreign_distance(const mesher *m, double low, double high) {
    double least = INFINITY;
    for (size_t i = 0; i < m->foreign_count; i++) {
        const double at = creal(m->foreign[i]), along = fmax(0.0, fmax(low - at, at - high));
        least = fmin(least, cw_abs2(CMPLX(along, cimag(m->foreign[i]))));
    }
    return sqrt(least);
}

static cw_status append_panel(mesher *m, double low, double high, int degree, cw_error *err) {
    cw_wire_mesh *mesh = m->mesh;
    if (!CW_RESERVE(mesh->panels, mesh->capacity, mesh->panel_count + 1))
        return cw_fail_memory(err);
    cw_wire_panel panel = {.tube = m->tube, .degree = (size_t)degree, .low = low, .high = high};
    const cw_tube *tube = &m->structure->tubes[m->tube];
    if (low > 0.0)
        panel.unknowns[0] = mesh->unknown_count - 1;
    else
        panel.unknowns[0] = tube->grounded ? mesh->unknown_count++ : CW_WIRE_NO_UNKNOWN;
    for (size_t n = 2; n <= panel.degree; n++)
        panel.unknowns[n] = mesh->unknown_count++;
    panel.unknowns[1] = high < tube->length ? mesh->unknown_count++ : CW_WIRE_NO_UNKNOWN;
    mesh->panels[mesh->panel_count++] = panel;
    if (mesh->unknown_count > CW_WIRE_MAX_UNKNOWNS)
        return cw_fail(err, CW_ERR_INPUT,
                       "the wires need more than %d unknowns, which is the limit; loosen the "
                       "tolerance, or use fewer wires and gaps",
                       CW_WIRE_MAX_UNKNOWNS);
    return CW_OK;
}

/* Covers [low, high], in several panels if the wavelength or another wire's end calls for them. */
static cw_status cover(mesher *m, double low, double high, int degree, cw_error *err) {
    const double length = high - low;
    const int count = (int)ceil(length / m->longest);
    if (count > 1) {
        for (int i = 0; i < count; i++) {
            const double to = i + 1 == count ? high : low + length * (i + 1) / count;
            CW_TRY(cover(m, low + length * i / count, to, degree, err));
        }
        return CW_OK;
    }
    if (length > 2.0 * foreign_distance(m, low, high)) {
        CW_TRY(cover(m, low, low + 0.5 * length, degree, err));
        return cover(m, low + 0.5 * length, high, degree, err);
    }
    return append_panel(m, low, high, degree, err);
}

/* Below this distance from a knot, its own singularity is all that shapes the current. */
static double knot_scale(const mesher *m, size_t index, double reach) {
    const knot *at = &m->knots[index];
    double scale = fmin(reach, foreign_distance(m, at->place, at->place) / GRADING);
    if (index > m->first_knot[m->tube])
        scale = fmin(scale, 2.0 * (at->place - at[-1].place));
    if (index + 1 < m->first_knot[m->tube + 1])
        scale = fmin(scale, 2.0 * (at[1].place - at->place));
    return scale;
}

/* One more degree gains more than one more layer does. It rises with every two levels. */
static int degree_at(int level) {
    return level > 1 ? (6 * level + 22) / 10 : 2;
}

/* Covers the stretch between a knot and `limit`, which may lie on either side of it. */
static cw_status grade(mesher *m, size_t index, double limit, cw_error *err) {
    const knot *at = &m->knots[index];
    const double side = limit > at->place ? 1.0 : -1.0;
    const double reach = fmin(fabs(limit - at->place), m->longest);
    if (at->order == 0)
        return cover(m, at->place, limit, degree_at(m->level), err);
    const int outer = (int)lround(log(knot_scale(m, index, reach) / reach) / log(GRADING));
    const double finest = 1e-14 * m->structure->tubes[m->tube].length;
    const int inner = at->order == 1 ? m->level : (m->level > 3 ? (m->level - 3) / 2 : 0);
    const int layers = (int)fmax(0.0, fmin(outer + inner, log(finest / reach) / log(GRADING)));
    for (int i = 0; i <= layers; i++) {
        const int layer = side > 0.0 ? layers - i : i;
        const double far = layer == 0 ? limit : at->place + side * reach * pow(GRADING, layer);
        const double near =
            layer == layers ? at->place : at->place + side * reach * pow(GRADING, layer + 1);
        const int degree = degree_at(m->level - (layer > outer ? at->order * (layer - outer) : 0));
        CW_TRY(cover(m, fmin(near, far), fmax(near, far), degree, err));
    }
    return CW_OK;
}

static cw_status cover_tubes(mesher *m, cw_error *err) {
    const cw_wire_structure *s = m->structure;
    for (size_t w = 0; w < s->tube_count; w++)
        m->first_knot[w + 1] = m->first_knot[w] + list_knots(s, w, m->knots + m->first_knot[w]);
    for (m->tube = 0; m->tube < s->tube_count; m->tube++) {
        list_foreign_knots(m);
        for (size_t i = m->first_knot[m->tube]; i + 1 < m->first_knot[m->tube + 1]; i++) {
            const double middle = 0.5 * (m->knots[i].place + m->knots[i + 1].place);
            CW_TRY(grade(m, i, middle, err));
            CW_TRY(grade(m, i + 1, middle, err));
        }
        m->mesh->first_panel[m->tube + 1] = m->mesh->panel_count;
    }
    return CW_OK;
}

cw_status cw_wire_mesh_create(const cw_wire_structure *s, double wavenumber, int level,
                              cw_wire_mesh *mesh, cw_error *err) {
    const size_t knot_count = 2 * (s->tube_count + s->gap_count + s->antenna->metals.count);
    *mesh = (cw_wire_mesh){.first_panel = CW_NEW(size_t, s->tube_count + 1)};
    mesher m = {.structure = s,
                .mesh = mesh,
                .longest = M_PI / wavenumber,
                .level = level,
                .knots = CW_NEW(knot, knot_count),
                .first_knot = CW_NEW(size_t, s->tube_count + 1),
                .foreign = CW_NEW(cw_complex, 2 * knot_count)};
    const cw_status status = mesh->first_panel && m.knots && m.first_knot && m.foreign
                                 ? cover_tubes(&m, err)
                                 : cw_fail_memory(err);
    free(m.knots);
    free(m.first_knot);
    free(m.foreign);
    return status;
}

void cw_wire_mesh_release(cw_wire_mesh *mesh) {
    free(mesh->panels);
    free(mesh->first_panel);
    *mesh = (cw_wire_mesh){0};
}

void cw_wire_legendre(size_t degree, double t, double *values) {
    values[0] = 1.0;
    values[1] = t;
    for (size_t n = 2; n <= degree; n++) {
        const double product = t * values[n - 1];
        values[n] = product + (1.0 - 1.0 / (double)n) * (product - values[n - 2]);
    }
}

void cw_wire_shapes(size_t degree, double t, double *values) {
    double legendre[CW_WIRE_MAX_SHAPES];
    cw_wire_legendre(degree, t, legendre);
    for (size_t n = 0; n <= degree; n++)
        values[n] = CW_WIRE_SHAPE(legendre, 1, n);
}

cw_complex cw_wire_panel_current(const cw_wire_panel *panel, const cw_complex *solution, double t) {
    double shapes[CW_WIRE_MAX_SHAPES];
    cw_wire_shapes(panel->degree, t, shapes);
    cw_complex sum = 0.0;
    for (size_t n = 0; n <= panel->degree; n++)
        if (panel->unknowns[n] != CW_WIRE_NO_UNKNOWN)
            sum += shapes[n] * solution[panel->unknowns[n]];
    return sum;
}

cw_complex cw_wire_current(const cw_wire_mesh *mesh, const cw_complex *solution, size_t tube,
                           double place) {
    size_t first = mesh->first_panel[tube], last = mesh->first_panel[tube + 1] - 1;
    while (first < last) {
        const size_t middle = (first + last) / 2;
        if (place > mesh->panels[middle].high)
            first = middle + 1;
        else
            last = middle;
    }
    const cw_wire_panel *panel = &mesh->panels[first];
    const double t = 2.0 * (place - panel->low) / (panel->high - panel->low) - 1.0;
    return cw_wire_panel_current(panel, solution, t);
}
