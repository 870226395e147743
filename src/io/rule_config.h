/* The `quadrature` key of a config: {rule, n1, n2, levels}, or {rule: custom, path}. */
#ifndef CW_IO_RULE_CONFIG_H
#define CW_IO_RULE_CONFIG_H

#include "io/tree.h"
#include "quadrature/panel_rule.h"

/* `node` is the key's value; NULL gives the default. Use rule->choice, and afterwards call
 * cw_panel_rule_release, which is also safe after a failure. */
cw_status cw_rule_config_read(const cw_node *node, cw_panel_rule *rule, cw_error *err);

#endif
