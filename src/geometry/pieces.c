/* Lists of pieces, segments and arcs. */
#include "geometry/piece.h"

#include <stdlib.h>

void cw_piece_list_release(cw_piece_list *list) {
    for (size_t i = 0; i < list->count; i++)
        cw_piece_free(list->pieces[i]);
    free(list->pieces);
    *list = (cw_piece_list){0};
}

void cw_piece_list_transform(cw_piece_list *list, size_t first, cw_affine map) {
    for (size_t i = first; i < list->count; i++)
        cw_piece_transform(list->pieces[i], map);
}

void cw_piece_list_set_source(cw_piece_list *list, size_t first, cw_piece_source source) {
    for (size_t i = first; i < list->count; i++)
        list->pieces[i]->source = source;
}

cw_status cw_pieces_add_segment(cw_piece_list *list, cw_complex from, cw_complex to,
                                cw_error *err) {
    CW_TRY(cw_check_points(2, (cw_complex[]){from, to}, err));
    if (from == to)
        return CW_OK;
    CW_TRY(cw_pieces_add_form(list, NULL, 0, 1, err));
    cw_last_piece(list)->offsets[0] = from;
    cw_last_piece(list)->offsets[1] = to;
    return CW_OK;
}

/* exp(is) - 1: measured from a point of the arc, so that a far centre costs no digits. */
static void evaluate_arc(const cw_form *form, double s, cw_complex *position,
                         cw_complex *velocity) {
    (void)form;
    const double cosine = cos(s), sine = sin(s);
    *position = CMPLX(cosine > 0.5 ? -sine * sine / (1 + cosine) : cosine - 1, sine);
    *velocity = CMPLX(-sine, cosine);
}

static cw_status add_mapped_arc(cw_piece_list *list, cw_affine map, double from, double to,
                                cw_error *err) {
    static cw_form arc = {.evaluate = evaluate_arc};
    CW_TRY(cw_pieces_add_form(list, &arc, from, to, err));
    cw_last_piece(list)->map = map;
    return CW_OK;
}

cw_status cw_pieces_add_arc(cw_piece_list *list, cw_complex center, cw_complex u, cw_complex v,
                            double from, double to, cw_error *err) {
    CW_TRY(cw_check_points(3, (cw_complex[]){center, u, v}, err));
    if (!(fabs(to - from) <= 2 * M_PI * (1 + 1e-6)))
        return cw_fail(err, CW_ERR_INPUT,
                       "the arc about " CW_PLACE " spans %g degrees; give at most a whole turn",
                       CW_XY(center), (to - from) * 180 / M_PI);
    if (from == to || (u == 0 && v == 0))
        return CW_OK;
    if (cw_cross(u, v) == 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "the ellipse about " CW_PLACE " is flat; give it two axes above 0",
                       CW_XY(center));
    const double span = fmax(-2 * M_PI, fmin(to - from, 2 * M_PI));
    const cw_complex radius = u * cos(from) + v * sin(from);
    const cw_complex tangent = v * cos(from) - u * sin(from);
    return add_mapped_arc(list, (cw_affine){radius, tangent, center + radius}, 0, span, err);
}

cw_status cw_pieces_add_bulge(cw_piece_list *list, cw_complex from, cw_complex to, double bulge,
                              cw_error *err) {
    if (fabs(bulge) <= DBL_EPSILON || from == to)
        return cw_pieces_add_segment(list, from, to, err);
    CW_TRY(cw_check_points(2, (cw_complex[]){from, to}, err));
    if (!(fabs(bulge) <= 1e12))
        return cw_fail(err, CW_ERR_INPUT,
                       "the bulge after " CW_PLACE " is %g; give a size below 1e12", CW_XY(from),
                       bulge);
    const cw_complex half_chord = (to - from) / 2;
    const cw_complex tangent = half_chord * (1 + bulge * bulge) / (2 * bulge);
    const cw_complex middle = from + half_chord * CMPLX(1, -bulge);
    const double half_angle = 2 * atan(bulge);
    return add_mapped_arc(list, (cw_affine){-CW_I * tangent, tangent, middle}, -half_angle,
                          half_angle, err);
}
