/* A scattering problem to try the solver on. Each call ends the test if it fails. */
#ifndef CW_TESTS_TRIAL_H
#define CW_TESTS_TRIAL_H

#include "geometry/shapes.h"
#include "solver/scatterer.h"
#include "support/check.h"

enum { TRIAL_BODIES = 40, TRIAL_ANGLES = 24 };

/* Starts from trial_at(), and takes bodies until it is first solved. */
typedef struct {
    size_t body_count;
    cw_curve_list bodies[TRIAL_BODIES];
    cw_material materials[TRIAL_BODIES];
    cw_layout *layout;
    cw_problem problem;
    cw_wave wave;
    cw_request request; /* with no waves or angles: `wave`, and every 15 degrees */
    cw_answer answer;
    cw_error err;
} trial;

extern const cw_material soft_wall, hard_wall, lined_wall, glass, lossy_glass;

trial trial_at(double wavenumber, double tolerance);

/* Where the next body's curves go. */
cw_curve_list *trial_add(trial *t, cw_material material);
void trial_add_circle(trial *t, cw_material material, double radius, cw_complex centre);
void trial_add_polygon(trial *t, cw_material material, size_t count, const cw_complex *vertices,
                       bool closed);

double trial_angle(size_t index);

cw_status trial_try(trial *t);

/* Requires success, and an estimate within the tolerance. */
const cw_answer *trial_solve(trial *t);

/* Requires the error to be within the tolerance and the estimate to be a tenth of it or more. */
void trial_expect(const trial *t, size_t count, const cw_complex *computed,
                  const cw_complex *exact);

/* The largest difference over the largest exact value. */
double relative_error(size_t count, const cw_complex *computed, const cw_complex *exact);

void trial_release(trial *t);

#endif
