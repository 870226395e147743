/* Integrals over a panel for targets on it or near it, where Gauss's rule fails. */
#ifndef CW_SOLVER_INTEGRATOR_H
#define CW_SOLVER_INTEGRATOR_H

#include "solver/grid.h"

enum { CW_NEAR_RULE_STEP = 4, CW_NEAR_RULE_COUNT = CW_MAX_ORDER / CW_NEAR_RULE_STEP };

typedef struct {
    const cw_basis *basis;
    double near_ellipse; /* targets within this cw_panel_ellipse() value need more than Gauss */
    double digits, phase;
    double near_digits; /* asked of the rules for near targets, which gain about one a node */
    cw_self_rule_choice choice;
    cw_self_rule self_rules[CW_MAX_ORDER];
    const cw_basis *near_rules[CW_NEAR_RULE_COUNT]; /* Gauss rules of 4, 8, 12, ... nodes */
} cw_integrator;

/* `phase` is the largest |k| times half a panel's length. */
cw_status cw_integrator_create(const cw_basis *basis, const cw_self_rule_choice *choice,
                               double phase, double tolerance, cw_integrator *integrator,
                               cw_error *err);

void cw_integrator_release(cw_integrator *integrator);

/* How many kernel values one self block takes. */
size_t cw_integrator_self_nodes(const cw_integrator *integrator);

/* Writes the coupling's rows for one target off the panel, over the panel's unknowns. */
void cw_integrate_near(const cw_integrator *integrator, const cw_coupling *coupling,
                       const cw_panel *panel, cw_place target, cw_complex normal, cw_complex *rows,
                       size_t stride);

/* The true block of the matrix between two panels, or a panel and itself. The integrator has the
 * order of `from`. */
void cw_integrate_block(const cw_integrator *integrator, const cw_grid *grid, size_t target,
                        const cw_grid *from, size_t source, cw_complex *block, size_t stride);

#endif
