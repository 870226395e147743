#include "geometry/stall.h"

#include "base/memory.h"

/* The old parameter stays this far from a stop, where the path has moved by its square. */
#define NEAREST 1e-9

/* The new parameter u is s^2, 1 - (1 - s)^2 or sin^2(pi s / 2) of the old one. */
typedef struct {
    cw_form form;
    cw_piece *piece;
    bool at_start, at_end;
} unstalled;

static double new_parameter(const unstalled *path, double s) {
    if (path->at_start && path->at_end)
        return pow(sin(M_PI_2 * s), 2);
    return path->at_start ? s * s : s * (2 - s);
}

static void evaluate_unstalled(const cw_form *form, double u, cw_complex *position,
                               cw_complex *velocity) {
    const unstalled *path = (const unstalled *)form;
    const double past = sqrt(fmax(u, NEAREST * NEAREST));
    const double ahead = sqrt(fmax(1 - u, NEAREST * NEAREST));
    double s = path->at_start ? past : 1 - ahead;
    double rate = 2 * (path->at_start ? s : 1 - s);
    if (path->at_start && path->at_end) {
        s = atan2(past, ahead) / M_PI_2;
        rate = M_PI_2 * sin(M_PI * fmin(s, 1 - s));
    }
    cw_piece_evaluate(path->piece, s, position, velocity);
    *velocity /= rate;
}

static void destroy_unstalled(cw_form *form) {
    cw_piece_free(((unstalled *)form)->piece);
    free(form);
}

cw_status cw_pieces_unstall_last(cw_piece_list *list, bool at_start, bool at_end, cw_error *err) {
    unstalled *path = CW_NEW(unstalled, 1);
    if (!path)
        return cw_fail_memory(err);
    cw_piece *old = list->pieces[--list->count];
    *path = (unstalled){{evaluate_unstalled, destroy_unstalled, 1}, old, at_start, at_end};
    const cw_status status = cw_pieces_add_form(list, &path->form, 0, 1, err);
    if (status == CW_OK) {
        cw_piece *piece = cw_last_piece(list);
        piece->stands_alone = true;
        piece->knot_count = old->knot_count;
        piece->knots = old->knots;
        old->knot_count = 0;
        old->knots = NULL;
        for (size_t i = 0; i < piece->knot_count; i++)
            piece->knots[i] = new_parameter(path, piece->knots[i]);
    }
    cw_form_release(&path->form);
    return status;
}
