/* A choice of self-panel rule that owns its numbers: the inside of the public cw_panel_rule. */
#ifndef CW_QUADRATURE_PANEL_RULE_H
#define CW_QUADRATURE_PANEL_RULE_H

#include "chebwave/quadrature.h"
#include "quadrature/self_rule.h"

struct cw_panel_rule {
    cw_self_rule_choice choice;
    double *numbers; /* what a custom choice points into */
};

/* Checks `choice` and puts a deep copy in place of what `rule` held; `rule` may be {0}. After a
 * failure `rule` is as it was. */
cw_status cw_panel_rule_assign(cw_panel_rule *rule, const cw_self_rule_choice *choice,
                               cw_error *err);
void cw_panel_rule_release(cw_panel_rule *rule);

#endif
