#include "plot/scale.h"

#include "base/number_text.h"

/* Keeps every difference and power of ten finite. */
static const double huge = 1e300, tiny = 1e-300;

/* Lets a tick that rounding has put just outside the range stand. */
static const double slack = 1e-6;

void cw_range_include(cw_range *range, double value) {
    if (!isfinite(value))
        return;
    range->low = fmin(range->low, value);
    range->high = fmax(range->high, value);
}

static cw_range widen(cw_range range, double amount) {
    return (cw_range){range.low - amount, range.high + amount};
}

static cw_range log_range(cw_range data, double margin) {
    cw_range powers = {log10(fmax(data.low, tiny)), log10(fmax(data.high, tiny))};
    const double span = powers.high - powers.low;
    powers = widen(powers, span < 1e-9 ? 1 : fmin(margin * span, 5));
    return (cw_range){pow(10, powers.low), pow(10, powers.high)};
}

cw_range cw_axis_range(const cw_axis *axis, cw_range data, double margin) {
    if (axis->low < axis->high && isfinite(axis->high - axis->low) &&
        (!axis->log || axis->low > 0)) {
        data = (cw_range){axis->low, axis->high};
        margin = 0;
    }
    if (data.low > data.high)
        data = axis->log ? (cw_range){1, 10} : (cw_range){0, 1};
    data = (cw_range){fmin(fmax(data.low, -huge), huge), fmax(fmin(data.high, huge), -huge)};
    if (axis->log)
        return log_range(data, margin);
    const double size = fmax(fabs(data.low), fabs(data.high)), span = data.high - data.low;
    if (size < tiny)
        return (cw_range){-1, 1};
    return widen(data, span <= 1e-11 * size ? 0.05 * size : margin * span);
}

double cw_round_step(double span, int intervals) {
    const double least = span / intervals * (1 - slack);
    const double power = pow(10, floor(log10(least)));
    const double ratio = least / power;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/* NULL if the value lies outside, or there is no room. */
static char *add_tick(cw_scale *scale, double value) {
    const double fraction = cw_scale_fraction(scale, value);
    if (!(fraction >= -slack && fraction <= 1 + slack) || scale->tick_count == CW_MAX_TICKS)
        return NULL;
    cw_tick *tick = &scale->ticks[scale->tick_count++];
    *tick = (cw_tick){.value = value};
    return tick->label;
}

static int decimals_for(double step) {
    int decimals = 0;
    for (; decimals < 15 && fabs(step - round(step)) > 1e-3 * step; decimals++)
        step *= 10;
    return decimals;
}

static const char *sign_of(double value) {
    return value < 0 ? "−" : "";
}

static void add_linear_ticks(cw_scale *scale, double step) {
    const int power = (int)floor(log10(fmax(fabs(scale->low), fabs(scale->high))));
    const bool plain = power >= -3 && power <= 4;
    const double unit = plain ? 1 : pow(10, power), first = ceil(scale->low / step - slack);
    const int decimals = decimals_for(step / unit);
    for (int i = 0; i < CW_MAX_TICKS; i++) {
        const double value = (first + i) * step;
        char *label = add_tick(scale, value);
        if (!label)
            continue;
        if (plain || value == 0)
            cw_format(label, CW_TICK_LABEL_SIZE, "%s%.*f", sign_of(value), plain ? decimals : 0,
                      fabs(value));
        else
            cw_format(label, CW_TICK_LABEL_SIZE, "%s%.*f×10^{%s%d}", sign_of(value), decimals,
                      fabs(value) / unit, sign_of(power), power < 0 ? -power : power);
    }
}

static void label_log_tick(char *label, int digit, int power, bool plain) {
    const int size = power < 0 ? -power : power;
    if (plain)
        cw_format(label, CW_TICK_LABEL_SIZE, "%g", digit * pow(10, power));
    else if (digit == 1)
        cw_format(label, CW_TICK_LABEL_SIZE, "10^{%s%d}", sign_of(power), size);
    else
        cw_format(label, CW_TICK_LABEL_SIZE, "%d×10^{%s%d}", digit, sign_of(power), size);
}

static void add_log_ticks(cw_scale *scale, int intervals) {
    const double low = log10(scale->low), high = log10(scale->high), decades = high - low;
    const int stride = (int)ceil(decades / (intervals + 2));
    const bool plain = low >= -3 && high < 5, between = 3 * decades <= intervals + 1;
    for (int power = (int)floor(low); power <= (int)ceil(high); power++) {
        if (power % stride != 0 && decades > CW_MAX_TICKS - 2)
            continue;
        for (int digit = 1; digit <= (stride == 1 && decades < 9 ? 9 : 1); digit++) {
            char *label = add_tick(scale, digit * pow(10, power));
            if (label && (digit == 1 ? power % stride == 0 : between && (digit == 2 || digit == 5)))
                label_log_tick(label, digit, power, plain);
        }
    }
}

void cw_scale_init(cw_scale *scale, const cw_axis *axis, cw_range range, int intervals) {
    *scale = (cw_scale){.low = range.low, .high = range.high, .log = axis->log};
    const double span = range.high - range.low;
    if (axis->log && range.high >= 8 * range.low)
        add_log_ticks(scale, intervals);
    else if (axis->step > 0 && span / axis->step < 20)
        add_linear_ticks(scale, axis->step);
    else
        add_linear_ticks(scale, cw_round_step(span, intervals));
}

double cw_scale_fraction(const cw_scale *scale, double value) {
    if (!isfinite(value) || (scale->log && value <= 0))
        return NAN;
    if (scale->log)
        return (log(value) - log(scale->low)) / (log(scale->high) - log(scale->low));
    return (value - scale->low) / (scale->high - scale->low);
}
