/* What the command prints about an antenna and its result. */
#ifndef CW_CLI_WIRE_SUMMARY_H
#define CW_CLI_WIRE_SUMMARY_H

#include "wire/result.h"

/* One line on the whole antenna, and with `in_detail` one on each wire. */
void cw_print_antenna(const cw_wire_structure *structure, bool in_detail);

void cw_print_wire_result(const cw_antenna *antenna, const cw_antenna_result *result);

/* Members of a JSON object, each after a comma. */
void cw_print_wire_result_json(const cw_antenna_result *result);

/* The largest entry of a real array. */
double cw_wire_largest(const cw_antenna_result *result, cw_wire_quantity quantity);

#endif
