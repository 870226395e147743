/* From pieces that follow one another to a curve with classified joints. */
#include "geometry/chain.h"

#include "base/memory.h"
#include "geometry/join.h"
#include "geometry/run.h"

#define SHARPEST_DEGREES 0.99 /* a narrower corner is a cusp */
#define NO_KINK 1e-11         /* radians */
#define NO_CURVATURE_JUMP 1e-6
/* A corner costs the solver far more than a knot, but is resolved to more digits. So slight kinks
 * become knots only where a curve has many of them. */
#define FEW_SLIGHT_JOINTS 8

cw_box cw_pieces_rough_box(const cw_piece_list *pieces) {
    cw_box box = CW_EMPTY_BOX;
    for (size_t i = 0; i < pieces->count; i++) {
        const int steps = pieces->pieces[i]->form ? 7 : 1;
        for (int j = 0; j <= steps; j++)
            box = cw_box_including(box, cw_piece_position(pieces->pieces[i], (double)j / steps));
    }
    return box;
}

double cw_effective_gap(cw_box box, double gap) {
    return fmax(gap, 1e-13 * cw_box_size(box) + 4 * cw_rounding_at(cw_box_reach(box)));
}

/* A segment gives way first, since it stays a segment. */
static void make_meet(cw_piece *before, cw_piece *after) {
    if (before->form && !after->form)
        cw_piece_move_end(after, 0, cw_piece_position(before, 1));
    else
        cw_piece_move_end(before, 1, cw_piece_position(after, 0));
}

typedef struct {
    cw_complex place;
    double kink, noise; /* the angle between the tangents, and how much of it rounding explains */
    double length;      /* of the shorter piece */
    double jump, curvature; /* of the curvature, and its greater size */
} joint_measures;

static joint_measures measure_joint(const cw_piece *before, const cw_piece *after) {
    joint_measures joint;
    cw_complex leaving;
    cw_piece_evaluate(after, 0, &joint.place, &leaving);
    joint.kink = fabs(cw_turn(cw_piece_velocity(before, 1), leaving));
    joint.length = fmin(cw_piece_length(before), cw_piece_length(after));
    joint.noise = NO_KINK + cw_rounding_at(joint.place) / joint.length;
    const double first = cw_piece_end_curvature(before, 1);
    const double second = cw_piece_end_curvature(after, 0);
    joint.jump = fabs(second - first);
    joint.curvature = fmax(fabs(first), fabs(second));
    return joint;
}

static bool are_collinear(const cw_piece *before, const cw_piece *after) {
    if (before->form || after->form)
        return false;
    const joint_measures joint = measure_joint(before, after);
    return joint.kink <= fmin(joint.noise, CW_SLIGHT_KINK);
}

void cw_drop_collinear_vertices(cw_piece_list *list, bool closed) {
    cw_piece **pieces = list->pieces;
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (are_collinear(pieces[kept - 1], pieces[i])) {
            cw_piece_move_end(pieces[kept - 1], 1, cw_piece_position(pieces[i], 1));
            cw_piece_free(pieces[i]);
        } else {
            pieces[kept++] = pieces[i];
        }
    }
    if (closed && kept > 2 && are_collinear(pieces[kept - 1], pieces[0])) {
        cw_piece_move_end(pieces[0], 0, cw_piece_position(pieces[kept - 1], 0));
        cw_piece_free(pieces[--kept]);
    }
    list->count = kept;
}

static bool is_slight(const cw_piece *before, const cw_piece *after) {
    const joint_measures joint = measure_joint(before, after);
    return joint.kink <= CW_SLIGHT_KINK &&
           (joint.jump <= joint.curvature / 4 || joint.jump * joint.length <= 4 * CW_SLIGHT_KINK) &&
           cw_piece_suits_run(before) && cw_piece_suits_run(after);
}

/* Appends the pieces to `merged`, going round from `start`. slight[i] joins piece i to the one
 * before it. `scratch` has room for all the pieces. */
static cw_status collect_runs(cw_piece_list *list, const bool *slight, size_t start,
                              cw_piece **scratch, cw_piece_list *merged, cw_error *err) {
    const size_t count = list->count;
    for (size_t i = 0; i < count; i++)
        scratch[i] = list->pieces[(start + i) % count];
    for (size_t i = 0; i < count; i++)
        list->pieces[i] = scratch[i];
    for (size_t first = 0, last = 1; first < count; first = last++) {
        while (last < count && slight[(start + last) % count])
            last++;
        if (last - first > 1) {
            CW_TRY(cw_pieces_add_run(merged, last - first, list->pieces + first, err));
        } else {
            merged->pieces[merged->count++] = list->pieces[first];
            list->pieces[first] = NULL;
        }
    }
    return CW_OK;
}

