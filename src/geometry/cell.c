#include "geometry/cell.h"

#include "base/memory.h"

#define SAMPLES 5
#define WIDEST_SPREAD 0.4 /* radians */
#define SAFETY 1.5        /* for what happens between the samples */
#define ARC_SAFETY 4      /* more, as the curve's own bend leaves no slack round an arc */
#define DEEPEST 44
#define MOST_CELLS 30000000

/* Gauss-Lobatto on [0, 1]. Its uneven steps cannot fall in time with a ripple. */
static const double nodes[SAMPLES] = {0, 0.17267316464601143, 0.5, 0.82732683535398857, 1};
static const double weights[SAMPLES] = {0.05, 49.0 / 180, 16.0 / 45, 49.0 / 180, 0.05};

typedef struct {
    cw_complex positions[SAMPLES], velocities[SAMPLES];
} cell_samples;

static cw_complex top_of_arc(const cw_cell *cell) {
    const cw_complex chord = cell->end - cell->start;
    return cell->start + (chord + cell->bulge * CMPLX(-cimag(chord), creal(chord))) / 2;
}

cw_divider cw_cell_divider(const cw_cell *cell) {
    const cw_complex chord = cell->end - cell->start;
    const double length = cw_norm(chord), bulge = cell->bulge;
    if (length == 0)
        return (cw_divider){cell->start, CW_I, 0};
    return (cw_divider){top_of_arc(cell), CMPLX(-cimag(chord), creal(chord)) / length,
                        -4 * bulge / ((1 + bulge * bulge) * length)};
}

/* The arc turns as much as the cell does. Where it is no better than the chord, it is the chord. */
static void fit_arc(cw_cell *cell, const cell_samples *samples) {
    const cw_complex *v = samples->velocities;
    const double length = cw_cell_chord(cell), rounding = cw_rounding_at(cell->start);
    double steepest = 1;
    if (cell->sag > rounding && cell->spread <= WIDEST_SPREAD) {
        cell->bulge = tan(cw_turn(v[SAMPLES - 1], v[0]) / 4);
        const cw_divider arc = cw_cell_divider(cell);
        steepest = 0;
        for (int i = 0; i < SAMPLES; i++) {
            const cw_complex normal = cw_divider_gradient(&arc, samples->positions[i]);
            steepest = fmax(steepest, fabs(cw_dot(normal, v[i])) / cw_norm(v[i]));
        }
    }
    cell->thickness = ARC_SAFETY * steepest * length / 2 + rounding;
    if (!(cell->thickness < cell->sag)) {
        cell->bulge = 0;
        cell->thickness = cell->sag;
    }
}

/* Completes a cell whose range and ends are set. */
static void measure(cw_cell *cell, cell_samples *samples) {
    for (int i = 0; i < SAMPLES; i++)
        cw_piece_evaluate(cell->piece, cell->from + nodes[i] * (cell->to - cell->from),
                          &samples->positions[i], &samples->velocities[i]);
    const cw_complex middle = samples->velocities[SAMPLES / 2];
    cell->heading = middle / cw_norm(middle);
    double steepest = 0;
    for (int i = 0; cell->piece->form && i < SAMPLES; i++) {
        const double along = cw_dot(cell->heading, samples->velocities[i]);
        const double across = fabs(cw_cross(cell->heading, samples->velocities[i]));
        steepest = fmax(steepest, along > across ? across / along : 1);
    }
    cell->spread = SAFETY * steepest;
    cell->sag = cell->spread * cw_cell_chord(cell) / 2;
    fit_arc(cell, samples);
}

static void split(const cw_cell *cell, cw_cell halves[2]) {
    halves[0] = halves[1] = *cell;
    halves[0].to = halves[1].from = (cell->from + cell->to) / 2;
    halves[0].end = halves[1].start = cw_piece_position(cell->piece, halves[0].to);
}

void cw_cell_halve(const cw_cell *cell, cw_cell halves[2]) {
    cell_samples samples;
    split(cell, halves);
    measure(&halves[0], &samples);
    measure(&halves[1], &samples);
}

bool cw_cell_is_atomic(const cw_cell *cell) {
    return cell->sag <= cw_rounding_at(cell->start) / 16 || cell->to - cell->from < 8 * DBL_EPSILON;
}

cw_complex cw_cell_nearest(const cw_cell *cell, cw_complex point) {
    const cw_complex chord = cell->end - cell->start;
    const double along = cw_dot(point - cell->start, chord);
    if (along <= 0)
        return cell->start;
    return along >= cw_abs2(chord) ? cell->end : cell->start + along / cw_abs2(chord) * chord;
}

cw_box cw_cell_box(const cw_cell *cell) {
    const cw_box box = cw_box_including(cw_box_including(CW_EMPTY_BOX, cell->start), cell->end);
    const double pad = cell->sag;
    return (cw_box){box.left - pad, box.right + pad, box.bottom - pad, box.top + pad};
}

static double taxicab(cw_complex z) {
    return fabs(creal(z)) + fabs(cimag(z));
}

