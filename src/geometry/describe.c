#include "geometry/describe.h"

#include "base/memory.h"
#include "geometry/cell_tree.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define CORNERS_LISTED 6

/* The turn to the left at the start of a piece. */
static double turn_at(const cw_curve *curve, size_t piece) {
    const cw_piece *before = curve->pieces[piece ? piece - 1 : curve->piece_count - 1];
    return cw_turn(cw_piece_velocity(before, 1), cw_piece_velocity(curve->pieces[piece], 0));
}

static bool is_corner(const cw_curve *curve, size_t piece) {
    return curve->joints[piece] == CW_JOINT_CORNER && fabs(turn_at(curve, piece)) > CW_SLIGHT_KINK;
}

static void count_curve(cw_census *census, const cw_placed_curve *placed) {
    const cw_curve *curve = &placed->curve;
    census->loops += curve->closed;
    census->arcs += !curve->closed;
    census->holes += placed->hole;
    census->nested += placed->parent != CW_NO_CURVE;
    for (size_t i = 0; i < curve->piece_count; i++) {
        if (is_corner(curve, i))
            census->corners++;
        else if (curve->joints[i] == CW_JOINT_CURVATURE || curve->joints[i] == CW_JOINT_CORNER)
            census->curvature_jumps += curve->piece_count > 1; /* a lone seam is just a knot */
    }
}

cw_census cw_layout_census(const cw_layout *layout) {
    cw_census census = {0};
    for (size_t i = 0; i < layout->curve_count; i++)
        count_curve(&census, &layout->curves[i]);
    return census;
}

__attribute__((format(printf, 3, 4))) static void append(char *text, size_t size,
                                                         const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static void append_place(char *text, size_t size, const cw_placed_curve *placed, cw_complex z) {
    append(text, size, CW_PLACE, cw_shown(creal(z), placed->length),
           cw_shown(cimag(z), placed->length));
}

static void append_corners(char *text, size_t size, const cw_placed_curve *placed, size_t count) {
    const cw_curve *curve = &placed->curve;
    append(text, size, "; %zu corner%s:", count, count == 1 ? "" : "s");
    size_t listed = 0;
    for (size_t i = 0; i < curve->piece_count && listed < CORNERS_LISTED; i++) {
        if (!is_corner(curve, i))
            continue;
        const double turn = turn_at(curve, i) * 180 / M_PI;
        append(text, size, "%s %.4g%s at ", listed ? "," : "",
               180 - (curve->closed ? turn : fabs(turn)), listed ? "" : " degrees");
        append_place(text, size, placed, cw_piece_position(curve->pieces[i], 0));
        listed++;
    }
    if (listed < count)
        append(text, size, " and %zu more", count - listed);
}

void cw_layout_describe_curve(const cw_layout *layout, size_t curve, char *text, size_t size) {
    const cw_placed_curve *placed = &layout->curves[curve];
    cw_census census = {0};
    count_curve(&census, placed);
    text[0] = '\0';
    if (placed->curve.closed) {
        append(text, size, "%s of length %.6g and area %.6g", placed->hole ? "hole" : "loop",
               placed->length, placed->area);
    } else {
        const cw_piece *last = placed->curve.pieces[placed->curve.piece_count - 1];
        append(text, size, "arc of length %.6g with open ends at ", placed->length);
        append_place(text, size, placed, cw_piece_position(placed->curve.pieces[0], 0));
        append(text, size, " and ");
        append_place(text, size, placed, cw_piece_position(last, 1));
    }
    if (placed->parent != CW_NO_CURVE) {
        const cw_placed_curve *parent = &layout->curves[placed->parent];
        append(text, size, ", inside %sbody %zu", parent->hole ? "a hole of " : "",
               parent->body + 1);
    }
    if (census.corners)
        append_corners(text, size, placed, census.corners);
    else
        append(text, size, "; no corners");
    if (census.curvature_jumps)
        append(text, size, "; %zu jump%s in curvature", census.curvature_jumps,
               census.curvature_jumps == 1 ? "" : "s");
}

typedef struct {
    size_t count, capacity;
    cw_complex *points;
} polyline;

static bool add_point(polyline *line, cw_complex point) {
    if (!CW_RESERVE(line->points, line->capacity, line->count + 1))
        return false;
    line->points[line->count++] = point;
    return true;
}

static bool add_cell(polyline *line, const cw_cell *cell, double deviation) {
    if (cell->sag <= deviation || cw_cell_is_atomic(cell))
        return add_point(line, cell->end);
    cw_cell halves[2];
    cw_cell_halve(cell, halves);
    return add_cell(line, &halves[0], deviation) && add_cell(line, &halves[1], deviation);
}

cw_status cw_layout_sample_curve(const cw_layout *layout, size_t curve, double deviation,
                                 cw_complex **points, size_t *count, cw_error *err) {
    const cw_layout_index *index = layout->index;
    deviation = fmax(deviation, 1e-8 * layout->curves[curve].length);
    polyline line = {0};
    bool whole = add_point(&line, index->cells.cells[index->first_cell[curve]].start);
    for (size_t i = index->first_cell[curve]; whole && i < index->first_cell[curve + 1]; i++)
        whole = add_cell(&line, &index->cells.cells[i], deviation);
    if (!whole) {
        free(line.points);
        return cw_fail_memory(err);
    }
    *points = line.points;
    *count = line.count;
    return CW_OK;
}
