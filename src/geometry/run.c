#include "geometry/run.h"

#include "base/memory.h"

typedef struct {
    cw_piece *piece;
    double slopes[2]; /* of the cubic change of parameter that gives both ends the mean speed */
} run_member;

typedef struct {
    cw_form form;
    size_t count;
    run_member *members;
    double *breaks; /* count + 1, from 0 to 1 */
} run_form;

static double end_slope(const cw_piece *piece, double length, int end) {
    return length / cw_norm(cw_piece_velocity(piece, end));
}

bool cw_piece_suits_run(const cw_piece *piece) {
    if (piece->knot_count || piece->stands_alone)
        return false;
    const double length = cw_piece_length(piece);
    const double first = end_slope(piece, length, 0), last = end_slope(piece, length, 1);
    return fmin(first, last) > 0.5 && fmax(first, last) < 2;
}

static void evaluate_run(const cw_form *form, double s, cw_complex *position,
                         cw_complex *velocity) {
    const run_form *run = (const run_form *)form;
    const size_t index = cw_find_interval(run->breaks, run->count, s);
    const run_member *member = &run->members[index];
    const double width = run->breaks[index + 1] - run->breaks[index];
    const double u = (s - run->breaks[index]) / width, rest = 1 - u;
    const double first = member->slopes[0] - 1, last = member->slopes[1] - 1;
    cw_piece_evaluate(member->piece, u + u * rest * (first * rest - last * u), position, velocity);
    *velocity *= (1 + first * rest * (1 - 3 * u) + last * u * (3 * u - 2)) / width;
}

static void destroy_run(cw_form *form) {
    run_form *run = (run_form *)form;
    for (size_t i = 0; i < run->count; i++)
        cw_piece_free(run->members[i].piece);
    free(run->members);
    free(run->breaks);
    free(run);
}

static cw_status fill_run(cw_piece_list *list, run_form *run, size_t count, cw_piece **members,
                          cw_error *err) {
    run->members = CW_NEW(run_member, count);
    run->breaks = CW_NEW(double, count + 1);
    if (!run->members || !run->breaks)
        return cw_fail_memory(err);
    for (size_t i = 0; i < count; i++) {
        cw_piece *piece = members[i];
        const double length = cw_piece_length(piece);
        members[i] = NULL;
        run->members[run->count++] =
            (run_member){piece, {end_slope(piece, length, 0), end_slope(piece, length, 1)}};
        run->breaks[i + 1] = run->breaks[i] + length;
    }
    for (size_t i = 1; i <= count; i++)
        run->breaks[i] /= run->breaks[count];
    CW_TRY(cw_pieces_add_form(list, &run->form, 0, 1, err));
    cw_piece *piece = cw_last_piece(list);
    piece->knots = cw_duplicate(run->breaks + 1, count - 1, sizeof(double));
    if (!piece->knots)
        return cw_fail_memory(err);
    piece->knot_count = count - 1;
    return CW_OK;
}

cw_status cw_pieces_add_run(cw_piece_list *list, size_t count, cw_piece **members, cw_error *err) {
    run_form *run = CW_NEW(run_form, 1);
    if (!run)
        return cw_fail_memory(err);
    run->form = (cw_form){evaluate_run, destroy_run, 1};
    const cw_status status = fill_run(list, run, count, members, err);
    cw_form_release(&run->form);
    return status;
}
