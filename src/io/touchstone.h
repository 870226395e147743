/* Touchstone 1.1 files of S parameters. */
#ifndef CW_IO_TOUCHSTONE_H
#define CW_IO_TOUCHSTONE_H

#include "io/store.h"

/* N for a name that ends in .sNp, in either case; 0 for any other. */
size_t cw_touchstone_ports(const char *path);

/* Writes the feeds of a wire result, against its reference impedance, by rising frequency. */
cw_status cw_touchstone_export(cw_store *store, const char *path, cw_error *err);

#endif
