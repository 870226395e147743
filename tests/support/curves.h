/* Helpers for the tests of curves. Each ends the test if it fails. */
#ifndef CW_TESTS_CURVES_H
#define CW_TESTS_CURVES_H

#include "geometry/describe.h"
#include "support/check.h"

/* The layout of one body, whose curves it takes. */
cw_layout *layout_of(cw_curve_list *curves);

size_t count_joints(const cw_curve *curve, cw_joint kind);

/* Checks that pieces meet, and that their velocity is the derivative of their position. */
void assert_consistent(const cw_curve *curve);

/* The largest |miss(z)| over points z spread along the curve. */
double largest_miss(const cw_curve *curve, double (*miss)(cw_complex z));

#define assert_refused(call, err, words) check_refused((call), &(err), (words), __FILE__, __LINE__)
void check_refused(cw_status status, const cw_error *err, const char *words, const char *file,
                   int line);

#endif
