/* The `wires` and `lines` keys of a wire config. */
#ifndef CW_IO_WIRE_PARTS_H
#define CW_IO_WIRE_PARTS_H

#include "io/wire_config.h"

cw_status cw_wire_parts_read(cw_wire_config *config, cw_error *err);

/* A resistance, which may be written with `ohm`. */
cw_status cw_node_ohms(const cw_node *node, double *value, cw_error *err);

#endif
