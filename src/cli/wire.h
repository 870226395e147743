/* `chebwave run` and `chebwave check` for wire antennas. */
#ifndef CW_CLI_WIRE_H
#define CW_CLI_WIRE_H

#include "cli/options.h"
#include "io/tree.h"

/* Checks or solves the config, and prints the summary. The caller reports the status. */
cw_status cw_command_wire(const cw_run_options *options, cw_tree *tree, cw_error *err);

#endif
