/* NACA four-digit sections (Jacobs, Ward and Pinkerton, NACA Report 460). */
#include "geometry/shapes.h"

#include "base/memory.h"
#include "geometry/chain.h"

#include <string.h>

/* One face of a NACA section on one side of the greatest camber. With x = u^2, the nose is a
 * regular point. */
typedef struct {
    cw_form form;
    double thickness; /* negative on the lower face */
    double last_term;
    double camber, crest, bow; /* the mean line is camber - bow (x - crest)^2 */
} naca_form;

static void evaluate_naca(const cw_form *form, double u, cw_complex *position,
                          cw_complex *velocity) {
    const naca_form *naca = (const naca_form *)form;
    const double x = u * u, scale = 5 * naca->thickness;
    const double half =
        scale * (0.2969 * u - x * (0.1260 + x * (0.3516 - x * (0.2843 - x * naca->last_term))));
    const double half_slope =
        scale * (0.2969 - 2 * u * (0.1260 + x * (0.7032 - x * (0.8529 - 4 * x * naca->last_term))));
    const double offset = x - naca->crest, slope = -2 * naca->bow * offset;
    const cw_complex tangent = CMPLX(1, slope) / hypot(1, slope);
    const double turning = -4 * naca->bow * u / (1 + slope * slope);
    *position = CMPLX(x, naca->camber - naca->bow * offset * offset) + CW_I * half * tangent;
    *velocity = 2 * u * CMPLX(1, slope) + CMPLX(-half * turning, half_slope) * tangent;
}

static cw_status add_naca_part(cw_piece_list *pieces, const naca_form *section, double side,
                               double from, double to, cw_error *err) {
    if (from == to)
        return CW_OK;
    naca_form *part = cw_duplicate(section, 1, sizeof *section);
    if (!part)
        return cw_fail_memory(err);
    const double run = fmax(from, to) < 1 ? section->crest : 1 - section->crest;
    part->thickness *= side;
    part->bow = section->camber / (run * run);
    const cw_status status = cw_pieces_add_form(pieces, &part->form, from, to, err);
    cw_form_release(&part->form);
    return status;
}

static cw_status add_naca_parts(cw_piece_list *pieces, const naca_form *section, bool blunt,
                                cw_error *err) {
    const double crest = sqrt(section->crest);
    CW_TRY(add_naca_part(pieces, section, 1, 1, crest, err));
    CW_TRY(add_naca_part(pieces, section, 1, crest, 0, err));
    CW_TRY(add_naca_part(pieces, section, -1, 0, crest, err));
    CW_TRY(add_naca_part(pieces, section, -1, crest, 1, err));
    if (!blunt || pieces->count == 0)
        return CW_OK;
    return cw_pieces_add_segment(pieces, cw_piece_position(cw_last_piece(pieces), 1),
                                 cw_piece_position(pieces->pieces[0], 0), err);
}

cw_status cw_shape_naca(cw_curve_list *curves, const char *digits, double chord, bool blunt,
                        cw_error *err) {
    CW_TRY(cw_check_length("chord", chord, err));
    if (strlen(digits) != 4 || strspn(digits, "0123456789") != 4)
        return cw_fail(err, CW_ERR_INPUT,
                       "the NACA section is \"%.20s\"; give four digits, such as 2412", digits);
    const naca_form section = {.form = {evaluate_naca, cw_form_destroy_plain, 1},
                               .thickness = (10 * (digits[2] - '0') + (digits[3] - '0')) / 100.0,
                               .last_term = blunt ? 0.1015 : 0.1036,
                               .camber = (digits[0] - '0') / 100.0,
                               .crest = digits[0] == '0' ? 0 : (digits[1] - '0') / 10.0};
    if (section.thickness == 0)
        return cw_fail(err, CW_ERR_INPUT, "NACA %s has no thickness; give last two digits above 00",
                       digits);
    if (section.camber > 0 && section.crest == 0)
        return cw_fail(err, CW_ERR_INPUT,
                       "NACA %s has camber but no place for it; give a second digit above 0",
                       digits);
    cw_piece_list pieces = {0};
    const cw_status status = add_naca_parts(&pieces, &section, blunt, err);
    cw_piece_list_transform(&pieces, 0, cw_affine_placement(chord, 0, 0));
    return cw_curves_finish(curves, &pieces, status, true, err);
}