/* On a circle the level is linear in position, so the ends and the top of the arc bound it. */
int cw_cell_side(const cw_cell *cell, const cw_divider *divider, double margin) {
    const double first = cw_divider_level(divider, cell->start);
    const double last = cw_divider_level(divider, cell->end);
    const double excess = cw_divider_level(divider, top_of_arc(cell)) - (first + last) / 2;
    const double width = cell->thickness + margin;
    const double reach =
        taxicab(cell->start - divider->origin) + 2 * taxicab(cell->end - cell->start) + width;
    const double doubt = (width + 8 * DBL_EPSILON * reach) * (1 + fabs(divider->curvature) * reach);
    const double low = (first < last ? first : last) + (excess < 0 ? excess : 0);
    const double high = (first > last ? first : last) + (excess > 0 ? excess : 0);
    return (low > doubt) - (high < -doubt);
}

cw_status cw_cells_check_count(size_t count, cw_error *err) {
    if (count <= MOST_CELLS)
        return CW_OK;
    return cw_fail(err, CW_ERR_INPUT,
                   "the outlines have more than %d bends and sides; simplify them", MOST_CELLS);
}

typedef struct {
    cw_cell_list *list;
    cw_complex origin;
    double length, area;
    int least_depth;
} flattener;

/* Whether the samples tell the whole story: they turn little, add up to the chord, and give the
 * same length by a lower rule. */
static bool is_flat(const cw_cell *cell, const cell_samples *samples, double length) {
    const cw_complex *v = samples->velocities;
    const double width = cell->to - cell->from;
    cw_complex travel = 0;
    for (int i = 0; i < SAMPLES; i++)
        travel += width * weights[i] * v[i];
    const double simpson = width * (cw_norm(v[0]) + 4 * cw_norm(v[2]) + cw_norm(v[4])) / 6;
    const double miss = cw_norm(travel - (cell->end - cell->start));
    const double noise = 4 * (cw_rounding_at(cell->start) + cw_rounding_at(v[2]));
    return cell->spread <= WIDEST_SPREAD && fabs(simpson - length) <= 1e-4 * length &&
           miss <= 1e-4 * length + noise;
}

static cw_status flatten(flattener *flat, cw_cell cell, int depth, cw_error *err) {
    cell_samples samples;
    measure(&cell, &samples);
    for (int i = 0; i < SAMPLES; i++)
        if (!cw_point_is_finite(samples.positions[i] + samples.velocities[i]))
            return cw_fail(err, CW_ERR_INPUT,
                           "the outline is not finite between " CW_PLACE " and " CW_PLACE
                           "; avoid the division by zero or the overflow there",
                           CW_XY(cell.start), CW_XY(cell.end));
    CW_TRY(cw_check_points(SAMPLES, samples.positions, err));
    double length = 0, area = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double weight = weights[i] * (cell.to - cell.from);
        length += weight * cw_norm(samples.velocities[i]);
        area += weight * cw_cross(samples.positions[i] - flat->origin, samples.velocities[i]) / 2;
    }
    if (depth >= flat->least_depth && is_flat(&cell, &samples, length)) {
        cw_cell_list *list = flat->list;
        CW_TRY(cw_cells_check_count(list->count + 1, err));
        if (!CW_RESERVE(list->cells, list->capacity, list->count + 1))
            return cw_fail_memory(err);
        cell.whole = list->count;
        list->cells[list->count++] = cell;
        flat->length += length;
        flat->area += area;
        return CW_OK;
    }
    if (depth == DEEPEST)
        return cw_fail(err, CW_ERR_INPUT,
                       "the outline has a cusp or a break at " CW_PLACE "; round it off",
                       CW_XY(cell.start));
    cw_cell halves[2];
    split(&cell, halves);
    CW_TRY(flatten(flat, halves[0], depth + 1, err));
    return flatten(flat, halves[1], depth + 1, err);
}

cw_status cw_cells_add_curve(cw_cell_list *list, const cw_curve *curve, size_t label,
                             double *length, double *area, cw_error *err) {
    flattener flat = {.list = list, .origin = cw_piece_position(curve->pieces[0], 0)};
    /* No two cells may share both their ends, as the faces of a thin lens would. */
    flat.least_depth = curve->closed && curve->piece_count == 2;
    cw_cell cell = {.end = flat.origin, .curve = label};
    for (size_t i = 0; i < curve->piece_count; i++) {
        const cw_piece *piece = cell.piece = curve->pieces[i];
        for (size_t k = 0; k <= piece->knot_count; k++) {
            const bool last = k == piece->knot_count;
            cell.from = k ? cell.to : 0;
            cell.to = last ? 1 : piece->knots[k];
            cell.start = cell.end;
            const bool closes = last && curve->closed && i + 1 == curve->piece_count;
            cell.end = closes ? flat.origin : cw_piece_position(piece, cell.to);
            CW_TRY(flatten(&flat, cell, 0, err));
        }
    }
    *length = flat.length;
    *area = curve->closed ? flat.area : 0;
    return CW_OK;
}
