#include "geometry/tally.h"

#include "geometry/cell.h"

size_t cw_count_spans(const cw_curve_list *curves) {
    size_t spans = 0;
    for (size_t i = 0; i < curves->count; i++)
        for (size_t j = 0; j < curves->curves[i].piece_count; j++)
            spans += 1 + curves->curves[i].pieces[j]->knot_count;
    return spans;
}

cw_status cw_tally_add(cw_tally *tally, const cw_curve_list *curves, cw_error *err) {
    for (size_t i = 0; i < curves->count; i++) {
        const cw_curve *curve = &curves->curves[i];
        size_t corners = 0;
        for (size_t j = 0; j < curve->piece_count; j++)
            corners += curve->joints[j] != CW_JOINT_SMOOTH;
        tally->panels += cw_max_size(tally->by_hand ? 1 : 3, 4 * corners);
    }
    tally->spans += cw_count_spans(curves);
    if (tally->panels > CW_MOST_PANELS)
        return cw_fail(err, CW_ERR_INPUT,
                       "the outlines so far need %zu panels or more, 3 to a curve and 4 to a "
                       "corner, and the limit is %d; give fewer bodies, or smooth curves in place "
                       "of many corners",
                       tally->panels, CW_MOST_PANELS);
    return cw_cells_check_count(tally->spans, err);
}
