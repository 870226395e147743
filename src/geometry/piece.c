#include "geometry/piece.h"

#include "base/memory.h"

#define FARTHEST 1e60

static void retain(cw_form *form) {
    if (form && form->destroy)
        atomic_fetch_add(&form->users, 1);
}

void cw_form_release(cw_form *form) {
    if (form && form->destroy && atomic_fetch_sub(&form->users, 1) == 1)
        form->destroy(form);
}

void cw_form_destroy_plain(cw_form *form) {
    free(form);
}

static cw_complex stretch(cw_affine map, cw_complex z) {
    return map.x * creal(z) + map.y * cimag(z);
}

void cw_piece_evaluate(const cw_piece *piece, double t, cw_complex *position,
                       cw_complex *velocity) {
    cw_complex z = (1 - t) * piece->offsets[0] + t * piece->offsets[1];
    cw_complex v = piece->offsets[1] - piece->offsets[0];
    if (piece->form) {
        cw_complex form_z, form_v;
        piece->form->evaluate(piece->form, (1 - t) * piece->from + t * piece->to, &form_z, &form_v);
        z += stretch(piece->map, form_z);
        v += (piece->to - piece->from) * stretch(piece->map, form_v);
    }
    *position = piece->map.shift + z;
    *velocity = v;
}

cw_complex cw_piece_position(const cw_piece *piece, double t) {
    cw_complex position, velocity;
    cw_piece_evaluate(piece, t, &position, &velocity);
    return position;
}

cw_complex cw_piece_velocity(const cw_piece *piece, double t) {
    cw_complex position, velocity;
    cw_piece_evaluate(piece, t, &position, &velocity);
    return velocity;
}

size_t cw_piece_knots(const cw_piece *piece, const double **knots) {
    *knots = piece->knots;
    return piece->knot_count;
}

cw_status cw_pieces_add_form(cw_piece_list *list, cw_form *form, double from, double to,
                             cw_error *err) {
    if (!cw_reserve(&list->pieces, &list->capacity, list->count + 1, sizeof(cw_piece *)))
        return cw_fail_memory(err);
    cw_piece *piece = CW_NEW(cw_piece, 1);
    if (!piece)
        return cw_fail_memory(err);
    retain(form);
    *piece = (cw_piece){.form = form, .from = from, .to = to, .map = CW_IDENTITY};
    list->pieces[list->count++] = piece;
    return CW_OK;
}

cw_piece *cw_piece_copy(const cw_piece *piece) {
    cw_piece *copy = cw_duplicate(piece, 1, sizeof *piece);
    if (!copy)
        return NULL;
    if (piece->knots) {
        copy->knots = cw_duplicate(piece->knots, piece->knot_count, sizeof(double));
        if (!copy->knots) {
            free(copy);
            return NULL;
        }
    }
    retain(copy->form);
    return copy;
}

void cw_piece_free(cw_piece *piece) {
    if (!piece)
        return;
    cw_form_release(piece->form);
    free(piece->knots);
    free(piece);
}

void cw_piece_reverse(cw_piece *piece) {
    const cw_piece old = *piece;
    piece->from = old.to;
    piece->to = old.from;
    piece->offsets[0] = old.offsets[1];
    piece->offsets[1] = old.offsets[0];
    for (size_t i = 0; 2 * i < piece->knot_count; i++) {
        const size_t j = piece->knot_count - 1 - i;
        const double first = piece->knots[i], last = piece->knots[j];
        piece->knots[i] = 1 - last;
        piece->knots[j] = 1 - first;
    }
}

void cw_piece_transform(cw_piece *piece, cw_affine map) {
    piece->map = cw_affine_compose(map, piece->map);
    for (int end = 0; end < 2; end++)
        piece->offsets[end] = stretch(map, piece->offsets[end]);
}

double cw_piece_end_curvature(const cw_piece *piece, int end) {
    if (!piece->form)
        return 0;
    /* A one-sided difference of fourth order that stays short of the nearest knot. */
    static const double weights[] = {4, -3, 4.0 / 3, -0.25};
    double room = 1;
    if (piece->knot_count)
        room = end ? 1 - piece->knots[piece->knot_count - 1] : piece->knots[0];
    const double step = (end ? -1 : 1) * fmin(0x1p-15, exp2(floor(log2(room / 4))));
    const cw_complex velocity = cw_piece_velocity(piece, end);
    cw_complex acceleration = 0;
    for (int i = 0; i < 4; i++)
        acceleration += weights[i] * (cw_piece_velocity(piece, end + (i + 1) * step) - velocity);
    return cw_cross(velocity, acceleration) / (step * cw_abs2(velocity) * cw_norm(velocity));
}

void cw_piece_move_end(cw_piece *piece, int end, cw_complex target) {
    piece->offsets[end] += target - cw_piece_position(piece, end);
}

double cw_piece_length(const cw_piece *piece) {
    if (!piece->form)
        return cw_norm(piece->offsets[1] - piece->offsets[0]);
    /* Six-point Gauss-Legendre on [0, 1]. */
    static const double nodes[] = {0.033765242898423987, 0.16939530676686774, 0.38069040695840155};
    static const double weights[] = {0.085662246189585173, 0.1803807865240693, 0.23395696728634552};
    double length = 0;
    for (int i = 0; i < 3; i++)
        length += weights[i] * (cw_norm(cw_piece_velocity(piece, nodes[i])) +
                                cw_norm(cw_piece_velocity(piece, 1 - nodes[i])));
    return length;
}

size_t cw_find_interval(const double *values, size_t count, double x) {
    size_t low = 0;
    while (count > 1) {
        const size_t half = count / 2;
        if (values[low + half] <= x)
            low += half;
        count -= half;
    }
    return low;
}

cw_status cw_check_points(size_t count, const cw_complex *points, cw_error *err) {
    for (size_t i = 0; i < count; i++)
        if (!(fabs(creal(points[i])) <= FARTHEST && fabs(cimag(points[i])) <= FARTHEST))
            return cw_fail(err, CW_ERR_INPUT,
                           "the point (%g, %g) is out of range; give finite coordinates below %g",
                           creal(points[i]), cimag(points[i]), FARTHEST);
    return CW_OK;
}
