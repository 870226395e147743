/* The range of an axis, and its ticks. */
#ifndef CW_PLOT_SCALE_H
#define CW_PLOT_SCALE_H

#include "plot/figure.h"

#include <math.h>

typedef struct {
    double low, high;
} cw_range;

#define CW_EMPTY_RANGE ((cw_range){INFINITY, -INFINITY})

/* Ignores a value that is not finite. */
void cw_range_include(cw_range *range, double value);

enum { CW_MAX_TICKS = 96, CW_TICK_LABEL_SIZE = 48 };

typedef struct {
    double value;
    char label[CW_TICK_LABEL_SIZE]; /* empty for a minor tick */
} cw_tick;

typedef struct {
    double low, high;
    bool log;
    size_t tick_count;
    cw_tick ticks[CW_MAX_TICKS];
} cw_scale;

/* The axis's own range if it has one. Otherwise that of `data`, never empty, with the share
 * `margin` of it added at each end. */
cw_range cw_axis_range(const cw_axis *axis, cw_range data, double margin);

/* 1, 2 or 5 times a power of ten that cuts `span` into at most `intervals`. */
double cw_round_step(double span, int intervals);

/* With at most `intervals` between labels, unless the axis gives its own step. */
void cw_scale_init(cw_scale *scale, const cw_axis *axis, cw_range range, int intervals);

/* 0 at the low end and 1 at the high end. NaN for a value that has no place on the axis. */
double cw_scale_fraction(const cw_scale *scale, double value);

#endif
