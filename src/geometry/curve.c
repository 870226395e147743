#include "geometry/piece.h"

#include "base/memory.h"

void cw_curve_release(cw_curve *curve) {
    for (size_t i = 0; i < curve->piece_count; i++)
        cw_piece_free(curve->pieces[i]);
    free(curve->pieces);
    free(curve->joints);
    *curve = (cw_curve){0};
}

void cw_curve_list_release(cw_curve_list *list) {
    for (size_t i = 0; i < list->count; i++)
        cw_curve_release(&list->curves[i]);
    free(list->curves);
    *list = (cw_curve_list){0};
}

void cw_pieces_reverse(size_t count, cw_piece **pieces) {
    for (size_t i = 0; i < count; i++)
        cw_piece_reverse(pieces[i]);
    for (size_t i = 0; 2 * i + 1 < count; i++) {
        cw_piece *piece = pieces[i];
        pieces[i] = pieces[count - 1 - i];
        pieces[count - 1 - i] = piece;
    }
}

void cw_curve_reverse(cw_curve *curve) {
    const size_t count = curve->piece_count;
    cw_pieces_reverse(count, curve->pieces);
    for (size_t i = 1; 2 * i < count; i++) {
        const cw_joint joint = curve->joints[i];
        curve->joints[i] = curve->joints[count - i];
        curve->joints[count - i] = joint;
    }
}

cw_affine cw_affine_compose(cw_affine outer, cw_affine inner) {
    const cw_affine linear = {outer.x, outer.y, 0};
    return (cw_affine){cw_affine_apply(linear, inner.x), cw_affine_apply(linear, inner.y),
                       cw_affine_apply(outer, inner.shift)};
}

cw_affine cw_affine_placement(double scale, double degrees, cw_complex shift) {
    int quarters = 0;
    const double rest = remquo(degrees, 90, &quarters) * (M_PI / 180);
    cw_complex x = scale * CMPLX(cos(rest), sin(rest));
    for (int i = 0; i < (quarters % 4 + 4) % 4; i++)
        x *= CW_I;
    return (cw_affine){x, CW_I * x, shift};
}

static void transform_curve(cw_curve *curve, cw_affine map) {
    for (size_t i = 0; i < curve->piece_count; i++)
        cw_piece_transform(curve->pieces[i], map);
}

void cw_curve_list_transform(cw_curve_list *list, cw_affine map) {
    for (size_t i = 0; i < list->count; i++)
        transform_curve(&list->curves[i], map);
}

static bool copy_curve(const cw_curve *curve, cw_curve *copy) {
    *copy = (cw_curve){.closed = curve->closed};
    copy->pieces = CW_NEW(cw_piece *, curve->piece_count);
    copy->joints = cw_duplicate(curve->joints, curve->piece_count, sizeof(cw_joint));
    bool whole = copy->pieces && copy->joints;
    for (size_t i = 0; whole && i < curve->piece_count; i++) {
        copy->pieces[copy->piece_count++] = cw_piece_copy(curve->pieces[i]);
        whole = copy->pieces[i] != NULL;
    }
    if (!whole)
        cw_curve_release(copy);
    return whole;
}

cw_status cw_curve_list_add_copies(cw_curve_list *list, const cw_curve_list *source, cw_affine map,
                                   cw_error *err) {
    if (!CW_RESERVE(list->curves, list->capacity, list->count + source->count))
        return cw_fail_memory(err);
    for (size_t i = 0; i < source->count; i++) {
        if (!copy_curve(&source->curves[i], &list->curves[list->count]))
            return cw_fail_memory(err);
        transform_curve(&list->curves[list->count++], map);
    }
    return CW_OK;
}