static cw_status merge_runs(cw_piece_list *list, bool closed, cw_error *err) {
    const size_t count = list->count;
    if (count <= FEW_SLIGHT_JOINTS)
        return CW_OK;
    bool *slight = CW_NEW(bool, count);
    cw_piece **scratch = CW_NEW(cw_piece *, count);
    cw_piece_list merged = {.capacity = count, .pieces = CW_NEW(cw_piece *, count)};
    cw_status status = slight && scratch && merged.pieces ? CW_OK : cw_fail_memory(err);
    size_t slight_count = 0, start = 0;
    for (size_t i = closed ? 0 : 1; status == CW_OK && i < count; i++) {
        slight[i] = is_slight(list->pieces[(i + count - 1) % count], list->pieces[i]);
        slight_count += slight[i];
        if (slight[start] && !slight[i])
            start = i;
    }
    if (slight_count > FEW_SLIGHT_JOINTS) {
        status = collect_runs(list, slight, start, scratch, &merged, err);
        const cw_piece_list spent = *list;
        *list = merged;
        merged = spent;
    }
    cw_piece_list_release(&merged);
    free(scratch);
    free(slight);
    return status;
}

static cw_status classify(const cw_piece *before, const cw_piece *after, cw_joint *kind,
                          cw_error *err) {
    const joint_measures joint = measure_joint(before, after);
    const double opening = (M_PI - joint.kink) * 180 / M_PI;
    if (!(opening >= SHARPEST_DEGREES))
        return cw_fail(err, CW_ERR_INPUT,
                       "the outline has a cusp at " CW_PLACE ": its sides meet at %.2g degrees; "
                       "open it to 1 degree or more, or cut the tip off",
                       CW_XY(joint.place), opening);
    if (joint.kink > joint.noise)
        *kind = CW_JOINT_CORNER;
    else if (joint.jump > NO_CURVATURE_JUMP * fmax(joint.curvature, 1 / joint.length))
        *kind = CW_JOINT_CURVATURE;
    else
        *kind = CW_JOINT_SMOOTH;
    return CW_OK;
}

static cw_status append_curve(cw_curve_list *curves, cw_piece_list *list, bool closed,
                              cw_error *err) {
    const size_t count = list->count;
    if (!CW_RESERVE(curves->curves, curves->capacity, curves->count + 1))
        return cw_fail_memory(err);
    cw_joint *joints = CW_NEW(cw_joint, count);
    if (!joints)
        return cw_fail_memory(err);
    joints[0] = CW_JOINT_END;
    cw_status status = CW_OK;
    for (size_t i = closed ? 0 : 1; status == CW_OK && i < count; i++)
        status = classify(list->pieces[(i + count - 1) % count], list->pieces[i], &joints[i], err);
    if (status != CW_OK) {
        free(joints);
        return status;
    }
    curves->curves[curves->count++] = (cw_curve){count, list->pieces, joints, closed};
    *list = (cw_piece_list){0};
    return CW_OK;
}

cw_status cw_curves_finish(cw_curve_list *curves, cw_piece_list *pieces, cw_status status,
                           bool closed, cw_error *err) {
    const size_t count = pieces->count;
    if (status == CW_OK && count == 0)
        status = cw_fail(err, CW_ERR_INPUT, "the outline has no length; give it distinct points");
    if (status == CW_OK) {
        for (size_t i = closed ? 0 : 1; i < count; i++)
            make_meet(pieces->pieces[(i + count - 1) % count], pieces->pieces[i]);
        cw_drop_collinear_vertices(pieces, closed);
        status = merge_runs(pieces, closed, err);
    }
    if (status == CW_OK)
        status = append_curve(curves, pieces, closed, err);
    cw_piece_list_release(pieces);
    return status;
}

cw_status cw_curves_add_chain(cw_curve_list *curves, cw_piece_list *pieces, double gap,
                              cw_error *err) {
    const size_t count = pieces->count;
    gap = cw_effective_gap(cw_pieces_rough_box(pieces), gap);
    bool closed = false;
    for (size_t i = 0; i < count; i++) {
        const cw_complex end = cw_piece_position(pieces->pieces[i], 1);
        const cw_complex start = cw_piece_position(pieces->pieces[(i + 1) % count], 0);
        closed = cw_norm(end - start) <= gap;
        if (!closed && i + 1 < count) {
            cw_piece_list_release(pieces);
            return cw_fail(err, CW_ERR_INPUT,
                           "the outline jumps from " CW_PLACE " to " CW_PLACE "; close the gap",
                           CW_XY(end), CW_XY(start));
        }
    }
    return cw_curves_finish(curves, pieces, CW_OK, closed, err);
}
