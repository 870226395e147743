#include "geometry/near_ends.h"

#include "base/memory.h"
#include "geometry/nearest.h"
#include "geometry/piece.h"

/* The widest gap that looks like a slip, as shares of the lengths of the two curves. */
#define OF_LONGER 2e-3
#define OF_SHORTER 5e-2

typedef struct {
    size_t count;
    cw_complex *places;
    size_t *curves, *nearest;
} open_ends;

static void collect(const cw_layout *layout, const bool *meant_open, open_ends *ends) {
    for (size_t i = 0; i < layout->curve_count; i++) {
        const cw_curve *curve = &layout->curves[i].curve;
        if (curve->closed || meant_open[layout->curves[i].body])
            continue;
        for (size_t end = 0; end < 2; end++) {
            ends->curves[ends->count] = i;
            ends->places[ends->count++] =
                cw_piece_position(curve->pieces[end * (curve->piece_count - 1)], (double)end);
        }
    }
}

static void judge(const cw_layout *layout, const open_ends *ends, cw_near_ends *found) {
    for (size_t i = 0; i < ends->count; i++) {
        const size_t other = ends->nearest[i];
        if (other == SIZE_MAX || (other < i && ends->nearest[other] == i))
            continue;
        const cw_placed_curve *a = &layout->curves[ends->curves[i]];
        const cw_placed_curve *b = &layout->curves[ends->curves[other]];
        const double gap = cw_norm(ends->places[other] - ends->places[i]);
        if (gap > OF_LONGER * fmax(a->length, b->length) ||
            gap > OF_SHORTER * fmin(a->length, b->length))
            continue;
        found->count++;
        if (gap > found->gap)
            *found = (cw_near_ends){found->count, b->body,
                                    cw_round_place(ends->places[i], a->length), gap};
    }
}

cw_status cw_layout_find_near_ends(const cw_layout *layout, const bool *meant_open,
                                   cw_near_ends *found, cw_error *err) {
    *found = (cw_near_ends){0};
    const size_t most = 2 * layout->curve_count;
    open_ends ends = {0, CW_NEW(cw_complex, most), CW_NEW(size_t, most), CW_NEW(size_t, most)};
    cw_status status = CW_OK;
    if (ends.places && ends.curves && ends.nearest) {
        collect(layout, meant_open, &ends);
        if (ends.count > 0)
            status = cw_find_nearest(ends.count, ends.places, INFINITY, ends.nearest, err);
        if (status == CW_OK)
            judge(layout, &ends, found);
    } else {
        status = cw_fail_memory(err);
    }
    free(ends.places);
    free(ends.curves);
    free(ends.nearest);
    return status;
}
