#include "support/curves.h"

#include "geometry/piece.h"

#include <string.h>

cw_layout *layout_of(cw_curve_list *curves) {
    cw_layout *layout;
    cw_error err;
    assert_ok(cw_layout_create(curves, 1, &layout, NULL, &err), err);
    for (size_t i = 0; i < cw_min_size(layout->curve_count, 10); i++)
        assert_consistent(&layout->curves[i].curve);
    return layout;
}

size_t count_joints(const cw_curve *curve, cw_joint kind) {
    size_t count = 0;
    for (size_t i = 0; i < curve->piece_count; i++)
        count += curve->joints[i] == kind;
    return count;
}

static void assert_velocity(const cw_piece *piece) {
    const double step = 1e-5 / (double)(piece->knot_count + 10);
    for (int i = 1; i < 17; i++) {
        const double t = i / 17.03;
        const cw_complex z = cw_piece_position(piece, t), velocity = cw_piece_velocity(piece, t);
        const cw_complex change =
            cw_piece_position(piece, t + step) - cw_piece_position(piece, t - step);
        assert_near(change / (2 * step), velocity,
                    1e-5 * cabs(velocity) + cw_rounding_at(z) / step);
    }
}

void assert_consistent(const cw_curve *curve) {
    require(curve->closed == (curve->joints[0] != CW_JOINT_END));
    for (size_t i = 0; i < curve->piece_count; i++) {
        const cw_piece *piece = curve->pieces[i];
        const cw_complex end = cw_piece_position(piece, 1);
        const cw_piece *next = curve->pieces[(i + 1) % curve->piece_count];
        if (curve->closed || i + 1 < curve->piece_count)
            assert_near(cw_piece_position(next, 0), end,
                        cw_rounding_at(end) + cw_rounding_at(cw_piece_length(piece)));
        assert_velocity(piece);
    }
}

double largest_miss(const cw_curve *curve, double (*miss)(cw_complex z)) {
    double largest = 0;
    for (size_t i = 0; i < curve->piece_count; i++) {
        for (int j = 0; j <= 1009; j++) {
            const double value = fabs(miss(cw_piece_position(curve->pieces[i], j / 1009.0)));
            require(isfinite(value));
            largest = fmax(largest, value);
        }
    }
    return largest;
}

void check_refused(cw_status status, const cw_error *err, const char *words, const char *file,
                   int line) {
    if (status != CW_ERR_INPUT)
        check_failed(file, line, "status %d where \"%s\" was expected", status, words);
    if (!strstr(err->message, words))
        check_failed(file, line, "\"%s\" lacks \"%s\"", err->message, words);
}
