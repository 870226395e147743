/* Where a list of points has corners. */
#include "geometry/polyline.h"

#include "base/memory.h"

#define DEGREE (M_PI / 180)
#define STANDS_OUT 5 /* how many times more sharply than its neighbours a corner turns */
#define NEIGHBOURS 8 /* on each side, among which it must be rare */
#define ARM_STEPS 12
#define LONG_EDGE 4 /* times its neighbour */

typedef struct {
    double turn;          /* its size */
    double before, after; /* the lengths of the two edges */
    double noise;         /* the turn that rounding could cause */
    bool sharp;           /* past the limit, or an open end */
    bool on_staircase;
} vertex;

typedef struct {
    size_t count;
    vertex *vertices;
    bool closed;
} polygon;

/* NULL beyond an open end. */
static const vertex *neighbour(const polygon *shape, size_t index, ptrdiff_t offset) {
    const ptrdiff_t count = (ptrdiff_t)shape->count, other = (ptrdiff_t)index + offset;
    if (other >= 0 && other < count)
        return &shape->vertices[other];
    return shape->closed ? &shape->vertices[(other % count + count) % count] : NULL;
}

static double curvature(const vertex *v) {
    return 2 * v->turn / (v->before + v->after);
}

/* The chord from a point to its neighbour in `direction`, or on to the first that is `reach` away.
 */
static cw_complex arm(const cw_polyline *outline, size_t index, ptrdiff_t direction, double reach) {
    const ptrdiff_t edges = (ptrdiff_t)outline->count - 1;
    cw_complex chord = 0;
    for (ptrdiff_t steps = 1; steps <= 2 * (ptrdiff_t)ARM_STEPS && cw_norm(chord) <= reach;
         steps++) {
        const ptrdiff_t other = (ptrdiff_t)index + direction * steps;
        if (!outline->closed && (other < 0 || other > edges))
            break;
        chord = outline->points[outline->closed ? (other + edges) % edges : other] -
                outline->points[index];
    }
    return chord;
}

static vertex measure(const cw_polyline *outline, size_t index, cw_rounding rounding,
                      double limit) {
    if (!outline->closed && (index == 0 || index + 1 == outline->count))
        return (vertex){.turn = M_PI, .sharp = true};
    /* Crowded points form a staircase, whose direction shows only over many steps. */
    const double step = cw_rounding_step(rounding, outline->points[index]);
    const double reach = rounding.crowded ? ARM_STEPS * step : 0;
    const cw_complex before = -arm(outline, index, -1, reach),
                     after = arm(outline, index, 1, reach);
    vertex v = {
        .turn = fabs(cw_turn(before, after)), .before = cw_norm(before), .after = cw_norm(after)};
    v.noise = 3 * step / fmax(v.before, v.after);
    v.sharp = v.turn > fmax(limit, fmin(limit + v.noise, 80 * DEGREE)) + 1e-9;
    v.on_staircase = reach > cw_norm(outline->points[index + 1] - outline->points[index]) ||
                     reach > cw_norm(arm(outline, index, -1, 0));
    return v;
}

/* On a staircase, the points near a corner all see it. The one that sees it best is kept. */
static bool is_outdone(const polygon *shape, const cw_polyline *outline, size_t index) {
    const vertex *v = &shape->vertices[index];
    for (ptrdiff_t offset = -ARM_STEPS; v->on_staircase && offset <= ARM_STEPS; offset++) {
        const vertex *other = neighbour(shape, index, offset);
        if (other && (other->turn > v->turn || (other->turn == v->turn && offset < 0)) &&
            cw_norm(outline->points[other - shape->vertices] - outline->points[index]) <
                fmin(v->before, v->after))
            return true;
    }
    return false;
}

static bool stands_out(const polygon *shape, size_t index) {
    const vertex *v = &shape->vertices[index];
    if (v->turn < DEGREE + v->noise)
        return false;
    /* Beside a sharp point, the turns of a smooth tip fall off quickly too. */
    const bool beside_sharp =
        neighbour(shape, index, -1)->sharp || neighbour(shape, index, 1)->sharp;
    const double factor = beside_sharp ? STANDS_OUT * STANDS_OUT : STANDS_OUT;
    int others = 0, gentler = 0, adjacent = 0;
    for (ptrdiff_t offset = -NEIGHBOURS; offset <= NEIGHBOURS; offset++) {
        const vertex *other = neighbour(shape, index, offset);
        if (!other || other == v || other->sharp)
            continue;
        const bool gentle = factor * curvature(other) < curvature(v);
        if (offset == -1 || offset == 1) {
            if (!gentle)
                return false;
            adjacent++;
        }
        others++;
        gentler += gentle;
    }
    return adjacent > 0 && 2 * gentler >= others;
}

/* Whether a long edge meets, at `end`, short ones that curve far more than it could. */
static bool cannot_follow(const vertex *end, const vertex *beyond, double length) {
    if (end->sharp || beyond->sharp || length < LONG_EDGE * fmin(end->before, end->after))
        return false;
    return curvature(beyond) * length / 2 > fmax(LONG_EDGE * end->turn, 0.1) &&
           beyond->turn > beyond->noise;
}

/* A straight side between rounded corners is often given by its two ends alone. */
static bool starts_straight_side(const polygon *shape, size_t index) {
    const vertex *start = &shape->vertices[index], *end = neighbour(shape, index, 1);
    if (!end || (start->on_staircase && end->on_staircase))
        return false;
    const double length = fmax(start->after, end->before);
    const bool at_start = cannot_follow(start, neighbour(shape, index, -1), length);
    const bool at_end = cannot_follow(end, neighbour(shape, index, 2), length);
    return (at_start || start->sharp) && (at_end || end->sharp);
}

cw_status cw_polyline_find_corners(const cw_polyline *outline, cw_rounding rounding, double limit,
                                   bool *corners, cw_error *err) {
    const size_t count = outline->count - outline->closed;
    const polygon shape = {count, CW_NEW(vertex, count), outline->closed};
    if (!shape.vertices)
        return cw_fail_memory(err);
    for (size_t i = 0; i < count; i++)
        shape.vertices[i] = measure(outline, i, rounding, limit);
    for (size_t i = 0; i < count; i++)
        corners[i] |=
            (shape.vertices[i].sharp || stands_out(&shape, i)) && !is_outdone(&shape, outline, i);
    for (size_t i = 0; i < count; i++)
        if (starts_straight_side(&shape, i))
            corners[i] = corners[(i + 1) % count] = true;
    free(shape.vertices);
    return CW_OK;
}
