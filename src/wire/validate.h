/* Checks on each value of an antenna by itself. */
#ifndef CW_WIRE_VALIDATE_H
#define CW_WIRE_VALIDATE_H

#include "wire/antenna.h"

/* On failure `origin` is that of the part at fault. */
cw_status cw_antenna_validate(const cw_antenna *antenna, size_t *origin, cw_error *err);

/* The wavelength at the highest frequency. */
double cw_antenna_shortest_wavelength(const cw_antenna *antenna);

#endif
