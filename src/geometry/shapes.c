/* The smooth shapes, and grids of copies. */
#include "geometry/shapes.h"

#include "base/memory.h"
#include "geometry/chain.h"
#include "geometry/join.h"
#include "geometry/tally.h"

#define MOST_ARMS 10000
#define MOST_COPIED_SPANS 1e6
/* As fractions of a path's size: ends this close meet, and ends that nearly do are a mistake. */
#define CLOSING_GAP 1e-7
#define DOUBTFUL_GAP 1e-5

cw_status cw_check_length(const char *name, double value, cw_error *err) {
    if (!(value > 0))
        return cw_fail(err, CW_ERR_INPUT, "%s is %g; give a value above 0", name, value);
    if (value < 1e-30 || value > 1e30)
        return cw_fail(err, CW_ERR_INPUT, "%s is %g; give a value between 1e-30 and 1e30", name,
                       value);
    return CW_OK;
}

cw_status cw_shape_circle(cw_curve_list *curves, double radius, cw_error *err) {
    CW_TRY(cw_check_length("radius", radius, err));
    return cw_shape_ellipse(curves, radius, radius, err);
}

cw_status cw_shape_ellipse(cw_curve_list *curves, double a, double b, cw_error *err) {
    CW_TRY(cw_check_length("a semi-axis", a, err));
    CW_TRY(cw_check_length("a semi-axis", b, err));
    cw_piece_list pieces = {0};
    const cw_status status = cw_pieces_add_arc(&pieces, 0, a, CMPLX(0, b), 0, 2 * M_PI, err);
    return cw_curves_finish(curves, &pieces, status, true, err);
}

static void evaluate_kite(const cw_form *form, double t, cw_complex *position,
                          cw_complex *velocity) {
    (void)form;
    const double cosine = cos(t), sine = sin(t);
    *position = CMPLX(cosine - 1.3 * sine * sine, 1.5 * sine);
    *velocity = CMPLX(-sine - 2.6 * sine * cosine, 1.5 * cosine);
}

cw_status cw_shape_kite(cw_curve_list *curves, cw_error *err) {
    static cw_form kite = {.evaluate = evaluate_kite};
    cw_piece_list pieces = {0};
    const cw_status status = cw_pieces_add_form(&pieces, &kite, 0, 2 * M_PI, err);
    return cw_curves_finish(curves, &pieces, status, true, err);
}

typedef struct {
    cw_form form;
    double radius, amplitude, arms;
} star_form;

static void evaluate_star(const cw_form *form, double t, cw_complex *position,
                          cw_complex *velocity) {
    const star_form *star = (const star_form *)form;
    const cw_complex ray = star->radius * CMPLX(cos(t), sin(t));
    const double r = 1 + star->amplitude * cos(star->arms * t);
    *position = r * ray;
    *velocity = CMPLX(-star->amplitude * star->arms * sin(star->arms * t), r) * ray;
}

cw_status cw_shape_star(cw_curve_list *curves, double radius, double amplitude, int arms,
                        cw_error *err) {
    CW_TRY(cw_check_length("radius", radius, err));
    if (!(fabs(amplitude) < 1))
        return cw_fail(err, CW_ERR_INPUT,
                       "amplitude is %g; give a value between -1 and 1, or the star crosses itself",
                       amplitude);
    if (arms < 1 || arms > MOST_ARMS)
        return cw_fail(err, CW_ERR_INPUT, "arms is %d; give from 1 to %d", arms, MOST_ARMS);
    star_form *star = CW_NEW(star_form, 1);
    if (!star)
        return cw_fail_memory(err);
    *star = (star_form){{evaluate_star, cw_form_destroy_plain, 1}, radius, amplitude, arms};
    cw_piece_list pieces = {0};
    const cw_status status = cw_pieces_add_form(&pieces, &star->form, 0, 2 * M_PI, err);
    cw_form_release(&star->form);
    return cw_curves_finish(curves, &pieces, status, true, err);
}

cw_status cw_shape_path(cw_curve_list *curves, cw_path path, cw_error *err) {
    cw_piece_list pieces = {0};
    cw_status status = cw_pieces_add_path(&pieces, path, err);
    if (status == CW_OK) {
        const double size = cw_box_size(cw_pieces_rough_box(&pieces));
        const cw_complex start = cw_piece_position(pieces.pieces[0], 0);
        const double gap = cw_norm(cw_piece_position(cw_last_piece(&pieces), 1) - start);
        if (gap <= CLOSING_GAP * size || gap >= DOUBTFUL_GAP * size)
            return cw_curves_add_chain(curves, &pieces, CLOSING_GAP * size, err);
        status = cw_fail(err, CW_ERR_INPUT,
                         "the curve's ends miss each other by %.2g at " CW_PLACE "; give the range "
                         "of t in full, as in 2*pi, or leave a wider gap",
                         gap, CW_XY(start));
    }
    cw_piece_list_release(&pieces);
    return status;
}

cw_status cw_shape_repeat(cw_curve_list *curves, int columns, int rows, cw_complex spacing,
                          cw_error *err) {
    const double spans = (double)cw_count_spans(curves), copies = (double)columns * rows;
    if (columns < 1 || rows < 1)
        return cw_fail(err, CW_ERR_INPUT, "the grid is %d by %d; give counts of 1 or more", columns,
                       rows);
    if (copies > CW_MAX_COPIES || (copies > 1 && copies * spans > MOST_COPIED_SPANS))
        return cw_fail(err, CW_ERR_INPUT,
                       "the grid has %.0f copies; give at most %.0f of this body", copies,
                       fmax(1, floor(fmin(CW_MAX_COPIES, MOST_COPIED_SPANS / spans))));
    CW_TRY(cw_check_points(1, &spacing, err));
    cw_curve_list grid = {0};
    cw_status status = CW_OK;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; status == CW_OK && column < columns; column++) {
            const cw_complex shift = CMPLX(column * creal(spacing), row * cimag(spacing));
            status = cw_curve_list_add_copies(&grid, curves, (cw_affine){1, CW_I, shift}, err);
        }
    }
    cw_curve_list_release(status == CW_OK ? curves : &grid);
    if (status == CW_OK)
        *curves = grid;
    return status;
}
