/* How the numbers of a drawing were rounded, as far as their digits show it. */
#include "io/dxf_drawing.h"

#include "io/fields.h"

enum {
    FEWEST_DECIMALS = 2,   /* fewer are what a person types */
    FEWEST_SIGNIFICANT = 5 /* of a writer that keeps a fixed number of digits */
};

typedef struct {
    double decimals;      /* the most that a number shows */
    double used_decimals; /* the same, without zeros at the end */
    double significant, largest;
} digit_survey;

static void survey(digit_survey *seen, const cw_dxf_tag *tag) {
    const cw_span text = tag->value;
    double decimals = 0, significant = 0, zeros = 0, exponent = 0;
    bool in_fraction = false;
    size_t i = 0;
    for (; i < text.length && !cw_char_is_one_of(text.start[i], "eEdD"); i++) {
        const char c = text.start[i];
        in_fraction |= c == '.' || c == ',';
        if (c < '0' || c > '9')
            continue;
        decimals += in_fraction;
        significant += significant > 0 || c != '0';
        zeros = c == '0' ? zeros + 1 : 0;
    }
    if (significant == 0)
        return;
    if (i < text.length)
        cw_parse_any_decimal(cw_span_skip(text, i + 1), &exponent);
    seen->decimals = fmax(seen->decimals, decimals - exponent);
    seen->used_decimals = fmax(seen->used_decimals, decimals - exponent - zeros);
    seen->significant = fmax(seen->significant, significant);
    seen->largest = fmax(seen->largest, fabs(cw_dxf_value(tag)));
}

/* Numbers that all leave their last two digits at 0 are round by design. */
static double step_of(digit_survey seen) {
    if (seen.decimals < FEWEST_DECIMALS ||
        seen.used_decimals < fmax(FEWEST_DECIMALS, seen.decimals - 1))
        return 0;
    const double step = exp10(-seen.decimals);
    if (seen.significant < FEWEST_SIGNIFICANT)
        return step;
    return fmax(step, exp10(floor(log10(seen.largest)) + 1 - seen.significant));
}

cw_dxf_rounding cw_dxf_find_rounding(const cw_dxf_drawing *drawing) {
    static const char *const curves[] = {"LINE",   "ARC",    "ELLIPSE", "LWPOLYLINE",
                                         "VERTEX", "SPLINE", NULL};
    digit_survey lengths = {0}, degrees = {0}, radians = {0}, ratios = {0};
    bool of_curve = false, of_arc = false, of_ellipse = false;
    for (size_t i = 0; i < drawing->tag_count; i++) {
        const cw_dxf_tag *tag = &drawing->tags[i];
        const int code = tag->code;
        if (code == 0) {
            of_curve = cw_name_is_one_of(tag->value, curves);
            of_arc = cw_span_is(tag->value, "ARC");
            of_ellipse = cw_span_is(tag->value, "ELLIPSE");
        } else if ((of_curve && code >= 10 && code < 30) || (of_arc && code == 40)) {
            survey(&lengths, tag);
        } else if (of_arc && (code == 50 || code == 51)) {
            survey(&degrees, tag);
        } else if (of_ellipse && code >= 40 && code <= 42) {
            survey(code == 40 ? &ratios : &radians, tag);
        }
    }
    return (cw_dxf_rounding){step_of(lengths), step_of(degrees), step_of(radians), step_of(ratios)};
}
